/// Declares enums whose values have names. Each keeps a number that it has no name for in `Other`.
macro_rules! names {
    ($(
        $(#[doc = $doc:literal])+
        pub enum $type:ident: $wire:ty { $($(#[doc = $variant_doc:literal])* $variant:ident $name:literal = $code:literal,)+ }
    )+) => {$(
        $(#[doc = $doc])+
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum $type {
            $(#[doc = concat!("`", $name, "`.")] $(#[doc = $variant_doc])* $variant,)+
            /// A number that the table has no name for.
            Other($wire),
        }

        as_text!($type);
        samples!(names $type $($variant $name)+);

        /// From its name or its number, as on the command line.
        impl core::str::FromStr for $type {
            type Err = $crate::ParseNameError;

            #[inline]
            fn from_str(word: &str) -> Result<Self, Self::Err> {
                $crate::name::parse::<Self>(word)
            }
        }

        impl $crate::data::sealed::Sealed for $type {}

        impl $crate::data::Scalar for $type {
            type Value = Self;
            type Wire = $wire;

            const NUMBER: $crate::shape::Number = $crate::shape::Number {
                names: &[$(($name, $code)),+],
                naming: $crate::shape::Naming::Closed,
                ..<$wire as $crate::data::Scalar>::NUMBER
            };

            #[inline]
            fn to_wire(value: Self) -> $wire {
                match value { $(Self::$variant => $code,)+ Self::Other(code) => code }
            }

            #[inline]
            fn from_wire(wire: $wire) -> Self {
                match wire { $($code => Self::$variant,)+ code => Self::Other(code) }
            }

            #[inline]
            fn allows(wire: $wire) -> bool {
                !matches!(Self::from_wire(wire), Self::Other(_))
            }
        }
    )+};
}

/// Declares sets of named bits. `when clear` marks a flag that applies while its bit is 0.
macro_rules! flags {
    ($(
        $(#[doc = $doc:literal])+
        pub struct $type:ident: $wire:ty {
            $($(#[doc = $flag_doc:literal])* $flag:ident $name:literal = $bit:literal $(when $clear:ident)?,)+
        }
    )+) => {$(
        $(#[doc = $doc])+
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $type($wire);

        impl $type {
            $(#[doc = concat!("`", $name, "`.")] $(#[doc = $flag_doc])* pub const $flag: Self = Self($bit);)+

            const INVERTED: $wire = 0 $($(| flags!(@when $clear $bit))?)+;

            /// Whether all of `flags` apply.
            pub const fn contains(self, flags: Self) -> bool {
                self.0 & flags.0 == flags.0
            }

            /// The bits as they are on the wire, named or not.
            pub const fn bits(self) -> $wire {
                self.0 ^ Self::INVERTED
            }
        }

        as_text!($type);
        samples!(flags $type $($flag $name)+);

        impl core::ops::BitOr for $type {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }

        impl $crate::data::sealed::Sealed for $type {}

        impl $crate::data::Scalar for $type {
            type Value = Self;
            type Wire = $wire;

            const NUMBER: $crate::shape::Number = $crate::shape::Number {
                names: &[$(($name, $bit)),+],
                naming: $crate::shape::Naming::Flags(Self::INVERTED as i64),
                ..<$wire as $crate::data::Scalar>::NUMBER
            };

            #[inline]
            fn to_wire(value: Self) -> $wire {
                value.bits()
            }

            #[inline]
            fn from_wire(wire: $wire) -> Self {
                Self(wire ^ Self::INVERTED)
            }

            #[inline]
            #[allow(clippy::bad_bit_mask, reason = "a set may name every bit")]
            fn allows(wire: $wire) -> bool {
                wire & ($($bit)|+) == wire
            }
        }
    )+};
    (@when clear $bit:literal) => { $bit };
}

/// Shows and serializes a named value, or a set of flags, as the same value is when it is read by name.
macro_rules! as_text {
    ($type:ident) => {
        impl core::fmt::Display for $type {
            #[inline]
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                use $crate::data::Scalar;
                $crate::name::display(&Self::NUMBER, Self::to_wire(*self).into(), f)
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use $crate::data::Scalar;
                $crate::serialize::named(&Self::NUMBER, Self::to_wire(*self).into(), serializer)
            }
        }
    };
}

/// Declares structs whose fields follow each other on the wire. One that holds text or a list is written `Name<'a>`,
/// and can only be a reply; a request takes such things as arguments.
macro_rules! records {
    ($(
        $(#[doc = $doc:literal])+
        pub struct $type:ident $(<$borrow:lifetime>)? { $($fields:tt)+ }
    )+) => {$(
        records!(@one [$($doc)+] $type [$($borrow)?] [$($borrow)? 'static] $($fields)+);
    )+};
    (
        @one [$($doc:literal)+] $type:ident [$($borrow:lifetime)?] [$lifetime:lifetime $($unused:lifetime)?]
        $($(#[doc = $field_doc:literal])* $field:ident: $kind:ty $([$($range:tt)*])? $(as $unit:literal)?,)+
    ) => {
        $(#[doc = $doc])+
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[allow(missing_docs, reason = "the rows' docs say whatever a field's name does not")]
        pub struct $type $(<$borrow>)? {
            $($(#[doc = $field_doc])* pub $field: <$kind as $crate::data::Data>::Output<$lifetime>,)+
        }

        samples!(record $type [$($borrow)?] $($field: kind!($kind $([$($range)*])?),)+);

        composite! {
            $type [$($borrow)?] = $crate::shape::Shape::Record(
                fields!($($field: $kind $([$($range)*])? $(as $unit)?),+)
            );
            write(input, out) {
                $(<kind!($kind $([$($range)*])?) as $crate::data::Data>::write(input.$field, out)?;)+
                Ok(())
            }
            read(reader) {
                Ok($type { $($field: <$kind as $crate::data::Data>::read(reader)?,)+ })
            }
        }
    };
}

/// Declares enums whose variants are picked by leading bytes, and may have fields. `Name<'a>` is as in [`records!`].
macro_rules! choices {
    ($(
        $(#[doc = $doc:literal])+
        pub enum $type:ident $(<$borrow:lifetime>)? { $($variants:tt)+ }
    )+) => {$(
        choices!(@one [$($doc)+] $type [$($borrow)?] [$($borrow)? 'static] $($variants)+);
    )+};
    (
        @one [$($doc:literal)+] $type:ident [$($borrow:lifetime)?] [$lifetime:lifetime $($unused:lifetime)?]
        $(
            $(#[doc = $variant_doc:literal])* $variant:ident $name:literal = $tag:tt
            $({ $($field:ident: $kind:ty $([$($range:tt)*])? $(as $unit:literal)?),+ $(,)? })?,
        )+
    ) => {
        $(#[doc = $doc])+
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[allow(missing_docs, reason = "the rows' docs say whatever a field's name does not")]
        #[non_exhaustive]
        pub enum $type $(<$borrow>)? {
            $(
                #[doc = concat!("`", $name, "`.")]
                $(#[doc = $variant_doc])*
                $variant $({ $($field: <$kind as $crate::data::Data>::Output<$lifetime>),+ })?,
            )+
        }

        samples!(choice $type [$($borrow)?] $($variant $name $({ $($field: kind!($kind $([$($range)*])?),)+ })?)+);

        composite! {
            $type [$($borrow)?] = $crate::shape::Shape::Choice(&[$($crate::shape::Variant {
                name: $name,
                tag: bytes!($tag),
                fields: fields!($($($field: $kind $([$($range)*])? $(as $unit)?),+)?),
            }),+]);
            write(input, out) {
                match input {$(
                    $type::$variant $({ $($field),+ })? => {
                        out.put(bytes!($tag))?;
                        $($(<kind!($kind $([$($range)*])?) as $crate::data::Data>::write($field, out)?;)+)?
                    }
                )+}
                Ok(())
            }
            read(reader) {
                $(if reader.skip(bytes!($tag)) {
                    return Ok($type::$variant $({ $($field: <$kind as $crate::data::Data>::read(reader)?),+ })?);
                })+
                reader.bytes(1).and(Err(barco_codec::field::FieldError::OutOfRange))
            }
        }
    };
}

/// Implements `Data` for a record or a choice. One that borrows has no input, so it cannot be sent.
macro_rules! composite {
    ($type:ident [] = $shape:expr; write($input:ident, $out:ident) $write:block read($reader:ident) $read:block) => {
        composite!($type, $type, $type, $shape, ($input, $out) $write ($reader) $read);
    };
    ($type:ident [$borrow:lifetime] = $shape:expr; write $unused:tt $write:block read($reader:ident) $read:block) => {
        composite!(
            $type<'static>, core::convert::Infallible, $type<'a>, $shape,
            (never, _out) { match never {} } ($reader) $read
        );
    };
    (
        $type:ty, $input_type:ty, $output_type:ty, $shape:expr,
        ($input:ident, $out:ident) $write:block ($reader:ident) $read:block
    ) => {
        impl $crate::data::sealed::Sealed for $type {}

        impl $crate::data::Data for $type {
            type Input<'a> = $input_type;
            type Output<'a> = $output_type;

            const SHAPE: $crate::shape::Shape = $shape;

            fn write(
                $input: Self::Input<'_>,
                $out: &mut impl barco_codec::Buffer,
            ) -> Result<(), barco_codec::field::FieldError> $write

            fn read<'a>(
                $reader: &mut barco_codec::field::Reader<'a>,
            ) -> Result<Self::Output<'a>, barco_codec::field::FieldError> $read
        }
    };
}
