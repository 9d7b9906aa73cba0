//! What a projector calls itself.

use barco_catalog::{Family, Model};

/// The model that calls itself `name` in its type read or its discovery answer, such as `BARCO FLM H18`.
///
/// That is any name that [`Model::from_name`] takes, or one of a series that has a single command table. A name that is
/// merely close to a known one gives `None`: a sibling may give the same bytes another meaning.
pub fn model_of_type(name: &str) -> Option<Model> {
    const LONGEST_KNOWN: usize = 40;
    let name = letters(name);
    if Model::why_unsupported(&name).is_some() {
        return None;
    }
    let mut starts = (1..=name.len().min(LONGEST_KNOWN)).rev().map(|length| name.split_at(length));
    let (model, start, rest) =
        starts.find_map(|(start, rest)| Some((Model::from_name(start)?, start, rest)))?;
    let is_certain = match model {
        // Both series of cinema projectors begin so.
        Model::Dp => start != "DP",
        // So may the later Galaxies, which no manual of ours covers.
        Model::LcdDlp if start == "GALAXY" => false,
        _ if rest.is_empty() => true,
        // Wherever it stands in the name, this marks the HDX that speaks Pulse.
        Model::Hdx => !rest.contains("4K"),
        // An RLM W speaks the other protocol.
        Model::Rlm => start != "RLM" || !rest.starts_with('W'),
        // Only a number tells these from CRT projectors.
        Model::LcdDlp => start.trim_end_matches("LC").ends_with("00"),
        _ => !matches!(model.family(), Family::Lcd | Family::Pgwu | Family::RlmW),
    };
    is_certain.then_some(model)
}

/// A model's name in capitals and digits alone, without the maker's.
pub(crate) fn letters(name: &str) -> String {
    let name: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    let name = name.to_ascii_uppercase();
    name.strip_prefix("BARCO").unwrap_or(&name).into()
}
