//! Names of files and layouts that the manuals forbid.

use barco_catalog::{Model, Verb, dynamic::Command, lcd, lcd_dlp, rlm};
use barco_codec::{Inline, field::FieldError};

fn command(model: Model, line: &str) -> Result<Command, String> {
    let words: Vec<_> = line.split(' ').collect();
    let verb = Verb::from_name(words[0]).unwrap();
    Command::new(model, verb, words[1], &words[2..]).map_err(|error| error.to_string())
}

/// R5975236 revision 08, pages 25 and 194 to 215; revision 03, pages 17 and 89 to 101.
#[test]
fn only_custom_files_change_and_a_rename_keeps_its_slot() {
    for model in [Model::Bd8100, Model::Slm] {
        for (line, told) in [
            ("run file-rename a.c01 b.c02", "to cannot be `b.c02`"),
            ("run file-rename a.s01 b.s01", "from cannot be `a.s01`"),
            ("run file-rename none.c00 b.c00", "from cannot be `none.c00`"),
            ("run file-copy a.c01 b.s01", "to cannot be `b.s01`"),
            ("run file-copy a.c01 b.c00", "to cannot be `b.c00`"),
            ("run file-move a.s01 b.c01", "from cannot be `a.s01`"),
            ("run file-move a.c01 b.c00", "to cannot be `b.c00`"),
            ("run file-delete a.c01 b.s??", "patterns cannot be `b.s??`"),
        ] {
            let error = command(model, line).unwrap_err();
            assert!(error.contains(told), "{line}: {error}");
        }
        for line in [
            "rename a.c01 b.c01",
            "copy a.s01 b.c63",
            "copy none.c00 b.c01",
            "move a.c01 b.c02",
            "delete nt*",
        ] {
            command(model, &format!("run file-{line}")).unwrap();
        }
    }
    command(Model::Slm, "set file a.s01 hex:00").unwrap_err();
    command(Model::Slm, "set file none.c00 hex:00").unwrap();
}

/// R5976884, section 1.5.
#[test]
fn an_rlms_names_have_the_manuals_characters_and_only_patterns_have_wildcards() {
    for line in [
        "run pip-save-layout-as 50%",
        "run pip-save-layout-as a*",
        "run pip-save-layout-as ",
        "run pip-rename-layout a 50%",
        "run pip-select-layout a\\b",
        "run pip-remove-layout a 50%",
        "set pip-layout 50% hex:00",
        "set file a?.xml hex:00",
        "get file-list 50%*",
    ] {
        assert!(command(Model::Rlm, line).unwrap_err().contains("letters, digits"), "{line}");
    }
    for line in [
        "run pip-remove-layout a* b?",
        "set pip-layout 16:9 hex:250025",
        "get file /Standard/HD_1080P@60.xml",
    ] {
        command(Model::Rlm, line).unwrap();
    }
    let listed = Command::with_any_name(Model::Rlm, Verb::Get, "pip-layout", &["50%"]).unwrap();
    assert_eq!(listed.body(), b"\x12\x0f50%\0");
}

#[test]
fn typed_calls_are_held_to_the_same_rules() {
    let buffer = Inline::<64>::default;
    for written in [
        lcd::FILE_RENAME.run_with(("a.c01", "b.c02")).write_body(&mut buffer()),
        lcd_dlp::FILE_COPY.run_with(("a.c01", "b.s01")).write_body(&mut buffer()),
        lcd_dlp::FILE_DELETE.run_with(&["a.s01"]).write_body(&mut buffer()),
        rlm::PIP_SAVE_LAYOUT_AS.run_with("50%").write_body(&mut buffer()),
    ] {
        assert_eq!(written, Err(FieldError::ForbiddenName));
    }
    assert_eq!(lcd::FILE_RENAME.run_with(("a.c01", "b.c01")).write_body(&mut buffer()), Ok(()));
}
