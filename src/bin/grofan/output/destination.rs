//! What a path leads to, which decides how it is written.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{self, Path, PathBuf};

pub enum Destination {
    /// A copy of a descriptor that this process was started with, as `/dev/stdout` names one. It
    /// shares its position with the original, so what was written there before stays.
    Descriptor(File),
    /// A device, a named pipe, or a descriptor of another process. It is written in place.
    Device,
    /// A regular file, which need not exist yet. The path does not end in a symbolic link.
    Regular(PathBuf),
}

impl Destination {
    /// Follows symbolic links one at a time, since the last may lead to no file yet, and since the
    /// link of a descriptor must not be followed to the file behind it.
    pub fn of(path: &Path) -> io::Result<Destination> {
        // A loop of links is an error here, so the loop below ends.
        let metadata = existing(path)?;
        let mut path = path.to_owned();
        loop {
            if let Some(destination) = descriptor(&path) {
                return destination;
            }
            let Ok(target) = fs::read_link(&path) else { break };
            path = folder_of(&path).join(target);
        }
        let names_folder = path.to_string_lossy().ends_with(path::is_separator);
        match metadata {
            Some(metadata) if metadata.is_file() => Ok(Destination::Regular(path)),
            Some(metadata) if !metadata.is_dir() => Ok(Destination::Device),
            None if !names_folder => Ok(Destination::Regular(path)),
            _ => Err(io::Error::new(ErrorKind::IsADirectory, "it is a directory")),
        }
    }
}

/// The metadata of the file at `path`, or `None` if there is no such file.
pub fn existing(path: &Path) -> io::Result<Option<fs::Metadata>> {
    match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        found => found.map(Some),
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The destination if `path` stands in a folder of descriptors.
#[cfg(unix)]
fn descriptor(path: &Path) -> Option<io::Result<Destination>> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = folder_of(path).canonicalize().ok()?;
    let is_listing = folder.starts_with("/proc") && folder.ends_with("fd");
    let is_own = Path::new("/proc/self").canonicalize().is_ok_and(|own| folder.starts_with(own));
    if folder == Path::new("/dev/fd") || is_listing && is_own {
        return Some(duplicate(number).map(Destination::Descriptor));
    }
    is_listing.then_some(Ok(Destination::Device))
}

#[cfg(not(unix))]
fn descriptor(_: &Path) -> Option<io::Result<Destination>> {
    None
}

/// A copy of the descriptor `number`, which must be open for writing.
#[cfg(unix)]
#[allow(unsafe_code)]
fn duplicate(number: std::os::fd::RawFd) -> io::Result<File> {
    // SAFETY: asking for the flags of a descriptor is harmless for any number.
    let flags = unsafe { libc::fcntl(number, libc::F_GETFL) };
    if flags == -1 || flags & libc::O_ACCMODE == libc::O_RDONLY {
        return Err(io::Error::other(format!("the descriptor {number} is not open for writing")));
    }
    // SAFETY: the descriptor is open, and no thread closes one while the output is being opened.
    unsafe { std::os::fd::BorrowedFd::borrow_raw(number) }.try_clone_to_owned().map(File::from)
}
