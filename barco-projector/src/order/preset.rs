//! Orders that are recalled together, by a name.

use std::{collections::BTreeMap, sync::Arc};

use barco_catalog::Model;

use super::{Kind, Order, OrderError, Outcome, Resolved, Work};
use crate::{Options, inputs, suggest::closest};

/// The most steps of one order in a preset.
const MOST_STEPS: u16 = 100;

/// The presets of one projector: its own, and those for any. They come from a `Venue`.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Presets {
    pub(crate) own: PresetTable,
    pub(crate) shared: PresetTable,
}

pub(crate) type PresetTable = Option<Arc<BTreeMap<String, Vec<Step>>>>;

/// One order of a preset.
#[derive(Debug)]
pub(crate) struct Step {
    order: Order,
    text: String,
    /// Its file and line.
    place: String,
}

impl Presets {
    /// Their names, sorted.
    pub fn names(&self) -> Vec<&str> {
        let tables = self.own.iter().chain(&self.shared);
        let mut names = Vec::from_iter(tables.flat_map(|table| table.keys()).map(String::as_str));
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The answer to `preset`.
    pub fn list(&self) -> Outcome {
        Outcome::Presets(self.names().into_iter().map(Into::into).collect())
    }

    pub(crate) fn or(self, other: &Self) -> Self {
        Self { own: self.own.or(other.own.clone()), shared: self.shared.or(other.shared.clone()) }
    }

    pub(super) fn resolve(
        &self,
        name: &str,
        model: Model,
        options: &Options,
    ) -> Result<Resolved, OrderError> {
        let names = self.names();
        let name = inputs::spelled(names.iter().copied(), name).unwrap_or(name);
        let Some(steps) = self.own.iter().chain(&self.shared).find_map(|table| table.get(name))
        else {
            let hint = match closest(name, names.iter().copied()) {
                Some(close) => format!("did you mean `{}`?", super::shown(&[close])),
                None => "`preset` alone lists them, and barco.toml defines them".into(),
            };
            return Err(OrderError::words(
                format_args!("there is no preset `{}`", super::shown(&[name])),
                hint,
            ));
        };
        let resolve = |step: &Step| match step.resolve(model, options) {
            Ok(resolved) => Ok((step.text.clone(), resolved)),
            Err(error) => {
                let hint = error.hint().unwrap_or("nothing of the preset was sent".into());
                Err(OrderError::words(
                    format_args!("{}: `{}`: {error}", step.place, step.text),
                    hint,
                ))
            }
        };
        let orders: Vec<_> = steps.iter().map(resolve).collect::<Result<_, _>>()?;
        let steps = orders.iter().map(|(_, order)| order.steps).sum();
        Ok(Resolved { model, work: Work::Preset { name: name.into(), orders }, steps })
    }
}

#[cfg_attr(not(feature = "files"), allow(dead_code))]
impl Step {
    /// Reads an order, as far as that can be done with no model in mind.
    pub fn new(words: &[String], place: String) -> Result<Self, OrderError> {
        let order = Order::parse(words)?;
        let text = super::shown(&Vec::from_iter(words.iter().map(String::as_str))).to_string();
        let mistake = match order.kind {
            Kind::Preset(_) => "a preset holds no other preset",
            _ if order.is_read() => "a preset holds no read",
            _ if order.steps > MOST_STEPS => "an order of a preset takes 100 steps at most",
            _ => return Ok(Self { order, text, place }),
        };
        Err(OrderError::words(mistake, format_args!("take `{text}` out")))
    }

    pub fn resolve(&self, model: Model, options: &Options) -> Result<Resolved, OrderError> {
        let resolved = self.order.resolve(model, options)?;
        match resolved.command().and_then(|it| it.entry().why_withheld(it.operation())) {
            Some(why) => Err(OrderError::words(
                format_args!("it {why}, and no preset may hold it"),
                "send it from the shell",
            )),
            None => Ok(resolved),
        }
    }
}
