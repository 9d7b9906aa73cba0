//! The everyday tasks, held to the rows that they are worked out from.

use barco_catalog::{
    Family, Model, Verb,
    data::{Shutter, ShutterPosition},
    dynamic::Command,
    everyday::{self, Change, Detail, Faults, Lens, Power, Task},
};
use barco_codec::{Error, Inline};

/// Checks that `task` is offered just if the model takes these words, and then sends what they do.
#[track_caller]
fn assert_same<T>(model: Model, task: Task<T>, verb: Verb, names: &[&str], words: &[&str]) {
    let by_name = names.iter().find_map(|name| Command::new(model, verb, name, words).ok());
    let by_name = by_name.map(|command| match command.entry().name {
        "lamp" => command.with_answer_prefix(),
        _ => command,
    });
    let case = format!("{model}: {verb} {names:?} {words:?}");
    assert_eq!(task.is_offered_by(model), by_name.is_some(), "{case}");
    let Some(by_name) = by_name else { return assert!(task.command(model).is_err(), "{case}") };

    let mut buffer = Inline::<64>::default();
    let sent = task.on::<()>(model).unwrap().request(&mut buffer).unwrap();
    let expected = by_name.request();
    assert_eq!((sent.body, sent.repeatable), (expected.body, expected.repeatable), "{case}");
    if model.dialect() == barco_catalog::Dialect::Binary {
        assert_eq!(sent.expect, expected.expect, "{case}");
    }
    assert_eq!(task.command(model).unwrap().request(), expected, "{case}");
}

#[test]
fn every_write_on_every_model_is_the_rows_own_with_its_range() {
    for &model in Model::ALL {
        for (on, word) in [(true, "on"), (false, "off")] {
            assert_same(model, Task::set_power(on), Verb::Set, &["power", "lamp"], &[word]);
        }
        for (position, word, mute) in
            [(Shutter::Open, "open", "off"), (Shutter::Closed, "closed", "on")]
        {
            let task = Task::set_shutter(position);
            match model.entry("shutter") {
                Some(_) => assert_same(model, task, Verb::Set, &["shutter"], &[word]),
                None => assert_same(model, task, Verb::Set, &["picture-mute"], &[mute]),
            }
        }
        for value in 0..=u8::MAX {
            let word = &[&*value.to_string()];
            assert_same(model, Task::set_input(value), Verb::Set, &["input"], word);
            assert_same(model, Task::set_contrast(value), Verb::Set, &["contrast"], word);
            assert_same(model, Task::set_brightness(value), Verb::Set, &["brightness"], word);
        }
        for (step, name, word) in [
            (Lens::ShiftUp, "lens-shift", "up"),
            (Lens::ShiftDown, "lens-shift", "down"),
            (Lens::ShiftLeft, "lens-shift", "left"),
            (Lens::ShiftRight, "lens-shift", "right"),
            (Lens::ZoomIn, "lens-zoom", "in"),
            (Lens::ZoomOut, "lens-zoom", "out"),
            (Lens::FocusNear, "lens-focus", "near"),
            (Lens::FocusFar, "lens-focus", "far"),
        ] {
            assert_same(model, Task::move_lens(step), Verb::Run, &[name], &[word]);
        }
    }
}

#[test]
fn every_read_on_every_model_is_the_rows_own() {
    for &model in Model::ALL {
        assert_same(model, Task::state(), Verb::Get, &["status", "lamp"], &[]);
        assert_same(model, Task::shutter(), Verb::Get, &["shutter", "picture-mute"], &[]);
        assert_same(model, Task::input(), Verb::Get, &["input"], &[]);
        assert_same(model, Task::contrast(), Verb::Get, &["contrast"], &[]);
        assert_same(model, Task::brightness(), Verb::Get, &["brightness"], &[]);
        assert_same(model, Task::lamp_hours(1), Verb::Get, &["lamp-hours"], &[]);
        assert_same(model, Task::serial_number(), Verb::Get, &["serial-number"], &[]);
    }
}

/// What `task` gives when its requests get these replies. `None` is a refusal.
#[track_caller]
fn outcome<T>(model: Model, task: Task<T>, replies: &[Option<&[u8]>]) -> T {
    let mut progress = task.on::<()>(model).unwrap();
    for reply in replies {
        assert!(!progress.is_done());
        match reply {
            Some(data) => progress.answered(data).unwrap(),
            None => assert!(progress.refused()),
        }
    }
    assert!(progress.is_done());
    task.output(&progress)
}

