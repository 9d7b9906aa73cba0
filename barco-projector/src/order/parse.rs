//! From words to an order, or to the words that were probably meant.

use barco_catalog::{
    Model, Verb,
    data::Shutter,
    dynamic::Value,
    everyday::{Lens, Task},
};

use super::{Kind, Order, OrderError};
use crate::suggest::closest;

/// The orders that are fixed phrases.
const PHRASES: &[(&str, Kind)] = &[
    ("status", Kind::Status),
    ("power on", Kind::Task(Task::set_power(true))),
    ("power off", Kind::Task(Task::set_power(false))),
    ("shutter open", Kind::Task(Task::set_shutter(Shutter::Open))),
    ("shutter close", Kind::Task(Task::set_shutter(Shutter::Closed))),
    ("shutter toggle", Kind::ToggleShutter),
    ("lens shift up", Kind::Task(Task::move_lens(Lens::ShiftUp))),
    ("lens shift down", Kind::Task(Task::move_lens(Lens::ShiftDown))),
    ("lens shift left", Kind::Task(Task::move_lens(Lens::ShiftLeft))),
    ("lens shift right", Kind::Task(Task::move_lens(Lens::ShiftRight))),
    ("lens zoom in", Kind::Task(Task::move_lens(Lens::ZoomIn))),
    ("lens zoom out", Kind::Task(Task::move_lens(Lens::ZoomOut))),
    ("lens focus near", Kind::Task(Task::move_lens(Lens::FocusNear))),
    ("lens focus far", Kind::Task(Task::move_lens(Lens::FocusFar))),
];

/// Our words, and how other controllers and the trade begin to say the same. These are suggested, never obeyed.
const OTHER_WORDS: &[(&str, &[&str])] = &[
    ("status", &["state", "info", "power status", "power state", "power get", "power ?"]),
    ("status", &["shutter status", "shutter state", "shutter get", "shutter ?"]),
    ("power on", &["on", "start", "wake", "poweron", "lamp on", "turn on", "switch on"]),
    ("power off", &["off", "standby", "shutdown", "poweroff", "lamp off", "power standby"]),
    ("power off", &["turn off", "switch off"]),
    ("shutter open", &["open", "unmute", "unblank", "mute off", "blank off", "avmute off"]),
    ("shutter open", &["douser open", "dowser open"]),
    ("shutter close", &["close", "mute", "blank", "avmute", "black", "blackout", "hide"]),
    ("shutter close", &["douser", "dowser", "douse", "dowse", "shutter shut"]),
    (
        "shutter toggle",
        &["toggle", "mute toggle", "blank toggle", "douser toggle", "dowser toggle"],
    ),
    ("input", &["source", "select"]),
];

impl Order {
    /// Reads the words. Whether a model has the row and takes the value is for [`command`](Self::command) to say.
    pub fn parse(words: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, OrderError> {
        let words: Vec<String> = words.into_iter().map(|word| word.as_ref().into()).collect();
        let mut words: Vec<&str> = words.iter().map(String::as_str).collect();
        let is_step = ["lens", "inc", "dec"].iter().any(|verb| begins(&words, verb));
        let steps = if is_step { take_steps(&mut words)? } else { 1 };
        Ok(Self { kind: kind(&words)?, steps, until_done: false })
    }

    /// The orders that are fixed phrases, such as `lens zoom in`.
    #[doc(hidden)]
    pub fn phrases() -> impl Iterator<Item = &'static str> {
        PHRASES.iter().map(|&(phrase, _)| phrase)
    }
}

fn take_steps(words: &mut Vec<&str>) -> Result<u16, OrderError> {
    let is_mark = |word: &str| word.trim_start_matches('-').eq_ignore_ascii_case("steps");
    let (kept, count) = match words[..] {
        [.., mark, count] if is_mark(mark) => (words.len() - 2, count),
        [.., last] => match last.split_once('=').unwrap_or((last, "")) {
            (mark, count) if is_mark(mark) => (words.len() - 1, count),
            _ => return Ok(1),
        },
        [] => return Ok(1),
    };
    words.truncate(kept);
    count.parse().ok().filter(|&count| count > 0).ok_or_else(|| {
        let message = format_args!("`{}` is no number of steps", shown(&[count]));
        OrderError::words(message, "give 1 to 65535")
    })
}

