//! Control from a lighting desk.

use super::HDX_LIST;
use crate::declare::prelude::*;

names! {
    /// A set of DMX channels.
    pub enum DmxMode: u8 {
        Full "full" = 0,
        Basic "basic" = 1,
        Extended "extended" = 2,
    }
}

rows! {
    topic "DMX" (in System), Frames, on HDX_LIST;

    /// The first DMX channel that the projector answers to.
    DMX_ADDRESS "dmx-address": u16 [1..=512] where (disruptive) {
        get [0x57, 0x40];
        set [0x57, 0x41];
    }

    /// The set of DMX channels in use.
    DMX_MODE "dmx-mode" (asks): DmxMode {
        get [0x57, 0x42];
        set [0x57, 0x43];
    }

    /// The Art-Net universe that the projector listens to.
    ART_NET_UNIVERSE "art-net-universe": u16 [0..=255] {
        set [0x57, 0x45], disruptive;
    }
}
