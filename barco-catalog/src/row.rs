//! Rows as types: what each can do, with which arguments, and what comes back.

use core::{fmt, marker::PhantomData};

use barco_codec::{
    Binary, Buffer, Command, Millis, Request,
    field::{FieldError, Reader},
};

use crate::{
    Dialect, Entry, Head, Model, Models, Verb,
    data::{Data, Omissible},
    position::Position,
    spec::Spec,
};

/// Says at compile time which protocol a row belongs to.
pub trait Speaks {
    /// That protocol.
    const DIALECT: Dialect;
}

/// Marks a row of the binary protocol.
#[derive(Debug)]
pub enum Frames {}

/// Marks a row of the `op` protocol.
#[derive(Debug)]
pub enum Lines {}

impl Speaks for Frames {
    const DIALECT: Dialect = Dialect::Binary;
}

impl Speaks for Lines {
    const DIALECT: Dialect = Dialect::Op;
}

/// Marks a verb that a row has, with the [`Data`] that it takes and the `Data` that it returns.
#[derive(Debug)]
pub struct Op<Takes, Returns>(PhantomData<(Takes, Returns)>);

/// Marks a verb that a row lacks.
#[derive(Debug)]
pub enum No {}

/// A verb that can be called.
#[diagnostic::on_unimplemented(message = "this row does not have that operation")]
pub trait Callable {
    /// Its arguments. For `set`, the value comes last.
    type Takes: Data;
    /// Its reply.
    type Returns: Data;
}

impl<Takes: Data, Returns: Data> Callable for Op<Takes, Returns> {
    type Takes = Takes;
    type Returns = Returns;
}

/// What the verb `V` takes, as a Rust value.
pub type Input<'a, V> = <<V as Callable>::Takes as Data>::Input<'a>;
/// What the verb `V` returns, as a Rust value.
pub type Output<'a, V> = <<V as Callable>::Returns as Data>::Output<'a>;

/// A setting or an action. Its parameters are its protocol, and an [`Op`] or a [`No`] for each verb.
///
/// Do not spell the type out: it changes when a row gains a verb.
///
/// Several arguments go in a tuple. A setting that can only be read cannot be set:
///
/// ```compile_fail,E0599
/// barco_catalog::lcd_dlp::LAMP_HOURS.set(0);
/// ```
pub struct Row<P, Get, Set, Inc, Dec, Min, Max, Run> {
    /// By verb. Each is an allocation of its own, so that the linker drops those that are not called.
    pub(crate) specs: [&'static Spec; 7],
    pub(crate) position: Position,
    #[allow(clippy::type_complexity)]
    pub(crate) verbs: PhantomData<fn() -> (P, Get, Set, Inc, Dec, Min, Max, Run)>,
}

/// The spec of `verb` in `entry`, or a filler that the row's type keeps from being called.
pub(crate) const fn spec_of(entry: &Entry, verb: Verb) -> Spec {
    let mut operations = entry.operations;
    while let [operation, rest @ ..] = operations {
        if operation.verb() as u8 == verb as u8 {
            return operation.spec;
        }
        operations = rest;
    }
    Spec::new(verb, Head::PerValue(&[]), Models(0))
}

impl<P, G, S, I, D, L, H, R> Row<P, G, S, I, D, L, H, R> {
    /// The same row as data: its name, its description and its operations.
    ///
    /// Outside a const, this links the tables of every family whose feature is on.
    pub const fn entry(self) -> &'static Entry {
        self.position.entry()
    }

    /// The same row with other Rust types, which must make requests that its own could.
    pub(crate) const fn retyped<Get, Set>(self) -> Row<P, Get, Set, I, D, L, H, R> {
        Row { specs: self.specs, position: self.position, verbs: PhantomData }
    }

    /// `V` must be the row's parameter for `verb`.
    #[inline(always)]
    pub(crate) fn call<V: Callable>(self, verb: Verb, input: Input<'_, V>) -> Call<'_, P, V> {
        Call {
            spec: self.specs[verb as usize],
            position: self.position,
            input,
            dialect: PhantomData,
        }
    }
}

macro_rules! verbs {
    ($($Verb:ident $doc:literal $with:ident $($without:ident)?;)*) => {
        impl<P, Get, Set, Inc, Dec, Min, Max, Run> Row<P, Get, Set, Inc, Dec, Min, Max, Run> {$(
            #[doc = $doc]
            #[inline(always)]
            pub fn $with(self, input: Input<'_, $Verb>) -> Call<'_, P, $Verb>
            where
                $Verb: Callable,
            {
                self.call(Verb::$Verb, input)
            }

            $(
                #[doc = concat!($doc, " It takes no arguments, or only optional ones.")]
                #[inline(always)]
                pub fn $without(self) -> Call<'static, P, $Verb>
                where
                    $Verb: Callable<Takes: Omissible>,
                {
                    self.$with(<$Verb::Takes>::OMITTED)
                }
            )?
        )*}
    };
}

verbs! {
    Get "A call that reads the value." get_with get;
    Set "A call that writes the value." set;
    Inc "A call that steps the value up." inc_with inc;
    Dec "A call that steps the value down." dec_with dec;
    Min "A call that reads the lowest value." min_with min;
    Max "A call that reads the highest value." max_with max;
    Run "A call that carries out the action." run_with run;
}

impl<P, G, S, I, D, L, H, R> Clone for Row<P, G, S, I, D, L, H, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, G, S, I, D, L, H, R> Copy for Row<P, G, S, I, D, L, H, R> {}

impl<P, G, S, I, D, L, H, R> fmt::Debug for Row<P, G, S, I, D, L, H, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.specs.iter().filter(|spec| spec.models.0 != 0)).finish()
    }
}

