//! Presses Tab in bash, zsh and fish, each on a terminal of its own.

use std::{
    env, fs,
    io::Write,
    path::Path,
    process::{Command, Stdio},
};

use crate::{Error, cargo::build_barco, process::run};

/// How each shell is started, and how it loads the script.
const SHELLS: [(&str, &str); 4] = [
    ("bash --norc", "source <(barco completions bash)"),
    ("zsh -f", "bindkey -e; autoload compinit; compinit -u -D; source <(barco completions zsh)"),
    (
        "zsh -f",
        "bindkey -e; barco completions zsh >_barco; fpath+=$PWD; autoload compinit; compinit -u -D",
    ),
    ("fish --no-config", "barco completions fish | source"),
];

const VENUE: &str = r#"
projectors.left = { target = "sim:rlm-w14", inputs = { laptop = "HDMI" } }
projectors."main hall".target = "sim:rlm"
projectors."x$(touch expanded)".target = "sim:rlm"
groups.stage = ["left"]
"#;

/// What is typed after `barco`, and the words that a Tab must make of it.
const CASES: [(&str, &str); 15] = [
    ("-t sta", "-t|stage"),
    ("power on --target le", "power|on|--target|left"),
    ("--target=le", "--target=left"),
    ("-t left,st", "-t|left,stage"),
    ("-t mai", "-t|main hall"),
    ("-t x", "-t|x$(touch expanded)"),
    ("-t left input lap", "-t|left|input|laptop"),
    ("--config other.toml -t fo", "--config|other.toml|-t|foyer"),
    ("--config=~/other.toml -t fo", "--config=~/other.toml|-t|foyer"),
    ("-t ./other.t", "-t|./other.toml"),
    ("-t left shut", "-t|left|shutter"),
    ("get serial-n", "get|serial-number"),
    ("shutter tog", "shutter|toggle"),
    ("sim pgw", "sim|pgwu"),
    ("-m pgw", "-m|pgwu"),
];

pub fn check(root: &Path) -> Result<(), Error> {
    let hooks = root.join("barco-cli/src/verbs/completions");
    run(Command::new("shellcheck").arg("--shell=bash").arg(hooks.join("names.bash")))?;
    run(Command::new("zsh").arg("-n").arg(hooks.join("names.zsh")))?;
    run(Command::new("fish_indent").arg("--check").arg(hooks.join("names.fish")))?;

    let (programs, home) = (build_barco(root)?, root.join("target/completions"));
    for (shell, load) in SHELLS {
        let completed = press_tab(&programs, &home, shell, load)?;
        let wanted: Vec<_> = CASES.iter().map(|(_, words)| format!("barco|{words}|")).collect();
        if !completed.lines().eq(&wanted) {
            return Err(
                format!("{shell} gave\n{completed}in place of\n{}", wanted.join("\n")).into()
            );
        }
        println!("{shell}: completions: {}", CASES.len());
    }
    Ok(())
}

/// Types each case, and returns the words that the shell made of it, a line each. `home` is emptied first, and
/// keeps the screen of a run that failed.
fn press_tab(programs: &Path, home: &Path, shell: &str, load: &str) -> Result<String, Error> {
    if home.exists() {
        fs::remove_dir_all(home)?;
    }
    fs::create_dir_all(home)?;
    fs::write(home.join("later.toml"), VENUE)?;
    fs::write(home.join("other.toml"), "projectors.foyer.target = 'sim:rlm'")?;

    // The file comes after the script has been loaded. Ctrl-A and Ctrl-E turn each line into one that only prints.
    let mut keys = format!("{load}\nmv later.toml barco.toml\n");
    for (typed, _) in CASES {
        keys += &format!("barco {typed}\t\x01printf '%s|' \x05 >>words; echo >>words\n");
    }
    keys += "exit\n";

    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([programs.into()].into_iter().chain(env::split_paths(&path)))?;
    let mut terminal = Command::new("timeout")
        .args(["120", "script", "--quiet", "--command", shell, "screen"])
        .current_dir(home)
        .env_clear()
        .envs([("PATH", path), ("HOME", home.into()), ("TERM", "xterm".into())])
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .spawn()?;
    // The keyboard stays until the shell has gone, which would take its loss for Ctrl-D.
    let mut keyboard = terminal.stdin.take().ok_or("the terminal has no input")?;
    keyboard.write_all(keys.as_bytes())?;
    if !terminal.wait()?.success() || home.join("expanded").exists() {
        return Err(
            format!("{shell} hung, or ran a name: see {}", home.join("screen").display()).into()
        );
    }
    Ok(fs::read_to_string(home.join("words"))?)
}
