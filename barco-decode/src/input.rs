//! Tells a capture file from other input, and reads no more of either than the next event needs.

use std::{
    collections::VecDeque,
    io::{self, BufRead, BufReader, Cursor, ErrorKind, Read},
    iter,
    rc::Rc,
};

use barco_catalog::Model;

use crate::{
    capture::{self, Capture},
    event::{Event, Finding},
    explain::{Conversation, Diagnosis, Excerpt, Framer, Lookups},
    text::Paste,
    token::Token,
};

/// Says what the frames and `op` lines in `input` mean on `model`, or without one, on each model that has them.
///
/// The input may be text, the bytes themselves, or a pcap or pcapng file. It is read as the events are taken, in bounded
/// memory, so it may be a live pipe. An error in reading it is the last item.
pub fn explain(input: impl Read, model: Option<Model>) -> impl Iterator<Item = io::Result<Event>> {
    let mut input =
        Cursor::new(Vec::new()).chain(BufReader::with_capacity(1 << 16, input).take(u64::MAX));
    let lookups = Rc::new(Lookups::new(model));
    let (mut pasted, mut capture) = (Pasted::new(&lookups), Capture::new(lookups));
    let (mut is_capture, mut has_more, mut ready) = (None, true, VecDeque::new());
    let mut step = move |ready: &mut VecDeque<Event>| match is_capture {
        Some(true) => capture.step(&mut input, ready),
        Some(false) => pasted.step(&mut input, ready),
        // The first bytes are set aside until they tell, and are then read again.
        None => {
            let (head, rest) = input.get_mut();
            let byte = rest.bytes().next().transpose()?;
            head.get_mut().extend(byte);
            is_capture = capture::begins(head.get_ref());
            if byte.is_none() {
                // A terminal would wait for more after its end.
                rest.set_limit(0);
                is_capture = Some(false);
            }
            Ok(true)
        }
    };
    iter::from_fn(move || {
        while ready.is_empty() && has_more {
            match step(&mut ready) {
                Ok(more) => has_more = more,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    has_more = false;
                    return Some(Err(error));
                }
            }
        }
        ready.pop_front().map(Ok)
    })
}

/// Text, or the bytes themselves.
struct Pasted {
    paste: Paste,
    framer: Framer,
    conversation: Conversation,
    has_text: bool,
    has_found: bool,
}

impl Pasted {
    fn new(lookups: &Rc<Lookups>) -> Self {
        let (paste, framer, has_text, has_found) = Default::default();
        Self { paste, framer, conversation: Conversation::new(lookups), has_text, has_found }
    }

    /// Reads one byte, and returns whether there was one.
    fn step(&mut self, input: &mut impl BufRead, ready: &mut VecDeque<Event>) -> io::Result<bool> {
        let byte = input.fill_buf()?.first().copied();
        let mut sink = |token| match token {
            Token::Text => self.has_text = true,
            token => self.framer.push(token, &mut self.conversation),
        };
        if let Some(byte) = byte {
            input.consume(1);
            self.paste.push(byte, &mut sink);
        } else {
            self.paste.finish(&mut sink);
            self.framer.release(&mut self.conversation);
            self.conversation.finish();
        }
        let findings = &mut self.conversation.findings;
        self.has_found |= findings.iter().any(|finding| !matches!(finding, Finding::Noise(_)));
        if byte.is_none() && self.has_text && !self.has_found {
            let error = "no frame: one has fe, an address, a command, a checksum and ff";
            findings.push(Finding::Mistake(Diagnosis::new(error).of(Excerpt::NOTHING)));
        }
        ready.extend(findings.drain(..).map(|finding| Event { connection: None, finding }));
        Ok(byte.is_some())
    }
}
