//! What a mistyped name was meant to be. This is shared with `barco-cli`, and is no stable interface.

use barco_catalog::Model;

/// The one of `known` that `word` is most likely a slip for.
#[doc(hidden)]
pub fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_NAME: usize = 64;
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
