//! The little Markdown and English that the pages need.

use barco_catalog::{Family, Model};

/// A page, built from blocks that a blank line separates.
pub struct Page(Vec<String>);

impl Page {
    pub fn new(title: &str) -> Self {
        let warning = "<!-- Written by `cargo xtask docs`. Edit the catalog or the fixtures, not this page. -->";
        Self(vec![warning.into(), format!("# {title}")])
    }

    /// Adds a paragraph or a heading, unless it is empty.
    pub fn block(&mut self, text: impl Into<String>) {
        self.0.extend(Some(text.into()).filter(|text| !text.is_empty()));
    }

    pub fn list(&mut self, items: impl IntoIterator<Item = String>) {
        self.block(join(items.into_iter().map(|item| format!("- {item}")), "\n"));
    }

    /// Adds a table without its empty columns, unless it has no rows.
    pub fn table<const N: usize>(
        &mut self,
        headings: [&str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) {
        let rows: Vec<_> = rows.into_iter().collect();
        let used: Vec<_> = (0..N).filter(|&n| rows.iter().any(|row| !row[n].is_empty())).collect();
        let line = |cells: [&str; N]| {
            let cells: Vec<_> = used.iter().map(|&n| cells[n].replace('|', "\\|")).collect();
            format!("| {} |", cells.join(" | "))
        };
        if !used.is_empty() {
            let body = rows.iter().map(|row| line(row.each_ref().map(String::as_str)));
            self.block(join([line(headings), line(["---"; N])].into_iter().chain(body), "\n"));
        }
    }

    pub fn finish(self) -> String {
        self.0.join("\n\n") + "\n"
    }
}

pub fn code(text: impl AsRef<str>) -> String {
    format!("`{}`", text.as_ref())
}

/// The parts that are not empty, with `separator` between them.
pub fn join(parts: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    let parts = parts.into_iter().map(|part| part.to_string()).filter(|part| !part.is_empty());
    parts.collect::<Vec<_>>().join(separator)
}

/// A link to `heading` on the same page.
pub fn link(heading: &str) -> String {
    let kept = heading.replace(|c: char| !c.is_alphanumeric() && !" -".contains(c), "");
    format!("[{heading}](#{})", kept.to_lowercase().replace(' ', "-"))
}

/// Words as they are typed in a shell, in code.
pub fn words(words: &[impl AsRef<str>]) -> String {
    let quoted = words.iter().map(AsRef::as_ref).map(|word| {
        match word.is_empty() || word.contains([' ', '*', '?']) {
            true => format!("\"{word}\""),
            false => word.into(),
        }
    });
    code(join(quoted, " "))
}

/// Sorts `items` under their keys. Keys and items keep the order in which they first come.
pub fn group<T, K: PartialEq>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<(K, Vec<T>)> {
    let mut groups: Vec<(K, Vec<T>)> = Vec::new();
    for item in items {
        let key = key(&item);
        match groups.iter_mut().find(|(own, _)| *own == key) {
            Some((_, members)) => members.push(item),
            None => groups.push((key, vec![item])),
        }
    }
    groups
}

/// Some models of `family`, in the fewest words: `all`, `all but BD5000(LC)`, `FLM, CLM`.
pub fn models(family: Family, some: &[Model]) -> String {
    let others: Vec<_> = family.models().filter(|model| !some.contains(model)).collect();
    match others.len() {
        0 if some.len() > 1 => "all".into(),
        count if some.len() > 4 && count < some.len() => format!("all but {}", titles(&others)),
        _ => titles(some),
    }
}

/// A model and its LC version are written as one.
pub fn titles(models: &[Model]) -> String {
    let pairs = group(models, |model| model.title().trim_end_matches("LC"));
    let titles = pairs.into_iter().map(|(base, members)| match members[..] {
        [single] => single.title().into(),
        _ => format!("{base}(LC)"),
    });
    join(titles, ", ")
}
