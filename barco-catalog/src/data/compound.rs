//! Kinds that are made of others.

use core::{fmt, marker::PhantomData};

use barco_codec::{
    Buffer,
    field::{FieldError, Reader},
};

use super::{Data, Omissible, sealed::Sealed};
use crate::shape::{Field, Shape};

impl Sealed for () {}

/// No data. As a reply, it passes over whatever a write sends back.
impl Data for () {
    type Input<'a> = ();
    type Output<'a> = ();

    const SHAPE: Shape = Shape::Nothing;

    fn write((): (), _: &mut impl Buffer) -> Result<(), FieldError> {
        Ok(())
    }

    fn read(reader: &mut Reader<'_>) -> Result<(), FieldError> {
        reader.rest();
        Ok(())
    }

    fn write_text((): (), _: &mut impl Buffer) -> Result<(), FieldError> {
        Ok(())
    }

    fn read_text(_: &[u8]) -> Result<(), FieldError> {
        Ok(())
    }
}

impl Omissible for () {
    const OMITTED: () = ();
}

impl<D> Sealed for Option<D> {}

impl<D: Data> Data for Option<D> {
    type Input<'a> = Option<D::Input<'a>>;
    type Output<'a> = Option<D::Output<'a>>;

    const SHAPE: Shape = Shape::Optional(&D::SHAPE);

    fn write(input: Self::Input<'_>, out: &mut impl Buffer) -> Result<(), FieldError> {
        input.map_or(Ok(()), |input| D::write(input, out))
    }

    fn read<'a>(reader: &mut Reader<'a>) -> Result<Self::Output<'a>, FieldError> {
        if reader.remaining().is_empty() { Ok(None) } else { D::read(reader).map(Some) }
    }
}

impl<D: Data> Omissible for Option<D> {
    const OMITTED: Self::Input<'static> = None;
}

macro_rules! tuples {
    ($(($($part:ident $at:tt),*))*) => {$(
        impl<$($part),*> Sealed for ($($part,)*) {}

        impl<$($part: Data),*> Data for ($($part,)*) {
            type Input<'a> = ($($part::Input<'a>,)*);
            type Output<'a> = ($($part::Output<'a>,)*);

            const SHAPE: Shape =
                Shape::Record(&[$(Field { name: stringify!($at), shape: $part::SHAPE }),*]);

            fn write(input: Self::Input<'_>, out: &mut impl Buffer) -> Result<(), FieldError> {
                $($part::write(input.$at, out)?;)*
                Ok(())
            }

            fn read<'a>(reader: &mut Reader<'a>) -> Result<Self::Output<'a>, FieldError> {
                Ok(($($part::read(reader)?,)*))
            }

            fn last_number(input: Self::Input<'_>) -> Option<i64> {
                let [.., last] = [$($part::last_number(input.$at)),*];
                last
            }
        }
    )*};
}

tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4));

/// `COUNT` bytes that mean nothing.
#[derive(Debug)]
pub enum Reserved<const COUNT: usize> {}

impl<const COUNT: usize> Sealed for Reserved<COUNT> {}

impl<const COUNT: usize> Data for Reserved<COUNT> {
    type Input<'a> = ();
    type Output<'a> = ();

    const SHAPE: Shape = Shape::Reserved(COUNT);

    fn write((): (), out: &mut impl Buffer) -> Result<(), FieldError> {
        Ok(out.put(&[0; COUNT])?)
    }

    fn read(reader: &mut Reader<'_>) -> Result<(), FieldError> {
        reader.bytes(COUNT).map(drop)
    }
}

/// One of two layouts that differ in length, at the end of the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Either<S, L> {
    /// The shorter.
    Short(S),
    /// The longer.
    Long(L),
}

impl<S, L> Sealed for Either<S, L> {}

impl<S: Data, L: Data> Data for Either<S, L> {
    type Input<'a> = Either<S::Input<'a>, L::Input<'a>>;
    type Output<'a> = Either<S::Output<'a>, L::Output<'a>>;

    const SHAPE: Shape = Shape::Either(&S::SHAPE, &L::SHAPE);

    fn write(input: Self::Input<'_>, out: &mut impl Buffer) -> Result<(), FieldError> {
        match input {
            Either::Short(input) => S::write(input, out),
            Either::Long(input) => L::write(input, out),
        }
    }

    fn read<'a>(reader: &mut Reader<'a>) -> Result<Self::Output<'a>, FieldError> {
        let mut trial = *reader;
        match S::read(&mut trial) {
            Ok(short) if trial.remaining().is_empty() => {
                *reader = trial;
                Ok(Either::Short(short))
            }
            _ => L::read(reader).map(Either::Long),
        }
    }
}

/// `D` again and again, to the end of the data. A request takes a slice of at least one, and a reply gives a [`List`].
#[derive(Debug)]
pub struct Many<D>(PhantomData<D>);

impl<D> Sealed for Many<D> {}

impl<D: Data> Data for Many<D> {
    type Input<'a> = &'a [D::Input<'a>];
    type Output<'a> = List<'a, D>;

    const SHAPE: Shape = Shape::Many(&D::SHAPE);

    fn write(input: Self::Input<'_>, out: &mut impl Buffer) -> Result<(), FieldError> {
        if input.is_empty() {
            return Err(FieldError::Truncated);
        }
        input.iter().try_for_each(|&item| D::write(item, out))
    }

    fn read<'a>(reader: &mut Reader<'a>) -> Result<List<'a, D>, FieldError> {
        let list = List(*reader, PhantomData);
        while !reader.remaining().is_empty() {
            D::read(reader)?;
        }
        Ok(list)
    }
}

/// The items of a reply, which have all been checked and are read as they are iterated.
pub struct List<'a, D>(Reader<'a>, PhantomData<fn() -> D>);

impl<'a, D: Data> List<'a, D> {
    /// The items, in order.
    pub fn iter(&self) -> impl Iterator<Item = D::Output<'a>> + use<'a, D> {
        let mut reader = self.0;
        core::iter::from_fn(move || Option::<D>::read(&mut reader).ok().flatten())
    }
}

impl<D> Clone for List<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for List<'_, D> {}

impl<D> PartialEq for List<'_, D> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<D: Data> fmt::Debug for List<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

#[cfg(feature = "defmt")]
impl<D> defmt::Format for List<'_, D> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.0.format(f);
    }
}
