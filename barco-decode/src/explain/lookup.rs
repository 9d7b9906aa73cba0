//! What a body means on the models in question, found fast.

use std::{
    cell::{OnceCell, RefCell},
    collections::HashMap,
    rc::Rc,
};

use barco_catalog::{
    Dialect, Entry, Family, Model, Operation,
    dynamic::{Command, CommandError, Value},
    shape::Shape,
};
use barco_codec::{
    Frame,
    frame::{ACK, ANSWER_PREFIX, END_OF_PROCESS, NACK},
};

use crate::{
    event::{Meaning, Reply},
    wire::frames,
};

/// A value takes many times the memory of its bytes, so a longer body is not looked up.
pub(super) const LONGEST_NAMED: usize = 1 << 16;
const LONGEST_CACHED: usize = 24;
const MOST_CACHED: usize = 1024;
/// The most that a reply is taken to repeat of its request's arguments, which is enough for a file name.
const LONGEST_ARGUMENTS: usize = 16;

/// Both protocols' commands, on the model that was given or else on all.
pub(crate) struct Lookups {
    pub model: Option<Model>,
    pub frames: Lookup,
    pub lines: Lookup,
}

impl Lookups {
    pub fn new(model: Option<Model>) -> Self {
        let given = model.as_ref().map(std::slice::from_ref);
        let frames = Lookup::new(given.unwrap_or(Model::ALL), Dialect::Binary);
        // Its table is the only whole one for the `op` protocol.
        Self { model, frames, lines: Lookup::new(given.unwrap_or(&[Model::RlmW14]), Dialect::Op) }
    }
}

/// How well the catalog knows a body.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Known {
    Not,
    AsReply,
    AsRequest,
}

/// What the catalog says of one body.
#[derive(Default)]
pub(crate) struct Found {
    pub meanings: Vec<Meaning>,
    /// Why a row that begins like it does not take it.
    pub objection: Option<CommandError>,
    replies: OnceCell<Vec<Reply>>,
}

impl Found {
    pub fn distinct_meanings(&self) -> Vec<Meaning> {
        merged(
            self.meanings.clone(),
            |meaning| &mut meaning.models,
            |a, b| a.command.words() == b.command.words(),
        )
    }
}

#[derive(Clone, Copy)]
struct Row {
    /// What its requests and their replies both begin with.
    start: &'static [u8],
    head: &'static [u8],
    entry: &'static Entry,
    operation: &'static Operation,
}

pub(crate) struct Lookup {
    models: Vec<Model>,
    by_first_byte: Vec<Vec<Row>>,
    cache: RefCell<HashMap<Vec<u8>, Rc<Found>>>,
}

impl Lookup {
    /// For those of `models` that speak `dialect`.
    pub fn new(models: &[Model], dialect: Dialect) -> Self {
        let models: Vec<_> = models.iter().copied().filter(|m| m.dialect() == dialect).collect();
        let mut by_first_byte = vec![Vec::new(); 256];
        let topics = Family::ALL.iter().flat_map(|family| family.topics());
        for entry in topics.flat_map(|topic| topic.entries) {
            let wanted = |op: &&Operation| models.iter().any(|&model| op.models().contains(model));
            for operation in entry.operations.iter().filter(wanted) {
                for head in operation.head().forms().filter(|head| !head.is_empty()) {
                    let start = operation.echoed_bytes().and_then(|n| head.get(..n.into()));
                    let row = Row { start: start.unwrap_or(head), head, entry, operation };
                    by_first_byte[usize::from(head[0])].push(row);
                }
            }
        }
        Self { models, by_first_byte, cache: RefCell::default() }
    }

    /// Whether the input is said to be for one model.
    pub fn has_one_model(&self) -> bool {
        self.models.len() == 1
    }

    /// `body` as a request.
    pub fn request(&self, body: &[u8]) -> Rc<Found> {
        let mut cache = self.cache.borrow_mut();
        if let Some(found) = cache.get(body) {
            return Rc::clone(found);
        }
        let mut found = Found::default();
        let mut rows = self.rows(body.strip_prefix(ANSWER_PREFIX).unwrap_or(body));
        rows.retain(|_| body.len() <= LONGEST_NAMED);
        for models in self.alike(&rows) {
            match Command::recognize(models[0], body) {
                Ok(command) => found.meanings.push(Meaning { models, command }),
                Err(CommandError::UnknownBytes { .. }) => {}
                Err(error) => found.objection = found.objection.or(Some(error)),
            }
        }
        let found = Rc::new(found);
        if body.len() <= LONGEST_CACHED {
            if cache.len() == MOST_CACHED {
                cache.clear();
            }
            cache.insert(body.into(), Rc::clone(&found));
        }
        found
    }

    pub fn is_request(&self, body: &[u8]) -> bool {
        !self.request(body).meanings.is_empty()
    }

    pub fn known(&self, body: &[u8]) -> Known {
        if self.is_request(body) || [ACK, NACK, END_OF_PROCESS].contains(&body) {
            Known::AsRequest
        } else if Frame::new(0, body).write_result().is_some() || !self.replies(body).is_empty() {
            Known::AsReply
        } else {
            Known::Not
        }
    }

