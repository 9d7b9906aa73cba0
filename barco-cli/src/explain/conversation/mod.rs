//! Pairs requests with their answers.

mod frames;
mod lines;

use std::rc::Rc;

use barco_catalog::{Dialect, Model};
use barco_codec::frame::START;

pub(super) use self::lines::is_complaint;
use super::{
    Direction,
    lookup::{Found, LONGEST_NAMED, Lookup},
    repair::Mistake,
    report::Printer,
};

/// A request whose answer may still come.
struct Pending {
    body: Vec<u8>,
    found: Rc<Found>,
    /// Its ACK or its echo has come.
    arrived: bool,
}

pub(super) struct Conversation {
    pub printer: Printer,
    pub frames: Lookup,
    /// What the input says of the next frame or line.
    pub direction: Option<Direction>,
    model: Option<Model>,
    lines: Lookup,
    by_address: Vec<Option<Pending>>,
    asked: Option<Pending>,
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
            model,
            // Its table is the only whole one for the `op` protocol.
            lines: Lookup::new(given.unwrap_or(&[Model::RlmW14]), Dialect::Op),
            by_address: (0..=u8::MAX).map(|_| None).collect(),
            asked: None,
            repeat: None,
        }
    }

    pub fn mistake(&mut self, bytes: &[u8], mistake: &Mistake) {
        self.finish();
        // It may have been the reply, and the request that is then sent again must not be taken for one.
        if let [START, address, ..] = *bytes {
            self.by_address[usize::from(address)] = None;
        }
        self.printer.mistake(bytes, mistake);
    }

    pub fn noise(&mut self, bytes: &[u8]) {
        self.printer.noise(bytes);
    }

    /// Reports what was waiting for the next line.
    pub fn finish(&mut self) {
        self.settle_repeat(false);
    }

    /// Why a request in `dialect` has no name.
    fn note(&self, dialect: Dialect, body: &[u8], found: &Found) -> String {
        match (self.model, &found.objection) {
            (Some(model), _) if model.dialect() != dialect => match dialect {
                Dialect::Binary => format!("the {model} takes `op` lines, not frames"),
                Dialect::Op => format!("the {model} takes frames, not `op` lines"),
            },
            _ if body.len() > LONGEST_NAMED => "too long to look up".into(),
            (_, Some(objection)) => objection.to_string(),
            (Some(model), None) => format!("not in the catalog for the {model}"),
            (None, None) => "not in the catalog".into(),
        }
    }
}
