//! What a mistyped name was meant to be. This is shared with `barco-cli`, and is no stable interface.

use barco_catalog::Model;

const LONGEST_NAME: usize = 64;

/// The one of `known` that `word` is most likely a slip for.
#[doc(hidden)]
pub fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = Some(word.to_lowercase()).filter(|word| word.len() <= LONGEST_NAME)?;
    let scored = known.into_iter().filter(|name| name.len() <= LONGEST_NAME).filter_map(|name| {
        let lower = name.to_lowercase();
        let slips = strsim::damerau_levenshtein(&word, &lower);
        let begun = word.len() >= 3 && lower.starts_with(&word);
        (begun || slips <= word.len().max(3) / 3).then_some((
            slips,
            !lower.starts_with(&word),
            name,
        ))
    });
    // `of` is as near to `on` as to `off`, but is the beginning of only one.
    scored.min_by_key(|&(slips, differs, _)| (slips, differs)).map(|(.., name)| name)
}

/// The row or `op` key of `models` that `name` most likely stands for.
#[doc(hidden)]
pub fn closest_row(name: &str, models: &[Model]) -> Option<&'static str> {
    /// Other words of the trade, and ours.
    const SYNONYMS: &[(&str, &str)] = &[
        ("douser", "shutter"),
        ("dowser", "shutter"),
        ("blackout", "shutter"),
        ("avmute", "shutter"),
        ("avmute", "picture-mute"),
        ("douser", "picture-mute"),
        ("dowser", "picture-mute"),
        ("blackout", "picture-mute"),
        ("source", "input"),
        ("bulb", "lamp-hours"),
        ("runtime", "lamp-hours"),
        ("zoom", "lens-zoom"),
        ("focus", "lens-focus"),
    ];
    let has = |own| models.iter().any(|model| model.entry(own).is_some());
    let synonym = SYNONYMS.iter().find(|(other, own)| other.eq_ignore_ascii_case(name) && has(own));
    let rows = models.iter().flat_map(|model| model.entries());
    let names = rows.flat_map(|entry| [entry.name].into_iter().chain(entry.keys()));
    synonym.map(|(_, own)| *own).or_else(|| closest(name, names))
}

/// The model that `name` is most likely a slip for. It is never one that a projector of that name merely resembles.
#[doc(hidden)]
pub fn closest_model(name: &str) -> Option<Model> {
    // One letter tells a UDX from an HDX, a W tells an RLM's protocol, and another number is another projector.
    // So these may be out of order, but not replaced.
    let marks = |name: &str| {
        let series = name.bytes().take(3).filter(u8::is_ascii_alphabetic);
        let rest = name.bytes().filter(|&byte| byte.is_ascii_digit() || byte == b'W');
        let mut marks: Vec<u8> = series.chain(rest).collect();
        marks.sort_unstable();
        marks
    };
    let name = Some(letters(name))
        .filter(|name| name.len() <= LONGEST_NAME && Model::why_unsupported(name).is_none())?;
    let is_slip_for = |own: &&str| {
        let own = letters(own);
        marks(&own) == marks(&name)
            && (strsim::damerau_levenshtein(&name, &own) <= 1 || own.starts_with(&name))
    };
    let is_near =
        |model: &Model| [model.name()].iter().chain(model.chassis_names()).any(is_slip_for);
    Model::ALL.iter().copied().find(is_near)
}

/// A model's name in capitals and digits alone, without the maker's.
fn letters(name: &str) -> String {
    let name: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    let name = name.to_ascii_uppercase();
    name.strip_prefix("BARCO").unwrap_or(&name).into()
}
