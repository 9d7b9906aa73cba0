//! The `[groups]` of `barco.toml`, which may hold each other.

use std::collections::{BTreeMap, HashMap, HashSet};

use toml::de::DeTable;

use crate::files::{
    FileError,
    toml_file::{Document, Item, Key, word},
};

/// How many members all groups together may take over from other groups, which bounds time and memory.
const MOST_TAKEN_OVER: usize = 5_000_000;

/// A group's name, and the indexes of its projectors: each once, in the order in which they are first met.
pub(super) type Flat = (String, Vec<usize>);

#[derive(Clone, Copy)]
enum Part {
    Projector(usize),
    Group(usize),
}

/// The groups of `table`, in its order. `projectors` gives the index for each projector's name.
pub(super) fn read<'t>(
    file: Document<'t>,
    table: &DeTable<'t>,
    projectors: &BTreeMap<String, usize>,
) -> Result<Vec<Flat>, FileError> {
    let keys: Vec<&Key<'t>> = table.keys().collect();
    let mut named: HashMap<&str, Part> =
        projectors.iter().map(|(name, &index)| (name.as_str(), Part::Projector(index))).collect();
    for (index, key) in keys.iter().enumerate() {
        if named.insert(key.get_ref(), Part::Group(index)).is_some() {
            let error = file.error(key.span(), format_args!("`{key}` is a projector and a group"));
            return Err(error.with_fix("rename one of them"));
        }
    }
    let lists = table.iter().map(|(key, item)| parts(file, key, item, &named));
    let lists = lists.collect::<Result<Vec<_>, _>>()?;

    let (mut flat, mut taken_over) = (vec![Vec::new(); keys.len()], 0);
    for group in innermost_first(&lists).map_err(|circle| circle_error(file, &keys, &circle))? {
        let (mut members, mut seen) = (Vec::new(), HashSet::new());
        for part in &lists[group] {
            let projectors = match part {
                Part::Projector(index) => std::slice::from_ref(index),
                Part::Group(inner) => {
                    taken_over += flat[*inner].len();
                    &flat[*inner][..]
                }
            };
            if taken_over > MOST_TAKEN_OVER {
                let message =
                    format_args!("groups within groups add up to over {MOST_TAKEN_OVER} members");
                return Err(file.error(keys[group].span(), message).with_fix("nest fewer of them"));
            }
            // A projector that is listed twice must not get a step twice.
            members.extend(projectors.iter().copied().filter(|&index| seen.insert(index)));
        }
        flat[group] = members;
    }
    Ok(keys.iter().map(ToString::to_string).zip(flat).collect())
}

fn parts<'t>(
    file: Document<'t>,
    group: &Key<'t>,
    item: &Item<'t>,
    named: &HashMap<&str, Part>,
) -> Result<Vec<Part>, FileError> {
    let not_a_list = || file.expected(group, item, "a list of names, like [\"left\", \"right\"]");
    let part = |member: &Item<'t>| {
        let name = word(member).ok_or_else(not_a_list)?;
        named.get(name.as_str()).copied().ok_or_else(|| {
            let mut others: Vec<&str> =
                named.keys().copied().filter(|other| other != group.get_ref()).collect();
            others.sort_unstable();
            let message = format_args!("group `{group}` has an unknown projector `{name}`");
            let error = file.error(member.span(), message);
            error.with_fix(format_args!("add [projectors.{name}]")).suggesting(&name, others)
        })
    };
    item.get_ref().as_array().ok_or_else(not_a_list)?.iter().map(part).collect()
}

/// Every group after those that it holds, or else the groups of a circle. It keeps its own stack, as nests may be deep.
fn innermost_first(lists: &[Vec<Part>]) -> Result<Vec<usize>, Vec<usize>> {
    let (mut entered, mut done) = (vec![false; lists.len()], vec![false; lists.len()]);
    let mut order = Vec::new();
    for outermost in 0..lists.len() {
        let mut path =
            Vec::from_iter((!done[outermost]).then(|| (outermost, lists[outermost].iter())));
        while let Some((group, rest)) = path.last_mut() {
            entered[*group] = true;
            match rest.next() {
                Some(&Part::Group(inner)) if !entered[inner] => {
                    path.push((inner, lists[inner].iter()))
                }
                Some(&Part::Group(inner)) if !done[inner] => {
                    let groups = path.iter().map(|(group, _)| *group);
                    return Err(groups.skip_while(|&group| group != inner).collect());
                }
                Some(_) => {}
                None => {
                    done[*group] = true;
                    order.push(*group);
                    path.pop();
                }
            }
        }
    }
    Ok(order)
}

fn circle_error(file: Document<'_>, keys: &[&Key<'_>], circle: &[usize]) -> FileError {
    let (first, last) = (keys[circle[0]], keys[circle[circle.len() - 1]]);
    let names: Vec<String> = circle.iter().map(|&group| keys[group].to_string()).collect();
    let message = format_args!("groups go in a circle: {} > {first}", names.join(" > "));
    file.error(last.span(), message).with_fix(format_args!("take `{first}` out of `{last}`"))
}
