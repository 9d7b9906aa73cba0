//! Calls with the catalog's types.

use barco_catalog::{
    Call, Row,
    data::Omissible,
    dynamic::Command,
    row::{Callable, Input, Output, Speaks},
};
use barco_codec::Inline;

use crate::{Error, Projector};

impl Projector {
    /// Sends any typed call, such as `rlm::CONTRAST.inc()`, if this model has it and takes its values.
    pub fn call<P: Speaks, V: Callable>(
        &mut self,
        call: Call<'_, P, V>,
    ) -> Result<Output<'_, V>, Error> {
        let model = self.model();
        let command = || Command::from_call(model, &call);
        match call.to_request(&mut Inline::<64>::default()) {
            // A read has no limits that differ by model, so its row is looked up only to describe a failure.
            Ok(read) if call.verb().is_read() && call.models().contains(model) => {
                if let Err(error) = self.channel.send(read) {
                    return Err(Error::from_codec(error, self.attempt(&command()?)));
                }
            }
            _ => self.transact(&command()?)?,
        }
        match call.read_reply(&self.channel.reply) {
            Ok(value) => Ok(value),
            Err(error) => Err(Error::Unreadable(self.attempt(&command()?), error)),
        }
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
