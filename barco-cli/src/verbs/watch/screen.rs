//! The terminal, while the live table has it.

use std::io::{self, BufWriter, IsTerminal, Write};

use crossterm::{
    cursor::{Hide, MoveTo, Show},
    execute, queue,
    style::Print,
    terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen},
};

/// The alternate screen, on which each row has a fixed place. Dropping this leaves the terminal as it was.
pub struct Screen(());

impl Screen {
    /// `with_keys` makes keys arrive at once, with no echo.
    pub fn enter(with_keys: bool) -> io::Result<Self> {
        let screen = Self(());
        if with_keys {
            terminal::enable_raw_mode()?;
            #[cfg(unix)]
            keep_signal_keys()?;
        }
        execute!(io::stdout(), EnterAlternateScreen, Hide)?;
        Ok(screen)
    }

    /// Writes over what is there, as clearing first would flicker.
    pub fn draw(&mut self, lines: &[String]) -> io::Result<()> {
        let mut out = BufWriter::new(io::stdout().lock());
        for (row, line) in (0..u16::MAX).zip(lines) {
            queue!(out, MoveTo(0, row), Print(line), Clear(ClearType::UntilNewLine))?;
        }
        queue!(out, Clear(ClearType::FromCursorDown))?;
        out.flush()
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        // These fail only if the terminal has gone.
        let _ = execute!(io::stdout(), Show, LeaveAlternateScreen);
        let _ = terminal::disable_raw_mode();
    }
}

/// Raw mode takes Ctrl-C and Ctrl-Z from the terminal, and so from a script that runs this program.
#[cfg(unix)]
fn keep_signal_keys() -> io::Result<()> {
    use rustix::termios::{LocalModes, OptionalActions, tcgetattr, tcsetattr};
    let mut settings = tcgetattr(io::stdin())?;
    settings.local_modes |= LocalModes::ISIG;
    Ok(tcsetattr(io::stdin(), OptionalActions::Now, &settings)?)
}

/// A job in the background, as under `timeout`, would be stopped for touching the keyboard.
pub fn has_keyboard() -> bool {
    #[cfg(unix)]
    if rustix::termios::tcgetpgrp(io::stdin()).is_ok_and(|job| job != rustix::process::getpgrp()) {
        return false;
    }
    io::stdin().is_terminal()
}

pub fn has_colour() -> bool {
    // Asking is what switches ANSI on in the classic console.
    #[cfg(windows)]
    if !crossterm::ansi_support::supports_ansi() {
        return false;
    }
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
