//! The binary protocol. Page numbers are those of R5975236 revision 08 unless another manual is named.

mod asynchronous;
mod boxed;
mod buffers;
mod clocks;
mod deprecated;
mod errors;
mod exchange;
mod fields;
mod frames;
mod manual;
mod owned;
mod recovery;
mod support;
mod uart;
