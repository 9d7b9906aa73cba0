//! Capture files: `file` gives packets, `segment` their TCP, `stream` puts that in order, and `session` explains it.

mod file;
mod segment;
mod session;
mod stream;

use std::{
    collections::{BTreeMap, HashMap, VecDeque},
    io::{self, BufRead},
    net::SocketAddr,
    rc::Rc,
};

pub(crate) use self::file::begins;
use self::{
    file::{File, Record},
    segment::{Unreadable, segment},
    session::Session,
};
use crate::{
    event::{Event, Finding},
    explain::{Diagnosis, Excerpt, Lookups},
};

/// How many bytes all connections may take. Beyond that, the one that has been silent for longest is ended.
const MOST_MEMORY: usize = 32 << 20;

pub(crate) struct Capture {
    file: File,
    lookups: Rc<Lookups>,
    /// By the number of their latest packet.
    sessions: BTreeMap<u64, ([SocketAddr; 2], Session)>,
    latest: HashMap<[SocketAddr; 2], u64>,
    size: usize,
    packets: u64,
    /// How many connections had other traffic, and how many packets could not be read, with the first cause.
    foreign: u64,
    unreadable: Option<(u64, Unreadable)>,
    has_ended: bool,
    /// What is wrong with the file's end.
    flaw: Option<&'static str>,
}

impl Capture {
    pub fn new(lookups: Rc<Lookups>) -> Self {
        let (file, sessions, latest, size, packets, foreign, unreadable, has_ended, flaw) =
            Default::default();
        Self {
            file,
            lookups,
            sessions,
            latest,
            size,
            packets,
            foreign,
            unreadable,
            has_ended,
            flaw,
        }
    }

    /// Reads one packet or ends one connection, and returns whether there is more to do.
    pub fn step(
        &mut self,
        input: &mut impl BufRead,
        out: &mut VecDeque<Event>,
    ) -> io::Result<bool> {
        if self.has_ended || self.size > MOST_MEMORY {
            let Some((_, (ends, session))) = self.sessions.pop_first() else {
                out.extend(
                    self.notes()
                        .map(|note| Event { connection: None, finding: Finding::Note(note) }),
                );
                return Ok(false);
            };
            self.latest.remove(&ends);
            self.size -= session.size();
            self.foreign += u64::from(session.finish(out));
            return Ok(true);
        }
        let (link, packet) = match self.file.next_record() {
            Record::Packet(link, packet) => (link, packet),
            Record::Other => return Ok(true),
            Record::Incomplete => {
                self.has_ended = !self.file.read_more(input)?;
                self.flaw = (!self.file.is_between_records()).then_some("cut short");
                return Ok(true);
            }
            Record::Foreign => {
                let error =
                    "the file is compressed, or in another format: save it as plain pcap or pcapng";
                let finding = Finding::Mistake(Diagnosis::new(error).of(Excerpt::NOTHING));
                out.push_back(Event { connection: None, finding });
                return Ok(false);
            }
            Record::Damaged => {
                (self.has_ended, self.flaw) = (true, Some("damaged"));
                return Ok(true);
            }
        };
        self.packets += 1;
        let found =
            segment(link, packet).map_err(|cause| self.unreadable.get_or_insert((0, cause)).0 += 1);
        let Ok(Some(segment)) = found else { return Ok(true) };

        let ends = [segment.from.min(segment.to), segment.from.max(segment.to)];
        let earlier =
            self.latest.insert(ends, self.packets).and_then(|packet| self.sessions.remove(&packet));
        let mut earlier =
            earlier.map(|(_, session)| session).inspect(|session| self.size -= session.size());
        if let Some(replaced) = earlier.take_if(|session| !session.owns(&segment)) {
            self.foreign += u64::from(replaced.finish(out));
        }
        let mut session = earlier.unwrap_or_else(|| Session::new(&segment, &self.lookups));
        session.push(&segment, out);
        self.size += session.size();
        self.sessions.insert(self.packets, (ends, session));
        Ok(true)
    }

    fn notes(&self) -> impl Iterator<Item = String> {
        let unreadable = self.unreadable.map(|(count, cause)| match cause {
            Unreadable::Link(link) => {
                format!("packets of link type {}, which is not read: {count}", link.0)
            }
            Unreadable::Headers => {
                format!("TCP packets that are fragments or lack their headers: {count}")
            }
        });
        let foreign = format!("connections with no frame and no op line: {}", self.foreign);
        let flaw = self
            .flaw
            .map(|flaw| format!("the capture file is {flaw} after packet {}", self.packets));
        [unreadable, (self.foreign > 0).then_some(foreign), flaw].into_iter().flatten()
    }
}
