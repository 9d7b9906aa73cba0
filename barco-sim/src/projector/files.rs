//! Image files.

use std::collections::BTreeMap;

use barco_catalog::{Family, Model, dynamic::Value};
use barco_codec::field::FileName;

use super::{
    Refused, Row, Words, require,
    shelf::{EMPTY, Shelf},
    words,
};

#[derive(Debug)]
pub(super) enum Files {
    Slotted(Slots),
    /// An RLM's, and the four that its windows use. Standard files are in `/Standard/`, where none can be written.
    Named(Shelf, Words),
}

impl Files {
    pub fn new(model: Model) -> Self {
        let contents = |text: &str| Value::Contents(text.into()).to_string();
        if model.family() == Family::Rlm {
            let mut shelf = Shelf::new(64);
            for name in
                ["/Standard/PAL.xml", "/Standard/XGA@60.xml", "HD_1080P@60.xml", "XGA@60.xml"]
            {
                shelf.put(name, &contents(&format!("<file name=\"{name}\"/>")));
            }
            return Self::Named(shelf, words(["XGA@60.xml", "PAL.xml", "XGA@60.xml", "PAL.xml"]));
        }
        let mut slots = Slots { files: BTreeMap::new(), active: (true, *b"c01") };
        for name in ["pal.s01", "ntsc.s02", "svga_60v.s07", NO_SIGNAL, "ntsc.c01", "xga_60.c02"] {
            slots.preset(name, Some(&contents(name)));
        }
        Self::Slotted(slots)
    }

    pub fn read(&self, row: &Row, signal: bool) -> Result<Words, Refused> {
        let name = row.arguments.concat();
        Ok(match (self, row.name()) {
            (Self::Named(shelf, _), "file") => words([shelf.get(&name)?]),
            (Self::Named(shelf, _), "file-list") => shelf.list(&row.arguments),
            (Self::Named(_, active), _) => active.clone(),
            (Self::Slotted(slots), "file") => words([slots.find(&name)?.1]),
            (Self::Slotted(slots), "file-list") => words(slots.matching(&row.arguments)),
            (Self::Slotted(slots), _) => match slots.files.get(&slots.active) {
                Some((name, _)) if signal => words([name]),
                _ => words([NO_SIGNAL]),
            },
        })
    }

    pub fn write(&mut self, name: &str, contents: &str) -> Result<(), Refused> {
        match self {
            Self::Named(shelf, _) => shelf.write(name, contents),
            Self::Slotted(slots) => writable(name).map(|name| slots.put(name, contents.into())),
        }
    }

    pub fn run(&mut self, action: &str, arguments: &[String]) -> Result<(), Refused> {
        match self {
            Self::Named(..) => Err(Refused),
            Self::Slotted(slots) => slots.run(action, arguments),
        }
    }

    pub fn preset(&mut self, row: &Row, value: &[String]) {
        let (name, word) = (row.arguments.concat(), value.concat());
        match (self, row.name()) {
            (Self::Named(shelf, _), "file") => shelf.put(&name, &word),
            (Self::Named(shelf, _), "file-list") => shelf.keep_only(value),
            (Self::Named(_, active), _) => *active = value.into(),
            (Self::Slotted(slots), "file") => drop(slots.preset(&name, Some(&word))),
            (Self::Slotted(slots), "file-list") => {
                let kept: Vec<_> =
                    value.iter().filter_map(|name| slots.preset(name, None)).collect();
                slots.files.retain(|slot, _| kept.contains(slot));
            }
            (Self::Slotted(slots), _) => {
                slots.active = slots.preset(&word, None).unwrap_or(slots.active)
            }
        }
    }
}

/// The file that is loaded when there is no signal. Its slot is reserved.
const NO_SIGNAL: &str = "none.c00";

/// Whether a file is custom, and its extension. Standard files come first in a list (R5975236 revision 08, page 201).
type Slot = (bool, [u8; 3]);

/// Files whose extension is their place in memory (R5975236 revision 08, pages 25 and 194 to 217).
#[derive(Debug)]
pub(super) struct Slots {
    files: BTreeMap<Slot, (FileName, String)>,
    active: Slot,
}

fn slot(name: FileName) -> Slot {
    (name.is_custom(), name.slot())
}

fn writable(name: &str) -> Result<FileName, Refused> {
    FileName::new(name).ok().filter(|&name| is_writable(name)).ok_or(Refused)
}

fn is_writable(name: FileName) -> bool {
    name.is_custom() && !NO_SIGNAL.as_bytes().ends_with(&name.slot())
}

impl Slots {
    fn find(&self, name: &str) -> Result<(FileName, String), Refused> {
        let name = FileName::new(name).map_err(|_| Refused)?;
        self.files.get(&slot(name)).filter(|(own, _)| *own == name).cloned().ok_or(Refused)
    }

    fn matching(&self, patterns: &[String]) -> Vec<FileName> {
        let patterns: Vec<_> = patterns.iter().flat_map(|word| FileName::pattern(word)).collect();
        let names = self.files.values().map(|&(name, _)| name);
        names.filter(|&name| patterns.iter().any(|pattern| pattern.matches(name))).collect()
    }

    fn put(&mut self, name: FileName, contents: String) {
        self.files.insert(slot(name), (name, contents));
    }

    /// Makes a file of any kind exist. Without `contents`, it keeps any that it has.
    fn preset(&mut self, name: &str, contents: Option<&str>) -> Option<Slot> {
        let old = self.find(name).map_or(EMPTY.into(), |(_, contents)| contents);
        let name = FileName::new(name).ok()?;
        self.put(name, contents.map_or(old, String::from));
        Some(slot(name))
    }

    fn run(&mut self, action: &str, arguments: &[String]) -> Result<(), Refused> {
        match (action, arguments) {
            ("file-load", [name]) => self.active = slot(self.find(name)?.0),
            ("file-delete", patterns) => {
                let mut matched = self.matching(patterns);
                matched.retain(|&name| is_writable(name));
                require(!matched.is_empty())?;
                self.files.retain(|_, (name, _)| !matched.contains(name));
            }
            ("file-copy", [from, to]) => self.put(writable(to)?, self.find(from)?.1),
            ("file-move" | "file-rename", [from, to]) => {
                let ((from, contents), to) = (self.find(from)?, writable(to)?);
                require(is_writable(from) && (action == "file-move" || slot(from) == slot(to)))?;
                self.files.remove(&slot(from));
                self.put(to, contents);
                if self.active == slot(from) {
                    self.active = slot(to);
                }
            }
            _ => return Err(Refused),
        }
        Ok(())
    }
}
