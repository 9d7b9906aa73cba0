/// Declares kinds that are another `after` some fixed bytes, which the user never gives or sees. With `maybe_after`, a
/// reply may lack them, and none are written.
macro_rules! prefixed {
    ($($(#[doc = $doc:literal])+ pub enum $type:ident: $kind:ty = $how:ident $prefix:tt;)+) => {$(
        $(#[doc = $doc])+
        #[derive(Debug)]
        pub enum $type {}

        samples!(prefixed $type $kind);

        impl $crate::data::sealed::Sealed for $type {}

        impl $crate::data::Data for $type {
            type Input<'a> = <$kind as $crate::data::Data>::Input<'a>;
            type Output<'a> = <$kind as $crate::data::Data>::Output<'a>;

            const SHAPE: $crate::shape::Shape = prefixed!(@shape $how)(bytes!($prefix), &<$kind>::SHAPE);

            fn write(
                input: Self::Input<'_>,
                out: &mut impl barco_codec::Buffer,
            ) -> Result<(), barco_codec::field::FieldError> {
                if let $crate::shape::Shape::After(prefix, _) = Self::SHAPE {
                    out.put(prefix)?;
                }
                <$kind>::write(input, out)
            }

            fn read<'a>(
                reader: &mut barco_codec::field::Reader<'a>,
            ) -> Result<Self::Output<'a>, barco_codec::field::FieldError> {
                prefixed!(@read $how)(bytes!($prefix), reader, <$kind>::read)
            }
        }
    )+};
    (@shape after) => { $crate::shape::Shape::After };
    (@shape maybe_after) => { $crate::shape::Shape::MaybeAfter };
    (@read after) => { $crate::data::prefixed::read_after };
    (@read maybe_after) => { $crate::data::prefixed::read_maybe_after };
}
