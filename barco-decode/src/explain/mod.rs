//! Says what bytes mean. `framer` divides them, with `divide`, `garbled` and `repair` for wrong frames. `conversation`
//! pairs requests with their answers, and `lookup` asks the catalog.

mod attempt;
mod conversation;
mod diagnosis;
mod divide;
mod framer;
mod garbled;
mod lookup;
mod repair;

pub(crate) use self::{
    attempt::attempt,
    conversation::Conversation,
    diagnosis::{Diagnosis, Excerpt},
    framer::Framer,
    lookup::{Known, Lookups},
};
