//! Small questions about bytes.

use barco_codec::{
    Decoder, Growing,
    frame::{START, STOP},
};

/// A frame of 1 MiB with every byte escaped.
pub(crate) const LONGEST_WIRE: usize = (2 << 20) + 2;

/// The most that an `op` line can have.
pub(crate) const LONGEST_OP_LINE: usize = 4096;

/// Spaced hex.
pub(crate) fn hex(bytes: &[u8]) -> String {
    Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))).join(" ")
}

/// The address and body of each sound frame in `bytes`.
pub(crate) fn frames(mut bytes: &[u8]) -> Vec<(u8, Vec<u8>)> {
    let (mut decoder, mut frames) = (Decoder::<Growing>::new(), Vec::new());
    while let Some(frame) = decoder.feed(&mut bytes) {
        frames.extend(frame.map(|frame| (frame.address, frame.body.to_vec())));
    }
    frames
}

/// Padding, line endings and lone delimiters, which are not worth a word.
pub(crate) fn is_blank(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| matches!(*byte, 0 | b'\r' | b'\n' | START | STOP))
}

/// Where the first `op` line begins.
pub(crate) fn op_start(bytes: &[u8]) -> Option<usize> {
    bytes.windows(3).position(|start| start.eq_ignore_ascii_case(b"op "))
}
