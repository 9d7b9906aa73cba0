//! Image files, each of which holds the settings for one signal.

use super::{FULL, R03};
use crate::declare::prelude::*;

rows! {
    topic "Image files" (in Input), Frames, on Basis { manual: FULL, ..R03 };

    /// The names of the image files that match any of the patterns.
    ///
    /// Standard files end in `.s00` and up, and are read-only. Custom files end in `.c00` to `.c63`.
    /// The BD3100, BD5100 and BD8100 need firmware 1.06.
    FILE_LIST "file-list": Many<FileName> {
        get [0xc0] (patterns: Many<FilePattern>), page 93, echo 1, defaults &["*"], seconds 30;
    }

    /// The name of the image file in use.
    ///
    /// The BD3100, BD5100 and BD8100 need firmware 1.06.
    ACTIVE_FILE "active-file" (is ActiveFile): FileName {
        get [0xc5], page 96;
    }

    /// Copies an image file to a custom file, replacing any that has the same extension.
    ///
    /// The BD2100 needs firmware 1.02, the BD3100, BD5100 and BD8100 need 1.06, and the BG8100 needs 1.11.
    FILE_COPY "file-copy" {
        run [0xc2] (from: FileName, to: FileName), page 89, disruptive, names NameRule::Copy;
    }

    /// Moves a custom file, replacing any that has the new extension.
    ///
    /// The BD3100, BD5100 and BD8100 need firmware 1.06.
    FILE_MOVE "file-move" {
        run [0xc4] (from: FileName, to: FileName), page 98, disruptive, names NameRule::Move;
    }

    /// Renames a custom file. The extension must stay the same.
    ///
    /// The BD3100, BD5100 and BD8100 need firmware 1.06.
    FILE_RENAME "file-rename" {
        run [0xc3] (from: FileName, to: FileName), page 101, names NameRule::Rename;
    }

    /// Deletes the custom files that match any of the patterns.
    ///
    /// The BD3100, BD5100 and BD8100 need firmware 1.06.
    FILE_DELETE "file-delete" {
        run [0xc1] (patterns: Many<FilePattern>), page 91, disruptive, names NameRule::Delete;
    }
}
