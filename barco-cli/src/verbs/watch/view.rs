//! The part of the table that fits the terminal, above a line that sums up the whole.

use std::collections::BTreeMap;

use console::truncate_str;

use super::polls::Watched;
use crate::{
    output::table,
    summary::{HEADING, UNANSWERED, is_troubled, row},
};

/// Downwards if positive.
#[derive(Clone, Copy)]
pub enum Scroll {
    Rows(isize),
    Pages(isize),
}

#[derive(Default)]
pub struct View {
    colour: bool,
    has_keys: bool,
    height: usize,
    width: usize,
    /// How many rows are hidden above.
    top: usize,
}

/// How a projector counts in the last line. The most urgent is first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Troubled,
    Unanswered,
    Well,
}

impl View {
    pub fn new(colour: bool, has_keys: bool) -> Self {
        Self { colour, has_keys, ..Self::default() }
    }

    /// Returns whether the size is a new one.
    pub fn resize(&mut self, (height, width): (u16, u16)) -> bool {
        let old = (self.height, self.width);
        (self.height, self.width) = (height.into(), width.into());
        old != (self.height, self.width)
    }

    pub fn scroll(&mut self, by: Scroll, count: usize) {
        let rows = match by {
            Scroll::Rows(rows) => rows,
            Scroll::Pages(pages) => pages * self.room() as isize,
        };
        self.top = self.top.saturating_add_signed(rows).min(count.saturating_sub(self.room()));
    }

    pub fn lines(&mut self, projectors: &[Watched]) -> Vec<String> {
        // A taller terminal has less to scroll.
        self.scroll(Scroll::Rows(0), projectors.len());
        let mut ordered: Vec<_> = projectors.iter().collect();
        if projectors.len() > self.room() {
            ordered.sort_by_key(|projector| standing(projector));
        }

        // Hidden rows are laid out too, so that the columns stay put while it scrolls.
        let rows = ordered.iter().map(|it| row(&it.name, it.latest.as_ref(), self.colour));
        let text =
            table([HEADING.map(Into::into).into()].into_iter().chain(rows).map(without_serial));
        let (mut all, last) = (text.lines(), self.last_line(projectors));
        let heading = all.next();
        let shown = heading.into_iter().chain(all.skip(self.top).take(self.room())).chain([&*last]);

        // A terminal that is too low even for one row loses the heading first. The last column stays empty, as some
        // terminals wrap when it is written.
        let (too_many, width) = (3_usize.saturating_sub(self.height), self.width.saturating_sub(1));
        let tail = if width > 3 { "..." } else { "" };
        shown.skip(too_many).map(|line| truncate_str(line, width, tail).into()).collect()
    }

    /// How many projectors fit between the heading and the last line.
    fn room(&self) -> usize {
        self.height.saturating_sub(2).max(1)
    }

    fn last_line(&self, projectors: &[Watched]) -> String {
        let (count, sums) = (projectors.len(), sums(projectors));
        let (line, keys) = if count > self.room() {
            let (first, last) = (self.top + 1, self.top + self.room());
            (format!("{first}-{last} of {count}: {sums}"), "arrows scroll, q quits")
        } else {
            (sums, "q quits")
        };
        if self.has_keys { format!("{line}  ({keys})") } else { line }
    }
}

fn without_serial(mut cells: Vec<String>) -> Vec<String> {
    cells.remove(2);
    cells
}

fn standing(projector: &Watched) -> Standing {
    match &projector.latest {
        Some(poll) if is_troubled(poll) => Standing::Troubled,
        Some(_) => Standing::Well,
        None => Standing::Unanswered,
    }
}

/// Such as `1 in trouble, 2 off, 30 on`. Each projector counts once.
fn sums(projectors: &[Watched]) -> String {
    let mut counts = BTreeMap::<_, usize>::new();
    for projector in projectors {
        let standing = standing(projector);
        let power = projector.latest.as_ref().and_then(|poll| poll.as_ref().ok()?.power);
        let state = match (&standing, power) {
            (Standing::Troubled, _) => "in trouble".into(),
            (Standing::Unanswered, _) => UNANSWERED.into(),
            (Standing::Well, Some(power)) => power.to_string(),
            (Standing::Well, None) => "answering".into(),
        };
        *counts.entry((standing, state)).or_default() += 1;
    }
    let sums = counts.iter().map(|((_, state), count)| format!("{count} {state}"));
    sums.collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_size_of_terminal_is_overrun() {
        let projector = |_| Watched { name: "投影機".into(), latest: None };
        for count in [1, 2, 9] {
            let projectors: Vec<_> = (0..count).map(projector).collect();
            let mut view = View::new(true, true);
            for (height, width) in (1..13).flat_map(|height| (1..9).map(move |w| (height, w))) {
                view.scroll(Scroll::Pages(1), count);
                view.resize((height, width));
                let lines = view.lines(&projectors);
                assert_eq!(lines.len(), usize::from(height).min(count + 2));
                assert!(lines.iter().all(|it| console::measure_text_width(it) < width.into()));
            }
        }
    }
}
