use super::BASIC;
use crate::declare::prelude::*;

records! {
    /// The image file that each window uses.
    pub struct ActiveFiles<'a> {
        data_a: CText,
        video_a: CText,
        data_b: CText,
        video_b: CText,
    }
}

rows! {
    topic "Image files" (in Input), Frames, on BASIC;

    /// The contents of an image file, which are XML.
    ///
    /// A name such as `HD_1080P@60.xml` is a custom file. For a standard file, put `/Standard/` before it.
    FILE "file" (is Files("file-list")): Contents {
        get [0xbf] (name: CText), page 68, names NameRule::RlmName;
        set [0xbe] (name: CText), page 67, only RLM, disruptive, names NameRule::RlmName;
    }

    /// The names of the image files that match any of the patterns.
    FILE_LIST "file-list": Many<CText> {
        get [0xc0] (patterns: Many<CText>), page 68, echo 1, defaults &["*"], names NameRule::RlmPatterns;
    }

    /// The names of the image files that the four windows use.
    ACTIVE_FILE "active-file" (is ActiveFile): ActiveFiles<'static> {
        get [0xc5], page 68;
    }
}
