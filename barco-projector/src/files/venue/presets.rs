//! `[presets]`, and a projector's own.

use barco_catalog::Model;
use toml::de::DeTable;

use crate::{
    FileError, Options, OrderError,
    files::{
        error::shown,
        toml_file::{Document, Item, Key},
    },
    order::{PresetTable, Step},
};

const MOST_ORDERS: usize = 100;

/// With the `model` and the options of their projector, a mistake is found here and not in the middle of a show.
pub(super) fn read<'t>(
    file: Document<'t>,
    table: &DeTable<'t>,
    projector: Option<(Model, &Options)>,
) -> Result<PresetTable, FileError> {
    let preset = |(name, item): (&Key<'t>, &Item<'t>)| {
        let what = "a list of 1 to 100 orders, like [\"input laptop\", \"shutter open\"]";
        let orders = item.get_ref().as_array().filter(|it| (1..=MOST_ORDERS).contains(&it.len()));
        let orders = orders.ok_or_else(|| file.expected(name, item, what))?;
        let step = |order: &Item<'t>| {
            let text = order.get_ref().as_str().ok_or_else(|| file.expected(name, order, what))?;
            let words = shlex::split(text)
                .ok_or_else(|| file.error(order.span(), "a quote is not closed"))?;
            let mistake = |error: OrderError| {
                let mistake =
                    file.error(order.span(), format_args!("preset `{name}`, `{text}`: {error}"));
                error.hint().into_iter().fold(mistake, FileError::with_fix)
            };
            // The gateway tells it to controllers, who have no business with this machine's folders.
            let file_name = file.path.file_name().unwrap_or_default().display();
            let place =
                shown(format_args!("{file_name}:{}", file.source.line_number(order.span().start)));
            let step = Step::new(&words, place).map_err(mistake)?;
            projector
                .map(|(model, options)| step.resolve(model, options))
                .transpose()
                .map_err(mistake)?;
            Ok(step)
        };
        Ok((name.to_string(), orders.iter().map(step).collect::<Result<_, FileError>>()?))
    };
    Ok(Some(std::sync::Arc::new(table.iter().map(preset).collect::<Result<_, FileError>>()?)))
}
