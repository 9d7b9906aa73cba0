use std::{fs, time::Duration};

use barco_projector::{FileError, Model, Venue};

const VENUE: &str = r#"[projectors.left]
target = "192.0.2.10"
model = "Rlm W14"
timeout = 2
gap = 0.25

[projectors."bühne"]
target = 'COM3'
address = 0x20
baud = 4800

[groups]
stage = ["bühne", "left", "left"]
"#;

fn load(bytes: impl AsRef<[u8]>) -> Result<Venue, FileError> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("barco.toml");
    fs::write(&path, bytes).unwrap();
    Venue::load(path)
}

#[test]
fn it_reads_the_same_however_it_was_saved() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(unit).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{}", VENUE.replace('\n', "\r\n"));
    for bytes in [
        VENUE.into(),
        VENUE.replace('\n', "\r").into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(VENUE, u16::to_le_bytes),
        utf16(VENUE, u16::to_be_bytes),
    ] {
        let [serial, left] = &load(bytes).unwrap().group("stage").unwrap()[..] else {
            panic!("not two")
        };
        assert_eq!(
            (&*serial.name, serial.options.address, serial.options.baud),
            ("bühne", Some(32), Some(4800))
        );
        assert_eq!(
            (left.target.to_string(), left.options.model),
            ("192.0.2.10".into(), Some(Model::RlmW14))
        );
        assert_eq!(
            left.options.timeout.zip(left.options.gap),
            Some((Duration::from_secs(2), Duration::from_millis(250)))
        );
    }
}

#[test]
fn a_mistake_has_its_line_and_the_likely_fix() {
    for (right, wrong, line, message, fix) in [
        ("address", "adress", 9, "unknown key `adress`", "did you mean `address`?"),
        ("[groups]", "[group]", 12, "unknown key `group`", "did you mean `groups`?"),
        ("Rlm W14", "rlm-w41", 3, "unknown model `rlm-w41`", "did you mean `rlm-w14`?"),
        ("\"left\"]", "\"lfet\"]", 13, "unknown projector `lfet`", "did you mean `left`?"),
        ("target = 'COM3'", "", 7, "has no target", "add a line"),
        ("\"192.0.2.10\"", "“192.0.2.10”", 2, "", "straight quotes"),
        ("stage =", "left =", 13, "a projector and a group", "rename"),
        ("0x20", "256", 9, "`address` must be 0 to 255", ""),
        ("timeout = 2", "timeout = nan", 4, "`timeout` must be seconds", ""),
        ("0.25", "250", 5, "`gap` must be seconds", ""),
    ] {
        let error = load(VENUE.replace(right, wrong)).unwrap_err();
        assert_eq!(error.line, Some(line), "{error}");
        assert!(
            error.message.contains(message) && error.fix.clone().unwrap_or_default().contains(fix),
            "{error:?}"
        );
    }
}

#[test]
fn a_legacy_code_page_is_named_and_not_guessed() {
    let error = load(VENUE.chars().map(|c| c as u8).collect::<Vec<_>>()).unwrap_err();
    assert_eq!((error.line, error.fix.as_deref()), (Some(7), Some("save the file as UTF-8")));
}

#[test]
fn huge_and_deeply_nested_files_are_refused() {
    assert!(load(vec![b'\n'; (16 << 20) + 1]).unwrap_err().message.contains("16 MiB"));
    assert!(load(format!("a = {}", "[".repeat(100_000))).is_err());
    #[cfg(unix)]
    assert!(Venue::load("/dev/zero").unwrap_err().message.contains("16 MiB"));
}

fn with_groups(groups: &str) -> Result<Venue, FileError> {
    let projectors = ["c", "a", "b"].map(|name| format!("projectors.{name}.target = 'sim:rlm'\n"));
    load(format!("{}[groups]\n{groups}", projectors.concat()))
}

fn names(venue: &Venue, group: &str) -> String {
    venue.group(group).unwrap().into_iter().map(|member| member.name).collect()
}

