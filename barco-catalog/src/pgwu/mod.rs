//! The rows of this family.

use crate::{Omission, Topic};

pub(crate) const TOPICS: &[Topic] = &[];
pub(crate) const OMISSIONS: &[Omission] = &[];
