//! Checks of the whole table.

use std::collections::{HashMap, HashSet};

use barco_catalog::{
    Dialect, Entry, Evidence, Family, Head, Model, Operation, Place, Verb,
    dynamic::Command,
    everyday::Task,
    handling::{Privacy, Role},
    shape::{Naming, Shape, Width},
};

fn each_operation(mut check: impl FnMut(Model, &'static Entry, &'static Operation, &str)) {
    for &model in Model::ALL {
        for entry in model.entries() {
            for operation in entry.operations_on(model) {
                let label = format!("{} {} {}", model.name(), operation.verb(), entry.name);
                check(model, entry, operation, &label);
            }
        }
    }
}

/// `shape` and everything inside it.
fn parts(shape: Shape) -> Vec<Shape> {
    let inner: Vec<Shape> = match shape {
        Shape::Record(fields) => fields.iter().map(|field| field.shape).collect(),
        Shape::Choice(variants) => variants.iter().map(|v| Shape::Record(v.fields)).collect(),
        Shape::Either(short, long) => vec![*short, *long],
        Shape::Optional(shape) | Shape::Many(shape) => vec![*shape],
        Shape::After(_, shape) | Shape::MaybeAfter(_, shape) => vec![*shape],
        _ => vec![],
    };
    inner.into_iter().flat_map(parts).chain([shape]).collect()
}

fn shapes(operation: &Operation) -> Vec<Shape> {
    [parts(Shape::Record(operation.arguments)), parts(operation.value)].concat()
}

#[test]
fn names_are_kebab_case_and_unique_on_each_model() {
    for &model in Model::ALL {
        for entry in model.entries() {
            let kebab = |c| matches!(c, 'a'..='z' | '0'..='9' | '-');
            assert!(entry.name.chars().all(kebab), "{}", entry.name);
            let found = model.entry(entry.name).unwrap();
            assert!(std::ptr::eq(found, entry), "{model} has two rows called {}", entry.name);
            for key in entry.keys() {
                assert_eq!(model.entry(key).unwrap().name, entry.name, "{model}: key {key}");
            }
        }
    }
}

#[test]
fn every_row_is_described_and_each_verb_belongs_to_a_model_of_its_family() {
    for &family in Family::ALL {
        for entry in family.topics().iter().flat_map(|topic| topic.entries) {
            let description = entry.description();
            assert!(description.ends_with('.'), "{}: {description}", entry.name);
            let mut verbs = HashSet::new();
            for operation in entry.operations {
                assert!(verbs.insert(operation.verb()), "{} repeats a verb", entry.name);
                let families: HashSet<_> = operation.models().iter().map(Model::family).collect();
                assert_eq!(families, HashSet::from([family]), "{}", entry.name);
            }
        }
    }
}

#[test]
fn every_operation_has_a_source_and_a_page_unless_it_is_second_hand() {
    each_operation(|model, _, operation, label| {
        assert!(!operation.source.is_empty(), "{label}");
        if operation.evidence(model) == Some(Evidence::Manual) {
            assert_ne!(operation.place, Place::Unseen, "{label}");
        }
    });
}

#[test]
fn nothing_disruptive_is_inferred_or_repeated_and_no_step_is_repeated() {
    each_operation(|model, entry, operation, label| {
        if operation.disruptive {
            assert_ne!(operation.evidence(model), Some(Evidence::Inferred), "{label}");
        }
        let step = matches!(operation.verb(), Verb::Inc | Verb::Dec)
            || ["key", "lens-shift", "lens-zoom", "lens-focus"].contains(&entry.name);
        assert!(!(operation.is_repeatable() && (step || operation.disruptive)), "{label}");
    });
}

#[test]
fn ranges_and_named_values_fit_their_types_and_names_are_distinct() {
    each_operation(|model, _, operation, label| {
        for shape in shapes(operation) {
            let plain = |name: &&str| name.to_lowercase().replace([' ', '-', '_', '/'], "");
            let names = shape.names();
            assert_eq!(
                names.iter().map(plain).collect::<HashSet<_>>().len(),
                names.len(),
                "{label}"
            );
            let Shape::Number(number) = shape else { continue };
            let bits = if let Width::Bytes(count) = number.width { 8 * count } else { 16 };
            let fits =
                if number.signed { -(1 << (bits - 1))..1 << (bits - 1) } else { 0..1 << bits };
            let (lowest, highest) = number.range(model);
            assert!(lowest <= highest, "{label}");
            for value in number.names.iter().map(|name| name.1).chain([lowest, highest]) {
                assert!(fits.contains(&(value * number.scale)), "{label}: {value}");
            }
        }
    });
}

