use super::MANUAL;
use crate::declare::prelude::*;

const UNSEEN: &str =
    "The page with its bytes was not seen, and no other operation gives them away.";
const NO_LAYOUT: &str =
    "Its page was not seen, and no other operation shows the width of the value.";
const RISKY: &str = "It is known only for the RLM, and is too disruptive to infer.";

const fn omit(title: &'static str, models: u64, page: u16, reason: &'static str) -> Omission {
    Omission { title, models: Models(models), source: MANUAL, place: Place::Page(page), reason }
}

pub(crate) const OMISSIONS: &[Omission] = &[
    omit("Projector address, write", IQ, 15, RISKY),
    omit("Baud rate, write", IQ, 18, RISKY),
    omit("Scan inputs", RLM | IQ, 48, UNSEEN),
    omit("File, load", RLM, 48, UNSEEN),
    omit("Full screen representation, write", RLM | IQ, 60, UNSEEN),
    omit("Full screen representation, read", RLM | IQ, 60, UNSEEN),
    omit("File, write", IQ, 67, RISKY),
    omit("AutoImage, execute", RLM | IQ, 78, UNSEEN),
    omit("Reset lamp runtime, write", RLM, 87, UNSEEN),
    omit("PiP loop focus", RLM, 89, UNSEEN),
    omit("PiP current layout, read", RLM, 94, UNSEEN),
    omit("Delete files", RLM, 142, UNSEEN),
    omit("Copy file", RLM, 143, UNSEEN),
    omit("Rename file", RLM, 143, UNSEEN),
    omit("Move file", RLM, 143, UNSEEN),
    omit("Image file pixel start, write", RLM, 144, UNSEEN),
    omit("Image file pixel start, read", RLM, 145, UNSEEN),
    omit("Image file pixel start, increment", RLM, 146, UNSEEN),
    omit("Image file pixel start, decrement", RLM, 147, UNSEEN),
    omit("Image file pixel start, read minimum", RLM, 148, UNSEEN),
    omit("Image file pixel start, read maximum", RLM, 148, UNSEEN),
    omit("Charge pump current, write", RLM, 152, UNSEEN),
    omit("Charge pump current, read", RLM, 152, UNSEEN),
    omit("Charge pump current, increment", RLM, 151, UNSEEN),
    omit("Charge pump current, decrement", RLM, 151, UNSEEN),
    omit("Charge pump current, read minimum", RLM, 152, UNSEEN),
    omit("Charge pump current, read maximum", RLM, 152, UNSEEN),
    omit("Horizontal sync polarity, write", RLM, 157, NO_LAYOUT),
    omit("Horizontal sync polarity, read", RLM, 157, NO_LAYOUT),
    omit("Horizontal sync polarity, read minimum", RLM, 156, NO_LAYOUT),
    omit("Horizontal sync polarity, read maximum", RLM, 156, NO_LAYOUT),
    omit("Sync locking, write", RLM, 158, UNSEEN),
    omit("Sync locking, read", RLM, 158, UNSEEN),
    omit("Sync locking, increment", RLM, 157, UNSEEN),
    omit("Sync locking, decrement", RLM, 157, UNSEEN),
    omit("Sync locking, read minimum", RLM, 158, UNSEEN),
    omit("Sync locking, read maximum", RLM, 158, UNSEEN),
    omit("I2C diagnosis, read", RLM, 158, UNSEEN),
    omit("Save screenshot (logo)", RLM, 161, UNSEEN),
    omit("Abort saving screenshot (logo)", RLM, 161, UNSEEN),
    omit("Load logo", RLM, 162, UNSEEN),
];
