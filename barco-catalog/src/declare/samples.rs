//! What the other macros declare for the test in `agreement`. Outside that test, it is nothing.

#[cfg(not(all(test, feature = "alloc")))]
macro_rules! samples {
    ($($anything:tt)*) => {};
}

#[cfg(all(test, feature = "alloc"))]
macro_rules! samples {
    (rows $($row:ident)*) => {
        #[test]
        fn typed_calls_and_commands_by_name_agree() {
            use $crate::agreement::{check, operations};
            check(&TOPIC, &[$((stringify!($row), operations($row))),*]);
        }
    };
    (names $type:ident $($variant:ident $name:literal)+) => {
        impl $crate::agreement::ToValue for $type {
            fn to_value(self) -> $crate::dynamic::Value {
                match self {
                    $(Self::$variant => $crate::dynamic::Value::Name($name),)+
                    Self::Other(code) => $crate::dynamic::Value::Number(code.into()),
                }
            }
        }
    };
    (flags $type:ident $($flag:ident $name:literal)+) => {
        impl $crate::agreement::ToValue for $type {
            fn to_value(self) -> $crate::dynamic::Value {
                let named = [$((Self::$flag, $name)),+].into_iter().filter(|(flag, _)| self.contains(*flag));
                let unnamed = self.0 & !($(Self::$flag.0)|+);
                let unnamed = (unnamed != 0).then(|| alloc::format!("{unnamed:#04x}"));
                $crate::dynamic::Value::Flags(named.map(|(_, name)| name.into()).chain(unnamed).collect())
            }
        }
    };
    (prefixed $type:ident $kind:ty) => {
        samples!(@impl $type, (dice) { <$kind>::input(dice) } value(output) { <$kind>::value(output) });
    };
    (record $type:ident [$($borrow:lifetime)?] $($field:ident: $kind:ty,)+) => {
        samples! {
            @impl $type [$($borrow)?]
            input(dice) { $type { $($field: <$kind>::input(dice),)+ } }
            value(output) { $crate::agreement::record(&[$((stringify!($field), <$kind>::value(output.$field))),+]) }
        }
    };
    (choice $type:ident [$($borrow:lifetime)?] $($variant:ident $name:literal $({ $($field:ident: $kind:ty,)+ })?)+) => {
        samples! {
            @impl $type [$($borrow)?]
            input(dice) {
                let name = dice.choose(&[$($name),+]);
                dice.words.push(name.into());
                match name {
                    $($name => $type::$variant $({ $($field: <$kind>::input(dice),)+ })?,)+
                    _ => unreachable!(),
                }
            }
            value(output) {
                match output {$(
                    $type::$variant $({ $($field),+ })? => {
                        let value = $crate::dynamic::Value::Name($name);
                        $(let value = $crate::agreement::record(
                            &[("kind", value), $((stringify!($field), <$kind>::value($field))),+]
                        );)?
                        value
                    }
                )+}
            }
        }
    };

    (@impl $type:ident [] input($dice:ident) $input:block $($value:tt)+) => {
        samples!(@impl $type, ($dice) $input $($value)+);
    };
    (@impl $type:ident [$borrow:lifetime] input $unused:tt $input:block $($value:tt)+) => {
        samples!(@impl $type<'static>, (_dice) { unreachable!("it can only be a reply") } $($value)+);
    };
    (@impl $type:ty, ($dice:ident) $input:block value($output:ident) $value:block) => {
        const _: () = {
            use $crate::agreement::{Dice, Sample};

            impl Sample for $type {
                fn input($dice: &mut Dice) -> Self::Input<'static> $input

                fn value($output: Self::Output<'_>) -> $crate::dynamic::Value $value
            }
        };
    };
}
