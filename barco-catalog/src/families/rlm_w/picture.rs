use super::{SIBLINGS_DOCUMENTED, W12_OWNER, W14, conditions::*};
use crate::declare::prelude::*;

names! {
    /// What fills the screen when there is no signal.
    pub enum Background: u8 {
        Logo "logo" = 0,
        Blue "blue" = 1,
        Black "black" = 2,
        White "white" = 3,
    }

    /// A curve from signal level to light.
    pub enum Gamma: u8 {
        Power1_8 "1.8" = 0,
        Power2_0 "2.0" = 1,
        Power2_2 "2.2" = 2,
        Power2_35 "2.35" = 3,
        Power2_5 "2.5" = 4,
        Dicom "DICOM" = 5,
    }

    /// A built-in picture.
    pub enum TestPattern: u8 {
        Off "off" = 0,
        ColorBars "color-bars" = 1,
        Hatch "hatch" = 2,
        Burst "burst" = 3,
        Red "red" = 4,
        Green "green" = 5,
        Blue "blue" = 6,
        White "white" = 7,
        Black "black" = 8,
        TiRed "TI-red" = 9,
        TiGreen "TI-green" = 10,
        TiBlue "TI-blue" = 11,
        TiRamp "TI-ramp" = 12,
    }
}

keys! {
    topic "Picture" (in Picture), on W14;

    /// Difference between the darkest and the brightest parts of the picture.
    CONTRAST "contrast": u8 [0..=200] = "contrast" [get set inc dec], item "2-1", conditions &[LOCKED];

    /// How light the dark parts of the picture are.
    ///
    /// The range is known only for the W14.
    BRIGHTNESS "brightness": u8 [0..=200] = "bright" [get set inc dec], item "2-2",
        conditions &[LOCKED], on SIBLINGS_DOCUMENTED;

    /// How strong the colors are.
    SATURATION "saturation": u8 [0..=200] = "saturat" [get set inc dec], item "2-3",
        conditions &[LOCKED, VIDEO_SOURCE], reserved;

    /// Shift of all hues round the color circle.
    TINT "tint": u8 [0..=200] = "tint" [get set inc dec], item "2-4", conditions &[LOCKED, VIDEO_SOURCE], reserved;

    /// How much edges are accentuated.
    SHARPNESS "sharpness": u8 [0..=200] = "sharp" [get set inc dec], item "2-5", conditions &[LOCKED];

    /// How much noise is filtered out of the picture.
    NOISE_REDUCTION "noise-reduction": u8 [0..=200] = "nr" [get set inc dec], item "2-6", conditions &[LOCKED];

    /// The curve from signal level to light. `DICOM` is a simulation of that standard.
    ///
    /// Its effect on the stereo DVI input is not guaranteed.
    GAMMA "gamma": Gamma = "gamma" [get set], item "5-8", conditions &[LOCKED];

    /// Whether contrast follows the content of the picture.
    DYNAMIC_CONTRAST "dynamic-contrast": bool = "dyna.cont" [get set], item "5-7", conditions &[LOCKED];

    /// Whether the picture is blacked out.
    ///
    /// While it is, a W14 refuses `input`.
    PICTURE_MUTE "picture-mute" (in Power, restore Mute): bool = "picture.mute" [get set], item "0.1", on W12_OWNER;

    /// What fills the screen when there is no signal.
    NO_SIGNAL "no-signal" (in Input): Background = "no.signal" [get set], item "1-5", conditions &[AWAKE];

    /// The built-in picture that is shown in place of the input.
    TEST_PATTERN "test-pattern" (in Pattern): TestPattern = "int.ptrn" [get set], item "5-9", conditions &[AWAKE];

    /// Whether only the blue of the picture is shown.
    BLUE_ONLY "blue-only" (in Pattern): bool = "blue.only" [get set], item "7-15", conditions &[AWAKE];
}
