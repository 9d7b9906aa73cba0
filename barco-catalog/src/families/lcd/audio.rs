//! Sound, on the BD2100, BD3000 and BD3100.

use super::{R03, WITH_AUDIO};
use crate::declare::prelude::*;

rows! {
    topic "Audio" (in Audio), Frames, on Basis { manual: WITH_AUDIO, ..R03 };

    /// How loud the sound is.
    VOLUME "volume": u8 [0..=44] {
        get [0x21, 0x07], page 160;
        set [0x20, 0x07], page 162;
        inc [0x22, 0x07], page 59;
        dec [0x23, 0x07], page 58;
    }

    /// The strength of the low tones.
    BASS "bass": i8 [-4..=5] {
        get [0x21, 0x08], page 64;
        set [0x20, 0x08], page 66;
        inc [0x22, 0x08], page 22;
        dec [0x23, 0x08], page 21;
    }

    /// The strength of the high tones.
    TREBLE "treble": i8 [-4..=4] {
        get [0x21, 0x09], page 157;
        set [0x20, 0x09], page 159;
        inc [0x22, 0x09], page 57;
        dec [0x23, 0x09], page 56;
    }

    /// The share of the sound between left and right.
    ///
    /// The example has lost its sign. Revision 08 reads `eb` as -21.
    BALANCE "balance": i8 [-22..=22] {
        get [0x21, 0x0a], page 61;
        set [0x20, 0x0a], page 63;
        inc [0x22, 0x0a], page 20;
        dec [0x23, 0x0a], page 19;
    }

    /// The level of the internal speaker.
    ///
    /// The BD3100 needs firmware 1.06.
    INTERNAL_FADE "internal-fade": u8 [0..=15] {
        get [0x21, 0x40], page 85;
        set [0x20, 0x40], page 87;
        inc [0x22, 0x40], page 84;
        dec [0x23, 0x40], page 83;
    }

    /// The level of the external speakers.
    ///
    /// The BD3100 needs firmware 1.06.
    EXTERNAL_FADE "external-fade": u8 [0..=15] {
        get [0x21, 0x41], page 79;
        set [0x20, 0x41], page 81;
        inc [0x22, 0x41], page 78;
        dec [0x23, 0x41], page 77;
    }

    /// Whether the sound is silenced.
    AUDIO_MUTE "audio-mute": bool {
        set { "on" => [0x27, 0x3d], "off" => [0x26, 0x3d] }, page 32;
    }

    /// The audio input that is heard whatever the picture. With `off`, the sound follows the picture.
    AUDIO_LOCK "audio-lock": AudioLock {
        get [0x21, 0x3f], page 116;
        set [0x20, 0x3f], page 118;
    }
}
