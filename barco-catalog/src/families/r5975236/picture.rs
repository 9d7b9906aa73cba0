//! Values of the picture and the signal.

use crate::declare::prelude::*;

names! {
    /// An edge of the picture.
    pub enum Edge: u8 {
        Top "top" = 0,
        Bottom "bottom" = 1,
        Left "left" = 2,
        Right "right" = 3,
    }

    /// One of the three colors of the picture.
    pub enum Primary: u8 {
        Red "red" = 0,
        Green "green" = 1,
        Blue "blue" = 2,
    }

    /// A white point.
    pub enum ColorTemperature: u8 {
        /// The projector's own white.
        ProjectorWhite "projector-white" = 0,
        /// A color balance that was adjusted from `projector-white`.
        CustomWhite "custom-white" = 1,
        /// A color balance that was adjusted from one of the four temperatures.
        Custom "custom" = 2,
        K3200 "3200K" = 32,
        K5400 "5400K" = 54,
        K6500 "6500K" = 65,
        K9300 "9300K" = 93,
    }

    /// An edge of a sync pulse.
    pub enum PulseEdge: u8 {
        Leading "leading" = 0,
        Trailing "trailing" = 1,
    }

    /// The polarity that tells the two fields apart.
    pub enum FieldPolarity: u8 {
        Negative "negative" = 0,
        Positive "positive" = 1,
        Auto "auto" = 2,
    }

    /// Some of the fields of an interlaced signal.
    pub enum FieldSelection: u8 {
        Even "even" = 0,
        Odd "odd" = 1,
        Both "both" = 2,
    }

    /// Whether the panel is refreshed in step with the signal.
    pub enum Refresh: u8 {
        Synchronous "synchronous" = 0,
        Asynchronous "asynchronous" = 1,
    }

    /// A corner of the screen.
    pub enum Corner: u8 {
        TopLeft "top-left" = 0,
        TopRight "top-right" = 1,
        BottomLeft "bottom-left" = 2,
        BottomRight "bottom-right" = 3,
    }
}

records! {
    /// A rectangle on the screen, from its top left corner.
    pub struct Area {
        x: u16,
        y: u16,
        width: u16,
        height: u16,
    }

    /// Whether the picture-in-picture window is shown, and if so where.
    pub struct PipWindow {
        shown: bool,
        area: Option<Area>,
    }

    /// Whether to show the picture-in-picture window, and where to move it.
    pub struct PipPlacement {
        shown: bool,
        place: Option<Either<Corner, Area>>,
    }
}
