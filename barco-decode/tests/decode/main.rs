//! barco-decode, through its public interface.

mod captures;
mod certainty;
mod forms;
mod pasted;

use std::io::Read;

use barco_catalog::Model;
use barco_decode::{Finding, Message, explain};

fn hex(bytes: &[u8]) -> String {
    Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))).join(" ")
}

fn unhex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|pair| u8::from_str_radix(pair, 16).unwrap()).collect()
}

fn findings(input: impl Read, model: Model) -> impl Iterator<Item = Finding> {
    explain(input, Some(model)).map(|event| event.unwrap().finding)
}

/// A finding in a few words. A mistake begins with `!`, and each of its candidates with `=>`.
fn words(finding: &Finding) -> String {
    match finding {
        Finding::Frame { message, .. } | Finding::Line { message, .. } => match message {
            Message::Request(meanings) => meanings[0].command.words().join(" "),
            Message::Reply(replies) => format!("{} = {}", replies[0].name, replies[0].value),
            other => format!("{other:?}"),
        },
        Finding::Mistake(mistake) => {
            let offers = mistake.candidates.iter().map(|bytes| format!(" => {}", hex(bytes)));
            format!("! {}{}", mistake.error, String::from_iter(offers))
        }
        Finding::Noise(bytes) => format!("noise {}", hex(bytes)),
        Finding::Note(note) => note.clone(),
        other => panic!("{other:?}"),
    }
}

/// All that is found but noise, on an RLM.
fn decode(input: impl AsRef<[u8]>) -> Vec<String> {
    let found = findings(input.as_ref(), Model::Rlm);
    found.filter(|finding| !matches!(finding, Finding::Noise(_))).map(|f| words(&f)).collect()
}
