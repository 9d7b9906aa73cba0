//! Sending the reads, and listening in on their answers.

use std::{
    collections::{HashMap, VecDeque},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use barco_catalog::{Dialect, dynamic::Command};
use barco_codec::Frame;
use barco_projector::{Direction, Error, Line, Loss, Member, Projector, Status, Trace, Value};

use super::{
    answers::{self, Answer, Kind},
    outcome::{Outcome, is_documented},
    reads::{self, Read},
};

/// After this many reads in a row get no answer, it checks that the projector is still there.
const MOST_SILENT: usize = 3;
/// The longest frame, with every byte escaped, and room to spare.
const MOST_HEARD: usize = 256 << 10;

/// One read, with all that is private still in it.
#[derive(Debug)]
pub struct Exchange {
    pub command: Command,
    /// Its argument is a name from the projector.
    pub is_named: bool,
    pub outcome: Outcome,
    pub answers: Vec<Answer>,
    /// Why it is unreadable.
    pub problem: Option<String>,
}

#[derive(Debug)]
pub enum Step {
    Read(Exchange),
    /// The verb and the row of a read that there was no name for.
    Unsent(String),
    /// Every read has had its turn.
    Finished,
}

#[derive(Debug)]
pub struct Reader {
    pub(super) projector: Projector,
    pub(super) reads: Vec<Read>,
    heard: Arc<Mutex<Heard>>,
}

/// What has come since `request` last went out, up to whatever was sent next.
#[derive(Debug, Default)]
struct Heard {
    request: Vec<u8>,
    is_listening: bool,
    received: VecDeque<u8>,
}

fn lock(heard: &Mutex<Heard>) -> MutexGuard<'_, Heard> {
    heard.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The request as it goes on the wire. `op` lines have no address.
pub(super) fn on_the_wire(address: Option<u8>, body: &[u8]) -> Vec<u8> {
    let Some(address) = address else { return [b"op ", body, b"\r"].concat() };
    let frame = Frame::new(address, body);
    frame.encode(&mut vec![0; frame.max_encoded_len()]).map(Vec::from).unwrap_or_default()
}

impl Reader {
    /// `show` sees the traffic as it is.
    pub fn open(member: &Member, show: fn(Direction, &[u8])) -> Result<Self, Error> {
        let heard = Arc::new(Mutex::new(Heard::default()));
        let shared = Arc::clone(&heard);
        let trace = Trace::new(move |_, direction, bytes| {
            show(direction, bytes);
            let Heard { request, is_listening, received } = &mut *lock(&shared);
            if direction == Direction::Sent {
                *is_listening = bytes.ends_with(request);
                if *is_listening {
                    received.clear();
                }
            } else if *is_listening {
                received.extend(bytes);
                received.drain(..received.len().saturating_sub(MOST_HEARD));
            }
        });
        let options = member.options.clone().trace(trace);
        let projector = Line::new(&member.target, &options)?.projector(&options)?;
        Ok(Self { reads: reads::of(projector.model()), projector, heard })
    }

    /// Sends every read. It fails only if the projector stops answering altogether.
    pub fn run(mut self, mut tell: impl FnMut(Step)) -> Result<(), Error> {
        let model = self.projector.model();
        let (mut listed, mut silent) = (HashMap::new(), Vec::new());
        // A read that is known to get an answer, or at first one that is likely to.
        let (mut witness, mut has_answered) = (Status::commands(model).into_iter().next(), false);
        let mut reads = std::mem::take(&mut self.reads).into_iter().peekable();
        while let Some(read) = reads.next() {
            let (command, is_named) = match read {
                Read::Ready(command) => (Ok(command), false),
                Read::Named(verb, entry) => {
                    let name: Option<&String> = listed.get(format!("{}-list", entry.name).as_str());
                    let command = name.and_then(|name| {
                        Command::with_any_name(model, verb, entry.name, &[name]).ok()
                    });
                    (command.ok_or_else(|| format!("{verb} {}", entry.name)), true)
                }
            };
            match command.map(|command| self.send(command, is_named)) {
                Err(unsent) => tell(Step::Unsent(unsent)),
                Ok((_, Err(error)))
                    if !has_answered && matches!(error.loss(), Some(Loss::Link(_))) =>
                {
                    return Err(error);
                }
                Ok((exchange, _)) if exchange.outcome == Outcome::Silent => silent.push(exchange),
                Ok((exchange, result)) => {
                    if let Ok(list @ Value::List(_)) = result {
                        let first = list.words().into_iter().find(|name| !name.is_empty());
                        listed.extend(first.map(|name| (exchange.command.entry().name, name)));
                    }
                    (witness, has_answered) = (Some(exchange.command.clone()), true);
                    silent.drain(..).chain([exchange]).map(Step::Read).for_each(&mut tell);
                }
            }
            // A silence says something about a read only if the projector is still there.
            if silent.len() == MOST_SILENT || (!silent.is_empty() && reads.peek().is_none()) {
                let command = witness.clone().unwrap_or_else(|| silent[0].command.clone());
                if let (Exchange { outcome: Outcome::Silent, .. }, Err(error)) =
                    self.send(command, false)
                {
                    return Err(error);
                }
                silent.drain(..).map(Step::Read).for_each(&mut tell);
            }
        }
        tell(Step::Finished);
        Ok(())
    }

    fn send(&mut self, command: Command, is_named: bool) -> (Exchange, Result<Value, Error>) {
        let (model, address) = (command.model(), self.projector.address());
        *lock(&self.heard) =
            Heard { request: on_the_wire(address, command.body()), ..Heard::default() };
        let result = self.projector.execute(&command);
        let received = Vec::from(std::mem::take(&mut lock(&self.heard).received));
        let answers = match model.dialect() {
            Dialect::Binary => answers::frames(&command, address.unwrap_or_default(), &received),
            Dialect::Op => answers::lines(&command, &received),
        };
        let is_acknowledged = answers.first().is_some_and(|first| first.kind == Kind::Protocol);
        let has_more = answers.iter().any(|answer| answer.kind != Kind::Protocol);
        let (outcome, problem) = match &result {
            Ok(value) if is_documented(model, &command.operation().value, value) => {
                (Outcome::Answered, None)
            }
            Ok(_) => (Outcome::OutOfRange, None),
            Err(Error::Refused(_)) => (Outcome::Refused, None),
            Err(Error::Unreadable(_, error)) => (Outcome::Unreadable, Some(error.to_string())),
            Err(error) if matches!(error.loss(), Some(Loss::Damaged(_))) => {
                (Outcome::Unreadable, Some("the answer is damaged".into()))
            }
            Err(_) if is_acknowledged && has_more => {
                (Outcome::Unreadable, Some("the reply does not begin as expected".into()))
            }
            Err(_) => (Outcome::Silent, None),
        };
        (Exchange { command, is_named, outcome, answers, problem }, result)
    }
}
