//! Commands that are known to exist, but not well enough to send.

use super::{BOTH_LISTS, HDX_LIST, XLM_LIST};
use crate::declare::prelude::*;

const NO_LAYOUT: &str = "Its command byte is known, but not its data.";

const fn unseen(
    title: &'static str,
    models: u64,
    source: &'static str,
    reason: &'static str,
) -> Omission {
    Omission { title, models: Models(models), source, place: Place::Unseen, reason }
}

pub(crate) const OMISSIONS: &[Omission] = &[
    unseen("Common address, read (6c)", HDX, HDX_LIST.source, NO_LAYOUT),
    unseen("RS-232 or RS-485, read and write (74)", HDX, HDX_LIST.source, NO_LAYOUT),
    unseen("Input set-up (33)", HDX, HDX_LIST.source, NO_LAYOUT),
    unseen("Red gain, read (21 93)", XLM, XLM_LIST.source, "The layout of its reply is not known."),
    unseen(
        "Software versions of the other parts (60)",
        XLM,
        XLM_LIST.source,
        "Each part has two bytes at an even index up to 144, but the list of parts is not known.",
    ),
    unseen(
        "Diagnosis, beyond index 87 (81 03)",
        XLM,
        XLM_LIST.source,
        "The table goes on to index 301, but what it holds there is not known.",
    ),
    unseen(
        "Source prefix (31, a source, then another command)",
        XLM | HDX,
        BOTH_LISTS.source,
        "It aims another command at one source, and which commands take it is not known.",
    ),
    unseen(
        "Lamp run time, read",
        FLM | CLM,
        "R59770107 and R59770203",
        "The XLM and the HDX use different bytes and units, so neither can be inferred.",
    ),
    unseen(
        "The rest of the FLM's and CLM's commands",
        FLM | CLM,
        "R59770107 and R59770203",
        "No command page of either manual was seen.",
    ),
];
