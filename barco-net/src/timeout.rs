use std::time::Duration;

/// A socket takes a time-out of zero to mean for ever.
pub(crate) fn not_zero(timeout: Duration) -> Duration {
    timeout.max(Duration::from_millis(1))
}
