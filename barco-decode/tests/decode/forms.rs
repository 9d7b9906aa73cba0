//! Prints bytes as other tools do. It shares no code with the reader.

use proptest::{prelude::*, sample::select};

#[derive(Clone, Copy)]
pub enum Form {
    /// What comes first, how a byte is written, what comes between two, and what comes last.
    List(&'static str, fn(u8) -> String, &'static str, &'static str),
    /// How an offset is written, the bytes in a group, and what frames the column of text, if there is one.
    Dump(fn(usize) -> String, usize, Option<&'static str>),
    /// A row for each byte, from its index and the name of its field.
    Table(fn(usize, &str, u8) -> String),
}
use Form::{Dump, List, Table};

/// A printable byte as itself, unless it is `special`.
fn or_char(byte: u8, special: &str, escape: String) -> String {
    let c = char::from(byte);
    if matches!(c, ' '..='~') && !special.contains(c) { c.into() } else { escape }
}

fn python(byte: u8) -> String {
    match byte {
        b'\t' | b'\n' | b'\r' | b'\\' | b'\'' => byte.escape_ascii().to_string(),
        _ => or_char(byte, "", format!("\\x{byte:02x}")),
    }
}

pub const FORMS: &[(&str, Form)] = &[
    ("spaced", List("", |b| format!("{b:02x}"), " ", "")),
    ("unspaced", List("", |b| format!("{b:02X}"), "", "")),
    ("unpadded", List("", |b| format!("{b:x}"), " ", "")),
    ("dashes", List("", |b| format!("{b:02X}"), "-", "")),
    ("colons", List("", |b| format!("{b:02x}"), ":", "")),
    ("suffix", List("", |b| format!("{b:02X}h"), " ", "")),
    ("decimal", List("", |b| b.to_string(), ",", "")),
    ("padded decimal", List("", |b| format!("{b:03}"), " ", "")),
    ("Java", List("[", |b| b.cast_signed().to_string(), ", ", "]")),
    ("Pascal", List("", |b| format!("#{b}"), "", "")),
    ("Pascal in hex", List("", |b| format!("#${b:02X}"), "", "")),
    ("HTML", List("<tr>", |b| format!("<td>{b:02X}</td>"), "", "</tr>")),
    ("echo -e", List("echo -ne '", |b| format!("\\0{b:o}"), "", "'")),
    ("Node", List("<Buffer ", |b| format!("{b:02x}"), " ", ">")),
    ("C#", List("port.Write(new byte[] { ", |b| format!("0x{b:02X}"), ", ", " }, 0, 12);")),
    ("Basic", List("", |b| format!("Chr(&H{b:X})"), " & ", "")),
    ("NetLinx", List("\"", |b| format!("${b:02X}"), ",", "\"")),
    ("Medialon", List("", |b| format!("!{b:02X}"), "", "")),
    ("Millumin", List("", |b| format!("[HEX_{b:02X}]"), "", "")),
    ("backslashes", List("", |b| format!("\\{b:02X}"), "", "")),
    ("Lua", List("\"", |b| format!("\\{b}"), "", "\"")),
    ("Python", List("b'", python, "", "'")),
    ("strace", List("io(3, \"", |b| or_char(b, "\\\"", format!("\\{b:03o}")), "", "\", 64) = 12")),
    ("Crestron", List("", |b| or_char(b, "\\ ", format!("\\x{b:02X}")), "", "")),
    ("Extron", List("", |b| or_char(b, "% ", format!("%{b:02X}")), "", "")),
    ("Hercules", List("", |b| or_char(b, "{ ", format!("{{{b:02X}}}")), "", "")),
    ("hexdump -C", Dump(|at| format!("{at:08x} "), 1, Some("|"))),
    ("xxd", Dump(|at| format!("{at:08x}:"), 2, Some(""))),
    ("xxd -g4", Dump(|at| format!("{at:08x}:"), 4, Some(""))),
    ("od -tx1", Dump(|at| format!("{at:07o}"), 1, None)),
    ("Wireshark", Dump(|at| format!("{at:04x}  "), 1, Some(""))),
    ("tcpdump -x", Dump(|at| format!("\t0x{at:04x}: "), 2, None)),
    ("manual", Table(|_, field, b| format!("{field:20}\\x{b:02x}"))),
    ("Markdown", Table(|at, field, b| format!("| {at} | {field} | {b:02X} | {b} |"))),
];

#[derive(Clone, Debug, Default)]
pub struct Surroundings {
    /// A line before and after everything.
    prose: &'static str,
    quote: &'static str,
    time: String,
    tag: &'static str,
    remark: &'static str,
    /// The bytes in a line, or 0 for a frame a line.
    width: usize,
    crlf: bool,
}

pub fn surroundings() -> impl Strategy<Value = Surroundings> {
    let prose = [
        "",
        "Capture of 24 Dec 2026, COM3 at 9600 baud",
        "```",
        "Any idea? It had 254 hours on 12 Feb.",
    ];
    let time = "|[01][0-9]:[0-5][0-9]:[0-5][0-9]([.,][0-9]{3})? |\\[20[0-9]{2}-0[1-9]-[12][0-9]T10:2[0-9]:54Z\\] |[0-9]{1,4}\\.[0-9]{6} ";
    let tag =
        ["", "RX ", "[RX] - ", "DEBUG serial: received ", "COM3 <- ", "192.168.1.254:43680 read: "];
    let remark = ["", " (12 bytes)", "  // try 2"];
    let width = prop_oneof![Just(0), 3..20usize];
    let parts = (
        select(prose.to_vec()),
        select(&["", "> ", "> > ", "    "][..]),
        time,
        select(tag.to_vec()),
        select(remark.to_vec()),
        width,
        any::<bool>(),
    );
    parts.prop_map(|(prose, quote, time, tag, remark, width, crlf)| Surroundings {
        prose,
        quote,
        time,
        tag,
        remark,
        width,
        crlf,
    })
}

impl Form {
    pub fn print(self, frames: &[Vec<u8>], around: &Surroundings) -> String {
        let Surroundings { prose, quote, time, tag, remark, width, crlf } = around;
        let all = frames.concat();
        let lines: Vec<String> = match self {
            List(first, byte, between, last) => {
                // Where characters stand for themselves, only quotes say where a part of a frame begins and ends.
                let is_split = *width > 0 && (byte(b'e') != "e" || !last.is_empty());
                let parts: Vec<&[u8]> = if is_split {
                    all.chunks(*width).collect()
                } else {
                    frames.iter().map(|frame| &frame[..]).collect()
                };
                let list =
                    |part: &[u8]| Vec::from_iter(part.iter().copied().map(byte)).join(between);
                parts
                    .into_iter()
                    .map(|part| format!("{time}{tag}{first}{}{last}{remark}", list(part)))
                    .collect()
            }
            Dump(offset, group, border) => {
                let width = if *width == 0 { 16 } else { width.next_multiple_of(group) };
                let row = |(index, row): (usize, &[u8])| {
                    let digits =
                        |group: &[u8]| String::from_iter(group.iter().map(|b| format!("{b:02x}")));
                    let cells = Vec::from_iter(row.chunks(group).map(digits)).join(" ");
                    let text = String::from_iter(row.iter().map(|&b| or_char(b, "", ".".into())));
                    let text =
                        border.map_or(String::new(), |border| format!("  {border}{text}{border}"));
                    format!(
                        "{} {cells:1$}{text}",
                        offset(index * width),
                        2 * width + width / group - 1
                    )
                };
                all.chunks(width).enumerate().map(row).collect()
            }
            Table(row) => {
                let field = |at: usize, frame: &[u8]| match (at, frame.len() - at) {
                    (0, _) => "Start".into(),
                    (1, _) => "Projector address".into(),
                    (_, 2) => "Checksum".into(),
                    (_, 1) => "Stop".into(),
                    _ => format!("Data[{}]", at - 2),
                };
                let rows = |frame: &Vec<u8>| {
                    Vec::from_iter((0..frame.len()).map(|at| row(at, &field(at, frame), frame[at])))
                };
                frames.iter().flat_map(rows).collect()
            }
        };
        let ending = if *crlf { "\r\n" } else { "\n" };
        let lines = String::from_iter(lines.iter().map(|line| format!("{quote}{line}{ending}")));
        format!("{prose}{ending}{lines}{prose}")
    }
}
