//! Waiting by the lines' clock, which a test can turn.

use std::{pin::pin, time::Instant};

use barco_projector::Clock;
use tokio::time::timeout;

/// What `work` gives, unless `clock` reaches `deadline` first.
pub async fn before<T>(
    clock: &Clock,
    deadline: Instant,
    work: impl Future<Output = T>,
) -> Option<T> {
    let mut work = pin!(work);
    loop {
        let left = deadline.saturating_duration_since(clock.now());
        match timeout(clock.nap(left), &mut work).await {
            Err(_) if clock.now() < deadline => {}
            outcome => return outcome.ok(),
        }
    }
}
