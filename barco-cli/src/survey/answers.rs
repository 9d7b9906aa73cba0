//! What came back for one request, taken apart. It may hold anything private.

use barco_ascii::Line;
use barco_catalog::dynamic::Command;
use barco_codec::{
    Decoder, Growing,
    frame::{ACK, NACK, START, STOP},
};

/// More than a request should get. The latest are kept.
const MOST: usize = 6;

/// A frame or a line.
#[derive(Debug)]
pub struct Answer {
    /// What is safe to show: an ACK, the bytes that repeat the request, or `OP KEY = `.
    pub head: Vec<u8>,
    pub data: Vec<u8>,
    /// A line's ending.
    pub tail: Vec<u8>,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An ACK, a refusal or an echo.
    Protocol,
    /// It begins as the catalog says that the reply does.
    Reply,
    /// It begins as the request does, but not for long enough.
    Near,
    /// It may answer some other request.
    Stray,
    /// It is no sound frame. Its bytes are as on the wire.
    Damaged,
}

impl Answer {
    fn split(kind: Kind, bytes: &[u8], head: usize) -> Self {
        Self { head: bytes[..head].into(), data: bytes[head..].into(), tail: Vec::new(), kind }
    }
}

/// The frames from `address`. Other projectors' frames, and noise between frames, are left out.
pub fn frames(command: &Command, address: u8, received: &[u8]) -> Vec<Answer> {
    let request = command.request();
    let prefix = request.reply_prefix().unwrap_or(command.body());
    let (mut decoder, mut answers) = (Decoder::<Growing>::new(), Vec::new());
    for wire in received.split_inclusive(|&byte| byte == STOP) {
        let Some(start) = wire.iter().rposition(|&byte| byte == START) else { continue };
        let answer = match decoder.feed(&mut &wire[start..]) {
            Some(Ok(frame)) if frame.address != address => continue,
            Some(Ok(frame)) if [ACK, NACK].contains(&frame.body) => {
                // What came before is an echo, or is left over.
                answers.clear();
                Answer::split(Kind::Protocol, frame.body, frame.body.len())
            }
            Some(Ok(frame)) => {
                match prefix.iter().zip(frame.body).take_while(|(a, b)| a == b).count() {
                    0 => Answer::split(Kind::Stray, frame.body, frame.body.len().min(1)),
                    same if same < prefix.len() => Answer::split(Kind::Near, frame.body, same),
                    same => Answer::split(Kind::Reply, frame.body, same),
                }
            }
            _ => {
                let start_of_reply = [&[START, address], prefix].concat();
                let is_ours = wire[start..].starts_with(&start_of_reply);
                let head = if is_ours && prefix.len() <= 2 { start_of_reply.len() } else { 1 };
                let mut answer = Answer::split(Kind::Damaged, &wire[start..], head);
                answer.tail.extend(answer.data.pop_if(|last| *last == STOP));
                answer
            }
        };
        answers.push(answer);
    }
    latest(answers)
}

pub fn lines(command: &Command, received: &[u8]) -> Vec<Answer> {
    let key = command.body().split(|&byte| byte == b' ').next().unwrap_or_default();
    let is_end = |byte: &u8| b"\r\n".contains(byte);
    let answer = |line: &[u8]| {
        let (text, tail) = line.split_at(line.iter().position(is_end).unwrap_or(line.len()));
        // A prompt or noise may come before the line proper.
        let mut parsed =
            (0..text.len().min(256)).filter_map(|at| Some((at, Line::parse(&text[at..])?)));
        let answer = match parsed.find(|(_, line)| line.has_key(key)) {
            Some((at, line)) => {
                let text = text[at..].trim_ascii_end();
                match line.value().filter(|_| !line.is_refusal()) {
                    Some(value) => Answer::split(Kind::Reply, text, text.len() - value.0.len()),
                    None => Answer::split(Kind::Protocol, text, text.len()),
                }
            }
            // A short one has no room for more than its own words.
            None if barco_ascii::is_complaint(text) && text.len() <= 17 => {
                Answer::split(Kind::Protocol, text, text.len())
            }
            None => Answer::split(Kind::Stray, text, 0),
        };
        Answer { tail: tail.iter().copied().take(3).collect(), ..answer }
    };
    let lines = received.chunk_by(|before, after| !is_end(before) || is_end(after));
    latest(lines.filter(|line| !line.trim_ascii().is_empty()).map(answer).collect())
}

fn latest(mut answers: Vec<Answer>) -> Vec<Answer> {
    let reply = answers.iter().position(|answer| answer.kind == Kind::Reply);
    // The client listens no further than the reply.
    answers.truncate(reply.map_or(usize::MAX, |at| at + 1));
    answers.split_off(answers.len().saturating_sub(MOST))
}
