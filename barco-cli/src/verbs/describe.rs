//! `describe`: everything that the catalog knows about one row.

use std::{iter::repeat, slice};

use barco_catalog::{
    Dialect, Entry, Head, Model, Operation, Verb, dynamic::CommandError, shape::Shape,
};
use barco_codec::field::Text;
use serde_json::{Value as Json, json};

use crate::{
    args::Globals,
    failure::{Exit, Failure, unknown_to_every_model},
    notation::Notation,
    output::{print, table},
};

pub fn run(name: &str, globals: &Globals) -> Result<Exit, Failure> {
    let models = super::browse::models_in_view(globals)?;
    // Models that would read alike share one description.
    let mut views: Vec<(Vec<&str>, View)> = Vec::new();
    for (model, entry) in
        models.iter().filter_map(|&model| Some((model, model.entry_in_any_spelling(name)?)))
    {
        let view = View::new(model, entry);
        match views.iter_mut().find(|(_, other)| *other == view) {
            Some((names, _)) => names.push(model.name()),
            None => views.push((vec![model.name()], view)),
        }
    }
    match models[..] {
        _ if !views.is_empty() => {}
        [model, ..] if models != Model::ALL => {
            return Err(CommandError::UnknownName { model, name: name.into() }.into());
        }
        _ => return Err(unknown_to_every_model(name)),
    }
    let shown: Vec<String> = views
        .iter()
        .map(
            |(models, view)| {
                if globals.json { view.json(models).to_string() } else { view.text(models) }
            },
        )
        .collect();
    print(shown.join(if globals.json { "\n" } else { "\n\n" }))?;
    Ok(Exit::Done)
}

/// A row as one model has it.
#[derive(PartialEq)]
struct View {
    name: &'static str,
    description: &'static str,
    notes: String,
    conditions: Vec<&'static str>,
    operations: Vec<OperationView>,
}

#[derive(PartialEq)]
struct OperationView {
    verb: Verb,
    usage: String,
    bytes: Vec<String>,
    /// Each argument and the value.
    fields: Vec<FieldView>,
    evidence: String,
    source: String,
    marks: Vec<&'static str>,
}

#[derive(PartialEq)]
struct FieldView {
    name: &'static str,
    /// What it can be, on one line for programs and on several for people.
    values: String,
    outline: Vec<String>,
}

impl View {
    fn new(model: Model, entry: &'static Entry) -> Self {
        let conditions = entry.operations_on(model).flat_map(|operation| operation.conditions);
        Self {
            name: entry.name,
            description: entry.description(),
            notes: entry.notes().collect::<Vec<_>>().join("\n  "),
            conditions: distinct(conditions.map(|condition| condition.text)),
            operations: entry
                .operations_on(model)
                .map(|op| OperationView::new(model, op))
                .collect(),
        }
    }

    fn text(&self, models: &[&str]) -> String {
        let mut sections =
            vec![format!("{} ({})\n  {}", self.name, models.join(", "), self.description)];
        sections.extend((!self.notes.is_empty()).then(|| format!("  {}", self.notes)));
        sections.push(table(self.operations.iter().map(|op| {
            let call = format!("  {} {} {}", op.verb, self.name, op.usage);
            vec![
                call.trim_end().into(),
                op.bytes.join(" | "),
                op.evidence.clone(),
                op.source.clone(),
                op.marks.join(", "),
            ]
        })));

        let fields = distinct(self.operations.iter().flat_map(|op| &op.fields));
        let field_rows = |&field: &&FieldView| {
            let users = self.operations.iter().filter(|op| op.fields.contains(field));
            let verbs: Vec<_> = users.map(|op| op.verb.name()).collect();
            let varies = fields.iter().filter(|other| other.name == field.name).count() > 1;
            let which = if varies { format!(" ({})", verbs.join(", ")) } else { String::new() };
            let labels =
                [format!("  {}{which}:", field.name)].into_iter().chain(repeat(String::new()));
            labels.zip(field.outline.clone()).map(|(label, line)| vec![label, line])
        };
        sections.extend((!fields.is_empty()).then(|| table(fields.iter().flat_map(field_rows))));
        let conditions: String =
            self.conditions.iter().map(|text| format!("\n  - {text}")).collect();
        sections.extend(
            (!conditions.is_empty())
                .then(|| format!("  The answer is NA if one of these is not met:{conditions}")),
        );
        sections.join("\n\n")
    }