#[test]
fn projectors_and_nested_groups_are_listed_in_the_files_order() {
    let venue = with_groups("wall = ['b', 'pair', 'c']\npair = ['a', 'b']").unwrap();
    assert_eq!(venue.projectors().map(|member| &*member.name).collect::<String>(), "cab");
    let sizes: Vec<_> = venue.groups().map(|(name, members)| (name, members.len())).collect();
    assert_eq!(sizes, [("wall", 3), ("pair", 2)]);
    assert_eq!(names(&venue, "wall"), "bac");
}

#[test]
fn a_circle_of_groups_is_an_error() {
    let error = with_groups("w = ['x']\nx = ['a', 'y']\ny = ['x']").unwrap_err();
    assert_eq!((error.line, &*error.message), (Some(7), "groups go in a circle: x > y > x"));
    assert!(with_groups("x = ['x']").unwrap_err().message.contains("circle"));
}

#[test]
fn deep_and_doubling_nests_are_read() {
    const DEPTH: usize = 20_000;
    let nest = (0..DEPTH).map(|n| format!("g{n} = ['g{0}', 'g{0}']\n", n + 1));
    let venue = with_groups(&format!("{}g{DEPTH} = ['b', 'a']", String::from_iter(nest))).unwrap();
    assert_eq!(names(&venue, "g0"), "ba");
    assert!(venue.groups().all(|(_, members)| members.len() == 2));
}

#[test]
fn nests_that_multiply_past_the_limit_are_refused() {
    let projectors = (0..2500).map(|n| format!("projectors.p{n}.target = 'sim:rlm'\n"));
    let all = String::from_iter((0..2500).map(|n| format!("'p{n}',")));
    let groups = format!("[groups]\nall = [{all}]\nmany = [{}]", "'all',".repeat(2001));
    let error = load(String::from_iter(projectors) + &groups).unwrap_err();
    assert!(error.message.contains("over 5000000 members"), "{error}");
}

#[test]
fn an_entry_may_have_a_pjlink_address_of_its_own() {
    let entry =
        |name, text| format!("projectors.{name} = {{ target = 'sim:rlm', pjlink = '{text}' }}\n");
    for (text, address) in [
        ("127.0.0.2", "127.0.0.2:4352"),
        ("127.0.0.2:0", "127.0.0.2:0"),
        ("::1", "[::1]:4352"),
        ("[::1]", "[::1]:4352"),
        ("[::1]:9", "[::1]:9"),
    ] {
        assert_eq!(load(entry("a", text)).unwrap().pjlink("a"), address.parse().ok());
    }
    assert_eq!(load(VENUE).unwrap().pjlink("left"), None);
    assert!(load(entry("a", "4352")).unwrap_err().message.contains("an IP address"));
    let twice = entry("a", "127.0.0.2") + &entry("b", "127.0.0.2:4352");
    assert!(load(twice).unwrap_err().message.contains("both have"));
}

#[test]
fn named_inputs_reach_the_options_and_are_checked_against_the_model() {
    let with = |inputs| load(VENUE.replace("timeout = 2", &format!("inputs = {{ {inputs} }}")));
    let inputs =
        with("laptop = 'HDMI', desk = 2").unwrap().projector("left").unwrap().options.inputs;
    assert_eq!([&inputs["laptop"], &inputs["desk"]], ["HDMI", "2"]);
    let error = with("laptop = 'HMDI'").unwrap_err();
    assert_eq!((error.line, error.fix.as_deref()), (Some(4), Some("did you mean `HDMI`?")));
}

#[test]
fn models_rates_and_times_are_read_as_people_write_them() {
    let entry = "target = 'COM3', model = 'RLM R6+', baud = '115k2', timeout = '2s', gap = '50ms'";
    let options =
        load(format!("projectors.a = {{ {entry} }}")).unwrap().projector("a").unwrap().options;
    assert_eq!((options.model, options.baud), (Some(Model::Rlm), Some(115_200)));
    assert_eq!(
        [options.timeout, options.gap],
        [2000, 50].map(|ms| Some(Duration::from_millis(ms)))
    );
    let error = load(VENUE.replace("Rlm W14", "UDX")).unwrap_err();
    assert!(error.fix.unwrap().contains("Pulse"));
}
