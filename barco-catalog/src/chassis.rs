//! The names that are on projectors, and why some of them are not ours.

use crate::Model;

/// Words that may follow a name, and say nothing about its commands.
const EDITIONS: [&str; 5] = ["", "Performer", "Executive", "Director", "FLEX"];

/// Series whose numbers from 2100 to 9300 all follow R5975236. Lower numbers are CRT projectors.
const NUMBERED_SERIES: [&str; 6] = ["Data", "Graphics", "Reality", "Vision", "BD", "BG"];

/// How the names of close relatives begin, and what keeps them out.
const UNSUPPORTED: &[(&[&str], &str)] = &[
    (
        &["HDX 4K", "XDL", "UDX", "UDM", "F70", "F80", "F90"],
        "it speaks Pulse, another protocol; its own PJLink or Companion's module may serve",
    ),
    (
        &["G50", "G60", "G62", "G100"],
        "the G series has another protocol; its own PJLink or Companion's module may serve",
    ),
    (&["SP2K", "SP4K"], "cinema series 4 is in none of our sources, so its commands are not known"),
    (&["HDF"], "only its lamp and shutter commands are known"),
    (&["HDQ"], "it has commands of its own, in R5905446, which we lack"),
    (&["CLM W", "CLM HD6"], "its commands take other parameters than the rest of its series"),
    (&["PGWX"], "it has commands of its own, in R5905745, which we lack"),
    (&["PGXG"], "it has commands of its own, in R5905744, which we lack"),
    (&["iCon"], "several of its commands take other data than its relatives'"),
    (&["iD R", "iD Pro"], "no source shows which commands it takes"),
];

impl Model {
    /// The model with this [`name`](Self::name), or with this name on its chassis, such as `RLM R6+` or `DP2K-20C`.
    ///
    /// Case, spaces and punctuation do not count, nor does a leading `Barco`.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = Letters::of(name);
        let is = |own: &str| name.after(own).is_some_and(|rest| rest.is_one_of(&EDITIONS));
        let is_named =
            |model: &Self| is(model.name()) || model.chassis_names().iter().any(|own| is(own));
        Self::ALL.iter().copied().find(is_named).or_else(|| by_series(name))
    }

    /// Names of the projectors that it stands for, as on their chassis. [`from_name`](Self::from_name) takes each.
    #[rustfmt::skip]
    pub const fn chassis_names(self) -> &'static [&'static str] {
        match self {
            Self::Bd2100 => &["BarcoData 2100"],
            Self::Bd2100Lc => &["BarcoData 2100 LC"],
            Self::Bd3000 => &["BarcoData 3000"],
            Self::Bd3000Lc => &["BarcoData 3000 LC"],
            Self::Bd3100 => &["BarcoData 3100"],
            Self::Bd3100Lc => &["BarcoData 3100 LC"],
            Self::Bd5000 => &["BarcoData 5000"],
            Self::Bd5000Lc => &["BarcoData 5000 LC"],
            Self::Bd5100 => &["BarcoData 5100"],
            Self::Bd5100Lc => &["BarcoData 5100 LC"],
            Self::Bd8000 => &["BarcoData 8000"],
            Self::Bd8000Lc => &["BarcoData 8000 LC"],
            Self::Bd8100 => &["BarcoData 8100"],
            Self::Bd8100Lc => &["BarcoData 8100 LC"],
            Self::Bg8100 => &["BarcoGraphics 8100"],
            Self::Bg8100Lc => &["BarcoGraphics 8100 LC"],
            Self::LcdDlp => &[
                "BarcoData 3200", "BarcoData 3300", "BarcoGraphics 8200", "BarcoGraphics 9200",
                "BarcoReality", "BarcoReality 6400", "BarcoReality SIM6 Ultra",
                "BarcoReality SIM6 Ultra HB", "BarcoReality WARP6 MKII", "RetroData 2100",
                "RetroGraphics 2100", "Ultra Reality 7000", "Galaxy", "Galaxy WARP", "Galaxy 4 LL+",
                "Galaxy 6 Classic+", "Galaxy 9 HC+", "Galaxy 12 HB+", "Helios", "ELM G10", "ELM R12",
                "ELM R18",
            ],
            Self::Slm => &[
                "SLM G5", "SLM G8", "SLM G10", "SLM R6", "SLM R8", "SLM R9+", "SLM R10", "SLM R12+",
            ],
            Self::Rlm => &["RLM G5", "RLM G5i", "RLM H5", "RLM R6+"],
            Self::Iq => &[
                "iQ G210L", "iQ G300", "iQ G350", "iQ G500", "iQ R210L", "iQ R300", "iQ R350",
                "iQ R500", "iQ Pro", "DICOM Theater Pro",
            ],
            Self::Flm => &[
                "FLM R20+", "FLM R22", "FLM R22+", "FLM HD14", "FLM HD18", "FLM H18", "FLM HD20",
            ],
            Self::Clm => &["CLM R10+", "CLM HD8"],
            Self::Xlm => &["XLM H25", "XLM HD30"],
            Self::Hdx => &["HDX-W12", "HDX-W14", "HDX-W18", "HDX-W20"],
            Self::Dp => &["DP90", "DP100", "DP1200", "DP1500", "DP2000", "DP3000"],
            Self::Dp2k => &[
                "DP2K-6E", "DP2K-8S", "DP2K-10S", "DP2K-10Sx", "DP2K-12C", "DP2K-15C", "DP2K-19B",
                "DP2K-20C", "DP2K-23B", "DP2K-32B", "DP2K-32BLP", "DP4K", "DP4K-19B", "DP4K-20LHC",
                "DP4K-23B", "DP4K-32B", "DP4K-32BLP", "DP4K-40LHC",
            ],
            Self::Pgwu => &["PGWU-61B"],
            Self::RlmW6 => &["RLM W6"],
            Self::RlmW8 => &["RLM W8"],
            Self::RlmW12 => &["RLM W12"],
            Self::RlmW14 => &["RLM W14"],
            Self::RlsW12 => &["RLS W12", "MSWU-81E"],
        }
    }

    /// Why no model stands for the projector with this name, if it is a close relative such as the `UDX`.
    pub fn why_unsupported(name: &str) -> Option<&'static str> {
        let name = Letters::of(name);
        let is_named = |starts: &[&str]| starts.iter().any(|start| name.after(start).is_some());
        UNSUPPORTED.iter().find(|(starts, _)| is_named(starts)).map(|(_, why)| *why)
    }
}

