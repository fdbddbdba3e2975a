//! Keeps a second process away from a checkpoint.
//!
//! The system drops the lock with its process, so a file that a killed run leaves stops no one.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use super::files::naming;

#[derive(Debug)]
pub(super) struct Lock {
    path: PathBuf,
    _file: File,
}

impl Lock {
    /// Locks the file at `path` on behalf of `checkpoint`.
    pub fn take(path: PathBuf, checkpoint: &Path) -> io::Result<Lock> {
        loop {
            let file = File::options().write(true).create(true).truncate(false).open(&path);
            let file = file.map_err(|error| naming("write", checkpoint, error))?;
            match file.try_lock() {
                Err(TryLockError::WouldBlock) => {
                    let message = format!("another run is using the checkpoint {}", checkpoint.display());
                    return Err(io::Error::new(io::ErrorKind::WouldBlock, message));
                }
                // Its last holder has removed it meanwhile.
                Ok(()) if !is_named(&file, &path) => {}
                // Some file systems of clusters have no locks, and checkpoints must work there.
                Ok(()) | Err(TryLockError::Error(_)) => return Ok(Lock { path, _file: file }),
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

#[cfg(unix)]
fn is_named(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).is_ok_and(|named| file.metadata().is_ok_and(|held| held.ino() == named.ino()))
}

#[cfg(not(unix))]
fn is_named(_: &File, path: &Path) -> bool {
    path.exists()
}