fn kind(words: &[&str]) -> Result<Kind, OrderError> {
    let is = |phrase: &str| begins(words, phrase) && words.len() == phrase.split(' ').count();
    let row = |verb, name: &str, words: &[&str]| Kind::Row {
        verb,
        name: name.into(),
        words: words.iter().map(|&word| word.into()).collect(),
    };
    if let Some((_, kind)) = PHRASES.iter().find(|(phrase, _)| is(phrase)) {
        return Ok(kind.clone());
    }
    let verb = words.first().and_then(|verb| Verb::from_name(&verb.to_ascii_lowercase()));
    match (verb, words) {
        _ if is("shutter closed") => Ok(Kind::Task(Task::set_shutter(Shutter::Closed))),
        _ if is("preset") => Ok(Kind::Preset(None)),
        (_, [_, name]) if begins(words, "preset") => Ok(Kind::Preset(Some((*name).into()))),
        _ if is("input") => Ok(row(Verb::Get, "input", &[])),
        (_, [_, name]) if begins(words, "input") => Ok(Kind::Input((*name).into())),
        (_, [_, _, name]) if begins(words, "set input") => Ok(Kind::Input((*name).into())),
        (Some(verb), [_, name, rest @ ..]) => Ok(row(verb, name, rest)),
        (Some(verb), _) => Err(OrderError::words(
            format_args!("`{verb}` needs the name of a command"),
            "for example: `get contrast`, `set contrast 48`, `run lens-zoom in`",
        )),
        (None, []) => Err(OrderError::words("no order is given", choices(&[]))),
        (None, _) => {
            let hint = meant(words).map(|meant| format!("did you mean `{}`?", shown(&[&meant])));
            let message = format_args!("`{}` is not understood", shown(words));
            Err(OrderError::words(message, hint.unwrap_or_else(|| choices(words))))
        }
    }
}

fn begins(words: &[&str], phrase: &str) -> bool {
    let mut words = words.iter();
    phrase.split(' ').all(|own| words.next().is_some_and(|word| word.eq_ignore_ascii_case(own)))
}

/// The order that `words`, which are none and are not empty, most likely stand for.
fn meant(words: &[&str]) -> Option<String> {
    let with = |start: &str, rest: &[&str]| [&[start], rest].concat().join(" ");
    let others =
        OTHER_WORDS.iter().flat_map(|(own, all)| all.iter().map(move |other| (own, other)));
    let fitting = others.filter(|(_, other)| begins(words, other));
    if let Some((&own, _)) = fitting.max_by_key(|(_, other)| other.len()) {
        return Some(with(own, if own == "input" { &words[1..] } else { &[] }));
    }
    if let Some((phrase, _)) = PHRASES.iter().find(|(phrase, _)| begins(words, phrase)) {
        return Some(match words {
            [_, _, _, count] if begins(words, "lens") && count.parse::<u16>().is_ok() => {
                format!("{phrase} --steps {count}")
            }
            _ => (*phrase).into(),
        });
    }
    let known = known_start(words);
    if known == 0 && ["shift", "zoom", "focus"].iter().any(|motor| begins(words, motor)) {
        return Some(with("lens", words));
    }
    if known == 0 && Model::ALL.iter().any(|model| model.entry(words[0]).is_some()) {
        return Some(with(if words.len() == 1 { "get" } else { "set" }, words));
    }
    let close = closest(words.get(known)?, next_words(&words[..known]))?;
    let mut mended = words.to_vec();
    mended[known] = close;
    Some(mended.join(" "))
}

fn choices(words: &[&str]) -> String {
    let start = &words[..known_start(words)];
    match (start, next_words(start).join(", ")) {
        ([], verbs) => format!("begin with one of: {verbs}"),
        (_, next) if next.is_empty() => format!("`{}` takes one name, or none", shown(start)),
        (_, next) => format!("`{}` takes: {next}", shown(start)),
    }
}

/// How many of the first words are right.
fn known_start(words: &[&str]) -> usize {
    let fits = |&at: &usize| next_words(&words[..at]).iter().any(|next| begins(&words[at..], next));
    (0..words.len()).take_while(fits).count()
}

/// The fixed words that can follow `start`.
fn next_words(start: &[&str]) -> Vec<&'static str> {
    let verbs = Verb::ALL.iter().map(|verb| verb.name());
    let phrases = Order::phrases().chain(["input", "preset"]).chain(verbs);
    let after_start = |phrase: &'static str| {
        let mut own = phrase.split(' ');
        let fits = start.iter().all(|w| own.next().is_some_and(|own| own.eq_ignore_ascii_case(w)));
        own.next().filter(|_| fits)
    };
    let mut next: Vec<_> = phrases.filter_map(after_start).collect();
    next.dedup();
    next
}

/// The words come from anyone, at any length.
pub(super) fn shown(words: &[&str]) -> Value {
    const LONGEST: usize = 80;
    Value::Text(words.join(" ").chars().take(LONGEST).collect())
}
