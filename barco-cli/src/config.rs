//! Finding `barco.toml`.

use std::{
    env,
    net::IpAddr,
    path::{self, Path, PathBuf},
    sync::OnceLock,
};

use barco_projector::{FileError, Target, Venue};

use crate::text::escaped;

/// It is kept for the whole run, because a name that is not in it fails much later, as a host that cannot be found.
static CONFIG: OnceLock<Config> = OnceLock::new();

struct Config {
    file: Option<PathBuf>,
    venue: Venue,
}

/// The `given` file, or else that of `BARCO_CONFIG`, or else the first in the usual places, or else no names.
pub fn venue(given: Option<&Path>) -> Result<&'static Venue, FileError> {
    if let Some(config) = CONFIG.get() {
        return Ok(&config.venue);
    }
    let named = || env::var_os("BARCO_CONFIG").filter(|path| !path.is_empty()).map(PathBuf::from);
    let file = given.map(PathBuf::from).or_else(named);
    let file = file.or_else(|| usual_files().find(|path| path.exists()));
    let venue = file.as_ref().map(Venue::load).transpose()?.unwrap_or_default();
    Ok(&CONFIG.get_or_init(|| Config { file, venue }).venue)
}

/// If `name` was looked for in vain, says where, and what is there.
pub fn lacks(name: &str) -> Option<String> {
    const MOST_LISTED: usize = 12;
    let Config { file, venue } = CONFIG.get()?;
    let is_host = |target: &Target| matches!(target, Target::Tcp(to) if to.host == name);
    if name.contains(':')
        || name.parse::<IpAddr>().is_ok()
        || venue.projectors().any(|member| is_host(&member.target))
    {
        return None;
    }
    let name = escaped(name);
    let Some(file) = file.as_deref().map(shown) else {
        let places: Vec<_> = usual_files().map(|path| shown(&path)).collect();
        return Some(format!(
            "no barco.toml names `{name}`: there is none at {}",
            places.join(" or ")
        ));
    };
    let names: Vec<_> = venue.names().take(MOST_LISTED).map(escaped).collect();
    let found = match venue.names().count() {
        0 => "no projectors".into(),
        count if count == names.len() => names.join(", "),
        count => format!("{} and {} more", names.join(", "), count - names.len()),
    };
    Some(format!("`{name}` is not in {file}, which has {found}"))
}

/// In full, as the current folder is not what people expect under cron.
fn shown(path: &Path) -> String {
    escaped(&path::absolute(path).as_deref().unwrap_or(path).to_string_lossy())
}

fn usual_files() -> impl Iterator<Item = PathBuf> {
    let folder = dirs::config_dir();
    let inside =
        |folder: PathBuf| [folder.join("barco").join("barco.toml"), folder.join("barco.toml")];
    [PathBuf::from("barco.toml")].into_iter().chain(folder.into_iter().flat_map(inside))
}
