//! Power, shutter, input, lens, contrast, brightness and status, in the same terms on every model.
//!
//! A [`Task`] says what is wanted. On a model it becomes a [`Progress`], which gives the requests to send and takes
//! their replies. Neither does any I/O or needs an allocator: `barco_ascii::AnyClient` and `barco_projector::Projector`
//! drive them. A model whose family's feature is off offers no task.
//!
//! ```
//! use barco_catalog::{Model, everyday::Task};
//! use barco_codec::Inline;
//!
//! # if cfg!(feature = "all-families") {
//! // An HDX is switched on by its lamp, behind the answer prefix.
//! let progress = Task::set_power(true).on(Model::Hdx)?;
//! let mut buffer = Inline::<16>::default();
//! assert_eq!(progress.request(&mut buffer).unwrap().body, [0x00, 0x03, 0x02, 0x76, 0x1a, 0x01]);
//!
//! assert!(!Task::contrast().is_offered_by(Model::Dp2k));
//! # }
//! # Ok::<(), barco_codec::Error>(())
//! ```

mod change;
#[cfg(feature = "alloc")]
mod command;
mod detail;
mod detection;
mod lamps;
mod progress;
mod task;

pub use change::Change;
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub use command::{input_command, input_value};
pub use detail::{Detail, Reading};
pub use detection::Detection;
pub use lamps::{Lamps, Warning};
pub use progress::Progress;
pub use task::{Lens, Task};

#[doc(hidden)]
pub use crate::task_table::Part;
pub use crate::task_table::{Faults, Power, State};
use crate::{Family, Model, task_table::Names};

/// The numbers of `model`'s own inputs, in order. Where no source gives them, that is every number that the command can
/// carry. An 800 peripheral's sources are left out, though [`Task::set_input`] takes them.
pub fn inputs(model: Model) -> impl Iterator<Item = u8> {
    (0..=last_slot(model)).filter(move |&input| Task::set_input(input).is_offered_by(model))
}

/// On the models of R5975236 revision 03, the numbers after the last slot are a peripheral's.
fn last_slot(model: Model) -> u8 {
    match model {
        Model::Bd2100 | Model::Bd2100Lc => 9,
        Model::Bd3000 | Model::Bd3000Lc | Model::Bd3100 | Model::Bd3100Lc => 3,
        _ if model.family() == Family::Lcd => 4,
        _ => u8::MAX,
    }
}

/// The name of an input, such as `HDMI`, on the models whose inputs have names.
pub fn input_name(model: Model, input: u8) -> Option<&'static str> {
    name(model.family().input_names()?, model, input.into())
}

/// The name of a [`Faults::Code`], such as `lamp-did-not-light`.
pub fn fault_name(model: Model, code: u32) -> Option<&'static str> {
    model.family().fault_names().iter().find_map(|names| name(names, model, code.into()))
}

/// The part that a [`Faults::Code`] is about.
#[doc(hidden)]
pub fn fault_part(model: Model, code: u32) -> Part {
    let part_of = model.family().fault_parts().filter(|_| fault_name(model, code).is_some());
    part_of.zip(code.try_into().ok()).map_or(Part::Other, |(part_of, code)| part_of(code))
}

/// How many lamps `model` tells the hours of. They are numbered from 1.
pub fn lamps(model: Model) -> u8 {
    (1..=u8::MAX).take_while(|&lamp| Task::lamp_hours(lamp).is_offered_by(model)).count() as u8
}

fn name(Names(models, names): &Names, model: Model, code: i64) -> Option<&'static str> {
    names.iter().find(|(_, own)| *own == code && models.contains(model)).map(|(name, _)| *name)
}
