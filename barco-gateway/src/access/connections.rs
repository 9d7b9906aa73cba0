//! The TCP connections of one protocol: how many there may be, and how long each may do nothing.

use std::{
    collections::{BTreeMap, HashMap},
    future::poll_fn,
    io::ErrorKind,
    net::IpAddr,
    pin::pin,
    sync::{Arc, Mutex},
    time::Duration,
};

use futures_util::future::select;
use tokio::{
    net::{TcpListener, TcpStream},
    sync::Notify,
    task::yield_now,
    time::{Instant, sleep, timeout, timeout_at},
};

use crate::{Service, arrival::Arrivals, lock, service::Sender};

/// The next connection, and when it came. Those that are open get a turn first, so that a flood cannot starve them.
pub async fn accept(
    listener: &TcpListener,
    service: Service,
    arrivals: &mut Arrivals,
    permits: &Permits,
) -> (TcpStream, Sender, std::time::Instant) {
    loop {
        yield_now().await;
        match poll_fn(|context| arrivals.time(listener.poll_accept(context))).await {
            (Ok((stream, address)), connected) => {
                // This fails if the sender has gone, whose commands still count.
                let _ = stream.set_nodelay(true);
                return (stream, Sender::new(service, address), connected);
            }
            (Err(error), _) => {
                // Out of files, most likely.
                if !matches!(
                    error.kind(),
                    ErrorKind::ConnectionAborted | ErrorKind::ConnectionReset
                ) {
                    permits.end_idlest();
                }
                sleep(Duration::from_millis(10)).await;
            }
        }
    }
}

pub struct Permits {
    most: usize,
    idle: Duration,
    /// By number, so the oldest is first.
    taken: Mutex<(u64, BTreeMap<u64, Holder>)>,
}

struct Holder {
    address: IpAddr,
    is_proven: bool,
    active: Instant,
    evicted: Arc<Notify>,
}

/// Leave for one connection to stay open. Dropping it makes room for another.
pub struct Permit {
    permits: Arc<Permits>,
    number: u64,
    evicted: Arc<Notify>,
}

impl Permits {
    pub fn new(most: usize, idle: Duration) -> Arc<Self> {
        Arc::new(Self { most, idle, taken: Mutex::default() })
    }

    /// A permit for a new connection. If all are taken it gets that of one with less right to it, or none.
    pub fn take(self: &Arc<Self>, sender: Sender) -> Option<Permit> {
        let (address, mut taken) = (sender.address.ip(), lock(&self.taken));
        let (count, holders) = &mut *taken;
        if holders.len() >= self.most {
            holders.remove(&weakest(holders, address)?)?.evicted.notify_one();
        }
        *count += 1;
        let evicted = Arc::new(Notify::new());
        let active = Instant::now();
        holders
            .insert(*count, Holder { address, is_proven: false, active, evicted: evicted.clone() });
        Some(Permit { permits: self.clone(), number: *count, evicted })
    }

    /// Ends the oldest connection that has made no proper request, or else the idlest.
    fn end_idlest(&self) {
        let holders = &mut lock(&self.taken).1;
        let idlest = holders.iter().min_by_key(|(_, it)| (it.is_proven, it.active));
        if let Some(holder) = idlest.map(|(&number, _)| number).and_then(|it| holders.remove(&it)) {
            holder.evicted.notify_one();
        }
    }
}

/// The oldest that has made no proper request, or else the idlest of an address that has more than `newcomer` would.
fn weakest(holders: &BTreeMap<u64, Holder>, newcomer: IpAddr) -> Option<u64> {
    if let Some((&number, _)) = holders.iter().find(|(_, holder)| !holder.is_proven) {
        return Some(number);
    }
    let mut counts = HashMap::from([(newcomer, 1)]);
    holders.values().for_each(|holder| *counts.entry(holder.address).or_default() += 1);
    let (&greediest, _) = counts
        .iter()
        .max_by_key(|(_, count)| **count)
        .filter(|(_, most)| **most > counts[&newcomer])?;
    let own = holders.iter().filter(|(_, holder)| holder.address == greediest);
    own.min_by_key(|(_, holder)| holder.active).map(|(&number, _)| number)
}

impl Permit {
    /// Notes that the connection was admitted, and has just done something proper.
    pub fn touch(&self) {
        if let Some(holder) = lock(&self.permits.taken).1.get_mut(&self.number) {
            (holder.is_proven, holder.active) = (true, Instant::now());
        }
    }

    /// Runs `work`, during which the connection is not idle.
    pub async fn while_busy<T>(&self, work: impl Future<Output = T>) -> T {
        let mut work = pin!(work);
        loop {
            self.touch();
            if let Ok(done) = timeout(self.permits.idle / 4, &mut work).await {
                return done;
            }
        }
    }

    /// Runs `work` until it ends, the permit goes to another, or it has been idle too long.
    pub async fn hold(&self, work: impl Future) {
        let deadline =
            || Some(lock(&self.permits.taken).1.get(&self.number)?.active + self.permits.idle);
        let lost = async {
            while let Some(deadline) = deadline().filter(|&deadline| deadline > Instant::now()) {
                let _ = timeout_at(deadline, self.evicted.notified()).await;
            }
        };
        select(pin!(work), pin!(lost)).await;
    }
}

impl Drop for Permit {
    fn drop(&mut self) {
        lock(&self.permits.taken).1.remove(&self.number);
    }
}

#[cfg(test)]
mod tests {
    use std::future::pending;

    use super::*;

    fn from(host: u8) -> Sender {
        Sender::new(Service::Http, ([192, 0, 2, host], 1).into())
    }

    fn numbers(permits: &Permits) -> Vec<u64> {
        lock(&permits.taken).1.keys().copied().collect()
    }

    #[test]
    fn one_address_cannot_keep_another_out() {
        let permits = Permits::new(3, Duration::MAX);
        let proven = |host| permits.take(from(host)).inspect(Permit::touch);
        let _first = [proven(1), proven(1), proven(1)];
        assert!(proven(1).is_none());
        let _second = proven(2);
        assert_eq!(numbers(&permits), [2, 3, 4]);
        assert!(proven(2).is_none());
    }

    #[test]
    fn a_request_that_outlasts_the_idle_time_is_answered() {
        let runtime =
            tokio::runtime::Builder::new_current_thread().enable_time().start_paused(true).build();
        let (permit, mut is_answered) =
            (Permits::new(1, Duration::from_secs(60)).take(from(1)).unwrap(), false);
        runtime.unwrap().block_on(permit.hold(async {
            permit.while_busy(sleep(Duration::from_secs(65))).await;
            is_answered = true;
        }));
        assert!(is_answered);
    }

    #[test]
    fn a_connection_that_does_nothing_is_ended() {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build().unwrap();
        let (permits, started) = (Permits::new(1, Duration::from_millis(20)), Instant::now());
        runtime.block_on(permits.take(from(1)).unwrap().hold(pending::<()>()));
        assert!(started.elapsed() >= Duration::from_millis(20));
        assert!(numbers(&permits).is_empty());
    }
}
