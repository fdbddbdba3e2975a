//! The operations on files that only some operating systems have.

use std::fs::{File, Metadata};
use std::io;
#[cfg(unix)]
use std::os::unix::fs::MetadataExt;
use std::path::Path;

/// A file in `folder` that has no name yet, so that nothing is left of it however the process ends.
#[cfg(target_os = "linux")]
pub fn create_unnamed(folder: &Path) -> io::Result<File> {
    use std::os::unix::fs::OpenOptionsExt;
    let file = File::options().read(true).write(true).custom_flags(libc::O_TMPFILE).open(folder)?;
    // The file can be given its name only through /proc, which may not be mounted.
    std::fs::symlink_metadata(descriptor_path(&file))?;
    Ok(file)
}

/// Gives a file from [`create_unnamed`] the name `path`.
#[cfg(target_os = "linux")]
pub fn name(file: &File, path: &Path) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, linkat};
    Ok(linkat(CWD, descriptor_path(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(target_os = "linux")]
fn descriptor_path(file: &File) -> String {
    format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file))
}

/// Whether the file has extended attributes, such as an access list, that a new file would lack.
#[cfg(target_os = "linux")]
pub fn has_attributes(path: &Path) -> bool {
    let mut names = vec![0; 1 << 16];
    let length = rustix::fs::listxattr(path, &mut names[..]).unwrap_or(0);
    names[..length].split(|&byte| byte == 0).any(|name| !name.is_empty() && !name.starts_with(b"security."))
}

#[cfg(not(target_os = "linux"))]
pub fn create_unnamed(_: &Path) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(not(target_os = "linux"))]
pub fn name(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(not(target_os = "linux"))]
pub fn has_attributes(_: &Path) -> bool {
    false
}

/// Gives `file` the owner and group of `old`. It fails if `old` has other names, which would keep
/// the old content.
#[cfg(unix)]
pub fn inherit_identity(file: &File, old: &Metadata) -> io::Result<()> {
    if old.nlink() > 1 {
        return Err(io::Error::other("the file has other hard links"));
    }
    let new = file.metadata()?;
    if (new.uid(), new.gid()) == (old.uid(), old.gid()) {
        return Ok(());
    }
    std::os::unix::fs::fchown(file, Some(old.uid()), Some(old.gid()))
}

#[cfg(unix)]
pub fn is_same_file(a: &Metadata, b: &Metadata) -> bool {
    (a.dev(), a.ino()) == (b.dev(), b.ino())
}

#[cfg(not(unix))]
pub fn inherit_identity(_: &File, _: &Metadata) -> io::Result<()> {
    Ok(())
}

#[cfg(not(unix))]
pub fn is_same_file(_: &Metadata, _: &Metadata) -> bool {
    false
}