    fn json(&self, models: &[&str]) -> Json {
        let operation = |op: &OperationView| {
            let fields: Json = op.fields.iter().map(|field| (field.name, &*field.values)).collect();
            json!({
                "verb": op.verb.name(), "usage": op.usage, "bytes": op.bytes, "fields": fields,
                "evidence": op.evidence, "source": op.source, "marks": op.marks,
            })
        };
        json!({
            "name": self.name, "models": models, "description": self.description,
            "notes": self.notes.replace("\n  ", " "), "conditions": self.conditions,
            "operations": self.operations.iter().map(operation).collect::<Vec<_>>(),
        })
    }
}

impl OperationView {
    fn new(model: Model, operation: &Operation) -> Self {
        let verb = operation.verb();
        let form = |bytes| match (model.dialect(), operation.head()) {
            (Dialect::Binary, _) => Notation::default().format(bytes),
            (Dialect::Op, Head::Fixed(_)) => {
                format!("op {}{}", Text(bytes), verb.operator().trim_end())
            }
            (Dialect::Op, _) => format!("op {}", Text(bytes)),
        };
        let arguments = operation.arguments.iter().map(|field| (field.name, field.shape));
        let fields = arguments
            .chain([("value", operation.value)])
            .filter(|(_, shape)| *shape != Shape::Nothing);
        let marks = [(operation.disruptive, "disruptive"), (operation.reserved, "reserved")];
        let saves = verb.is_read() && operation.value.is_contents();
        Self {
            verb,
            usage: operation.usage() + if saves { " [PATH]" } else { "" },
            bytes: operation.head().forms().map(form).collect(),
            fields: fields
                .map(|(name, shape)| FieldView {
                    name,
                    values: shape.describe(model),
                    outline: outline(shape, model),
                })
                .collect(),
            evidence: operation
                .evidence(model)
                .map(|evidence| evidence.to_string())
                .unwrap_or_default(),
            source: format!("{}, {}", operation.source, operation.place),
            marks: marks
                .into_iter()
                .filter_map(|(applies, mark)| applies.then_some(mark))
                .collect(),
        }
    }
}

/// [`Shape::describe`] in lines. Where it is long, each variant or field gets a line of its own.
fn outline(shape: Shape, model: Model) -> Vec<String> {
    const WIDTH: usize = 80;
    let under = |heading: &str, shape| match &outline(shape, model)[..] {
        [line] => vec![format!("{heading}: {line}")],
        lines => {
            let indented = lines.iter().map(|line| format!("  {line}"));
            [format!("{heading}:")].into_iter().chain(indented).collect()
        }
    };
    let whole = shape.describe(model);
    match shape {
        _ if whole.len() <= WIDTH => vec![whole],
        Shape::Choice(variants) => {
            variants.iter().map(|one| Shape::Choice(slice::from_ref(one)).describe(model)).collect()
        }
        Shape::Record(fields) => {
            let shown = fields.iter().filter(|field| !matches!(field.shape, Shape::Reserved(_)));
            shown.flat_map(|field| under(field.name, field.shape)).collect()
        }
        Shape::Either(short, long) => [under("either", *short), under("or", *long)].concat(),
        Shape::Optional(inner) => under("optional", *inner),
        Shape::Many(inner) => under("a list of", *inner),
        _ => {
            let mut lines: Vec<String> = Vec::new();
            for name in whole.split_inclusive(", ") {
                match lines.last_mut() {
                    Some(line) if line.len() + name.len() <= WIDTH => line.push_str(name),
                    _ => lines.push(name.into()),
                }
            }
            lines
        }
    }
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        if !kept.contains(&item) {
            kept.push(item);
        }
        kept
    })
}
