//! `barco serve`, from a controller's sending a cue until the projector has it.

mod busy_chain;
mod controller;
mod crowd;
mod protocols;
mod serving;
mod witness;
