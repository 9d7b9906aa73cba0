//! A module for each verb, or for verbs that belong together.

pub mod backup;
pub mod browse;
pub mod call;
pub mod check;
pub mod completions;
pub mod decode;
pub mod describe;
pub mod encode;
pub mod find;
pub mod preset;
pub mod restore;
pub mod serve;
pub mod sim;
pub mod status;
pub mod survey;
pub mod watch;
