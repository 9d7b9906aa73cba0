//! Limits on how often something may happen.

use std::{
    collections::HashMap,
    hash::Hash,
    net::{IpAddr, SocketAddr},
    sync::Mutex,
    time::{Duration, Instant},
};

use crate::{lock, service::Sender};

/// The keys that are told apart. While that many are in debt, any others share one allowance.
const MOST_KEYS: usize = 4096;

/// An allowance for each key, which a burst uses up and time restores.
pub struct Limiter<K> {
    step: Duration,
    burst: Duration,
    debts: Mutex<Debts<K>>,
}

struct Debts<K> {
    /// When each allowance will be whole again. `None` is the shared one.
    cleared_at: HashMap<Option<K>, Instant>,
    swept: Instant,
}

impl<K: Copy + Eq + Hash> Limiter<K> {
    pub fn new(per_second: u32, burst: u32) -> Self {
        let step = Duration::from_secs(1) / per_second;
        let debts = Debts { cleared_at: HashMap::new(), swept: Instant::now() };
        Self { step, burst: step * (burst - 1), debts: Mutex::new(debts) }
    }

    /// Takes one from the allowance, if there is one.
    pub fn take(&self, key: K) -> bool {
        self.take_at(key, Instant::now())
    }

    /// How long until [`take`](Self::take) would succeed.
    pub fn wait(&self, key: K) -> Duration {
        let now = Instant::now();
        (*lock(&self.debts).of(key, now) - now).saturating_sub(self.burst)
    }

    fn take_at(&self, key: K, now: Instant) -> bool {
        let mut debts = lock(&self.debts);
        let cleared_at = debts.of(key, now);
        let has_one = *cleared_at - now <= self.burst;
        if has_one {
            *cleared_at += self.step;
        }
        has_one
    }
}

impl<K: Copy + Eq + Hash> Debts<K> {
    fn of(&mut self, key: K, now: Instant) -> &mut Instant {
        if self.cleared_at.len() >= MOST_KEYS && now - self.swept > Duration::from_millis(50) {
            self.cleared_at.retain(|_, cleared_at| *cleared_at > now);
            self.swept = now;
        }
        let has_room = self.cleared_at.len() < MOST_KEYS;
        let key = Some(key).filter(|&key| has_room || self.cleared_at.contains_key(&Some(key)));
        let cleared_at = self.cleared_at.entry(key).or_insert(now);
        *cleared_at = now.max(*cleared_at);
        cleared_at
    }
}

/// A protocol's limit on requests. An address gets four times what one socket does, so that a program that floods does
/// not lock out another on the same computer. A burst may be two seconds' worth.
pub struct Rate {
    sockets: Limiter<SocketAddr>,
    addresses: Limiter<IpAddr>,
}

impl Rate {
    pub fn new(per_second: u32) -> Self {
        Self {
            sockets: Limiter::new(per_second, 2 * per_second),
            addresses: Limiter::new(4 * per_second, 8 * per_second),
        }
    }

    pub fn admits(&self, sender: Sender) -> bool {
        self.sockets.take(sender.address) && self.addresses.take(sender.address.ip())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_burst_is_followed_by_the_steady_rate() {
        let (limiter, start) = (Limiter::new(10, 3), Instant::now());
        let taken = |key, ms| {
            (0..9).filter(|_| limiter.take_at(key, start + Duration::from_millis(ms))).count()
        };
        assert_eq!([taken(1, 0), taken(1, 99), taken(1, 100), taken(2, 100)], [3, 0, 1, 3]);
        assert_eq!(taken(1, 60_000), 3);
    }

    #[test]
    fn ever_new_keys_get_neither_memory_nor_a_new_allowance() {
        let (limiter, now) = (Limiter::new(1, 2), Instant::now());
        let taken = (0..3 * MOST_KEYS).filter(|&key| limiter.take_at(key, now)).count();
        assert_eq!(taken, MOST_KEYS + 2);
        assert_eq!(lock(&limiter.debts).cleared_at.len(), MOST_KEYS + 1);
        assert!(limiter.take_at(usize::MAX, now + Duration::from_secs(2)));
        assert_eq!(lock(&limiter.debts).cleared_at.len(), 1);
    }
}
