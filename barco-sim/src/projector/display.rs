//! The 2-line LCD on the case.

use super::{Refused, Row, Settings, Words, require, words};

const COLUMNS: usize = 24;

#[derive(Debug)]
pub(super) struct Display {
    lines: [String; 2],
}

impl Display {
    pub fn new() -> Self {
        Self { lines: Default::default() }
    }

    pub fn read(&self, row: &Row, settings: &Settings) -> Result<Words, Refused> {
        if row.name() == "lcd-text" {
            let (x, y) = self.place(&row.arguments)?;
            let limit = row.arguments.get(2).and_then(|limit| limit.parse().ok());
            let text = self.lines[y].chars().skip(x).take(limit.unwrap_or(COLUMNS));
            return Ok(vec![text.collect()]);
        }
        let mut parts = [words(["backlight"]), settings.get_named("lcd-backlight")].concat();
        for (y, line) in self.lines.iter().enumerate() {
            parts.extend(words(["text", "0", &y.to_string(), line]));
        }
        Ok([parts, words(["cursor"]), settings.get_named("lcd-cursor")].concat())
    }

    /// Text that runs past the last column is cut off. The cursor goes after it.
    pub fn write(
        &mut self,
        place: &[String],
        text: &str,
        settings: &mut Settings,
    ) -> Result<(), Refused> {
        let (x, y) = self.place(place)?;
        let end = COLUMNS.min(x + text.chars().count());
        let old = format!("{:x$}", self.lines[y]);
        let new = old.chars().take(x).chain(text.chars()).take(end).chain(old.chars().skip(end));
        self.lines[y] = new.collect();
        move_cursor(end, y, settings);
        Ok(())
    }

    pub fn clear(&mut self, settings: &mut Settings) {
        *self = Self::new();
        move_cursor(0, 0, settings);
    }

    fn place(&self, arguments: &[String]) -> Result<(usize, usize), Refused> {
        let number =
            |at: usize| arguments.get(at).and_then(|word| word.parse().ok()).ok_or(Refused);
        let (x, y) = (number(0)?, number(1)?);
        require(x < COLUMNS && y < self.lines.len()).map(|()| (x, y))
    }
}

fn move_cursor(x: usize, y: usize, settings: &mut Settings) {
    let look = settings.get_named("lcd-cursor").into_iter().skip(2);
    settings.put_named("lcd-cursor", words([x, y]).into_iter().chain(look).collect());
    // A preset of the whole display is out of date now.
    settings.forget(|name, _| name == "lcd");
}