#[test]
fn each_familys_replies_give_its_state() {
    let state = |model, replies: &[Option<&[u8]>]| {
        let state = outcome(model, Task::state(), replies);
        (state.power, state.faults)
    };
    assert_eq!(state(Model::Bd8100, &[Some(&[0x03])]), (Power::On, Faults::Unknown));
    // R5976884, page 19: bit 5 is clear while it cools.
    assert_eq!(state(Model::Rlm, &[Some(&[0x23])]).0, Power::On);
    assert_eq!(state(Model::Rlm, &[Some(&[0x02])]).0, Power::Cooling);
    // Out of standby, with a dark lamp.
    assert_eq!(state(Model::Hdx, &[Some(&[0x01])]).0, Power::Off);
    assert_eq!(state(Model::Hdx, &[Some(&[0x41])]).0, Power::On);

    let counts = [0, 0, 0, 9, 0, 0, 0, 2, 0, 0, 0, 1];
    let faults = Faults::Counts { warnings: 2, errors: 1 };
    assert_eq!(state(Model::Dp2k, &[Some(&[1]), Some(&counts)]), (Power::On, faults));
    assert_eq!(state(Model::Dp2k, &[Some(&[0]), None]), (Power::Off, Faults::Unknown));
    assert_eq!(state(Model::Dp2k, &[Some(&[1]), Some(&[7])]), (Power::On, Faults::Unreadable));

    assert_eq!(state(Model::RlmW14, &[Some(b"1")]), (Power::Warming, Faults::Clear));
    assert_eq!(state(Model::RlmW14, &[Some(b"4"), Some(b"0")]), (Power::Fault, Faults::Code(0)));
}

#[test]
fn a_muted_picture_is_a_closed_shutter_and_still_tells_its_input() {
    assert_eq!(outcome(Model::RlmW14, Task::shutter(), &[Some(b"1")]), ShutterPosition::Closed);
    assert_eq!(outcome(Model::Pgwu, Task::shutter(), &[Some(&[0])]), ShutterPosition::Open);
    assert_eq!(outcome(Model::RlmW14, Task::input(), &[None, Some(b"3")]), 3);
}

#[test]
fn lamp_hours_are_hours_whatever_the_model_counts_in() {
    for seconds in [0, 3599, 3600, 7200, 1_512_001, u32::MAX] {
        let hours = outcome(Model::Hdx, Task::lamp_hours(1), &[Some(&seconds.to_be_bytes())]);
        assert_eq!(hours, seconds / 3600);
    }
    assert_eq!(outcome(Model::RlmW14, Task::lamp_hours(2), &[Some(b"123 HRS")]), 123);
    let lamps = [Model::Dp, Model::Slm, Model::Rlm, Model::RlmW14].map(everyday::lamps);
    assert_eq!(lamps, [0, 1, 2, 2]);
}

#[test]
fn a_missing_row_is_told_from_a_wrong_value() {
    assert_eq!(Task::set_contrast(1).on::<()>(Model::Dp2k).err(), Some(Error::Unsupported));
    assert!(matches!(Task::set_contrast(101).on::<()>(Model::Hdx), Err(Error::Invalid(_))));
    assert!(everyday::inputs(Model::Hdx).eq(1..=4));
    for (model, slots) in [(Model::Bd2100, 9), (Model::Bd3100Lc, 3), (Model::Bd8100, 4)] {
        assert!(everyday::inputs(model).eq(1..=slots), "{model}");
        assert!(Task::set_input(99).is_offered_by(model), "{model}");
    }
    assert_eq!(everyday::input_name(Model::RlmW14, 0), Some("HDMI"));
    assert_eq!(everyday::input_name(Model::RlmW8, 0), None);
}

#[test]
fn details_and_switches_are_their_rows() {
    for &model in Model::ALL {
        let same =
            |task, verb, name, words: &[&str]| assert_same(model, task, verb, &[name], words);
        // The others mute their picture as a shutter.
        let has_own_mute = !matches!(model.family(), Family::Pgwu | Family::RlmW);
        for (on, word) in [(false, "off"), (true, "on")] {
            same(Change::Freeze(on).task(), Verb::Set, "freeze", &[word]);
            same(Change::AudioMute(on).task(), Verb::Set, "audio-mute", &[word]);
            if has_own_mute {
                same(Change::PictureMute(on).task(), Verb::Set, "picture-mute", &[word]);
            }
        }
        same(Change::Louder.task(), Verb::Inc, "volume", &[]);
        same(Change::Quieter.task(), Verb::Dec, "volume", &[]);
        for (detail, name) in [
            (Detail::AudioMute, "audio-mute"),
            (Detail::Width, "active-pixels"),
            (Detail::Height, "active-lines"),
            (Detail::Signal, "signal"),
            (Detail::SoftwareVersion, "software-version"),
            (Detail::LampPart, "lamp-article-number"),
        ] {
            same(detail.task(), Verb::Get, name, &[]);
        }
    }
    assert!(Detail::ALL.iter().enumerate().all(|(at, &detail)| detail as usize == at));
}
