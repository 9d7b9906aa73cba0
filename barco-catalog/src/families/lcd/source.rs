//! Choosing what is shown.

use super::{D2100, FULL, R03};
use crate::declare::prelude::*;

records! {
    /// A slot or an 800 peripheral's source, and the kind of signal that its module takes.
    pub struct InputMode {
        slot: u8 [1..=99],
        mode: Option<In<u8, 0, 1>>,
    }
}

rows! {
    topic "Sources" (in Input), Frames, on R03;

    /// The slot or source whose picture is shown.
    ///
    /// The BD2100 has 9 slots, the BD3000 and BD3100 have 3, and the others 4. Higher numbers need an 800 peripheral.
    INPUT "input" (is Input): u8 [1..=99] {
        get [0x32], page 44;
        set [0x31], page 46;
    }

    /// The slot or source whose picture is shown, with its mode.
    ///
    /// The projector's own slots are those of `input`; higher numbers need an 800 peripheral.
    /// A slot that is selected without a mode keeps its last one.
    /// On a video module, mode 0 is composite and 1 is S-Video, as revision 08 has it.
    /// On an RGB module with separate sync, 0 takes sync pulses on H/C, and 1 takes composite video there.
    /// The BD3100, BD5100 and BD8100 need firmware 1.06.
    INPUT_MODE "input-mode" (is Input): InputMode where (only FULL & !D2100) {
        get [0x34], page 48;
        set [0x33], page 51;
    }

    /// How quickly the video decoder follows the sync.
    ///
    /// The BD2100 needs firmware 1.02 to write it.
    SYNC "sync": SyncSpeed {
        get [0x21, 0x27], page 151;
        set { "fast" => [0x27, 0x27], "slow" => [0x26, 0x27] }, page 153, only FULL;
    }
}
