use super::ADVANCED;
use crate::declare::prelude::*;

names! {
    /// How often automatic gain control acts.
    pub enum GainInterval: u8 {
        Short "short" = 0,
        Long "long" = 1,
    }

    /// The color coding of a data source.
    pub enum InputFormat: u8 {
        Rgb "RGB" = 0,
        Crycb "CrYCb" = 1,
        Hdtv "HDTV" = 2,
    }
}

flags! {
    /// What automatic image adjustment changes.
    pub struct AutoImageSetup: u16 {
        TOTAL_PIXELS "total-pixels" = 0x01,
        /// Contrast and brightness.
        LEVELS "levels" = 0x02,
        PHASE "phase" = 0x04,
        /// The first pixel and the first line.
        POSITION "position" = 0x08,
    }
}

rows! {
    topic "Signal and timing" (in Input), Frames, on ADVANCED;

    /// What automatic image adjustment changes.
    AUTO_IMAGE_SETUP "auto-image-setup": AutoImageSetup {
        get [0x21, 0x90], page 133;
        set [0x20, 0x90], page 132;
    }

    /// Whether the gain of a video signal is controlled automatically.
    ///
    /// The write is known from its worked example.
    AUTO_GAIN "auto-gain": bool {
        get [0x21, 0x9b], page 135;
        set [0x20, 0x9b], page 134;
    }

    /// How often automatic gain control acts.
    AUTO_GAIN_INTERVAL "auto-gain-interval": GainInterval {
        get [0x21, 0x9c], page 139;
        set [0x20, 0x9c], page 139;
    }

    /// The gain of a video signal when it is not controlled automatically.
    ///
    /// Its low byte comes first, and the manual gives its limits only one byte. No unit is stated.
    MANUAL_GAIN "manual-gain": Le<u16> {
        get [0x21, 0xa2], page 137;
        set [0x20, 0xa2], page 136;
        inc [0x22, 0xa2], page 138;
        dec [0x23, 0xa2], page 138;
        min [0x26, 0xa2] -> u8, page 138;
        max [0x27, 0xa2] -> u8, page 138;
    }

    /// The color coding of a data source.
    INPUT_FORMAT "input-format": InputFormat {
        get [0x21, 0xa4], page 141;
        set [0x20, 0xa4], page 141;
        inc [0x22, 0xa4], page 140;
        dec [0x23, 0xa4], page 140;
    }

    /// Whether a comb filter separates color from luminance in composite video.
    COMB_FILTER "comb-filter": bool {
        get [0x21, 0xa0], page 155;
        set [0x20, 0xa0], page 154;
        inc [0x22, 0xa0], page 154;
        dec [0x23, 0xa0], page 154;
        min [0x26, 0xa0], page 156;
        max [0x27, 0xa0], page 156;
    }

    /// The image file's count of lines, with those that carry no picture.
    ///
    /// Only the increment's bytes and the width of the read's reply were seen.
    TOTAL_LINES "total-lines": u16 as "lines" {
        get [0x21, 0x58], page 145, inferred;
        set [0x20, 0x58], page 144, inferred;
        inc [0x22, 0x58], page 146, inferred;
        dec [0x23, 0x58], page 147, inferred;
        min [0x26, 0x58], page 148, inferred;
        max [0x27, 0x58], page 148, inferred;
    }

    /// The image file's count of lines that carry the picture.
    ///
    /// Only the increment's bytes and the width of the read's reply were seen.
    ACTIVE_LINES "active-lines": u16 as "lines" {
        get [0x21, 0x59], page 145, inferred;
        set [0x20, 0x59], page 144, inferred;
        inc [0x22, 0x59], page 146, inferred;
        dec [0x23, 0x59], page 147, inferred;
        min [0x26, 0x59], page 148, inferred;
        max [0x27, 0x59], page 148, inferred;
    }

    /// The image file's first line of picture.
    ///
    /// Only the increment's bytes and the width of the read's reply were seen.
    LINE_START "line-start": u16 {
        get [0x21, 0x5a], page 145, inferred;
        set [0x20, 0x5a], page 144, inferred;
        inc [0x22, 0x5a], page 146, inferred;
        dec [0x23, 0x5a], page 147, inferred;
        min [0x26, 0x5a], page 148, inferred;
        max [0x27, 0x5a], page 148, inferred;
    }

    /// The duration of a line in the image file, in a unit that is not known.
    ///
    /// Only the increment's bytes and the width of the read's reply were seen.
    HORIZONTAL_PERIOD "horizontal-period": u16 {
        get [0x21, 0x5b], page 145, inferred;
        set [0x20, 0x5b], page 144, inferred;
        inc [0x22, 0x5b], page 146, inferred;
        dec [0x23, 0x5b], page 147, inferred;
        min [0x26, 0x5b], page 148, inferred;
        max [0x27, 0x5b], page 148, inferred;
    }

    /// The image file's count of pixels in a line, with those that carry no picture.
    ///
    /// Only the increment's bytes and the width of the read's reply were seen.
    TOTAL_PIXELS "total-pixels": u16 as "pixels" {
        get [0x21, 0x5c], page 145, inferred;
        set [0x20, 0x5c], page 144, inferred;
        inc [0x22, 0x5c], page 146, inferred;
        dec [0x23, 0x5c], page 147, inferred;
        min [0x26, 0x5c], page 148, inferred;
        max [0x27, 0x5c], page 148, inferred;
    }

    /// The image file's count of pixels in a line that carry the picture.
    ///
    /// Only the increment's bytes and the width of the read's reply were seen.
    ACTIVE_PIXELS "active-pixels": u16 as "pixels" {
        get [0x21, 0x5d], page 145, inferred;
        set [0x20, 0x5d], page 144, inferred;
        inc [0x22, 0x5d], page 146, inferred;
        dec [0x23, 0x5d], page 147, inferred;
        min [0x26, 0x5d], page 148, inferred;
        max [0x27, 0x5d], page 148, inferred;
    }

    /// How long the black level is sampled in each line, in a unit that is not stated.
    CLAMP_WIDTH "clamp-width": u8 {
        get [0x21, 0x68], page 145;
        set [0x20, 0x68], page 144, inferred;
        inc [0x22, 0x68], page 146, inferred;
        dec [0x23, 0x68], page 147, inferred;
        min [0x26, 0x68], page 148, inferred;
        max [0x27, 0x68], page 148, inferred;
    }

    /// Where in each line the black level is sampled, in a unit that is not stated.
    ///
    /// The heading over the maximum's table was not seen, so the table is identified by its place in the manual.
    CLAMP_POSITION "clamp-position": u8 {
        get [0x21, 0x9e], page 153, inferred;
        set [0x20, 0x9e], page 153, inferred;
        inc [0x22, 0x9e], page 153, inferred;
        dec [0x23, 0x9e], page 153, inferred;
        min [0x26, 0x9e], page 153, inferred;
        max [0x27, 0x9e], page 153;
    }

    /// The setting of the oscillator that makes the sampling clock.
    ///
    /// The manual's example answers with `21 a7`, which is taken as a misprint.
    VCO "vco": u8 {
        get [0x21, 0xa8], page 150;
        set [0x20, 0xa8], page 150;
        inc [0x22, 0xa8], page 149, inferred;
        dec [0x23, 0xa8], page 149;
        min [0x26, 0xa8], page 151;
        max [0x27, 0xa8], page 151;
    }

    /// The polarity of horizontal sync, which can only be stepped.
    HORIZONTAL_SYNC_POLARITY "horizontal-sync-polarity" {
        inc [0x22, 0xa9], page 156;
        dec [0x23, 0xa9], page 156;
    }
}
