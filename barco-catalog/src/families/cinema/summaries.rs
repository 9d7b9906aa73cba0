//! Written by `cargo xtask docs`. Edit the rows, not this file.

/// The end of a row's rustdoc: its name, verbs, models and pages.
#[rustfmt::skip]
macro_rules! summary {
    (LAMP) => { "By name, it is `lamp`.\n- `get`, `set`: DP, DP2K (field). Source: TDE4313 revision 5, second-hand" };
    (SLEEP) => { "By name, it is `sleep`.\n- `get`, `set`: DP2K (field). Source: TDE4313 revision 5, second-hand" };
    (ERROR_COUNTS) => { "By name, it is `error-counts`.\n- `get`: DP2K (field). Source: TDE4313 revision 5, second-hand" };
    (SHUTTER) => { "By name, it is `shutter`.\n- `get`, `set`: DP, DP2K (field). Source: TDE4313 revision 5, second-hand" };
    (LENS_SHIFT) => { "By name, it is `lens-shift`.\n- `run`: DP, DP2K (field). Source: TDE4313 revision 5, second-hand" };
    (LENS_ZOOM) => { "By name, it is `lens-zoom`.\n- `run`: DP, DP2K (field). Source: TDE4313 revision 5, second-hand" };
    (LENS_FOCUS) => { "By name, it is `lens-focus`.\n- `run`: DP, DP2K (field). Source: TDE4313 revision 5, second-hand" };
    (MACRO) => { "By name, it is `macro`.\n- `run`: DP, DP2K (field). Source: TDE4313 revision 5, second-hand" };
    (LAST_MACRO) => { "By name, it is `last-macro`.\n- `get`: DP, DP2K (field). Source: TDE4313 revision 5, second-hand" };
    (BUTTON_MACRO) => { "By name, it is `button-macro`.\n- `get`, `set`: DP, DP2K (field). Source: TDE4313 revision 5, second-hand" };
    ($new:ident) => { "" };
}
