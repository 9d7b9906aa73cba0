use super::{W8_ALONE, W8_AND_W14, W8_DRIVER, W14, conditions::*};
use crate::declare::prelude::*;

names! {
    /// How many lamps are used.
    pub enum LampMode: u8 {
        Single "single" = 0,
        Dual "dual" = 1,
    }

    /// How hard the lamps are driven.
    pub enum LampPower: u8 {
        Economy "economy" = 0,
        Standard "standard" = 1,
        Dimming "dimming" = 2,
    }

    /// How hard a W8's lamps are driven.
    pub enum W8LampPower: u8 {
        Economy "economy" = 0,
        Standard "standard" = 1,
        Low "low" = 2,
    }
}

keys! {
    topic "Lamps" (in Lamp), on W14;

    /// Whether one lamp or both are used.
    ///
    /// The key `lamp.mode` is another setting: `lamp-power`.
    LAMP_MODE "lamp-mode": LampMode = "lamps" [get set], item "4-2", on W8_AND_W14, conditions &[AWAKE, NOT_COOLING];

    /// How hard the lamps are driven.
    LAMP_POWER "lamp-power": LampPower = "lamp.mode" [get set], item "4-1", conditions &[LOCKED];

    /// How hard the lamps are driven.
    W8_LAMP_POWER "lamp-power": W8LampPower = "lamp.mode" [get set], on W8_ALONE;

    /// The power of the lamps in steps, from 78.3 percent at 0 to all of it at 35.
    DIMMING "dimming" (is Level): u8 [0..=35] = "lamp.pwr" [get set], item "4-4", conditions &[LOCKED];

    /// Whether the cooling is set for thin air.
    HIGH_ALTITUDE "high-altitude": bool = "altitude" [get set], item "4-3", conditions &[AWAKE];

    /// Whether lamp 1 is lit.
    LAMP_STATUS "lamp-status": bool = "lamp1.stat" [get], item "4-5", on W8_AND_W14, conditions &[AWAKE];

    /// Whether lamp 2 is lit.
    LAMP2_STATUS "lamp2-status": bool = "lamp2.stat" [get], item "4-6", on W8_AND_W14, conditions &[AWAKE];

    /// How long lamp 1 has burned.
    ///
    /// The manual says only that it is text. A control driver that seems to be for the W8 expects `123 HRS`.
    LAMP_HOURS "lamp-hours": u32 as "hours" = "lamp1.hours" [get], item "7-10", on W8_DRIVER;

    /// How long lamp 2 has burned.
    LAMP2_HOURS "lamp2-hours": u32 as "hours" = "lamp2.hours" [get], item "7-11", on W8_AND_W14;

    /// Sets the hours of lamp 1 to zero.
    LAMP_RESET "lamp-reset" = "lamp1.reset" [run], item "7-12", disruptive;

    /// Sets the hours of lamp 2 to zero.
    LAMP2_RESET "lamp2-reset" = "lamp2.reset" [run], item "7-13", disruptive;
}
