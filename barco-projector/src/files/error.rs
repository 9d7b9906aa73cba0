use std::{
    error::Error,
    fmt::{self, Write},
    io,
    panic::AssertUnwindSafe,
    path::{Path, PathBuf},
    sync::Arc,
};

use barco_catalog::dynamic::Value;

use crate::suggest::closest;

/// What is wrong with a file, where, and the likely fix. It displays as `barco.toml:7: unknown key`, without the fix.
///
/// If the system could not read or write the file, its [`source`](Error::source) is that [`io::Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileError {
    /// The file.
    pub path: PathBuf,
    /// The line, counted from 1, if the mistake is on one.
    pub line: Option<usize>,
    /// The mistake.
    pub message: String,
    /// What would probably mend it.
    pub fix: Option<String>,
    cause: Cause,
}

/// It is never changed, so a panic cannot leave it broken. The message says the same, so comparisons leave it out.
#[derive(Debug, Default)]
struct Cause(AssertUnwindSafe<Option<Arc<dyn Error + Send + Sync>>>);

impl Clone for Cause {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(self.0.0.clone()))
    }
}

impl PartialEq for Cause {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Cause {}

impl FileError {
    pub(super) fn new(path: &Path, line: Option<usize>, message: impl fmt::Display) -> Self {
        Self {
            path: path.into(),
            line,
            message: shown(message),
            fix: None,
            cause: Cause::default(),
        }
    }

    pub(super) fn io(path: &Path, error: io::Error) -> Self {
        Self::new(path, None, crate::error::plain(&error)).caused_by(error)
    }

    pub(super) fn caused_by(self, cause: impl Error + Send + Sync + 'static) -> Self {
        Self { cause: Cause(AssertUnwindSafe(Some(Arc::new(cause)))), ..self }
    }

    pub(super) fn with_fix(self, fix: impl fmt::Display) -> Self {
        Self { fix: Some(shown(fix)), ..self }
    }

    /// Suggests the nearest of `known` to `word`, or else lists them if they are few.
    pub(super) fn suggesting<'a>(
        self,
        word: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        const FEW: usize = 40;
        let known: Vec<&str> = known.into_iter().collect();
        match closest(word, known.iter().copied()) {
            Some(name) => self.with_fix(format_args!("did you mean `{name}`?")),
            None if (1..=FEW).contains(&known.len()) => {
                self.with_fix(format_args!("use one of: {}", known.join(", ")))
            }
            None => self,
        }
    }
}

/// Messages quote the file, which may hold anything, at any length.
pub(super) fn shown(text: impl fmt::Display) -> String {
    const LONGEST: usize = 600;
    struct Start(Vec<char>);
    impl Write for Start {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.extend(text.chars().take(LONGEST - self.0.len()));
            if self.0.len() < LONGEST { Ok(()) } else { Err(fmt::Error) }
        }
    }
    let mut start = Start(Vec::new());
    // The error only stops the formatting.
    let _ = write!(start, "{text}");
    Value::Text(start.0.into_iter().collect()).to_string()
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (path, message) = (self.path.display(), &self.message);
        match self.line {
            Some(line) => write!(f, "{path}:{line}: {message}"),
            None => write!(f, "{path}: {message}"),
        }
    }
}

impl Error for FileError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.cause.0.as_deref()?)
    }
}
