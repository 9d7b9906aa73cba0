//! Projectors and groups in an OSC address, by name or by pattern.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use crate::hub::{Hub, Spellings, Station};

/// Longer patterns match nothing, which bounds the work.
const LONGEST_PATTERN: usize = 128;

/// `name` with `_` for each character that an address cannot hold.
pub fn spelled(name: &str) -> String {
    name.replace(|c: char| c.is_control() || " #*,/?[]{}".contains(c), "_")
}

pub struct Names {
    members: HashMap<String, Vec<Arc<Station>>>,
    spellings: Spellings,
    /// The projectors in their order.
    projectors: Vec<Arc<Station>>,
}

impl Names {
    pub fn new(hub: &Hub) -> Self {
        let mut names: Vec<_> = hub.names().collect();
        // Where two are spelled alike, the one that needed no change comes last, and wins.
        names.sort_by_key(|&name| (spelled(name) == name, name));
        let members = |name| (spelled(name), hub.members(name).unwrap_or_default().to_vec());
        let members: HashMap<_, _> = names.into_iter().map(members).collect();
        let mut spellings = Spellings::default();
        members.keys().for_each(|name| spellings.add(name));
        Self { members, spellings, projectors: hub.stations.clone() }
    }

    /// How many projectors a message to `name` takes work for.
    pub fn reach(&self, name: &str) -> usize {
        if is_pattern(name) {
            self.projectors.len()
        } else {
            self.members.get(self.spellings.resolve(name)).map_or(0, Vec::len)
        }
    }

    /// Each projector once. A pattern is matched against the names of projectors, and of groups too, in
    /// their own case, as OSC has it.
    pub fn members(&self, pattern: &str) -> Vec<Arc<Station>> {
        if !is_pattern(pattern) {
            return self.members.get(self.spellings.resolve(pattern)).cloned().unwrap_or_default();
        }
        let matching = self.members.iter().filter(|(name, _)| matches(pattern, name));
        let chosen: HashSet<_> =
            matching.flat_map(|(_, members)| members).map(Arc::as_ptr).collect();
        self.projectors
            .iter()
            .filter(|station| chosen.contains(&Arc::as_ptr(station)))
            .cloned()
            .collect()
    }
}

fn is_pattern(name: &str) -> bool {
    name.contains(['*', '?', '[', '{']) && name.len() <= LONGEST_PATTERN
}

/// OSC 1.0's patterns. It keeps every place that the pattern so far can have reached, so it never backtracks.
fn matches(mut pattern: &str, name: &str) -> bool {
    let mut rests = vec![name];
    while let Some(first) = pattern.chars().next().filter(|_| !rests.is_empty()) {
        pattern = &pattern[first.len_utf8()..];
        let mut inside = "";
        if let '[' | '{' = first {
            let Some(parts) = pattern.split_once(if first == '[' { ']' } else { '}' }) else {
                return false;
            };
            (inside, pattern) = parts;
        }
        let takes = |c| first == '?' || if first == '[' { is_in(inside, c) } else { c == first };
        rests = match first {
            '*' => rests[0].char_indices().map(|(at, _)| &rests[0][at..]).chain([""]).collect(),
            '{' => rests
                .iter()
                .flat_map(|rest| inside.split(',').filter_map(|word| rest.strip_prefix(word)))
                .collect(),
            _ => rests.iter().filter_map(|rest| rest.strip_prefix(takes)).collect(),
        };
        rests.sort_by_key(|rest| usize::MAX - rest.len());
        rests.dedup();
    }
    rests.last() == Some(&"")
}

/// Whether `wanted` is in a class such as `a-f7`, or not in one such as `!a-f`.
fn is_in(class: &str, wanted: char) -> bool {
    let (is_negated, class) = class.strip_prefix('!').map_or((false, class), |rest| (true, rest));
    let class: Vec<char> = class.chars().collect();
    let (mut rest, mut is_found) = (&class[..], false);
    while let [low, '-', high, tail @ ..] | [low @ high, tail @ ..] = rest {
        (rest, is_found) = (tail, is_found || (low..=high).contains(&&wanted));
    }
    is_found != is_negated
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn patterns_match_whole_names() {
        for pattern in
            ["*", "l*", "*t-2", "*e*2", "?eft-?", "left-[1-3]", "left[a-][!1]", "{l,le}{ft,x}-2"]
        {
            assert!(matches(pattern, "left-2"), "{pattern}");
        }
        for pattern in
            ["l", "*t", "left-2?", "left-[!1-3]", "left-[13]", "{left,right}", "left-[2", "{"]
        {
            assert!(!matches(pattern, "left-2"), "{pattern}");
        }
        assert!(matches("s?le*", "sälen"));
        assert!(!matches(&format!("{}b", "*a".repeat(60)), &"a".repeat(100)));
    }
}
