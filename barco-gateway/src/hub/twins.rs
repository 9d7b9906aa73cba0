//! Stations that are one projector under several names.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, Weak},
};

use barco_projector::Identity;

use super::station::Station;
use crate::lock;

/// It fills as projectors are opened, since an address may have to be detected, or a host looked up.
#[derive(Default)]
pub(super) struct Twins(Mutex<HashMap<Identity, Vec<Weak<Station>>>>);

impl Twins {
    /// Notes that `station` is `projector`, and no longer whichever it was before.
    pub fn note(&self, station: &Arc<Station>, projector: Identity) {
        let (station, mut all) = (Arc::downgrade(station), lock(&self.0));
        all.retain(|_, stations| {
            stations.retain(|other| !other.ptr_eq(&station));
            !stations.is_empty()
        });
        all.entry(projector).or_default().push(station);
    }

    /// Every station that is `projector`.
    pub fn of(&self, projector: &Identity) -> Vec<Arc<Station>> {
        lock(&self.0).get(projector).into_iter().flatten().filter_map(Weak::upgrade).collect()
    }
}
