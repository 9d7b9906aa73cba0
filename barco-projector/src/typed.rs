//! Calls with the catalog's types.

use barco_catalog::{
    Call, Row,
    data::Omissible,
    dynamic::Command,
    row::{Callable, Input, Output, Speaks},
};

use crate::{Error, Projector};

impl Projector {
    /// Sends any typed call, such as `rlm::CONTRAST.inc()`, if this model has it and takes its values.
    pub fn call<P: Speaks, V: Callable>(
        &mut self,
        call: Call<'_, P, V>,
    ) -> Result<Output<'_, V>, Error> {
        let command = Command::from_call(self.model(), &call)?;
        self.transact(&command)?;
        let value = call.read_reply(&self.channel.reply);
        value.map_err(|error| Error::Unreadable(self.attempt(&command), error))
    }

    /// Reads a row. For one that needs arguments, [`call`](Self::call) its `get_with`.
    pub fn get<P: Speaks, Get: Callable<Takes: Omissible>, S, I, D, L, H, R>(
        &mut self,
        row: Row<P, Get, S, I, D, L, H, R>,
    ) -> Result<Output<'_, Get>, Error> {
        self.call(row.get())
    }

    /// Writes a row.
    pub fn set<P: Speaks, G, Set: Callable, I, D, L, H, R>(
        &mut self,
        row: Row<P, G, Set, I, D, L, H, R>,
        value: Input<'_, Set>,
    ) -> Result<(), Error> {
        self.call(row.set(value)).map(drop)
    }
}
