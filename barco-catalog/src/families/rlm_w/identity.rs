use super::{SIBLINGS_INFERRED, W8_AND_W14, W14};
use crate::declare::prelude::*;

keys! {
    topic "Identity" (in System), on W14;

    /// The projector's model.
    TYPE "type" (privacy Public): CText = "model" [get], item "7-1", on SIBLINGS_INFERRED;

    /// The projector's serial number.
    SERIAL_NUMBER "serial-number" (privacy SerialNumber): CText = "ser.no" [get], item "7-2";

    /// The versions of the firmware. In standby, only the microcontroller's is given.
    SOFTWARE_VERSION "software-version" (privacy Version): CText = "sw.ver" [get], item "7-3";

    /// How long the projector has run, as text whose form and unit the manual does not state.
    PROJECTOR_HOURS "projector-hours" (privacy Public): CText = "proj.runtime" [get], item "7-14", on W8_AND_W14;

    /// Puts the settings back as they left the factory.
    FACTORY_RESET "factory-reset" = "fact.reset" [run], item "7-16", disruptive;
}
