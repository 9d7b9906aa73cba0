//! The projectors of R5975236 revision 08, among them the SLM.

mod examples;

pub use examples::*;

use crate::declare::prelude::*;

const R08: Basis =
    Basis { source: "R5975236 revision 08", manual: LCD_DLP | SLM, field: 0, inferred: 0 };

pub(crate) const TOPICS: &[Topic] = &[examples::TOPIC];
pub(crate) const OMISSIONS: &[Omission] = &[];
