//! Pairs requests with their answers. `frames` and `lines` each follow one protocol, and share a `Conversation`.

mod frames;
mod lines;

use std::{collections::HashMap, rc::Rc};

use barco_catalog::Dialect;
use barco_codec::frame::{START, STOP};

use super::{
    diagnosis::{Diagnosis, Excerpt},
    lookup::{LONGEST_NAMED, Lookups},
};
use crate::{
    event::{Finding, Message},
    token::Direction,
};

/// Each address may have a request waiting, so a long one is not kept. A reply to it is named on its own.
const LONGEST_PENDING: usize = 128;

/// A request whose answer may still come.
struct Pending {
    body: Vec<u8>,
    /// Its ACK or its echo has come.
    arrived: bool,
}

/// What the marks of direction have proved to be worth.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Marks {
    /// All have been `>`, which may quote a post.
    #[default]
    Unproven,
    Sound,
    /// One was untrue, as in a log from the projector's side.
    Wrong,
}

pub(crate) struct Conversation {
    /// What has been found since these were last taken.
    pub findings: Vec<Finding>,
    pub lookups: Rc<Lookups>,
    /// What the input says of the next frame or line.
    pub direction: Option<Direction>,
    marks: Marks,
    by_address: HashMap<u8, Pending>,
    asked: Option<Pending>,
    asked_in_capitals: bool,
    /// A line that repeats `asked`, and is its echo if the reply comes next.
    repeat: Option<Vec<u8>>,
}

impl Conversation {
    pub fn new(lookups: &Rc<Lookups>) -> Self {
        let (findings, direction, marks, by_address, asked, asked_in_capitals, repeat) =
            Default::default();
        Self {
            findings,
            lookups: Rc::clone(lookups),
            direction,
            marks,
            by_address,
            asked,
            asked_in_capitals,
            repeat,
        }
    }

    pub fn dialect(&self) -> Option<Dialect> {
        self.lookups.model.map(|model| model.dialect())
    }

    /// About how many bytes it takes at most.
    pub fn size(&self) -> usize {
        2 * LONGEST_PENDING * self.by_address.capacity()
            + self.asked.as_ref().map_or(0, |asked| 2 * asked.body.len())
    }

    /// Whether a mark of `direction` ends what went before.
    pub fn turns(&self, direction: Direction) -> bool {
        self.marks != Marks::Wrong && self.direction != Some(direction)
    }

    pub fn mark(&mut self, direction: Direction) {
        if self.marks == Marks::Unproven && direction == Direction::FromProjector {
            self.marks = Marks::Sound;
        }
        self.direction = Some(direction).filter(|_| self.marks != Marks::Wrong);
    }

    fn distrust_marks(&mut self) {
        (self.marks, self.direction) = (Marks::Wrong, None);
    }

    pub fn mistake(&mut self, excerpt: Excerpt<'_>, mut diagnosis: Diagnosis) {
        self.finish();
        // It may have been the reply, and the request that is then sent again must not be taken for one.
        if let [START, address, ..] = excerpt.bytes() {
            self.by_address.remove(address);
        }
        let is_frame = excerpt.bytes().iter().any(|byte| matches!(*byte, START | STOP));
        if let Some(note) = self.other_dialect(Dialect::Binary).filter(|_| is_frame) {
            diagnosis.error += &format!("; {note}");
        }
        self.findings.push(Finding::Mistake(diagnosis.of(excerpt)));
    }

    /// Reports what was waiting for the next line.
    pub fn finish(&mut self) {
        self.settle_repeat(false);
    }

    /// Some requests or answers are missing here, so no answer that follows is known to be to an earlier request.
    pub fn gap(&mut self) {
        self.finish();
        (self.by_address, self.asked) = (HashMap::new(), None);
    }

    /// Says so if the model does not speak `dialect`.
    fn other_dialect(&self, dialect: Dialect) -> Option<String> {
        let model = self.lookups.model.filter(|model| model.dialect() != dialect)?;
        Some(match dialect {
            Dialect::Binary => format!("the {model} takes `op` lines, not frames"),
            Dialect::Op => format!("the {model} takes frames, not `op` lines"),
        })
    }

    /// `body` as a request in `dialect`. `raw` spells it out if it has no name.
    fn request(&self, dialect: Dialect, body: &[u8], raw: impl FnOnce() -> String) -> Message {
        let lookup =
            if dialect == Dialect::Op { &self.lookups.lines } else { &self.lookups.frames };
        let found = lookup.request(body);
        if !found.meanings.is_empty() {
            return Message::Request(found.distinct_meanings());
        }
        let why = self.other_dialect(dialect).unwrap_or_else(|| {
            match (self.lookups.model, &found.objection) {
                _ if body.len() > LONGEST_NAMED => "too long to look up".into(),
                (_, Some(objection)) => objection.to_string(),
                (Some(model), None) => format!("not in the catalog for the {model}"),
                (None, None) => "not in the catalog".into(),
            }
        });
        Message::UnknownRequest { raw: raw(), why }
    }
}
