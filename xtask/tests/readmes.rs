//! A README's examples run as doctests, which see every dependency of the crate. A reader has only what the README lists.

use std::fs;

#[test]
fn an_example_uses_only_crates_that_its_readme_has_listed_by_then() {
    let mut uses = 0;
    for folder in fs::read_dir(xtask::root()).unwrap() {
        let path = folder.unwrap().path().join("README.md");
        let Ok(readme) = fs::read_to_string(&path) else { continue };
        let mut listed = Vec::new();
        for block in readme.split("```").skip(1).step_by(2) {
            if block.starts_with("toml") {
                let names = block.lines().filter_map(|line| line.split_once(" = "));
                listed.extend(names.map(|(name, _)| name.replace('-', "_")));
            } else if block.starts_with("rust") {
                let paths = block.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
                let roots = paths.filter_map(|path| Some(path.split_once("::")?.0));
                for name in roots.filter(|name| name.starts_with("barco_")) {
                    assert!(listed.contains(&name.into()), "{} lacks {name}", path.display());
                    uses += 1;
                }
            }
        }
    }
    assert!(uses > 10, "only {uses} uses were found");
}
