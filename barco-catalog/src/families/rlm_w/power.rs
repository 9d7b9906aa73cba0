use super::{SIBLINGS_INFERRED, W8_ALONE, W8_DRIVER, W14, conditions::*};
use crate::declare::prelude::*;

names! {
    /// What the projector is doing. The manual calls `on` imaging, and `fault` warning.
    pub enum Status: u8 {
        Standby "standby" = 0,
        Warming "warming" = 1,
        On "on" = 2,
        Cooling "cooling" = 3,
        Fault "fault" = 4,
    }

    /// What has gone wrong.
    pub enum ErrorCode: u8 {
        InletTooHot "inlet-too-hot" = 0,
        DmdTooHot "DMD-too-hot" = 1,
        Lamp1TooHot "lamp1-too-hot" = 2,
        Lamp2TooHot "lamp2-too-hot" = 3,
        Ballast1TooHot "ballast1-too-hot" = 4,
        Ballast2TooHot "ballast2-too-hot" = 5,
        FanStartFailed "fan-start-failed" = 6,
        Fan0RotationFault "fan0-rotation-fault" = 7,
        Fan1RotationFault "fan1-rotation-fault" = 8,
        Fan2RotationFault "fan2-rotation-fault" = 9,
        Fan3RotationFault "fan3-rotation-fault" = 10,
        Fan4RotationFault "fan4-rotation-fault" = 11,
        Fan5RotationFault "fan5-rotation-fault" = 12,
        Fan6RotationFault "fan6-rotation-fault" = 13,
        Fan7RotationFault "fan7-rotation-fault" = 14,
        DmdStartFailed "DMD-start-failed" = 15,
        LampStartFailed "lamp-start-failed" = 16,
        LampDidNotLight "lamp-did-not-light" = 17,
        BallastLinkFailed "ballast-link-failed" = 18,
        GpioExpanderFailed "GPIO-expander-failed" = 19,
        InterlockOpen "interlock-open" = 20,
        Gf9450NotAnswering "GF9450-not-answering" = 21,
        SystemI2cFailed "system-I2C-failed" = 22,
        SoftwareI2cFailed "software-I2C-failed" = 23,
        EepromFailed "EEPROM-failed" = 24,
        EdidFailed "EDID-failed" = 25,
        EepromVersionWrong "EEPROM-version-wrong" = 26,
        GennumReset "Gennum-reset" = 27,
        Fan8RotationFault "fan8-rotation-fault" = 28,
        Fan9RotationFault "fan9-rotation-fault" = 29,
        Fan10RotationFault "fan10-rotation-fault" = 30,
        Fan11RotationFault "fan11-rotation-fault" = 31,
        Lamp2DidNotLight "lamp2-did-not-light" = 32,
        Ballast2LinkFailed "ballast2-link-failed" = 33,
        InletTemperatureFault "inlet-temperature-fault" = 34,
        DmdTemperatureFault "DMD-temperature-fault" = 35,
        InletSensorFailed "inlet-sensor-failed" = 36,
        DmdSensorFailed "DMD-sensor-failed" = 37,
        GeometrySystemFailed "geometry-system-failed" = 38,
        Fan12RotationFault "fan12-rotation-fault" = 40,
        Fan13RotationFault "fan13-rotation-fault" = 41,
        Fan14RotationFault "fan14-rotation-fault" = 42,
        Fan15RotationFault "fan15-rotation-fault" = 43,
        Fan16RotationFault "fan16-rotation-fault" = 44,
        Fan17RotationFault "fan17-rotation-fault" = 45,
        Fan18RotationFault "fan18-rotation-fault" = 46,
        Fan19RotationFault "fan19-rotation-fault" = 47,
        Fan20RotationFault "fan20-rotation-fault" = 48,
        Fan21RotationFault "fan21-rotation-fault" = 49,
        Fan22RotationFault "fan22-rotation-fault" = 50,
        Fan23RotationFault "fan23-rotation-fault" = 51,
        FanR1RotationFault "fan-R1-rotation-fault" = 52,
    }

    /// What has gone wrong in a W8. Where several codes have one meaning, each name ends in its code, which is not the
    /// number of a lamp or a fan.
    pub enum W8ErrorCode: u8 {
        InletTooHotCode0 "inlet-too-hot-code-0" = 0,
        DmdFaultCode1 "DMD-fault-code-1" = 1,
        LampTooHotCode2 "lamp-too-hot-code-2" = 2,
        LampTooHotCode3 "lamp-too-hot-code-3" = 3,
        BallastTooHotCode4 "ballast-too-hot-code-4" = 4,
        BallastTooHotCode5 "ballast-too-hot-code-5" = 5,
        FanFaultCode6 "fan-fault-code-6" = 6,
        FanFaultCode7 "fan-fault-code-7" = 7,
        FanFaultCode8 "fan-fault-code-8" = 8,
        FanFaultCode9 "fan-fault-code-9" = 9,
        FanFaultCode10 "fan-fault-code-10" = 10,
        FanFaultCode11 "fan-fault-code-11" = 11,
        FanFaultCode12 "fan-fault-code-12" = 12,
        FanFaultCode13 "fan-fault-code-13" = 13,
        FanFaultCode14 "fan-fault-code-14" = 14,
        DmdFaultCode15 "DMD-fault-code-15" = 15,
        LampDidNotLight "lamp-did-not-light" = 16,
        IgnitionFailedCode17 "ignition-failed-code-17" = 17,
        BallastLinkFailedCode18 "ballast-link-failed-code-18" = 18,
        GpioFailed "GPIO-failed" = 19,
        InterlockOpen "interlock-open" = 20,
        NoSignal "no-signal" = 21,
        SystemFaultCode22 "system-fault-code-22" = 22,
        I2cFailed "I2C-failed" = 23,
        EepromFailed "EEPROM-failed" = 24,
        EdidFailed "EDID-failed" = 25,
        EepromVersionWrong "EEPROM-version-wrong" = 26,
        GennumReset "Gennum-reset" = 27,
        FanFaultCode28 "fan-fault-code-28" = 28,
        FanFaultCode29 "fan-fault-code-29" = 29,
        FanFaultCode30 "fan-fault-code-30" = 30,
        FanFaultCode31 "fan-fault-code-31" = 31,
        IgnitionFailedCode32 "ignition-failed-code-32" = 32,
        BallastLinkFailedCode33 "ballast-link-failed-code-33" = 33,
        InletTooHotCode34 "inlet-too-hot-code-34" = 34,
        DmdFaultCode35 "DMD-fault-code-35" = 35,
        TemperatureSensorFailedCode36 "temperature-sensor-failed-code-36" = 36,
        TemperatureSensorFailedCode37 "temperature-sensor-failed-code-37" = 37,
        SystemFaultCode38 "system-fault-code-38" = 38,
    }
}

