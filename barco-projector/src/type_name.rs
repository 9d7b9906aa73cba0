//! What a projector calls itself.

use barco_catalog::{Family, Model};

/// The model that calls itself `name` in its type read or its discovery answer, such as `BARCO FLM H18`.
///
/// A name that is merely close to a known one gives `None`: a sibling may give the same bytes another meaning.
pub fn model_of_type(name: &str) -> Option<Model> {
    let name: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    let name = name.to_ascii_uppercase();
    let name = name.strip_prefix("BARCO").unwrap_or(&name);
    let name = name.replacen("DATA", "BD", 1).replacen("GRAPHICS", "BG", 1);
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| name.starts_with(prefix));
    let exact = Model::from_name(&name);
    Some(match exact.filter(|model| matches!(model.family(), Family::Lcd | Family::RlmW)) {
        Some(model) => model,
        // These are the others that R5975236 revision 08 names.
        None if starts(&["BD3200", "BD3300", "BG8200", "BG9200"]) => Model::LcdDlp,
        // These have command tables of their own, which are not known.
        None if starts(&["RLMW", "CLMW", "CLMHD6"]) => return None,
        None if starts(&["DP2K", "DP4K"]) => Model::Dp2k,
        None if starts(&["DP90", "DP100", "DP1200", "DP1500", "DP2000", "DP3000"]) => Model::Dp,
        None => [Model::Slm, Model::Rlm, Model::Iq, Model::Flm, Model::Clm, Model::Xlm, Model::Hdx]
            .into_iter()
            .find(|model| starts(&[&model.name().to_ascii_uppercase()]))?,
    })
}
