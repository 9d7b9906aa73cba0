//! Image files, each of which holds the settings for one signal, and the XLM's other files.

use super::{AnyWidth, HDX_LIST, XLM_LIST};
use crate::declare::prelude::*;

names! {
    /// How the image file for a new signal is picked.
    pub enum FileChoice: u8 {
        Manual "manual" = 0,
        Auto "auto" = 1,
        CustomOnly "custom-only" = 2,
    }
}

rows! {
    topic "Files" (in Input), Frames, on XLM_LIST;

    /// The name of the image file in use.
    ACTIVE_FILE "active-file" (is ActiveFile): CText {
        get [0xc5];
    }

    /// Puts an image file to use. With no name, the projector picks one.
    FILE_LOAD "file-load" {
        run [0xbd, 0x82] (name: Option<CText>);
    }

    /// What may be done with a file, in letters from `rwx`.
    FILE_PERMISSIONS "file-permissions": CText {
        get [0xbd, 0x48] (path: CText);
    }

    /// Stores the list of a directory's files as a section of a profile, which is a file in the projector.
    ///
    /// The filter is a pattern such as `*.txt`, and the permissions are letters from `rwx`.
    PROFILE_LIST_FILES "profile-list-files" {
        run [0xbd, 0xc0] (directory: CText, filter: CText, profile: CText, section: CText, permissions: Option<CText>),
            disruptive;
    }

    /// How many entries a section of a profile has.
    PROFILE_ENTRY_COUNT "profile-entry-count": AnyWidth {
        get [0xbd, 0x42] (profile: CText, section: CText);
    }

    /// How the projector picks the image file for a new signal.
    FILE_CHOICE "file-choice": FileChoice {
        get [0xbd, 0x05], on HDX_LIST;
    }

    /// Writes the present picture settings over those in their image file.
    PICTURE_SAVE "picture-save" {
        run [0xbd, 0x86], on HDX_LIST, disruptive;
    }

    /// Writes the present custom settings over the stored ones. Which settings those are is not known.
    CUSTOM_SETTINGS_SAVE "custom-settings-save" {
        run [0x82, 0x00, 0x00, 0x00, 0x4a, 0x00, 0x03, 0x00, 0x03], on HDX_LIST, disruptive;
    }
}
