//! A model's inputs, by PJLink's numbers.

use barco_catalog::everyday::{self, Task};
use barco_pjlink::{Input, InputKind};
use barco_projector::{Model, Options, Value};

/// Class 1 has nine numbers of a kind. Later ones, and a peripheral's sources, are listed only if the venue has a name for them.
const ALWAYS_LISTED: u8 = 9;

pub struct Inputs(Vec<Listed>);

pub struct Listed {
    code: Input,
    pub name: String,
    /// `None` for the one that stands in where there is nothing to select, as controllers fail on an empty list.
    pub value: Option<Value>,
}

impl Inputs {
    pub fn of(model: Option<Model>, options: &Options) -> Self {
        let mut listed = model.map(|model| selectable(model, options)).unwrap_or_default();
        if listed.is_empty() {
            let only = |code| Listed { code, name: "Input".into(), value: None };
            listed.extend(Input::new(InputKind::Rgb, 1).map(only));
        }
        listed.sort_by_key(|listed| listed.code);
        Self(listed)
    }

    pub fn codes(&self) -> impl Iterator<Item = Input> {
        self.0.iter().map(|listed| listed.code)
    }

    pub fn find(&self, code: Input) -> Option<&Listed> {
        self.0.iter().find(|listed| listed.code == code)
    }

    pub fn code_of(&self, value: Option<&Value>) -> Option<Input> {
        self.0.iter().find(|listed| listed.value.as_ref() == value).map(|listed| listed.code)
    }
}

fn selectable(model: Model, options: &Options) -> Vec<Listed> {
    let value_of = |input| Some(everyday::input_command(model, input).ok()?.value());
    let named: Vec<_> =
        options.inputs.iter().map(|(name, input)| (name, value_of(input))).collect();
    let (mut listed, mut counts) = (Vec::new(), [0; 8]);
    let last_own = everyday::inputs(model).last();
    for number in (0..=u8::MAX).filter(|&it| Task::set_input(it).is_offered_by(model)) {
        let own_name = everyday::input_name(model, number);
        let (kind, value) = (kind(own_name), everyday::input_value(model, number));
        counts[kind as usize] += 1;
        let Some(code) = Input::new(kind, counts[kind as usize]) else { break };
        let name = match named.iter().find(|(_, own)| own.as_ref() == Some(&value)) {
            Some((name, _)) => name.to_string(),
            None if code.number() > ALWAYS_LISTED || Some(number) > last_own => continue,
            None => own_name.map_or_else(|| format!("Input {number}"), Into::into),
        };
        listed.push(Listed { code, name, value: Some(value) });
    }
    listed
}

/// A numbered slot may hold any module, and PJLink has no kind for that, so it takes the first.
fn kind(name: Option<&str>) -> InputKind {
    match name.unwrap_or_default() {
        "composite" | "S-Video" | "YUV1" => InputKind::Video,
        "DVI" | "stereo-DVI" | "HDMI" | "HDBaseT" | "SDI" | "FireWire" => InputKind::Digital,
        _ => InputKind::Rgb,
    }
}
