//! `--only` and `--except`.

use barco_catalog::{Entry, Model, Section};
use barco_projector::{closest, closest_row};

use crate::{failure::Failure, text::escaped};

/// Sections, rows, and settings with their arguments, as the user typed them.
pub struct Selection<'a> {
    pub only: &'a [String],
    pub except: &'a [String],
}

impl Selection<'_> {
    pub fn is_everything(&self) -> bool {
        self.only.is_empty() && self.except.is_empty()
    }

    /// Whether it has the setting of this row that is called `label`.
    pub fn has(&self, model: Model, entry: &Entry, label: &str) -> bool {
        let names_it = |word: &String| match section(word.trim()) {
            Some(section) => entry.section() == section,
            None => {
                let row = model.entry_in_any_spelling(word.trim());
                word.trim() == label || row.is_some_and(|row| row.name == entry.name)
            }
        };
        (self.only.is_empty() || self.only.iter().any(names_it))
            && !self.except.iter().any(names_it)
    }

    /// Each word must be a section, a row of one of `models`, or one of `labels`.
    pub fn check(&self, models: &[Model], labels: &[&str]) -> Result<(), Failure> {
        let only = self.only.iter().map(|word| ("--only", word.trim()));
        let except = self.except.iter().map(|word| ("--except", word.trim()));
        for (flag, word) in only.chain(except) {
            if section(word).is_some() || labels.contains(&word) {
                continue;
            }
            let is_restored = |&model: &Model| {
                Some(model.entry_in_any_spelling(word)?.restore_turn(model).is_some())
            };
            match models.iter().filter_map(is_restored).max() {
                None => return Err(unknown(flag, word, models, labels)),
                Some(false) if flag == "--only" => {
                    let word = escaped(word);
                    return Err(Failure::usage(format_args!("{flag}: `{word}` is never restored")));
                }
                Some(_) => {}
            }
        }
        Ok(())
    }
}

fn section(word: &str) -> Option<Section> {
    Section::ALL.iter().copied().find(|section| section.name().eq_ignore_ascii_case(word))
}

fn unknown(flag: &str, word: &str, models: &[Model], labels: &[&str]) -> Failure {
    let sections = Vec::from_iter(Section::ALL.iter().map(|section| section.name()));
    let near = closest(word, sections.iter().chain(labels).copied());
    let hint = match near.or_else(|| closest_row(word, models)) {
        Some(near) => format!("did you mean `{}`?", escaped(near)),
        None => format!("the sections are {}", sections.join(", ")),
    };
    let word = escaped(word);
    Failure::usage(format_args!("{flag}: `{word}` is no section, and no setting of the backup"))
        .hint(hint)
}
