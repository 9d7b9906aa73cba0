//! `barco serve`, from a controller's sending a cue until the projector has it.

mod controller;
mod crowd;
mod polled_chain;
mod protocols;
mod serving;
mod witness;