#[test]
fn every_operation_encodes_and_is_recognized_as_itself() {
    each_operation(|model, entry, operation, label| {
        let command = Command::new(model, operation.verb(), entry.name, &operation.example(model));
        let command = command.unwrap_or_else(|error| panic!("{label}: {error}"));
        let again = Command::recognize(model, command.body());
        assert_eq!(again.map(|again| again.words()), Ok(command.words()), "{label}");
        if operation.verb().is_read() {
            let words = operation.value.example(model);
            let data =
                command.write_reply(&words).unwrap_or_else(|error| panic!("{label}: {error}"));
            assert_eq!(command.read_reply(&data).map(|value| value.words()), Ok(words), "{label}");
        }
    });
}

/// The fewest and the most bytes that a shape can take.
fn sizes(shape: Shape) -> (usize, usize) {
    const ANY: usize = 1 << 20;
    let either = |a: (usize, usize), b: (usize, usize)| (a.0.min(b.0), a.1.max(b.1));
    match shape {
        Shape::Nothing => (0, 0),
        Shape::Number(number) => match number.width {
            Width::Bytes(count) => (count, count),
            _ => (1, 2),
        },
        Shape::Ipv4 | Shape::Float => (4, 4),
        Shape::Record(fields) => {
            fields.iter().map(|f| sizes(f.shape)).fold((0, 0), |a, b| (a.0 + b.0, a.1 + b.1))
        }
        Shape::Either(short, long) => either(sizes(*short), sizes(*long)),
        Shape::Optional(shape) => (0, sizes(*shape).1),
        Shape::After(prefix, shape) => {
            (prefix.len() + sizes(*shape).0, prefix.len() + sizes(*shape).1)
        }
        Shape::Contents => (0, ANY),
        _ => (1, ANY),
    }
}

/// Whether data of this shape can begin with `byte`.
fn can_begin_with(shape: Shape, model: Model, byte: u8) -> bool {
    match shape {
        Shape::Nothing | Shape::Record([]) => false,
        Shape::Number(number) if number.width == Width::Bytes(1) && !number.signed => {
            number.allows(model, byte.into())
        }
        Shape::Record([first, ..]) => can_begin_with(first.shape, model, byte),
        Shape::Choice(variants) => variants.iter().any(|variant| variant.tag[0] == byte),
        Shape::Optional(shape) | Shape::Many(shape) => can_begin_with(*shape, model, byte),
        _ => true,
    }
}

/// Two requests differ for certain if their heads part ways, if the shorter head's data cannot go on as the longer head
/// does, or if their lengths cannot meet.
#[test]
fn no_frame_could_be_two_operations_of_a_model() {
    for &model in Model::ALL {
        let mut forms = Vec::new();
        for entry in model.entries() {
            for operation in entry.operations_on(model) {
                let value =
                    if operation.verb() == Verb::Set { operation.value } else { Shape::Nothing };
                let data = match operation.head() {
                    Head::Fixed(_) => [Shape::Record(operation.arguments), value],
                    _ => [Shape::Nothing; 2],
                };
                let label = format!("{} {}", operation.verb(), entry.name);
                forms.extend(
                    operation
                        .head()
                        .forms()
                        .map(|head| (head, data, operation.verb(), label.clone())),
                );
            }
        }
        let lengths = |head: &[u8], data: [Shape; 2]| {
            let [a, b] = data.map(sizes);
            (head.len() + a.0 + b.0, head.len() + a.1 + b.1)
        };
        for (i, (head, data, verb, label)) in forms.iter().enumerate() {
            for (j, (other_head, other_data, other_verb, other_label)) in forms.iter().enumerate() {
                let Some(rest) = other_head.strip_prefix(*head).filter(|_| i != j) else {
                    continue;
                };
                let distinct = if model.dialect() == Dialect::Op {
                    !rest.is_empty() || verb != other_verb
                } else {
                    let (own, other) = (lengths(head, *data), lengths(other_head, *other_data));
                    let first = if sizes(data[0]).1 > 0 { data[0] } else { data[1] };
                    own.1 < other.0
                        || other.1 < own.0
                        || rest.first().is_some_and(|&byte| !can_begin_with(first, model, byte))
                };
                // A file with an empty name is the code for projector white, and means the same: no file.
                let is_empty_name =
                    [label, other_label].iter().all(|own| own.starts_with("set color-temperature"));
                assert!(
                    distinct || (model == Model::Xlm && is_empty_name),
                    "{model}: `{label}` and `{other_label}`"
                );
            }
        }
    }
}

