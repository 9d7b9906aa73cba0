//! A model's inputs, by PJLink's numbers.

use barco_ascii::{
    Model,
    everyday::{self, Task},
};
use barco_pjlink::{Input, InputKind};

use crate::Labels;

/// Class 1 has nine numbers of a kind. Later ones, and a peripheral's sources, are listed only if they have a label.
const ALWAYS_LISTED: u8 = 9;

/// Stands in where there is nothing to select, as controllers fail on an empty list.
const ONLY: Listed<'_> = Listed::stand_in(InputKind::Rgb, 1, "Input");
/// Stands in for an input that is not known, as controllers take a refusal for "off". No model has one of this kind.
pub(crate) const UNKNOWN: Listed<'_> = Listed::stand_in(InputKind::Storage, 9, "Unknown");

#[derive(Clone, Copy)]
pub(crate) struct Listed<'a> {
    pub code: Input,
    pub name: Option<&'a str>,
    /// The model's own. A stand-in has none, and selects nothing.
    pub number: Option<u8>,
}

impl Listed<'static> {
    const fn stand_in(kind: InputKind, number: u8, name: &'static str) -> Self {
        Self {
            code: Input::new(kind, number).expect("it is in range"),
            name: Some(name),
            number: None,
        }
    }
}

/// In the order of their codes.
pub(crate) fn listed<'a>(
    model: Option<Model>,
    labels: &Labels<'a>,
) -> impl Iterator<Item = Listed<'a>> {
    let model = model.filter(|&model| everyday::inputs(model).next().is_some());
    let stand_in = match model {
        Some(model) => (!Task::input().is_offered_by(model)).then_some(UNKNOWN),
        None => Some(ONLY),
    };
    let (kinds, names) = ([InputKind::Rgb, InputKind::Video, InputKind::Digital], labels.inputs);
    kinds
        .into_iter()
        .filter_map(move |kind| Some(of_kind(model?, kind, names)))
        .flatten()
        .chain(stand_in)
}

/// A model that can be asked for its input does not list [`UNKNOWN`], but may have to give it.
pub(crate) fn find<'a>(
    model: Option<Model>,
    labels: &Labels<'a>,
    code: Input,
) -> Option<Listed<'a>> {
    listed(model, labels).chain([UNKNOWN]).find(|listed| listed.code == code)
}

fn of_kind<'a>(
    model: Model,
    wanted: InputKind,
    names: &[(&'a str, u8)],
) -> impl Iterator<Item = Listed<'a>> {
    let last_own = everyday::inputs(model).last();
    let numbers = (0..=u8::MAX).filter(move |&number| {
        Task::set_input(number).is_offered_by(model)
            && kind(everyday::input_name(model, number)) == wanted
    });
    let codes = (1..).map_while(move |count| Input::new(wanted, count));
    codes.zip(numbers).filter_map(move |(code, number)| {
        let label = names.iter().find(|(_, own)| *own == number).map(|(label, _)| *label);
        let is_usual = code.number() <= ALWAYS_LISTED && Some(number) <= last_own;
        let name = label.or(everyday::input_name(model, number));
        (is_usual || label.is_some()).then_some(Listed { code, name, number: Some(number) })
    })
}

/// A numbered slot may hold any module, and PJLink has no kind for that, so it takes the first.
fn kind(name: Option<&str>) -> InputKind {
    match name.unwrap_or_default() {
        "composite" | "S-Video" | "YUV1" => InputKind::Video,
        "DVI" | "stereo-DVI" | "HDMI" | "HDBaseT" | "SDI" | "FireWire" => InputKind::Digital,
        _ => InputKind::Rgb,
    }
}