rows! {
    topic "Power and status" (in Power), Lines, on W14;

    /// Whether the projector is on or in standby.
    POWER "power" (is Power): bool {
        set { "on" => "power.on", "off" => "power.off" }, item "0.2 and 0.3", on SIBLINGS_INFERRED;
    }

    /// What the projector is doing.
    ///
    /// The evidence for the W8 is a control driver that seems to be for that model.
    STATUS "status": Status {
        get "status", item "0.5", on W8_DRIVER;
    }

    /// What has gone wrong.
    ///
    /// It means something only while `status` is `fault`: 0 is an overheated inlet, not the absence of a fault.
    /// The manual has only the firmware's symbols, so the words are a reading of those. 34 and 35 are `GtInletTp` and
    /// `GtDmdTp`, which do not say what is wrong with the temperature.
    ERROR_CODE "error-code" (in System): ErrorCode {
        get "errcode", item "0.6";
    }

    /// What has gone wrong.
    ///
    /// It means something only while `status` is `fault`. The source does not say which lamp or fan a code is about.
    W8_ERROR_CODE "error-code" (in System): W8ErrorCode {
        get "errcode", on W8_ALONE;
    }

    /// Whether the projector goes to standby by itself when it has no signal.
    AUTO_POWER_OFF "auto-power-off": bool where (item "1-3", conditions &[AWAKE]) {
        get "auto.powoff";
        set "auto.powoff";
    }

    /// Whether the projector starts by itself when the mains come on.
    AUTO_POWER_ON "auto-power-on": bool where (item "1-4") {
        get "auto.powon";
        set "auto.powon";
    }
}