#[test]
fn no_variant_hides_a_later_one_and_every_value_that_picks_a_command_has_one() {
    each_operation(|model, _, operation, label| {
        for shape in shapes(operation) {
            let Shape::Choice(variants) = shape else { continue };
            for (at, variant) in variants.iter().enumerate() {
                let hidden =
                    variants[at + 1..].iter().any(|later| later.tag.starts_with(variant.tag));
                assert!(!hidden, "{label}: {}", variant.name);
            }
        }
        if let Head::PerValue(forms) = operation.head() {
            let picks = operation.arguments.first().map_or(operation.value, |field| field.shape);
            let Shape::Number(number) = picks else { panic!("{label}: not a named value") };
            assert_eq!(number.naming, Naming::Closed, "{label}");
            let allowed = number.names.iter().filter(|name| number.allows(model, name.1));
            assert_eq!(allowed.count(), forms.len(), "{label}");
        }
    });
}

#[test]
fn probes_are_reads_from_the_models_own_table() {
    for &model in Model::ALL.iter().filter(|model| model.entries().next().is_some()) {
        let [one, other] = model.probes();
        assert_ne!(one[0], other[0], "{model}");
        for probe in [one, other] {
            let command =
                Command::recognize(model, probe).unwrap_or_else(|error| panic!("{error}"));
            assert_eq!(command.operation().verb(), Verb::Get, "{model}");
        }
    }
}

#[test]
fn one_name_means_the_same_on_every_model() {
    let (mut sections, mut asks, mut turns) = (HashMap::new(), HashMap::new(), HashMap::new());
    each_operation(|model, entry, operation, label| {
        let (section, asks_first) = (entry.section(), entry.asks_first());
        assert_eq!(*sections.entry(entry.name).or_insert(section), section, "{label}");
        if !operation.verb().is_read() && !operation.disruptive {
            assert_eq!(*asks.entry(entry.name).or_insert(asks_first), asks_first, "{label}");
        }
        if let Some(turn) = entry.restore_turn(model).filter(|_| !operation.value.is_contents()) {
            assert_eq!(*turns.entry(entry.name).or_insert(turn), turn, "{label}");
        }
    });
}

#[test]
fn a_row_declares_the_part_that_it_plays_and_names_only_rows_that_exist() {
    each_operation(|model, entry, operation, label| {
        let is_for =
            |task: Task<()>| task.command(model).is_ok_and(|it| it.entry().name == entry.name);
        let role = entry.handling.role;
        assert!(!is_for(Task::set_power(true)) || role == Role::Power, "{label}");
        assert!(!is_for(Task::set_input(1)) || role == Role::Input, "{label}");
        if let Role::Files(list) = role {
            assert!(model.entry(list).is_some() && operation.value.is_contents(), "{label}");
        }
        let is_known = |name: &&str| model.family().models().any(|it| it.entry(name).is_some());
        assert!(entry.handling.blocked_by.iter().all(is_known), "{label}");
    });
}

#[test]
fn what_sounds_private_is_not_public() {
    let sounds_private = |name: &str| {
        let words = ["serial_number", "id", "ip", "mac", "pin", "password", "phone"];
        words
            .iter()
            .any(|word| format!("_{}_", name.replace('-', "_")).contains(&format!("_{word}_")))
    };
    each_operation(|_, entry, operation, label| {
        assert!(!sounds_private(entry.name) || entry.privacy() <= Privacy::Private, "{label}");
        for shape in parts(operation.value) {
            let Shape::Record(fields) = shape else { continue };
            let is_hidden = |field: &barco_catalog::shape::Field| {
                !sounds_private(field.name)
                    || !field.shape.is_numbers()
                    || entry.privacy() < Privacy::Private
            };
            assert!(fields.iter().all(is_hidden), "{label}");
        }
    });
}
