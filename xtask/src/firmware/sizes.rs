//! Holds the images of `firmware/sizes` to their budgets.

use std::{fs, path::Path};

use object::{Object, ObjectSegment, ObjectSymbol};

use crate::{Error, at};

/// Each image, and the most bytes of flash that it may add to an empty one.
const FLASH: [(&str, u64); 4] =
    [("frames", 1536), ("binary-client", 6144), ("op-client", 6144), ("any-client", 12_288)];
/// The most bytes of a client, beside its buffer.
const STATE: u64 = 128;
/// Code that no image may link, and what marks its symbols in either of rustc's manglings.
const UNWANTED: [(&str, &str); 2] = [("panic", "panic_is_reachable"), ("formatting", "4core3fmt")];

struct Image {
    flash: u64,
    symbols: Vec<(String, u64)>,
}

impl Image {
    fn read(path: &Path) -> Result<Self, Error> {
        let bytes = fs::read(path).map_err(at(path))?;
        let elf = object::File::parse(&*bytes).map_err(at(path))?;
        let named = |symbol: object::Symbol| Some((symbol.name().ok()?.into(), symbol.address()));
        Ok(Self {
            flash: elf.segments().map(|segment| segment.file_range().1).sum(),
            symbols: elf.symbols().filter_map(named).collect(),
        })
    }

    /// The value of a symbol whose name has `part` in it.
    fn symbol(&self, part: &str) -> Option<u64> {
        self.symbols.iter().find(|(name, _)| name.contains(part)).map(|&(_, value)| value)
    }

    fn unwanted(&self) -> Vec<&'static str> {
        UNWANTED
            .iter()
            .filter(|(_, mark)| self.symbol(mark).is_some())
            .map(|&(kind, _)| kind)
            .collect()
    }
}

/// Prints the sizes of the images in `folder`, and fails if one breaks a rule.
pub fn check(folder: &Path) -> Result<(), Error> {
    let read = |name| Image::read(&folder.join(name));
    if read("control")?.unwanted().len() != UNWANTED.len() {
        return Err("the search for panic and formatting code misses some in `control`".into());
    }

    let (empty, mut faults) = (read("empty")?.flash, Vec::new());
    println!("\n{:<22}{:>6}{:>8}", "bytes", "used", "budget");
    for (name, budget) in FLASH {
        let image = read(name)?;
        let mut rows = vec![("flash", image.flash.saturating_sub(empty), budget)];
        if name != "frames" {
            let state = image.symbol("client_state").ok_or(format!("{name} records no state"))?;
            rows.push(("state", state, STATE));
        }
        for (what, used, budget) in rows {
            println!("{name:<15}{what:<7}{used:>6}{budget:>8}");
            if used > budget {
                faults.push(format!("{name} is {} bytes over its {what} budget", used - budget));
            }
        }
        faults.extend(image.unwanted().iter().map(|kind| format!("{name} links {kind} code")));
    }
    if !faults.is_empty() {
        return Err(faults.join("\n  ").into());
    }
    println!("none of them links panic or formatting code");
    println!(
        "an empty image takes {empty}, and the whole program {}",
        read("barco-firmware")?.flash
    );
    Ok(())
}
