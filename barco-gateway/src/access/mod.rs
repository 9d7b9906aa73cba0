//! Who gets in, how many at once, and how often.

mod connections;
mod rate;

use std::{net::IpAddr, time::Duration};

use barco_pjlink::Password;
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

pub use self::{
    connections::{Permit, Permits, accept},
    rate::{Limiter, Rate},
};
use crate::{Error, Network, Service, Settings, service::Sender};

/// The wrong passwords that an address may try at once. After those, it gets one a second.
const FREE_GUESSES: u32 = 5;

pub struct Access {
    allowed: Vec<Network>,
    /// Hashes are compared, so that the time does not tell the length either.
    password_hash: Option<[u8; 32]>,
    pub pjlink_password: Option<Password>,
    /// Shared by the protocols, as the password is.
    guesses: Limiter<IpAddr>,
}

impl Access {
    /// Fails if a listener would be open to anyone.
    pub fn new(settings: &Settings) -> Result<Self, Error> {
        let password = settings.password.as_deref().filter(|password| !password.is_empty());
        let pjlink = settings.pjlink.iter().map(|&(_, address)| (Service::Pjlink, address));
        let osc = settings.osc.map(|address| (Service::Osc, address));
        for (service, address) in
            [(Service::Http, settings.http)].into_iter().chain(pjlink).chain(osc)
        {
            let has_password = password.is_some() && service != Service::Osc;
            if !address.ip().to_canonical().is_loopback()
                && !has_password
                && settings.allow.is_empty()
            {
                return Err(Error::Unguarded(service, address));
            }
        }
        let for_pjlink = password.filter(|_| !settings.pjlink.is_empty()).map(Password::new);
        Ok(Self {
            allowed: settings.allow.clone(),
            password_hash: password.map(|password| Sha256::digest(password).into()),
            pjlink_password: for_pjlink.transpose().map_err(|_| Error::BadPassword)?,
            guesses: Limiter::new(1, FREE_GUESSES),
        })
    }

    pub fn allows(&self, sender: Sender) -> bool {
        let is_in = |network: &Network| network.contains(sender.address.ip());
        self.allowed.is_empty() || self.allowed.iter().any(is_in)
    }

    pub fn has_password(&self) -> bool {
        self.password_hash.is_some()
    }

    pub fn is_password(&self, given: &[u8]) -> bool {
        self.password_hash.is_some_and(|hash| Sha256::digest(given).as_slice().ct_eq(&hash).into())
    }

    /// Waits a second at most until `sender` may try a password, and returns whether it may.
    ///
    /// The wait comes before the check. A pause after a wrong guess would not slow those who guess in parallel.
    pub async fn may_guess(&self, sender: Sender) -> bool {
        let wait = || self.guesses.wait(sender.address.ip());
        match wait() {
            Duration::ZERO => return true,
            time => tokio::time::sleep(time).await,
        }
        wait().is_zero()
    }

    pub fn note_wrong_guess(&self, sender: Sender) {
        self.guesses.take(sender.address.ip());
    }
}
