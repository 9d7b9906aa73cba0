//! Rows whose bytes or replies are easily got wrong, against their sources.

use barco_catalog::{
    Family, Model, Verb, cinema,
    data::{LampPower, LcdStatus},
    dynamic::Command,
    events, lcd, lcd_dlp, rlm,
};

fn by_name(model: Model, verb: Verb, name: &str, words: &[&str]) -> Command {
    Command::new(model, verb, name, words).unwrap()
}

fn read(model: Model, name: &str, data: &[u8]) -> String {
    by_name(model, Verb::Get, name, &[]).read_reply(data).unwrap().to_string()
}

#[test]
fn an_hdx_takes_its_layout_as_a_c_string_even_if_that_is_a_number() {
    let typed = |number| Command::from_call(Model::Hdx, &events::PIP_LAYOUT.set(number)).unwrap();
    assert_eq!(typed(1).body(), [0x20, 0x90, 0x31, 0x00]);
    assert_eq!(typed(120).body(), b"\x20\x90120\0");
    assert_eq!(by_name(Model::Hdx, Verb::Set, "pip-layout", &["1"]).body(), typed(1).body());
    assert_eq!(by_name(Model::Hdx, Verb::Set, "pip-layout", &["Main"]).body(), b"\x20\x90Main\0");
}

#[test]
fn a_dp2k_tells_of_sleep_with_or_without_repeating_the_whole_request() {
    use cinema::Sleep::{Off, On, Other};
    let get = by_name(Model::Dp2k, Verb::Get, "sleep", &[]);
    assert_eq!((get.body(), get.request().reply_prefix()), (&[0x67, 0x01][..], Some(&[0x67][..])));
    for (data, typed, word) in [
        (&[0][..], Some(On), "on"),
        (&[1], Some(Off), "off"),
        (&[1, 0], Some(On), "on"),
        (&[1, 1], Some(Off), "off"),
        (&[1, 2], Some(Other(2)), "2"),
        (&[], None, ""),
    ] {
        assert_eq!(cinema::SLEEP.get().read_reply(data), Ok(typed));
        assert_eq!(read(Model::Dp2k, "sleep", data), word);
    }
    assert!(get.read_reply(&[2, 0]).is_err() && get.read_reply(&[1, 0, 0]).is_err());
}

/// R5975236 revision 03, page 46.
#[test]
fn every_lcd_model_selects_a_peripherals_sources_up_to_99() {
    for model in Family::Lcd.models() {
        assert_eq!(by_name(model, Verb::Set, "input", &["99"]).body(), [0x31, 0x63]);
        assert!(Command::new(model, Verb::Set, "input", &["100"]).is_err());
    }
}

/// R5975236 revision 03 page 113, and revision 08 pages 53 and 271; R5976884 page 160.
#[test]
fn bits_that_a_manual_says_do_not_count_are_not_read() {
    assert_eq!(lcd::LAMP_POWER.get().read_reply(&[0x03]), Ok(LampPower::High));
    assert_eq!(lcd_dlp::LAMP_POWER.get().read_reply(&[0xfe]), Ok(LampPower::Nominal));
    assert_eq!(lcd::STATUS.get().read_reply(&[0xe1]), Ok(LcdStatus::ON));
    assert_eq!(rlm::LOGO_STATUS.get().read_reply(&[0xfa]), Ok(2));
    for model in [Model::Bd8100, Model::LcdDlp] {
        assert_eq!(read(model, "lamp-power", &[0x03]), "high");
        assert_eq!(read(model, "status", &[0xf0]), "peripheral");
    }
}

/// Its examples are on pages 5, 6 and 13.
#[test]
fn every_model_that_med20080612_is_for_has_its_three_commands() {
    for model in [Model::Xlm, Model::Flm, Model::Clm, Model::Slm] {
        assert_eq!(by_name(model, Verb::Get, "type", &[]).body(), [0x6b]);
        assert_eq!(by_name(model, Verb::Set, "brightness", &["0"]).body(), [0x20, 0x02, 0x00]);
        assert_eq!(by_name(model, Verb::Set, "lamp", &["on"]).body(), [0x76, 0x1a, 0x01]);
    }
}
