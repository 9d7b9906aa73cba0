//! Commands that are known to exist, but not well enough to send.

use super::{BOTH_LISTS, HDX_CONTROLLERS, HDX_LIST, XLM_LIST};
use crate::declare::prelude::*;

const NO_COLOR: &str = "It is given with no color, though the read and the write have one.";

const fn unseen(
    title: &'static str,
    models: u64,
    source: &'static str,
    reason: &'static str,
) -> Omission {
    Omission { title, models: Models(models), source, place: Place::Unseen, reason }
}

const fn hdx(title: &'static str, reason: &'static str) -> Omission {
    unseen(title, HDX, HDX_LIST.source, reason)
}

const fn xlm(title: &'static str, reason: &'static str) -> Omission {
    unseen(title, XLM, XLM_LIST.source, reason)
}

const fn float(title: &'static str) -> Omission {
    hdx(
        title,
        "The byte order of its floats is not stated. Reading a known value from a projector would settle it.",
    )
}

pub(crate) const OMISSIONS: &[Omission] = &[
    hdx(
        "Color temperature, write by code (20 45)",
        "The codes are unconfirmed, and differ from those of R5975236. `color-temperature` writes it by name.",
    ),
    hdx("Input black balance, increment (22 6e)", NO_COLOR),
    hdx("Input black balance, decrement (23 6e)", NO_COLOR),
    hdx("Input white balance, increment (22 6f)", NO_COLOR),
    hdx("Input white balance, decrement (23 6f)", NO_COLOR),
    hdx(
        "Art-Net universe, read (57 45)",
        "It is printed with the bytes of the write, so it could change the universe. No source shows the likely 57 44.",
    ),
    unseen(
        "Active file of an input, read (31, an input, then c5)",
        HDX,
        HDX_CONTROLLERS.source,
        "The layout of its reply is not known, nor whether that repeats the request.",
    ),
    float("Warp rotation, write (20 a1 03)"),
    float("Warp axis, write (20 a1 30)"),
    float("Warp shift vertical, write (20 a1 13)"),
    float("Warp shift horizontal, write (20 a1 14)"),
    float("Warp scale vertical, write (20 a1 11)"),
    float("Warp scale horizontal, write (20 a1 12)"),
    float("Warp hierarchic linearity x, write (20 a1 51)"),
    float("Warp hierarchic linearity y, write (20 a1 52)"),
    float("Warp hierarchic keystone x, write (20 a1 53)"),
    float("Warp hierarchic keystone y, write (20 a1 54)"),
    float("Warp hierarchic point, write (20 a1 50)"),
    float("Warp keystone vertical, write (20 a1 01)"),
    float("Warp keystone horizontal, write (20 a1 02)"),
    float("Warp corner 1 x, write (20 a1 05)"),
    float("Warp corner 1 y, write (20 a1 06)"),
    float("Warp corner 2 x, write (20 a1 07)"),
    float("Warp corner 2 y, write (20 a1 08)"),
    float("Warp corner 3 x, write (20 a1 09)"),
    float("Warp corner 3 y, write (20 a1 0a)"),
    float("Warp corner 4 x, write (20 a1 0b)"),
    float("Warp corner 4 y, write (20 a1 0c)"),
    float("Warp pincushion vertical, write (20 a1 0d)"),
    float("Warp pincushion horizontal, write (20 a1 0e)"),
    float("Warp linearity horizontal, write (20 a1 0f)"),
    float("Warp linearity vertical, write (20 a1 10)"),
    float("Warp line shift vertical, write (20 a1 15)"),
    float("Warp line shift horizontal, write (20 a1 16)"),
    float("Warp point shift, write (20 a1 17)"),
    xlm("Profile entry, read (bd 41)", "The layout of its reply is not known."),
    xlm(
        "Directory listing to a profile, with a sixth string (bd c0)",
        "What that string means is not known. `profile-list-files` takes the other five.",
    ),
    xlm(
        "Diagnosis, beyond index 87 (81 03)",
        "The table goes on to index 301, but what it holds there is not known.",
    ),
    unseen(
        "Source prefix (31, a source, then another command)",
        XLM | HDX,
        BOTH_LISTS.source,
        "It aims another command at one source, and which commands take it is not known.",
    ),
    hdx(
        "Window prefix (8f 88, a window, then another command)",
        "It aims another command at one window, and which commands take it is not known.",
    ),
    unseen(
        "Lamp run time or hours, read",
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
