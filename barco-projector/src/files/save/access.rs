//! Giving the new file the old one's owner and permissions, and nobody more than they had.

use std::{
    fs::{File, Metadata, Permissions},
    io,
    path::Path,
};

/// `old` is of the file at `path`. Returns what could not be carried over, in words that follow "the old file".
#[cfg(unix)]
pub(super) fn carry_over(
    path: &Path,
    old: &Metadata,
    new: &File,
) -> io::Result<Option<&'static str>> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    // Only root can give a file away, but anyone can give it to a group that they are in.
    let _ = fchown(new, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(new, None, Some(old.gid())));
    let given = new.metadata()?;
    // With another group or another ACL, the same bits would let other people in.
    let is_alike = given.gid() == old.gid() && copy_acl(path, new).is_ok();
    let mode = if is_alike { old.mode() } else { old.mode() & !0o077 };
    set_permissions(new, Permissions::from_mode(mode))?;
    Ok(if (given.uid(), given.gid()) != (old.uid(), old.gid()) {
        Some("has another owner")
    } else {
        (!is_alike).then_some("has an ACL that cannot be copied")
    })
}

#[cfg(not(unix))]
pub(super) fn carry_over(_: &Path, old: &Metadata, new: &File) -> io::Result<Option<&'static str>> {
    set_permissions(new, old.permissions()).map(|()| None)
}

/// A FAT disk refuses to have them set, even to what they are.
fn set_permissions(file: &File, wanted: Permissions) -> io::Result<()> {
    if file.metadata()?.permissions() == wanted { Ok(()) } else { file.set_permissions(wanted) }
}

#[cfg(target_os = "linux")]
fn copy_acl(from: &Path, to: &File) -> io::Result<()> {
    use rustix::{
        fs::{XattrFlags, fremovexattr, fsetxattr, getxattr},
        io::Errno,
    };
    const NAME: &str = "system.posix_acl_access";
    const LONGEST: usize = 65_536;
    let mut acl = vec![0; LONGEST];
    let copied = match getxattr(from, NAME, &mut acl[..]) {
        Ok(length) => return Ok(fsetxattr(to, NAME, &acl[..length], XattrFlags::empty())?),
        // The new file may have inherited one from the folder.
        Err(Errno::NODATA) => fremovexattr(to, NAME),
        Err(error) => Err(error),
    };
    match copied {
        Err(Errno::NODATA | Errno::NOTSUP) => Ok(()),
        copied => Ok(copied?),
    }
}

/// Elsewhere an ACL cannot be read without `unsafe`.
#[cfg(all(unix, not(target_os = "linux")))]
fn copy_acl(_: &Path, _: &File) -> io::Result<()> {
    Ok(())
}
