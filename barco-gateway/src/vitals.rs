//! The parts that the gateway cannot do without.

use std::{sync::OnceLock, thread};

/// The first of them that has panicked.
#[derive(Default)]
pub struct Vitals(OnceLock<&'static str>);

impl Vitals {
    /// Notes that `part` has failed, if a panic drops what this returns.
    pub fn guard(&self, part: &'static str) -> impl Drop {
        struct Guard<'a>(&'a Vitals, &'static str);

        impl Drop for Guard<'_> {
            fn drop(&mut self) {
                if thread::panicking() {
                    let _ = self.0.0.set(self.1);
                }
            }
        }

        Guard(self, part)
    }

    pub fn failed(&self) -> Option<&'static str> {
        self.0.get().copied()
    }
}
