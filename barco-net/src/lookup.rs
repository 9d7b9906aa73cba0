//! Looking up names. The system's resolver takes no time-out, so each look-up has a thread that outlives its callers.

use std::{
    collections::BTreeMap,
    error::Error,
    fmt,
    io::{self, ErrorKind},
    net::{SocketAddr, ToSocketAddrs},
    sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError},
    thread,
    time::{Duration, Instant},
};

/// How the error's text begins if a look-up got no answer. It is shared with `barco-cli`, and is no stable interface.
#[doc(hidden)]
pub const NO_NAME_SERVER: &str = "no name server answered";

const KEPT_FOR: Duration = Duration::from_secs(30);
const MOST_NAMES: usize = 4096;

pub(crate) fn addresses_of(name: &str, timeout: Duration) -> io::Result<Vec<SocketAddr>> {
    static LOOKUPS: Lookups = Lookups::new();
    let resolver = |name: &str| (name, 0).to_socket_addrs().map(Vec::from_iter);
    LOOKUPS.join_or_start(name, Instant::now(), resolver)?.wait(timeout)
}

struct Lookups(Mutex<BTreeMap<String, Arc<Lookup>>>);

impl Lookups {
    const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    fn join_or_start(
        &self,
        name: &str,
        now: Instant,
        resolver: impl FnOnce(&str) -> io::Result<Vec<SocketAddr>> + Send + 'static,
    ) -> io::Result<Arc<Lookup>> {
        let mut lookups = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(lookup) = lookups.get(name).filter(|lookup| lookup.is_current(now)) {
            return Ok(Arc::clone(lookup));
        }
        if lookups.len() >= MOST_NAMES {
            lookups.retain(|_, lookup| lookup.answer().is_none());
        }
        if lookups.len() >= MOST_NAMES {
            return Err(timed_out());
        }
        let lookup = Arc::new(Lookup::default());
        let (shared, asked) = (Arc::clone(&lookup), name.to_owned());
        thread::Builder::new().spawn(move || {
            let addresses = resolver(&asked).map_err(|cause| Failure(Arc::new(cause)));
            *shared.answer() = Some(Answer { addresses, came: Instant::now() });
            shared.answered.notify_all();
        })?;
        lookups.insert(name.into(), Arc::clone(&lookup));
        Ok(lookup)
    }
}

#[derive(Default)]
struct Lookup {
    answer: Mutex<Option<Answer>>,
    answered: Condvar,
}

struct Answer {
    addresses: Result<Vec<SocketAddr>, Failure>,
    came: Instant,
}

impl Lookup {
    fn answer(&self) -> MutexGuard<'_, Option<Answer>> {
        self.answer.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether it is under way, or has lately found addresses.
    fn is_current(&self, now: Instant) -> bool {
        self.answer().as_ref().is_none_or(|Answer { addresses, came }| {
            addresses.is_ok() && now.saturating_duration_since(*came) < KEPT_FOR
        })
    }

    fn wait(&self, timeout: Duration) -> io::Result<Vec<SocketAddr>> {
        let waited = self.answered.wait_timeout_while(self.answer(), timeout, |it| it.is_none());
        let (answer, _) = waited.unwrap_or_else(PoisonError::into_inner);
        let addresses = answer.as_ref().ok_or_else(timed_out)?.addresses.clone();
        addresses.map_err(|failure| io::Error::new(failure.kind(), failure))
    }
}

fn timed_out() -> io::Error {
    io::Error::new(ErrorKind::TimedOut, format!("{NO_NAME_SERVER} in time"))
}

/// Holds the resolver's own error, whose wording differs from system to system.
#[derive(Clone, Debug)]
struct Failure(Arc<io::Error>);

impl Failure {
    fn kind(&self) -> ErrorKind {
        // Windows' `WSATRY_AGAIN`. Of Unix's `EAI_AGAIN`, the standard library passes on only the words.
        const TRY_AGAIN: i32 = 11_002;
        let words = self.0.to_string();
        let is_unanswered = self.0.raw_os_error() == Some(TRY_AGAIN)
            || ["Temporary failure", "Try again"].iter().any(|known| words.contains(known));
        if is_unanswered { ErrorKind::TimedOut } else { ErrorKind::NotFound }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.kind() == ErrorKind::NotFound {
            "no such host"
        } else {
            NO_NAME_SERVER
        })
    }
}

impl Error for Failure {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&*self.0)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    const PATIENCE: Duration = Duration::from_secs(60);

    fn at(host: u8) -> Vec<SocketAddr> {
        vec![([192, 0, 2, host], 0).into()]
    }

    #[test]
    fn a_late_answer_is_used_by_later_attempts_for_a_while() {
        let (lookups, (answer, late)) = (Lookups::new(), mpsc::channel());
        let first =
            lookups.join_or_start("left", Instant::now(), move |_| Ok(late.recv().unwrap()));
        let error = first.unwrap().wait(Duration::ZERO).unwrap_err();
        assert_eq!(error.to_string(), "no name server answered in time");

        let again = |after| lookups.join_or_start("left", Instant::now() + after, |_| Ok(at(2)));
        let joined = again(KEPT_FOR).unwrap();
        answer.send(at(1)).unwrap();
        assert_eq!(joined.wait(PATIENCE).unwrap(), at(1));
        assert_eq!(again(Duration::ZERO).unwrap().wait(Duration::ZERO).unwrap(), at(1));
        assert_eq!(again(KEPT_FOR).unwrap().wait(PATIENCE).unwrap(), at(2));
    }

    #[test]
    fn a_failure_names_its_cause_and_is_not_kept() {
        let lookups = Lookups::new();
        let unix =
            |words| io::Error::other(format!("failed to lookup address information: {words}"));
        let (unknown, unanswered) =
            ((ErrorKind::NotFound, "no such host"), (ErrorKind::TimedOut, NO_NAME_SERVER));
        for (cause, expected) in [
            (unix("Temporary failure in name resolution"), unanswered),
            (unix("Name or service not known"), unknown),
            (unix("Try again"), unanswered),
            (io::Error::from_raw_os_error(11_001), unknown),
            (io::Error::from_raw_os_error(11_002), unanswered),
        ] {
            let lookup = lookups.join_or_start("left", Instant::now(), |_| Err(cause)).unwrap();
            let error = lookup.wait(PATIENCE).unwrap_err();
            assert_eq!((error.kind(), &*error.to_string()), expected);
        }
    }

    #[test]
    fn only_so_many_names_are_kept() {
        let lookups = Lookups::new();
        for name in 0..=MOST_NAMES {
            let lookup = lookups.join_or_start(&name.to_string(), Instant::now(), |_| Ok(at(1)));
            lookup.unwrap().wait(PATIENCE).unwrap();
        }
        assert!(lookups.0.lock().unwrap().len() <= MOST_NAMES);
    }
}
