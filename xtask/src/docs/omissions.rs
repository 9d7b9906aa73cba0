//! Finds commands that are listed as left out, but have a row.

use barco_catalog::{Entry, Omission, Operation, Place, Verb};

use crate::Error;

/// How a title ends, for each verb.
const VERBS: [(&str, Verb); 6] = [
    (", read", Verb::Get),
    (", write", Verb::Set),
    (", increment", Verb::Inc),
    (", decrement", Verb::Dec),
    (", read minimum", Verb::Min),
    (", read maximum", Verb::Max),
];

/// Fails with a line for each of `omissions` that one of its models has a row for.
pub fn check<'a>(omissions: impl IntoIterator<Item = &'a Omission>) -> Result<(), Error> {
    let stale = |omission: &Omission| {
        omission.models.iter().find_map(|model| {
            let entry = model.entries().find(|entry| {
                entry.operations_on(model).any(|operation| is_same(omission, entry, operation))
            })?;
            let (family, title, name) = (model.family().name(), omission.title, entry.name);
            Some(format!("\n  {family}: \"{title}\" is `{name}` on the {model}"))
        })
    };
    match omissions.into_iter().filter_map(stale).collect::<String>() {
        lines if lines.is_empty() => Ok(()),
        lines => Err(format!("these have a row, so take them out of `OMISSIONS`:{lines}").into()),
    }
}

/// A title is a subject, then perhaps a verb, then perhaps the command bytes: `Warp axis, write (20 a1 30)`.
fn is_same(omission: &Omission, entry: &Entry, operation: &Operation) -> bool {
    let title = omission.title.to_lowercase();
    let (words, brackets) = title.split_once(" (").unwrap_or((&title, ""));
    let verb = VERBS.iter().find(|(end, _)| words.ends_with(end)).map(|&(_, verb)| verb);
    // A manual calls an action a read or a write too.
    let has_verb = verb.is_some_and(|verb| [verb, Verb::Run].contains(&operation.verb()));

    let hex = |byte: &str| u8::from_str_radix(byte, 16).ok().filter(|_| byte.len() == 2);
    if let Some(bytes) =
        brackets.trim_end_matches(')').split(' ').map(hex).collect::<Option<Vec<_>>>()
    {
        // Without a plain verb, it is only one form of a command that has a row.
        return has_verb && operation.head().forms().any(|form| form == bytes);
    }
    // Commands share pages, so the name must fit too. With no page, one word such as `lamp` says too little.
    let is_there = match omission.place {
        Place::Unseen => entry.name.contains('-'),
        place => place == operation.place,
    };
    is_there
        && (has_verb || verb.is_none())
        && entry.name.split('-').all(|word| title.contains(word))
}

#[test]
fn an_omission_is_stale_once_a_row_has_its_bytes_or_its_page_and_name() {
    use Place::{Page, Unseen};
    use barco_catalog::Family;

    let of_the_rlm =
        Family::Rlm.omissions().iter().find(|it| it.models.contains(barco_catalog::Model::Rlm));
    let mut omission = *of_the_rlm.unwrap();
    for (title, place, row) in [
        ("Contrast, read", Page(23), Some("contrast")),
        ("Contrast, read", Page(24), None),
        ("Contrast, increment", Page(23), None),
        ("Sharpness, read", Page(23), None),
        ("Picture gain, read (21 01)", Unseen, Some("contrast")),
        ("Contrast, read as text (21 01)", Unseen, None),
        ("Shift the lens", Unseen, Some("lens-shift")),
        ("Contrast of the menus, read", Unseen, None),
    ] {
        (omission.title, omission.place) = (title, place);
        let error = check([&omission]).err().map(|error| error.to_string());
        let line = row.map(|row| format!("  rlm: \"{title}\" is `{row}` on the RLM"));
        assert_eq!(error.as_ref().and_then(|error| error.lines().nth(1)), line.as_deref());
    }
}
