//! Written by `cargo xtask docs`. Edit the rows, not this file.

/// The end of a row's rustdoc: its name, verbs, models and pages.
#[rustfmt::skip]
macro_rules! summary {
    (TYPE) => { "By name, it is `type`.\n- `get` (page 5): FLM (manual); HDX (field); CLM, XLM (inferred). Source: MED20080612" };
    (TYPE_CODE) => { "By name, it is `type-code`.\n- `get`: XLM (field). Source: R5975236 revision 09, second-hand" };
    (SERIAL_NUMBER) => { "By name, it is `serial-number`.\n- `get`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (CUSTOMER_ID) => { "By name, it is `customer-id`.\n- `get`: HDX (field). Source: control software for the HDX" };
    (HDX_SOFTWARE_VERSION) => { "By name, it is `software-version`.\n- `get`: HDX (field). Source: R5905447 revision 03, second-hand" };
    (XLM_SOFTWARE_VERSION) => { "By name, it is `software-version`.\n- `get`: XLM (field). Source: R5975236 revision 09, second-hand" };
    (PROJECTOR_HOURS) => { "By name, it is `projector-hours`.\n- `get`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (LAMP) => { "By name, it is `lamp`.\n- `get`: HDX (field). Source: R5905447 revision 03, second-hand\n- `set` (page 13): FLM, CLM, XLM (manual); HDX (field). Source: MED20080612" };
    (STANDBY) => { "By name, it is `standby`.\n- `set`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (STATUS) => { "By name, it is `status`.\n- `get`: HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (XLM_STATUS) => { "By name, it is `status`.\n- `get`: XLM (field). Source: R5975236 revision 09, second-hand" };
    (HDX_LAMP_HOURS) => { "By name, it is `lamp-hours`.\n- `get`: HDX (field). Source: R5905447 revision 03, second-hand" };
    (XLM_LAMP_HOURS) => { "By name, it is `lamp-hours`.\n- `get`: XLM (field). Source: R5975236 revision 09, second-hand" };
    (DIMMING) => { "By name, it is `dimming`.\n- `get`, `inc`, `dec`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand\n- `set`: HDX (field). Source: R5905447 revision 03, second-hand" };
    (INPUT) => { "By name, it is `input`.\n- `get`, `set`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (HDX_INPUT_MODE) => { "By name, it is `input-mode`.\n- `get`: HDX (field). Source: R5905447 revision 03, second-hand" };
    (XLM_INPUT_MODE) => { "By name, it is `input-mode`.\n- `get`: XLM (field). Source: R5975236 revision 09, second-hand" };
    (NAMED_PIP_LAYOUT) => { "By name, it is `pip-layout`.\n- `set`: HDX (field). Source: R5905447 revision 03, second-hand" };
    (CONTRAST) => { "By name, it is `contrast`.\n- `get`, `set`, `inc`, `dec`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (BRIGHTNESS) => { "By name, it is `brightness`.\n- `get`, `inc`, `dec`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand\n- `set` (page 6): FLM, CLM, XLM (manual); HDX (field). Source: MED20080612" };
    (SATURATION) => { "By name, it is `saturation`.\n- `get`, `set`, `inc`, `dec`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (TINT) => { "By name, it is `tint`.\n- `get`, `set`, `inc`, `dec`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (SHARPNESS) => { "By name, it is `sharpness`.\n- `get`, `set`, `inc`, `dec`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (GAMMA) => { "By name, it is `gamma`.\n- `get`, `set`, `inc`, `dec`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (PHASE) => { "By name, it is `phase`.\n- `inc`, `dec`: FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (HDX_PHASE) => { "By name, it is `phase`.\n- `get`, `set`, `inc`, `dec`: HDX (field). Source: R5905447 revision 03, second-hand" };
    (XLM_PHASE) => { "By name, it is `phase`.\n- `get`, `set`, `inc`, `dec`: XLM (field). Source: R5975236 revision 09, second-hand" };
    (FREEZE) => { "By name, it is `freeze`.\n- `get`: HDX (field). Source: R5905447 revision 03, second-hand\n- `set`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (TEXT) => { "By name, it is `text`.\n- `get`: HDX (field). Source: R5905447 revision 03, second-hand\n- `set`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (ORIENTATION) => { "By name, it is `orientation`.\n- `get`, `set`: XLM (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (HDX_ORIENTATION) => { "By name, it is `orientation`.\n- `get`, `set`: HDX (field). Source: R5905447 revision 03, second-hand" };
    (HDX_TEST_PATTERN) => { "By name, it is `test-pattern`.\n- `set`: HDX (field). Source: R5905447 revision 03, second-hand" };
    (CONVERGENCE_PATTERN) => { "By name, it is `convergence-pattern`.\n- `run`: HDX (field). Source: R5905447 revision 03, second-hand" };
    (TEST_PATTERN_OFF) => { "By name, it is `test-pattern-off`.\n- `run`: HDX (field). Source: R5905447 revision 03, second-hand" };
    (XLM_TEST_PATTERN) => { "By name, it is `test-pattern`.\n- `set`: XLM (field). Source: R5975236 revision 09, second-hand" };
    (TEST_PATTERN_NAME) => { "By name, it is `test-pattern-name`.\n- `get`: XLM (field). Source: R5975236 revision 09, second-hand\n- `set`: XLM (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (SHUTTER) => { "By name, it is `shutter`.\n- `get`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand\n- `set`: FLM, XLM, HDX (field); CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (SLOW_SHUTTER) => { "By name, it is `slow-shutter`.\n- `set`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (SHUTTER_POSITION) => { "By name, it is `shutter-position`.\n- `set`: HDX (field). Source: R5905447 revision 03, second-hand" };
    (LENS_SHIFT) => { "By name, it is `lens-shift`.\n- `run`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (LENS_ZOOM) => { "By name, it is `lens-zoom`.\n- `run`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (LENS_FOCUS) => { "By name, it is `lens-focus`.\n- `run`: XLM, HDX (field); FLM, CLM (inferred). Source: R5905447 revision 03 and R5975236 revision 09, second-hand" };
    (DIAGNOSIS) => { "By name, it is `diagnosis`.\n- `get`: XLM (field). Source: R5975236 revision 09, second-hand" };
    (NOTIFICATIONS) => { "By name, it is `notifications`.\n- `get`: HDX (field). Source: control software for the HDX" };
    (TEMPERATURES) => { "By name, it is `temperatures`.\n- `get`: HDX (field). Source: control software for the HDX" };
    (FAN_SPEEDS) => { "By name, it is `fan-speeds`.\n- `get`: HDX (field). Source: control software for the HDX" };
    (VOLTAGES) => { "By name, it is `voltages`.\n- `get`: HDX (field). Source: control software for the HDX" };
    ($new:ident) => { "" };
}
