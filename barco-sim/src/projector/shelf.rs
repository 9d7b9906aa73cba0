//! Contents kept by name, as an RLM keeps its image files and its layouts.

use super::{Refused, Words, require, words};

/// Contents are kept as their word: `hex:` and digits.
pub(super) const EMPTY: &str = "hex:";
const LONGEST_NAME: usize = 255;

#[derive(Debug)]
pub(super) struct Shelf {
    items: Vec<(String, String)>,
    room: usize,
}

impl Shelf {
    pub fn new(room: usize) -> Self {
        Self { items: Vec::new(), room }
    }

    fn position(&self, name: &str) -> Result<usize, Refused> {
        self.items.iter().position(|(own, _)| own == name).ok_or(Refused)
    }

    pub fn get(&self, name: &str) -> Result<&str, Refused> {
        Ok(&self.items[self.position(name)?].1)
    }

    /// Stores without the checks that a client must pass.
    pub fn put(&mut self, name: &str, contents: &str) {
        match self.position(name) {
            Ok(at) => self.items[at].1 = contents.into(),
            Err(Refused) => self.items.push((name.into(), contents.into())),
        }
    }

    pub fn write(&mut self, name: &str, contents: &str) -> Result<(), Refused> {
        require(is_name(name) && (self.items.len() < self.room || self.position(name).is_ok()))?;
        self.put(name, contents);
        Ok(())
    }

    pub fn rename(&mut self, from: &str, to: &str) -> Result<(), Refused> {
        let at = self.position(from)?;
        require(is_name(to) && self.position(to).is_err())?;
        self.items[at].0 = to.into();
        Ok(())
    }

    /// The names that match any of the patterns.
    pub fn list(&self, patterns: &[String]) -> Words {
        let names = self.items.iter().map(|(name, _)| name);
        words(names.filter(|name| patterns.iter().any(|pattern| matches(pattern, name))))
    }

    /// Removes what matches, which must be something but not everything.
    pub fn remove(&mut self, patterns: &[String]) -> Result<(), Refused> {
        let matched = self.list(patterns);
        require((1..self.items.len()).contains(&matched.len()))?;
        self.items.retain(|(name, _)| !matched.contains(name));
        Ok(())
    }

    /// Leaves exactly these names, in this order. New ones are empty.
    pub fn keep_only(&mut self, names: &[String]) {
        let item = |name: &String| (name.clone(), self.get(name).unwrap_or(EMPTY).into());
        self.items = names.iter().map(item).collect();
    }
}

fn is_name(name: &str) -> bool {
    (1..=LONGEST_NAME).contains(&name.len()) && !name.contains(['*', '?', '/'])
}

/// `?` is any character and `*` any run of them, but neither is a `/`.
fn matches(pattern: &str, name: &str) -> bool {
    let (pattern, name) = (pattern.as_bytes(), name.as_bytes());
    let (mut at, mut taken) = (0, 0);
    // Where to go on from if the last star has to take one more character.
    let mut retry = None;
    while let Some(&byte) = name.get(taken) {
        (at, taken) = match (pattern.get(at), retry) {
            (Some(b'*'), _) => *retry.insert((at + 1, taken)),
            (Some(&own), _) if own == byte || (own == b'?' && byte != b'/') => (at + 1, taken + 1),
            (_, Some((at, taken))) if name[taken] != b'/' => *retry.insert((at, taken + 1)),
            _ => return false,
        };
    }
    pattern[at..].iter().all(|&byte| byte == b'*')
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn wildcards_stand_for_characters_within_one_folder() {
        for pattern in ["*", "a*", "*.xml", "a?c.*l", "**c*", "abc.xml*"] {
            assert!(matches(pattern, "abc.xml"), "{pattern}");
        }
        for pattern in ["", "b*", "*.xm", "abc.xml?", "/Standard/*"] {
            assert!(!matches(pattern, "abc.xml"), "{pattern}");
        }
        assert!(matches("/Standard/*", "/Standard/abc.xml"));
        assert!(!matches("*", "/Standard/abc.xml"));
    }
}
