use std::{fs, path::Path};

use tempfile::TempDir;
use xtask::root;

/// A workspace with only the fixtures, and no captures.
pub fn copy() -> TempDir {
    let copy = TempDir::new().unwrap();
    for folder in ["fixtures", "fixtures/errata"] {
        fs::create_dir(copy.path().join(folder)).unwrap();
        for entry in fs::read_dir(root().join(folder)).unwrap() {
            let name = Path::new(folder).join(entry.unwrap().file_name());
            if name.extension() == Some("toml".as_ref()) {
                fs::copy(root().join(&name), copy.path().join(&name)).unwrap();
            }
        }
    }
    copy
}
