//! Names in any case.

use std::collections::HashMap;

/// Each name by its lower case, or `None` where two share that.
#[derive(Default)]
pub struct Spellings(HashMap<String, Option<String>>);

impl Spellings {
    /// Each name must be added once only.
    pub fn add(&mut self, name: &str) {
        let entry = self.0.entry(name.to_lowercase());
        entry.and_modify(|own| *own = None).or_insert_with(|| Some(name.into()));
    }

    /// The name that `asked` stands for. As after `-t`, case counts only where two names differ in nothing else.
    pub fn resolve<'a>(&'a self, asked: &'a str) -> &'a str {
        self.0.get(&asked.to_lowercase()).and_then(Option::as_deref).unwrap_or(asked)
    }
}
