//! Other spellings of a row's name. Some families were given different names for one thing, and each works on all.

use crate::{Entry, Model, Verb, model::same_word};

/// A row's name and perhaps its first argument, for one verb or for all.
#[derive(Clone, Copy)]
pub(crate) struct Spelling {
    pub verb: Option<Verb>,
    pub name: &'static str,
    pub argument: Option<&'static str>,
}

const fn row(name: &'static str) -> Spelling {
    Spelling { verb: None, name, argument: None }
}

impl Spelling {
    const fn with(self, argument: &'static str) -> Self {
        Self { argument: Some(argument), ..self }
    }

    const fn only(self, verb: Verb) -> Self {
        Self { verb: Some(verb), ..self }
    }

    /// Its row, if `model` has that with the verb, and with room for the argument.
    pub fn entry(self, model: Model) -> Option<&'static Entry> {
        model.entry(self.name).filter(|entry| {
            entry.operations_on(model).any(|operation| {
                self.verb.is_none_or(|verb| verb == operation.verb())
                    && (self.argument.is_none() || !operation.arguments.is_empty())
            })
        })
    }
}

/// Each group means one thing.
const SAME: &[&[Spelling]] = &[
    &[row("keystone"), row("horizontal-keystone")],
    &[row("clamp-position"), row("clamp-delay")],
    &[row("sleep"), row("standby")],
    &[row("pip-select-layout").only(Verb::Run), row("pip-layout").only(Verb::Set)],
    &[row("lamp-hours").with("1"), row("lamp-hours")],
    &[row("lamp-hours").with("2"), row("lamp2-hours")],
    &[row("lamp-max-hours").with("1"), row("lamp-max-hours")],
    &[row("lamp-serial-number").with("1"), row("lamp-serial-number")],
    &[
        row("lamp").with("1").only(Verb::Get),
        row("lamp").only(Verb::Get),
        row("lamp-status").only(Verb::Get),
    ],
    &[row("lamp").with("2").only(Verb::Get), row("lamp2-status").only(Verb::Get)],
    &[row("soft-edge-size").with("top"), row("soft-edge-top")],
    &[row("soft-edge-size").with("bottom"), row("soft-edge-bottom")],
    &[row("soft-edge-size").with("left"), row("soft-edge-left")],
    &[row("soft-edge-size").with("right"), row("soft-edge-right")],
    &[row("soft-edge-black-level").with("red"), row("soft-edge-black-level-red")],
    &[row("soft-edge-black-level").with("green"), row("soft-edge-black-level-green")],
    &[row("soft-edge-black-level").with("blue"), row("soft-edge-black-level-blue")],
];

/// Each spelling with this name that `model` lacks, beside the way in which it spells the same thing.
pub(crate) fn others(model: Model, name: &str) -> impl Iterator<Item = (Spelling, Spelling)> {
    SAME.iter().flat_map(move |group| {
        let is_foreign =
            move |given: &&Spelling| same_word(given.name, name) && given.entry(model).is_none();
        let own = move || group.iter().find(|own| own.entry(model).is_some());
        group.iter().filter(is_foreign).filter_map(move |&given| Some((given, *own()?)))
    })
}

impl Model {
    /// As [`entry`](Self::entry), or else the row that another family has under this name: `lamp-hours` for
    /// `lamp2-hours` on an RLM. Commands by name take either spelling.
    pub fn entry_in_any_spelling(self, name: &str) -> Option<&'static Entry> {
        self.entry(name).or_else(|| others(self, name).find_map(|(_, own)| own.entry(self)))
    }
}