    /// How well the catalog knows the sound frames in `bytes`, at best.
    pub fn holds(&self, bytes: &[u8]) -> Known {
        frames(bytes).iter().map(|(_, body)| self.known(body)).max().unwrap_or(Known::Not)
    }

    /// `body` as the reply to a request that was not seen.
    pub fn replies(&self, body: &[u8]) -> Vec<Reply> {
        let find = || {
            let mut rows = self.rows(body);
            rows.retain(|row| {
                row.operation.verb().is_read() || row.operation.echoed_bytes().is_some()
            });
            // The longest head is the likeliest.
            rows.sort_by_key(|row| std::cmp::Reverse(row.start.len()));
            let read = |models: Vec<Model>| {
                let own = rows.iter().filter(|row| row.operation.models().contains(models[0]));
                let asked = own.flat_map(|row| row.requests(models[0], body));
                let mut replies =
                    asked.filter_map(|command| read_reply(&command, &models, body)?.ok());
                // A control character in a text is more likely an argument that the request had too.
                let is_clean = |reply: &Reply| !has_controls(&reply.value);
                let first = replies.next()?;
                if is_clean(&first) { Some(first) } else { replies.find(is_clean).or(Some(first)) }
            };
            distinct_replies(self.alike(&rows).into_iter().filter_map(read).collect())
        };
        self.request(body).replies.get_or_init(find).clone()
    }

    fn rows(&self, body: &[u8]) -> Vec<Row> {
        let rows = body.first().map_or(&[][..], |&first| &self.by_first_byte[usize::from(first)]);
        let begins = |row: &&Row| row.start.iter().eq(body.iter().take(row.start.len()));
        rows.iter().filter(begins).copied().collect()
    }

    /// The models that have any of `rows`, in groups that have the same ones with the same ranges.
    fn alike(&self, rows: &[Row]) -> Vec<Vec<Model>> {
        let terms = |row: &Row, model: Model| {
            row.operation.models().contains(model).then(|| match &row.operation.value {
                Shape::Number(number) => (model.completion(), Some(number.range(model))),
                _ => (model.completion(), None),
            })
        };
        let mut groups: Vec<Vec<Model>> = Vec::new();
        for &model in self.models.iter().filter(|&&m| rows.iter().any(|r| terms(r, m).is_some())) {
            let same = |other| rows.iter().all(|row| terms(row, model) == terms(row, other));
            match groups.iter_mut().find(|group| same(group[0])) {
                Some(group) => group.push(model),
                None => groups.push(vec![model]),
            }
        }
        groups
    }
}

impl Row {
    /// Requests of this row that `reply` could answer.
    fn requests<'r>(
        self,
        model: Model,
        reply: &'r [u8],
    ) -> impl Iterator<Item = Command> + use<'r> {
        let most = if self.operation.arguments.is_empty() { 0 } else { LONGEST_ARGUMENTS };
        let starts = (0..=most).filter_map(move |count| reply.get(..self.head.len() + count));
        // Where the reply does not repeat the arguments, any will do.
        let stand_ins = [&[][..], &["1"]].into_iter().filter_map(move |words| {
            self.operation.echoed_bytes()?;
            Command::new(model, self.operation.verb(), self.entry.name, words).ok()
        });
        stand_ins.chain(starts.filter_map(move |start| Command::recognize(model, start).ok()))
    }
}

pub(super) fn distinct_replies(replies: Vec<Reply>) -> Vec<Reply> {
    merged(replies, |reply| &mut reply.models, |a, b| (a.name, &a.value) == (b.name, &b.value))
}

/// One of each kind of `items`, with the `models` of all that are the `same`.
fn merged<T>(
    items: Vec<T>,
    models: fn(&mut T) -> &mut Vec<Model>,
    same: fn(&T, &T) -> bool,
) -> Vec<T> {
    let mut merged: Vec<T> = Vec::new();
    for mut item in items {
        match merged.iter_mut().find(|first| same(first, &item)) {
            Some(first) => models(first).append(models(&mut item)),
            None => merged.push(item),
        }
    }
    merged.iter_mut().for_each(|item| models(item).sort_unstable());
    merged
}

fn has_controls(value: &Value) -> bool {
    match value {
        Value::Text(text) => text.starts_with(char::is_control),
        Value::List(items) => items.first().is_some_and(has_controls),
        _ => false,
    }
}

/// `body` as the reply to `command`, or why it cannot be read. `None` if it does not begin as that reply does.
pub(super) fn read_reply(
    command: &Command,
    models: &[Model],
    body: &[u8],
) -> Option<Result<Reply, String>> {
    let data = body.strip_prefix(command.request().reply_prefix()?)?;
    let name = command.entry().name;
    (body.len() <= LONGEST_NAMED).then(|| match command.read_reply(data) {
        Ok(value) => Ok(Reply { models: models.into(), name, value }),
        Err(error) => Err(format!("the reply to `{command}` cannot be read: {error}")),
    })
}
