//! Image files, each of which holds the settings for one signal.

use super::R08;
use crate::declare::prelude::*;

rows! {
    topic "Image files" (in Input), Frames, on R08;

    /// The names of the image files that match any of the patterns.
    ///
    /// Standard files end in `.s00` and up, and are read-only. Custom files end in `.c00` to `.c63`.
    FILE_LIST "file-list": Many<FileName> {
        get [0xc0] (patterns: Many<FilePattern>), page 199, echo 1, defaults &["*"], seconds 30;
    }

    /// The name of the image file in use.
    ACTIVE_FILE "active-file" (is ActiveFile): FileName {
        get [0xc5], page 202;
    }

    /// The contents of an image file.
    ///
    /// They are compressed, and may not suit another model or firmware version.
    FILE "file" (is Files("file-list")): CountedContents {
        get [0xbf] (name: FileName), page 209;
        set [0xbe] (name: FileName), page 215, disruptive, names NameRule::Write;
    }

    /// Puts an image file to use.
    FILE_LOAD "file-load" {
        run [0xbd, 0x82] (name: FileName), page 204;
    }

    /// Copies an image file to a custom file, replacing any that has the same extension.
    FILE_COPY "file-copy" {
        run [0xc2] (from: FileName, to: FileName), page 194, disruptive, names NameRule::Copy;
    }

    /// Moves a custom file, replacing any that has the new extension.
    FILE_MOVE "file-move" {
        run [0xc4] (from: FileName, to: FileName), page 206, disruptive, names NameRule::Move;
    }

    /// Renames a custom file. The extension must stay the same.
    FILE_RENAME "file-rename" {
        run [0xc3] (from: FileName, to: FileName), page 212, names NameRule::Rename;
    }

    /// Deletes the custom files that match any of the patterns.
    FILE_DELETE "file-delete" {
        run [0xc1] (patterns: Many<FilePattern>), page 197, disruptive, names NameRule::Delete;
    }
}
