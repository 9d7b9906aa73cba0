//! Sensors and faults.

use super::{HDX_CONTROLLERS, XLM_LIST};
use crate::declare::prelude::*;

records! {
    /// The temperatures in an XLM. A TEC is a thermoelectric cooler, and an SMPS a power supply.
    pub struct Temperatures {
        tec_red: i8 as "°C",
        tec_green: i8 as "°C",
        tec_blue: i8 as "°C",
        ambient: i8 as "°C",
        lamp_house: i8 as "°C",
        elcabox: i8 as "°C",
        smps1_secondary: i8 as "°C",
        smps2_secondary: i8 as "°C",
        rack: i8 as "°C",
    }

    /// The supplies in an XLM. Barco marks the first two with a double plus: ++5 V and ++12 V.
    pub struct Voltages {
        plus_plus_5v: u16 as "mV",
        plus_plus_12v: u16 as "mV",
        plus_3v3: u16 as "mV",
        plus_5v: u16 as "mV",
        plus_12v: u16 as "mV",
        electronics_24v: u16 as "mV",
        d320_12v: u16 as "mV",
        tec: u16 as "mV",
        fan_supply0: u16 as "mV",
        fan_supply1: u16 as "mV",
        fan_supply2: u16 as "mV",
        fan_supply3: u16 as "mV",
    }

    /// The speeds of an XLM's fans.
    pub struct Fans {
        elcabox1: u16 as "rpm",
        elcabox2: u16 as "rpm",
        elcabox3: u16 as "rpm",
        elcabox4: u16 as "rpm",
        cold_mirror_top: u16 as "rpm",
        cold_mirror_bottom: u16 as "rpm",
        light_tube: u16 as "rpm",
        start_pulse_generator: u16 as "rpm",
        lamp_top: u16 as "rpm",
        lamp_anode: u16 as "rpm",
        lamp_cathode: u16 as "rpm",
        sealing: u16 as "rpm",
    }

    /// The temperatures of the heat sinks in an XLM's power supplies.
    pub struct HeatSinks {
        pfc: i8 as "°C",
        smps1_primary: i8 as "°C",
        smps2_primary: i8 as "°C",
    }

    /// An XLM's safety switches.
    pub struct Switches {
        air_flow: bool,
        lamp_house: bool,
        tilt: bool,
        engine_mount: bool,
        water_flow: bool,
        water_level: bool,
    }

    /// The sensors of an XLM that are out of their limits.
    pub struct SensorErrors {
        /// Bit 0 is set when `word0` holds an error, and so on.
        summary: u32,
        word0: u32,
        word1: u32,
        word2: u32,
        word3: u32,
    }

    /// The readings of an XLM's sensors.
    pub struct Diagnosis {
        temperatures: Temperatures,
        tec_state: u8,
        voltages: Voltages,
        fans: Fans,
        heat_sinks: HeatSinks,
        switches: Switches,
        unknown: Reserved<1>,
        errors: SensorErrors,
    }
}

rows! {
    topic "Diagnosis" (in System), Frames, on HDX_CONTROLLERS;

    /// The temperatures, voltages, fan speeds, switches and sensor errors.
    ///
    /// It is not known which bit of an error word is which sensor, nor which state of a switch is the good one.
    DIAGNOSIS "diagnosis": Diagnosis {
        get [0x81, 0x03, 0x00, 0x57], on XLM_LIST;
    }

    /// The projector's notifications, as XML whose elements are not documented.
    NOTIFICATIONS "notifications": CText {
        get [0x81, 0x05, 0x01];
    }

    /// The temperatures, as XML whose elements are not documented.
    TEMPERATURES "temperatures": CText {
        get [0x81, 0x03, 0x01];
    }

    /// The speeds of the fans, as XML whose elements are not documented.
    FAN_SPEEDS "fan-speeds": CText {
        get [0x81, 0x03, 0x02];
    }

    /// The voltages, as XML whose elements are not documented.
    VOLTAGES "voltages": CText {
        get [0x81, 0x03, 0x03];
    }
}
