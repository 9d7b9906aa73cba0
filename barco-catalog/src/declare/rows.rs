/// Declares a topic's rows: a typed const for each, and `TOPIC`, which holds them all as data.
macro_rules! rows {
    (
        topic $title:literal ($($of_topic:tt)+), $protocol:ident, on $basis:expr;
        $(
            $(#[doc = $doc:literal])+
            $row:ident $name:literal $(($($of_row:tt)+))? $(: $type:ty $([$($range:tt)*])? $(as $unit:literal)?)?
            $(where ($($option:tt)*))?
            { $($operations:tt)* }
        )*
    ) => {
        const HANDLING: $crate::handling::Handling = handling!($crate::handling::Handling::DEFAULT; $($of_topic)+);

        pub(super) const TOPIC: $crate::Topic = $crate::Topic {
            title: $title,
            entries: &[$($crate::Entry {
                name: $name,
                rust_name: stringify!($row),
                docs: concat!($($doc, "\n"),+),
                handling: handling!(HANDLING; $($($of_row)+)?),
                operations: operations!(
                    $basis,
                    ($($type $([$($range)*])? $(as $unit)?)?),
                    ($($($option)*)?),
                    $($operations)*
                ),
            }),*],
        };

        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum RowIndex { $($row),* }

        const FIRST_ROW: $crate::position::Position = $crate::position::Position::of(&TOPIC);

        $(
            $(#[doc = $doc])+
            #[doc = ""]
            #[doc = summary!($row)]
            pub const $row: row_type!($protocol, ($($type $([$($range)*])?)?), $($operations)*) = {
                use $crate::{Verb::*, row::spec_of};
                const ENTRY: &$crate::Entry = &TOPIC.entries[RowIndex::$row as usize];
                $crate::Row {
                    specs: [
                        &spec_of(ENTRY, Get), &spec_of(ENTRY, Set), &spec_of(ENTRY, Inc), &spec_of(ENTRY, Dec),
                        &spec_of(ENTRY, Min), &spec_of(ENTRY, Max), &spec_of(ENTRY, Run),
                    ],
                    position: FIRST_ROW.row(RowIndex::$row as u16),
                    verbs: core::marker::PhantomData,
                }
            };
        )*

        samples!(rows $($row)*);
    };
}

/// [`rows!`] for the `op` protocol, where all the verbs of a setting share its key.
macro_rules! keys {
    (
        topic $title:literal $of_topic:tt, on $basis:expr;
        $(
            $(#[doc = $doc:literal])+
            $row:ident $name:literal $(($($of_row:tt)+))? $(: $type:ty $([$($range:tt)*])? $(as $unit:literal)?)?
            = $key:literal [$($verb:ident)+] $(, $option:ident $($argument:expr)?)*;
        )*
    ) => {
        rows! {
            topic $title $of_topic, Lines, on $basis;
            $(
                $(#[doc = $doc])+
                $row $name $(($($of_row)+))? $(: $type $([$($range)*])? $(as $unit)?)?
                where ($($option $($argument)?),*)
                { $($verb $key;)+ }
            )*
        }
    };
}

/// `$start`, changed by the words in a row's brackets.
macro_rules! handling {
    (@is $role:expr) => {{ use $crate::handling::Role::*; $role }};
    (@privacy $privacy:expr) => {{ use $crate::handling::Privacy::*; $privacy }};
    (@restore $turn:expr) => {{ use $crate::handling::Turn::*; $turn }};
    (@blocked_by $rows:expr) => { $rows };
    ($start:expr;) => { $start };
    ($start:expr; in $section:ident $(, $($rest:tt)*)?) => {
        handling!($start.section($crate::Section::$section); $($($rest)*)?)
    };
    ($start:expr; $word:ident $($argument:expr)? $(, $($rest:tt)*)?) => {
        handling!($start.$word($(handling!(@$word $argument))?); $($($rest)*)?)
    };
}

/// A row's operations as data.
macro_rules! operations {
    (
        $basis:expr, $value:tt, $shared:tt,
        $(
            $verb:ident $head:tt $(($($arguments:tt)*))? $(-> $type:ty $([$($range:tt)*])? $(as $unit:literal)?)?
            $(, $option:ident $($argument:expr)?)*;
        )+
    ) => {
        &[$(
            operations!(
                @one $basis, $verb, $head, ($($($arguments)*)?),
                [$(($type $([$($range)*])? $(as $unit)?))? $value], $shared
            )$(.$option($($argument)?))*
        ),+]
    };
    (
        @one $basis:expr, $verb:ident, $head:tt, ($($arguments:tt)*), [$value:tt $($overridden:tt)?],
        ($($option:ident $($argument:expr)?),* $(,)?)
    ) => {{
        const ARGUMENTS: &[$crate::shape::Field] = fields!($($arguments)*);
        const VALUE: $crate::shape::Shape = operations!(@value $verb $value);
        const HEAD: $crate::Head = operations!(@head $head, match ARGUMENTS {
            [only] => only.shape,
            _ => VALUE,
        });
        $crate::Operation::new(operations!(@verb $verb), HEAD, ARGUMENTS, VALUE, $basis)$(.$option($($argument)?))*
    }};

    (@value inc $value:tt) => { $crate::shape::Shape::Nothing };
    (@value dec $value:tt) => { $crate::shape::Shape::Nothing };
    (@value $verb:ident ()) => { $crate::shape::Shape::Nothing };
    (@value $verb:ident ($($value:tt)+)) => { shape!($($value)+) };

    (@head { $($name:literal => $bytes:tt),+ $(,)? }, $picks:expr) => {
        $crate::Head::PerValue(&[$(($picks.code_of($name), bytes!($bytes))),+])
    };
    (@head $bytes:tt, $picks:expr) => { $crate::Head::Fixed(bytes!($bytes)) };

    (@verb get) => { $crate::Verb::Get };
    (@verb set) => { $crate::Verb::Set };
    (@verb inc) => { $crate::Verb::Inc };
    (@verb dec) => { $crate::Verb::Dec };
    (@verb min) => { $crate::Verb::Min };
    (@verb max) => { $crate::Verb::Max };
    (@verb run) => { $crate::Verb::Run };
}

/// `[0x21, 0x01]` or `"bright"`, as a slice.
macro_rules! bytes {
    ([$($byte:expr),+]) => { &[$($byte),+] };
    ($text:literal) => { $text.as_bytes() };
}

/// A row's type: starts with no verbs, and fills in one at a time.
macro_rules! row_type {
    (
        $protocol:ident, $value:tt,
        $(
            $verb:ident $head:tt
            $(($($name:ident: $argument:ty $([$($limits:tt)*])? $(as $argument_unit:literal)?),* $(,)?))?
            $(-> $type:ty $([$($range:tt)*])? $(as $unit:literal)?)?
            $(, $option:ident $($option_argument:expr)?)*;
        )+
    ) => {
        row_type!(
            @fill $protocol
            [$crate::row::No, $crate::row::No, $crate::row::No, $crate::row::No, $crate::row::No, $crate::row::No, $crate::row::No]
            $($verb row_type!(
                @op $verb ($($(kind!($argument $([$($limits)*])?)),*)?) [$(($type $([$($range)*])?))? $value]
            );)+
        )
    };

    (@op set ($($takes:ty),*) [($($value:tt)+) $($overridden:tt)?]) => {
        $crate::row::Op<row_type!(@all $($takes,)* kind!($($value)+)), ()>
    };
    (@op inc ($($takes:ty),*) $value:tt) => { $crate::row::Op<row_type!(@all $($takes),*), ()> };
    (@op dec ($($takes:ty),*) $value:tt) => { $crate::row::Op<row_type!(@all $($takes),*), ()> };
    (@op $verb:ident ($($takes:ty),*) [()]) => { $crate::row::Op<row_type!(@all $($takes),*), ()> };
    (@op $verb:ident ($($takes:ty),*) [($($value:tt)+) $($overridden:tt)?]) => {
        $crate::row::Op<row_type!(@all $($takes),*), kind!($($value)+)>
    };

    (@all $only:ty) => { $only };
    (@all $($each:ty),*) => { ($($each),*) };

    (@fill $protocol:ident [$($op:ty),+]) => { $crate::Row<$protocol, $($op),+> };
    (@fill $protocol:ident [$g:ty, $s:ty, $i:ty, $d:ty, $l:ty, $h:ty, $r:ty] $verb:ident $op:ty; $($rest:tt)*) => {
        row_type!(@place $verb $op, $protocol [$g, $s, $i, $d, $l, $h, $r] $($rest)*)
    };
    (@place get $op:ty, $p:ident [$g:ty, $($after:ty),+] $($rest:tt)*) => {
        row_type!(@fill $p [$op, $($after),+] $($rest)*)
    };
    (@place set $op:ty, $p:ident [$g:ty, $s:ty, $($after:ty),+] $($rest:tt)*) => {
        row_type!(@fill $p [$g, $op, $($after),+] $($rest)*)
    };
    (@place inc $op:ty, $p:ident [$g:ty, $s:ty, $i:ty, $($after:ty),+] $($rest:tt)*) => {
        row_type!(@fill $p [$g, $s, $op, $($after),+] $($rest)*)
    };
    (@place dec $op:ty, $p:ident [$g:ty, $s:ty, $i:ty, $d:ty, $($after:ty),+] $($rest:tt)*) => {
        row_type!(@fill $p [$g, $s, $i, $op, $($after),+] $($rest)*)
    };
    (@place min $op:ty, $p:ident [$g:ty, $s:ty, $i:ty, $d:ty, $l:ty, $h:ty, $r:ty] $($rest:tt)*) => {
        row_type!(@fill $p [$g, $s, $i, $d, $op, $h, $r] $($rest)*)
    };
    (@place max $op:ty, $p:ident [$g:ty, $s:ty, $i:ty, $d:ty, $l:ty, $h:ty, $r:ty] $($rest:tt)*) => {
        row_type!(@fill $p [$g, $s, $i, $d, $l, $op, $r] $($rest)*)
    };
    (@place run $op:ty, $p:ident [$g:ty, $s:ty, $i:ty, $d:ty, $l:ty, $h:ty, $r:ty] $($rest:tt)*) => {
        row_type!(@fill $p [$g, $s, $i, $d, $l, $h, $op] $($rest)*)
    };
}
