//! The client's calls. They are written once, and stand twice: blocking and async.

use barco_catalog::{
    Call,
    data::{Shutter, ShutterPosition, Text},
    everyday::{Detail, Lens, Power, Progress, State, Task},
    row::{Callable, Output, Speaks},
};
#[cfg(feature = "alloc")]
use barco_catalog::{
    Dialect,
    dynamic::{Command, Value},
};
#[cfg(feature = "embedded-io-async")]
use barco_codec::link::{AsyncUart, UartError};
use barco_codec::{Buffer, Error, Link, Request};

use super::{AnyClient, Status, status::field};

/// Declares each call under both its names. `$wait!(self.method / method_async(..))` in a body makes another call.
macro_rules! calls {
    ($wait:ident; $(
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident / $name_async:ident $([$($generics:tt)*])?
            (&mut $this:ident $(, $argument:ident: $type:ty)*) -> $output:ty $body:block
    )*) => {
        macro_rules! $wait {
            ($client:ident.$blocking:ident / $_async:ident $arguments:tt) => { $client.$blocking $arguments };
        }

        impl<L: Link, B: Buffer> AnyClient<L, B> {$(
            $(#[$attribute])*
            $visibility fn $name $(<$($generics)*>)? (&mut $this $(, $argument: $type)*)
                -> Result<$output, Error<L::Error>> $body
        )*}

        #[cfg(feature = "embedded-io-async")]
        mod asynchronous {
            use super::*;

            macro_rules! $wait {
                ($client:ident.$_blocking:ident / $async:ident $arguments:tt) => { $client.$async $arguments.await };
            }

            /// A call may be dropped at any `await`. Its request may still take effect, and the next call is right.
            impl<Io, D, B: Buffer> AnyClient<AsyncUart<Io, D>, B>
            where
                Io: embedded_io_async::Read + embedded_io_async::Write,
                D: barco_codec::link::Timer,
            {$(
                $(#[$attribute])*
                $visibility async fn $name_async $(<$($generics)*>)? (&mut $this $(, $argument: $type)*)
                    -> Result<$output, Error<UartError<Io::Error>>> $body
            )*}
        }
    };
}

calls! {
    wait;

    /// Switches it on. It may go on warming up after this returns.
    pub fn power_on / power_on_async(&mut self) -> () {
        wait!(self.perform / perform_async(Task::set_power(true)))
    }

    /// Switches it off. It may go on cooling down after this returns.
    pub fn power_off / power_off_async(&mut self) -> () {
        wait!(self.perform / perform_async(Task::set_power(false)))
    }

    /// Reads the power state.
    pub fn power / power_async(&mut self) -> Power {
        wait!(self.state / state_async()).map(|state| state.power)
    }

    /// Reads the power state, and the faults if the model tells them.
    pub fn state / state_async(&mut self) -> State {
        wait!(self.perform / perform_async(Task::state()))
    }

    /// Opens the shutter, or ends the picture mute on a model without one.
    pub fn open_shutter / open_shutter_async(&mut self) -> () {
        wait!(self.perform / perform_async(Task::set_shutter(Shutter::Open)))
    }

    /// Closes the shutter, or mutes the picture on a model without one.
    pub fn close_shutter / close_shutter_async(&mut self) -> () {
        wait!(self.perform / perform_async(Task::set_shutter(Shutter::Closed)))
    }

    /// Reads where the shutter is. On a model without one, a muted picture is a closed shutter.
    pub fn shutter / shutter_async(&mut self) -> ShutterPosition {
        wait!(self.perform / perform_async(Task::shutter()))
    }

    /// Selects one of the model's [`inputs`](crate::everyday::inputs).
    pub fn select_input / select_input_async(&mut self, input: u8) -> () {
        wait!(self.perform / perform_async(Task::set_input(input)))
    }

    /// Reads the number of the selected input, which may have a [name](crate::everyday::input_name).
    pub fn input / input_async(&mut self) -> u8 {
        wait!(self.perform / perform_async(Task::input()))
    }

    /// Moves the lens one step.
    pub fn move_lens / move_lens_async(&mut self, step: Lens) -> () {
        wait!(self.perform / perform_async(Task::move_lens(step)))
    }

    /// Reads the contrast.
    pub fn contrast / contrast_async(&mut self) -> u8 {
        wait!(self.perform / perform_async(Task::contrast()))
    }

    /// Sets the contrast, on the model's own scale.
    pub fn set_contrast / set_contrast_async(&mut self, level: u8) -> () {
        wait!(self.perform / perform_async(Task::set_contrast(level)))
    }

    /// Reads the brightness.
    pub fn brightness / brightness_async(&mut self) -> u8 {
        wait!(self.perform / perform_async(Task::brightness()))
    }

    /// Sets the brightness, on the model's own scale.
    pub fn set_brightness / set_brightness_async(&mut self, level: u8) -> () {
        wait!(self.perform / perform_async(Task::set_brightness(level)))
    }

    /// Reads the hours of one of the model's [`lamps`](crate::everyday::lamps), counted from 1.
    pub fn lamp_hours / lamp_hours_async(&mut self, lamp: u8) -> u32 {
        wait!(self.perform / perform_async(Task::lamp_hours(lamp)))
    }

    /// Reads the serial number.
    pub fn serial_number / serial_number_async(&mut self) -> Text<'_> {
        let progress = Task::serial_number().on(self.model)?;
        progress.text(wait!(self.ask / ask_async(Detail::SerialNumber))?).map_err(Error::Unreadable)
    }

    /// Asks for a detail, and gives the data of the reply as it is, which `barco-bridge` takes.
    pub fn ask / ask_async(&mut self, detail: Detail) -> &[u8] {
        let (progress, mut buffer) = (detail.task().on(self.model)?, B::default());
        let request = progress.request(&mut buffer).map_err(Error::Invalid)?;
        wait!(self.send / send_async(request))
    }

    /// Reads all of a [`Status`] that the model can tell. It fails only if an answer is lost.
    pub fn status / status_async(&mut self) -> Status {
        Ok(Status {
            state: field(wait!(self.state / state_async()))?,
            shutter: field(wait!(self.shutter / shutter_async()))?,
            input: field(wait!(self.input / input_async()))?,
            lamp_hours: [
                field(wait!(self.lamp_hours / lamp_hours_async(1)))?,
                field(wait!(self.lamp_hours / lamp_hours_async(2)))?,
            ],
        })
    }

    /// Carries out any everyday task.
    pub fn perform / perform_async[T](&mut self, task: Task<T>) -> T {
        let begun = task.on(self.model);
        wait!(self.complete / complete_async(begun)).map(|progress| task.output(&progress))
    }

    /// Sends any typed call, such as `rlm::CONTRAST.inc()`, if the model has it and takes its values.
    // Inlined so that the row folds into constants, as in `Client::call`.
    #[inline(always)]
    pub fn call / call_async[P: Speaks, V: Callable](&mut self, call: Call<'_, P, V>) -> Output<'_, V> {
        let mut buffer = B::default();
        let request = self.request(&call, &mut buffer)?;
        call.read_reply(wait!(self.send / send_async(request))?).map_err(Error::Unreadable)
    }

    /// Sends a command that was made by name, if it was made for this model.
    #[cfg(feature = "alloc")]
    pub fn execute / execute_async(&mut self, command: &Command) -> Value {
        if command.model() != self.model {
            return Err(Error::Unsupported);
        }
        if self.model.dialect() == Dialect::Op {
            crate::Request::new(command.body()).map_err(Error::Invalid)?;
        }
        command.read_reply(wait!(self.send / send_async(command.request()))?).map_err(Error::Unreadable)
    }

    /// The part of a task that is the same whatever it gives, so that firmware has it once.
    fn complete / complete_async(&mut self, begun: Result<Progress, Error>) -> Progress {
        let mut progress = begun.map_err(|error| match error {
            Error::Invalid(error) => Error::Invalid(error),
            _ => Error::Unsupported,
        })?;
        while !progress.is_done() {
            let mut buffer = B::default();
            let request = progress.request(&mut buffer).map_err(Error::Invalid)?;
            match wait!(self.send / send_async(request)) {
                Ok(data) => progress.answered(data).map_err(Error::Unreadable)?,
                Err(Error::Refused) if progress.refused() => {}
                Err(error) => return Err(error),
            }
        }
        Ok(progress)
    }

    fn send / send_async(&mut self, request: Request<'_>) -> &[u8] {
        let (request, client) = (self.client.session.protocol.adopt(request), &mut self.client);
        wait!(client.send / send_async(request))
    }
}
