//! Warps that are stored in an HDX.

use super::{GridLines, HDX_LIST};
use crate::declare::prelude::*;

records! {
    /// The size of the grid that a warp is saved with.
    pub struct SavedGrid {
        columns: GridLines,
        rows: Option<GridLines>,
    }
}

prefixed! {
    /// The name of a stored warp. The folder is supplied, which keeps a command away from other files and spares the
    /// user a `$` that a shell would swallow.
    pub enum WarpFile: CText = after "$HDXWARP/";
}

rows! {
    topic "Warp files" (in Geometry), Frames, on HDX_LIST;

    /// The file that the warp is taken from.
    WARP_FILE "warp-file" (asks): CText {
        get [0x21, 0xa1, 0x80];
        set [0x20, 0xa1, 0x80];
    }

    /// The stored warps, as XML whose elements are not documented.
    WARP_FILE_LIST "warp-file-list": CText {
        get [0x21, 0xa1, 0x80, 0x01];
    }

    /// Stores the present warp under a name, to which the projector adds `.txt`.
    ///
    /// It needs firmware 1.6, and presumably replaces a file of that name.
    WARP_FILE_SAVE "warp-file-save" {
        run [0x20, 0xa1, 0x81] (name: CText, grid: Option<SavedGrid>), disruptive;
    }

    /// Gives a stored warp another name.
    ///
    /// What becomes of a file that has that name already is not known.
    WARP_FILE_RENAME "warp-file-rename" {
        run [0xbd, 0xc4] (from: WarpFile, to: WarpFile), disruptive, names NameRule::WarpFiles;
    }

    /// Deletes a stored warp.
    WARP_FILE_DELETE "warp-file-delete" {
        run [0xbd, 0xc6] (name: WarpFile), disruptive, names NameRule::WarpFiles;
    }
}
