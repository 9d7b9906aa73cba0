//! Values of the keys, the menus and the display on the case.

names! {
    /// A key of the remote control. The digits select sources.
    pub enum Key: u8 {
        Digit0 "0" = 0x19,
        Digit1 "1" = 0x10,
        Digit2 "2" = 0x11,
        Digit3 "3" = 0x12,
        Digit4 "4" = 0x13,
        Digit5 "5" = 0x14,
        Digit6 "6" = 0x15,
        Digit7 "7" = 0x16,
        Digit8 "8" = 0x17,
        Digit9 "9" = 0x18,
        Up "up" = 0x04,
        Down "down" = 0x05,
        Left "left" = 0x07,
        Right "right" = 0x06,
        Enter "enter" = 0x0a,
        Exit "exit" = 0x08,
        Address "address" = 0x20,
        Adjust "adjust" = 0x09,
        Help "help" = 0x1e,
        Star "star" = 0x77,
        F1 "F1" = 0x6b,
        F2 "F2" = 0x6c,
        F3 "F3" = 0x6d,
        F4 "F4" = 0x6e,
        F5 "F5" = 0x6f,
        Standby "standby" = 0x0e,
        Pause "pause" = 0x0f,
        Freeze "freeze" = 0x1b,
        Text "text" = 0x0d,
        Mute "mute" = 0x1f,
        Contrast "contrast" = 0x25,
        ContrastUp "contrast-up" = 0x28,
        ContrastDown "contrast-down" = 0x29,
        Brightness "brightness" = 0x27,
        BrightnessUp "brightness-up" = 0x2a,
        BrightnessDown "brightness-down" = 0x2b,
        Color "color" = 0x30,
        ColorUp "color-up" = 0x2c,
        ColorDown "color-down" = 0x2d,
        Tint "tint" = 0x31,
        TintUp "tint-up" = 0x2e,
        TintDown "tint-down" = 0x2f,
        Phase "phase" = 0x32,
        PhaseUp "phase-up" = 0x34,
        PhaseDown "phase-down" = 0x35,
        Sharpness "sharpness" = 0x33,
        SharpnessUp "sharpness-up" = 0x36,
        SharpnessDown "sharpness-down" = 0x37,
        VolumeUp "volume-up" = 0x38,
        VolumeDown "volume-down" = 0x39,
        BassUp "bass-up" = 0x3a,
        BassDown "bass-down" = 0x3b,
        TrebleUp "treble-up" = 0x3c,
        TrebleDown "treble-down" = 0x3d,
        BalanceUp "balance-up" = 0x3e,
        BalanceDown "balance-down" = 0x3f,
    }

    /// A language for the menus.
    pub enum Language: u8 {
        English "English" = 0,
        French "French" = 1,
        Spanish "Spanish" = 2,
        German "German" = 3,
        Chinese "Chinese" = 4,
    }

    /// How many menus to leave.
    pub enum Menus: u8 {
        One "one" = 0x01,
        All "all" = 0xff,
    }
}

flags! {
    /// The lit segments of a seven-segment digit.
    pub struct Segments: u8 {
        TOP "top" = 0x01,
        TOP_RIGHT "top-right" = 0x02,
        BOTTOM_RIGHT "bottom-right" = 0x04,
        BOTTOM "bottom" = 0x08,
        BOTTOM_LEFT "bottom-left" = 0x10,
        TOP_LEFT "top-left" = 0x20,
        MIDDLE "middle" = 0x40,
        DOT "dot" = 0x80,
    }
}

records! {
    /// What the two-digit display shows.
    pub struct TwoDigits {
        left: Segments,
        right: Segments,
    }
}
