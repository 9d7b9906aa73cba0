#![doc = include_str!("../README.md")]

mod access;
mod arrival;
mod error;
mod gateway;
mod http;
mod hub;
mod log;
mod osc;
mod pjlink;
mod reactor;
mod service;
mod settings;
mod time;
mod vitals;
mod workers;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use error::Error;
pub use gateway::{Gateway, Listener};
pub use service::Service;
pub use settings::{Network, Settings};

/// Locks even after a panic elsewhere, so that one fault does not end the show.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