#[cfg(feature = "defmt")]
impl<P, G, S, I, D, L, H, R> defmt::Format for Row<P, G, S, I, D, L, H, R> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.specs.format(f);
    }
}

/// An operation with its arguments, for a client to send.
#[must_use = "a call does nothing until a client sends it"]
pub struct Call<'a, P, V: Callable> {
    pub(crate) spec: &'static Spec,
    pub(crate) position: Position,
    pub(crate) input: Input<'a, V>,
    dialect: PhantomData<fn() -> P>,
}

impl<P: Speaks, V: Callable> Call<'_, P, V> {
    /// Its row, as [`Row::entry`] gives it.
    pub const fn entry(&self) -> &'static Entry {
        self.position.entry()
    }

    /// What it does.
    pub const fn verb(&self) -> Verb {
        self.spec.verb
    }

    /// The models that have this operation.
    pub const fn models(&self) -> Models {
        self.spec.models
    }

    /// Whether its value is within the range of `model`, where that is narrower than the row's.
    ///
    /// The row's own range is checked as the call is written, and [`models`](Self::models) says who has the operation.
    #[inline(always)]
    pub fn is_in_range(&self, model: Model) -> bool {
        let own = self.spec.ranges.iter().find(|(models, ..)| Models(*models).contains(model));
        own.is_none_or(|(_, lowest, highest)| {
            V::Takes::last_number(self.input)
                .is_none_or(|value| (*lowest..=*highest).contains(&value))
        })
    }

    /// Whether carrying it out twice is the same as once.
    pub const fn is_repeatable(&self) -> bool {
        self.spec.repeatable
    }

    /// How long its reply may take, if that is longer than usual.
    pub fn patience(&self) -> Millis {
        self.spec.patience()
    }

    /// Checks the arguments and appends the body: the command bytes and the data, or an `op` line after its `op`.
    #[inline(always)]
    pub fn write_body(&self, out: &mut impl Buffer) -> Result<(), FieldError> {
        let head = self.spec.head.bytes_for(V::Takes::selector(self.input));
        out.put(head.ok_or(FieldError::OutOfRange)?)?;
        match (self.spec.head, P::DIALECT) {
            (Head::PerValue(_), _) => Ok(()),
            (Head::Fixed(_), Dialect::Binary) => {
                let Some(rule) = self.spec.names else { return V::Takes::write(self.input, out) };
                let start = out.bytes().len();
                V::Takes::write(self.input, out)?;
                let data = out.bytes().get(start..).unwrap_or_default();
                rule.check(data).map_err(|_| FieldError::ForbiddenName)
            }
            (Head::Fixed(_), Dialect::Op) => {
                out.put(self.spec.verb.operator().as_bytes())?;
                V::Takes::write_text(self.input, out)
            }
        }
    }

    /// Writes the body to `buffer`, which must be empty, and says how to treat it as a frame.
    #[inline(always)]
    pub fn to_request<'b>(&self, buffer: &'b mut impl Buffer) -> Result<Request<'b>, FieldError> {
        self.write_body(buffer)?;
        Ok(self.spec.request(buffer.bytes()))
    }

    /// Reads the data of the reply, or the value of an `op` reply.
    #[inline(always)]
    pub fn read_reply<'r>(&self, data: &'r [u8]) -> Result<Output<'r, V>, FieldError> {
        if P::DIALECT == Dialect::Op {
            self.spec.verb.check_op_reply(data)?;
            return V::Returns::read_text(data);
        }
        let mut reader = Reader::new(data);
        let output = V::Returns::read(&mut reader)?;
        reader.finish().map(|()| output)
    }
}

impl<B: Buffer, V: Callable> Command<Binary<B>> for Call<'_, Frames, V> {
    type Reply<'r> = Output<'r, V>;

    #[inline(always)]
    fn request<'b>(&self, buffer: &'b mut B) -> Result<Request<'b>, FieldError> {
        self.to_request(buffer)
    }

    fn reply<'r>(&self, data: &'r [u8]) -> Result<Output<'r, V>, FieldError> {
        self.read_reply(data)
    }
}

impl<P, V: Callable> Clone for Call<'_, P, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, V: Callable> Copy for Call<'_, P, V> {}

impl<P, V: Callable> fmt::Debug for Call<'_, P, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Call").field(&self.spec.head).field(&self.input).finish()
    }
}

#[cfg(feature = "defmt")]
impl<P, V: Callable> defmt::Format for Call<'_, P, V> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{} {}", self.spec.verb, self.spec.head);
    }
}
