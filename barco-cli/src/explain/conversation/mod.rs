//! Pairs requests with their answers.

mod frames;
mod lines;

use std::rc::Rc;

use barco_catalog::{Dialect, Model};
use barco_codec::frame::{START, STOP};

use super::{
    lookup::{Found, LONGEST_NAMED, Lookup},
    repair::Mistake,
    report::Printer,
};
use crate::paste::Direction;

/// A request whose answer may still come.
struct Pending {
    body: Vec<u8>,
    found: Rc<Found>,
    /// Its ACK or its echo has come.
    arrived: bool,
}

/// What the marks of direction have proved to be worth.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Marks {
    /// All have been `>`, which may quote a post.
    Unproven,
    Sound,
    /// One was untrue, as in a log from the projector's side.
    Wrong,
}

pub(super) struct Conversation {
    pub printer: Printer,
    pub frames: Lookup,
    /// What the input says of the next frame or line.
    pub direction: Option<Direction>,
    marks: Marks,
    model: Option<Model>,
    lines: Lookup,
    by_address: Vec<Option<Pending>>,
    asked: Option<Pending>,
    asked_in_capitals: bool,
    /// A line that repeats `asked`, and is its echo if the reply comes next.
    repeat: Option<Vec<u8>>,
}

impl Conversation {
    pub fn new(model: Option<Model>, json: bool) -> Self {
        let given = model.as_ref().map(std::slice::from_ref);
        Self {
            printer: Printer::new(json),
            frames: Lookup::new(given.unwrap_or(Model::ALL), Dialect::Binary),
            direction: None,
            marks: Marks::Unproven,
            model,
            // Its table is the only whole one for the `op` protocol.
            lines: Lookup::new(given.unwrap_or(&[Model::RlmW14]), Dialect::Op),
            by_address: (0..=u8::MAX).map(|_| None).collect(),
            asked: None,
            asked_in_capitals: false,
            repeat: None,
        }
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

    pub fn mistake(&mut self, bytes: &[u8], mistake: &Mistake) {
        self.finish();
        // It may have been the reply, and the request that is then sent again must not be taken for one.
        if let [START, address, ..] = *bytes {
            self.by_address[usize::from(address)] = None;
        }
        match self
            .other_dialect(Dialect::Binary)
            .filter(|_| bytes.contains(&START) || bytes.contains(&STOP))
        {
            Some(note) => {
                let error = format!("{}; {note}", mistake.error);
                self.printer
                    .mistake(bytes, &Mistake { error, candidates: mistake.candidates.clone() });
            }
            None => self.printer.mistake(bytes, mistake),
        }
    }

    /// Reports what was waiting for the next line.
    pub fn finish(&mut self) {
        self.settle_repeat(false);
    }

    /// Says so if the model does not speak `dialect`.
    fn other_dialect(&self, dialect: Dialect) -> Option<String> {
        let model = self.model.filter(|model| model.dialect() != dialect)?;
        Some(match dialect {
            Dialect::Binary => format!("the {model} takes `op` lines, not frames"),
            Dialect::Op => format!("the {model} takes frames, not `op` lines"),
        })
    }

    /// Why a request in `dialect` has no name.
    fn note(&self, dialect: Dialect, body: &[u8], found: &Found) -> String {
        if let Some(note) = self.other_dialect(dialect) {
            return note;
        }
        match (self.model, &found.objection) {
            _ if body.len() > LONGEST_NAMED => "too long to look up".into(),
            (_, Some(objection)) => objection.to_string(),
            (Some(model), None) => format!("not in the catalog for the {model}"),
            (None, None) => "not in the catalog".into(),
        }
    }
}
