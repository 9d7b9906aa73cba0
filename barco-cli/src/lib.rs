//! The inside of the `barco` program. It is a library for its own tests and fuzz targets, and has no stable interface.

#![doc(hidden)]

pub mod explain;
pub mod json;
pub mod notation;
