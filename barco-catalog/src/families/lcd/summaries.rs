//! Written by `cargo xtask docs`. Edit the rows, not this file.

/// The end of a row's rustdoc: its name, verbs, models and pages.
#[rustfmt::skip]
macro_rules! summary {
    (POWER) => { "By name, it is `power`.\n- `set` (page 40): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (STATUS) => { "By name, it is `status`.\n- `get` (page 38): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (TYPE) => { "By name, it is `type`.\n- `get` (page 132): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (SERIAL_NUMBER) => { "By name, it is `serial-number`.\n- `get` (page 130): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (SOFTWARE_VERSION) => { "By name, it is `software-version`.\n- `get` (page 149): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (SOFTWARE_TYPE) => { "By name, it is `software-type`.\n- `get` (page 147): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (SOFTWARE_LANGUAGE) => { "By name, it is `software-language`.\n- `get` (page 145): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (PROJECTOR_HOURS) => { "By name, it is `projector-hours`.\n- `get` (page 128): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (ADDRESS) => { "By name, it is `address`.\n- `set` (page 134, **disruptive**): BD2100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (INPUT) => { "By name, it is `input`.\n- `get` (page 44), `set` (page 46): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (INPUT_MODE) => { "By name, it is `input-mode`.\n- `get` (page 48), `set` (page 51): BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (SYNC) => { "By name, it is `sync`.\n- `get` (page 151): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03\n- `set` (page 153): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (CONTRAST) => { "By name, it is `contrast`.\n- `get` (page 71), `set` (page 73), `inc` (page 28), `dec` (page 27): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (BRIGHTNESS) => { "By name, it is `brightness`.\n- `get` (page 67), `set` (page 69), `inc` (page 24), `dec` (page 23): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (SATURATION) => { "By name, it is `saturation`.\n- `inc` (page 26), `dec` (page 25): BD5000(LC), BD8000(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (TINT) => { "By name, it is `tint`.\n- `inc` (page 55), `dec` (page 54): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (SHARPNESS) => { "By name, it is `sharpness`.\n- `get` (page 135), `set` (page 137), `inc` (page 43), `dec` (page 42): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (PHASE) => { "By name, it is `phase`.\n- `get` (page 120), `set` (page 122): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC) (manual). Source: R5975236 revision 03\n- `inc` (page 37): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03\n- `dec` (page 36): BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC) (manual). Source: R5975236 revision 03" };
    (FREEZE) => { "By name, it is `freeze`.\n- `set` (page 104): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (PICTURE_MUTE) => { "By name, it is `picture-mute`.\n- `set` (page 34): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (TEXT) => { "By name, it is `text`.\n- `set` (page 155): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (SHUTTER) => { "By name, it is `shutter`.\n- `get` (page 143), `set` (page 139): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (SLOW_SHUTTER) => { "By name, it is `slow-shutter`.\n- `set` (page 139): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (ORIENTATION) => { "By name, it is `orientation`.\n- `get` (page 106), `set` (page 108): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (PROGRAMMABLE_BLANKING) => { "By name, it is `programmable-blanking`.\n- `set` (page 124): BD3100(LC), BD5100(LC), BD8100(LC) (manual). Source: R5975236 revision 03" };
    (LAMP_HOURS) => { "By name, it is `lamp-hours`.\n- `get` (page 109): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (LAMP_SERIAL_NUMBER) => { "By name, it is `lamp-serial-number`.\n- `get` (page 111): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (LAMP_RESET) => { "By name, it is `lamp-reset`.\n- `run` (page 115, **disruptive**): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (LAMP_POWER) => { "By name, it is `lamp-power`.\n- `get` (page 113): BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (DIMMING) => { "By name, it is `dimming`.\n- `inc` (page 76), `dec` (page 75): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC) (manual). Source: R5975236 revision 03" };
    (FILE_LIST) => { "By name, it is `file-list`.\n- `get` (page 93): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (ACTIVE_FILE) => { "By name, it is `active-file`.\n- `get` (page 96): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (FILE_COPY) => { "By name, it is `file-copy`.\n- `run` (page 89, **disruptive**): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (FILE_MOVE) => { "By name, it is `file-move`.\n- `run` (page 98, **disruptive**): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (FILE_RENAME) => { "By name, it is `file-rename`.\n- `run` (page 101): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (FILE_DELETE) => { "By name, it is `file-delete`.\n- `run` (page 91, **disruptive**): BD2100(LC), BD3000(LC), BD3100(LC), BD5100(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    (VOLUME) => { "By name, it is `volume`.\n- `get` (page 160), `set` (page 162), `inc` (page 59), `dec` (page 58): BD2100(LC), BD3000(LC), BD3100(LC) (manual). Source: R5975236 revision 03" };
    (BASS) => { "By name, it is `bass`.\n- `get` (page 64), `set` (page 66), `inc` (page 22), `dec` (page 21): BD2100(LC), BD3000(LC), BD3100(LC) (manual). Source: R5975236 revision 03" };
    (TREBLE) => { "By name, it is `treble`.\n- `get` (page 157), `set` (page 159), `inc` (page 57), `dec` (page 56): BD2100(LC), BD3000(LC), BD3100(LC) (manual). Source: R5975236 revision 03" };
    (BALANCE) => { "By name, it is `balance`.\n- `get` (page 61), `set` (page 63), `inc` (page 20), `dec` (page 19): BD2100(LC), BD3000(LC), BD3100(LC) (manual). Source: R5975236 revision 03" };
    (INTERNAL_FADE) => { "By name, it is `internal-fade`.\n- `get` (page 85), `set` (page 87), `inc` (page 84), `dec` (page 83): BD2100(LC), BD3000(LC), BD3100(LC) (manual). Source: R5975236 revision 03" };
    (EXTERNAL_FADE) => { "By name, it is `external-fade`.\n- `get` (page 79), `set` (page 81), `inc` (page 78), `dec` (page 77): BD2100(LC), BD3000(LC), BD3100(LC) (manual). Source: R5975236 revision 03" };
    (AUDIO_MUTE) => { "By name, it is `audio-mute`.\n- `set` (page 32): BD2100(LC), BD3000(LC), BD3100(LC) (manual). Source: R5975236 revision 03" };
    (AUDIO_LOCK) => { "By name, it is `audio-lock`.\n- `get` (page 116), `set` (page 118): BD2100(LC), BD3000(LC), BD3100(LC) (manual). Source: R5975236 revision 03" };
    (KEY) => { "By name, it is `key`.\n- `run` (page 29): BD2100(LC), BD3000(LC), BD3100(LC), BD5000(LC), BD5100(LC), BD8000(LC), BD8100(LC), BG8100(LC) (manual). Source: R5975236 revision 03" };
    ($new:ident) => { "" };
}