/// The names that follow a rule.
fn by_series(name: Letters<'_>) -> Option<Model> {
    if let Some(rest) = name.after("iQ Pro") {
        let mut types = Model::Iq.chassis_names().iter().filter_map(|own| own.strip_prefix("iQ"));
        return types.any(|own| rest.is_one_of(&[own])).then_some(Model::Iq);
    }
    if name.is_one_of(&["SIM6 Ultra", "SIM6 Ultra HB", "WARP6 MKII"]) {
        return Some(Model::LcdDlp);
    }
    let rest = NUMBERED_SERIES.iter().find_map(|series| name.after(series))?.0;
    let (number, rest) = rest.trim_start_matches(is_separator).split_at_checked(4)?;
    let in_series =
        number.parse().is_ok_and(|n: u16| (2100..=9300).contains(&n) && n.is_multiple_of(100));
    (in_series && Letters(rest).is_one_of(&["", "LC"])).then_some(Model::LcdDlp)
}

fn is_separator(c: char) -> bool {
    !c.is_alphanumeric()
}

/// What is left of a name, of which only letters and digits count, in either case.
#[derive(Clone, Copy)]
struct Letters<'a>(&'a str);

impl<'a> Letters<'a> {
    /// A name, without the maker's.
    fn of(name: &'a str) -> Self {
        Self(name).after_exactly("Barco").unwrap_or(Self(name))
    }

    /// What follows `start`, if it begins so.
    fn after(self, start: &str) -> Option<Self> {
        self.after_exactly(start.strip_prefix("Barco").unwrap_or(start))
    }

    fn after_exactly(self, start: &str) -> Option<Self> {
        let mut wanted = start.chars().filter(|&c| !is_separator(c));
        wanted.try_fold(self, |Self(rest), wanted| {
            let rest = rest.trim_start_matches(is_separator);
            rest.strip_prefix(|c: char| c.eq_ignore_ascii_case(&wanted)).map(Self)
        })
    }

    fn is_one_of(self, words: &[&str]) -> bool {
        let ends = |Self(rest)| rest.chars().all(is_separator);
        words.iter().any(|word| self.after_exactly(word).is_some_and(ends))
    }
}
