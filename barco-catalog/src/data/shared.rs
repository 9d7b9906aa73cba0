//! Values that several families number alike.

use barco_codec::{
    Buffer,
    field::{FieldError, Reader},
};

use super::{Data, FixedText, sealed::Sealed};
use crate::shape::Shape;

names! {
    /// How the projector is mounted.
    pub enum Orientation: u8 {
        FrontTable "front-table" = 0x40,
        FrontCeiling "front-ceiling" = 0x80,
        RearTable "rear-table" = 0x00,
        RearCeiling "rear-ceiling" = 0xc0,
    }

    /// Where to put the shutter.
    pub enum Shutter: u8 {
        Closed "closed" = 0,
        Open "open" = 1,
    }

    /// Where the shutter is. It is undetermined while it moves, and always on a projector that cannot tell.
    pub enum ShutterPosition: u8 {
        Closed "closed" = 0,
        Open "open" = 1,
        Undetermined "undetermined" = 2,
    }

    /// A direction to shift the lens in. A family that numbers these otherwise has a type of its own.
    pub enum LensShift: u8 {
        Up "up" = 0,
        Down "down" = 1,
        Left "left" = 2,
        Right "right" = 3,
    }

    /// A direction to zoom in. A family that numbers these otherwise has a type of its own.
    pub enum LensZoom: u8 {
        In "in" = 0,
        Out "out" = 1,
    }

    /// A direction to move the focus in.
    pub enum LensFocus: u8 {
        Near "near" = 0,
        Far "far" = 1,
    }

    /// The audio input that is heard whatever the picture, if any. Some projectors label them A, B and C.
    pub enum AudioLock: u8 {
        Off "off" = 0,
        Input1 "input-1" = 1,
        Input2 "input-2" = 2,
        Input3 "input-3" = 3,
    }

    /// How hard the lamp is driven.
    pub enum LampPower: u8 {
        Nominal "nominal" = 0,
        High "high" = 1,
    }

    /// How quickly the video decoder follows the sync.
    pub enum SyncSpeed: u8 {
        Slow "slow" = 0,
        Fast "fast" = 4,
    }

    /// The color of a leveling pattern.
    pub enum LevelingColor: u8 {
        Red "red" = 1,
        Green "green" = 2,
        Blue "blue" = 3,
    }
}

flags! {
    /// The state of a projector of R5975236.
    pub struct LcdStatus: u8 {
        ON "on" = 0x01,
        TEXT "text" = 0x02,
        PICTURE_MUTE "picture-mute" = 0x04,
        FREEZE "freeze" = 0x08,
        /// An 800 peripheral is connected.
        PERIPHERAL "peripheral" = 0x10,
    }
}

choices! {
    /// A test pattern that the projector draws itself.
    pub enum InternalPattern {
        ConvergenceGreen "convergence-green" = [0x01] { inverted: Option<bool> },
        ConvergenceRedGreen "convergence-red-green" = [0x02] { inverted: Option<bool> },
        ConvergenceBlueGreen "convergence-blue-green" = [0x03] { inverted: Option<bool> },
        ConvergenceRedGreenBlue "convergence-red-green-blue" = [0x21, 0x20] { inverted: Option<bool> },
        Hatch "hatch" = [0x04] { inverted: Option<bool> },
        Checkerboard "checkerboard" = [0x19] { inverted: Option<bool> },
        ColorBars "color-bars" = [0x1a] { inverted: Option<bool> },
        Multiburst "multiburst" = [0x1b] { inverted: Option<bool> },
        Outline "outline" = [0x1c] { inverted: Option<bool> },
        Purity "purity" = [0x20],
        /// The screen is filled with one letter.
        PageCharacter "page-character" = [0x22] { letter: char, inverted: Option<bool> },
        Alphanumeric "alphanumeric" = [0x23] { inverted: Option<bool> },
        LevelingCoarse "leveling-coarse" = [0x24] {
            color: LevelingColor, position: u8 [1..=6], inverted: Option<bool>,
        },
        LevelingFine "leveling-fine" = [0x25] {
            color: LevelingColor, position: u8 [1..=6], level: u8, inverted: Option<bool>,
        },
    }
}

impl Sealed for char {}

/// One ASCII character. Unlike text it borrows nothing, so a choice that holds one can be sent.
impl Data for char {
    type Input<'a> = Self;
    type Output<'a> = Self;

    const SHAPE: Shape = FixedText::<1>::SHAPE;

    fn write(letter: Self, out: &mut impl Buffer) -> Result<(), FieldError> {
        FixedText::<1>::write(letter.encode_utf8(&mut [0; 4]), out)
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, FieldError> {
        u8::read(reader).map(Self::from)
    }
}
