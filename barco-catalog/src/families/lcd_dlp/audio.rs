//! Sound, on projectors that have it.

use super::R08;
use crate::declare::prelude::*;

rows! {
    topic "Audio" (in Audio), Frames, on R08;

    /// How loud the sound is.
    VOLUME "volume": u8 {
        get [0x21, 0x07], page 496;
        set [0x20, 0x07], page 498;
        inc [0x22, 0x07], page 68;
        dec [0x23, 0x07], page 67;
    }

    /// The strength of the low tones.
    BASS "bass": i8 {
        get [0x21, 0x08], page 96;
        set [0x20, 0x08], page 98;
        inc [0x22, 0x08], page 32;
        dec [0x23, 0x08], page 31;
    }

    /// The strength of the high tones.
    ///
    /// It is signed, as the range in revision 03 shows.
    TREBLE "treble": i8 {
        get [0x21, 0x09], page 484;
        set [0x20, 0x09], page 486;
        inc [0x22, 0x09], page 66;
        dec [0x23, 0x09], page 65;
    }

    /// The share of the sound between left and right.
    BALANCE "balance": i8 {
        get [0x21, 0x0a], page 93;
        set [0x20, 0x0a], page 95;
        inc [0x22, 0x0a], page 30;
        dec [0x23, 0x0a], page 29;
    }

    /// The share of the sound between the speakers: higher favors the external ones.
    FADE "fade": i8 {
        get [0x21, 0x5f], page 168;
        set [0x20, 0x5f], page 170;
        inc [0x22, 0x5f], page 166;
        dec [0x23, 0x5f], page 164;
    }

    /// The level of the internal speaker.
    INTERNAL_FADE "internal-fade": u8 {
        get [0x21, 0x40], page 182;
        set [0x20, 0x40], page 184;
        inc [0x22, 0x40], page 181;
        dec [0x23, 0x40], page 179;
    }

    /// The level of the external speakers.
    EXTERNAL_FADE "external-fade": u8 {
        get [0x21, 0x41], page 175;
        set [0x20, 0x41], page 177;
        inc [0x22, 0x41], page 173;
        dec [0x23, 0x41], page 171;
    }

    /// Whether the sound is silenced.
    AUDIO_MUTE "audio-mute": bool {
        get [0x21, 0x3d], page 43;
        set { "on" => [0x27, 0x3d], "off" => [0x26, 0x3d] }, page 45;
    }

    /// The audio input that is heard whatever the picture. With `off`, the sound follows the picture.
    ///
    /// The manual names the BD2100, BD3000, BD3100, BD3200 and BD3300.
    AUDIO_LOCK "audio-lock": AudioLock {
        get [0x21, 0x3f], page 314;
        set [0x20, 0x3f], page 316;
    }
}
