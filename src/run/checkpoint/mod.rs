//! Checkpoints: the files from which a search goes on after its process has ended, at any instant.
//!
//! `PATH` holds the jobs that are left and how much of `PATH.spool`, the results, goes with them. The
//! spool only grows and is synced first. `PATH` is then replaced in one rename, so the pair on disk
//! is always the state of some earlier moment, followed by bytes that are dropped.

mod envelope;
mod files;
mod fingerprint;
mod lock;
mod session;
mod spool;

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::{Error, Result};
use files::{folder_of, naming, remove, with_suffix};
pub(crate) use fingerprint::Fingerprint;
use lock::Lock;
pub(crate) use session::{SavedState, Session};

/// The place where one search saves its progress, and from which it resumes.
///
/// The search leaves it finished rather than absent. Remove it once the result is safe.
///
/// ```
/// use grofan::{Checkpoint, Ideal, Search};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("state");
/// let ideal: Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
/// let checkpoint = Checkpoint::open(path)?;
/// println!("{}", Search::new(&ideal).checkpoint(&checkpoint).count()?);
/// checkpoint.remove()?;
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Debug)]
pub struct Checkpoint {
    path: PathBuf,
    interval: Option<Duration>,
    in_use: Arc<AtomicBool>,
    lock: Arc<Lock>,
}

impl Checkpoint {
    /// Claims `path`, which need not exist, and the names that add `.spool`, `.new` and `.lock` to it.
    ///
    /// # Errors
    /// If another process is using it, if it is no regular file, or if its folder cannot be written.
    pub fn open(path: impl Into<PathBuf>) -> Result<Checkpoint> {
        let path = path.into();
        if path.file_name().is_none() || fs::metadata(&path).is_ok_and(|metadata| !metadata.is_file()) {
            return Err(Error::Checkpoint(format!("the checkpoint {} must be a file", path.display())));
        }
        // The rename must replace the file, not a link to it.
        let path = if path.is_symlink() { fs::canonicalize(&path).unwrap_or(path) } else { path };
        let lock = Lock::take(with_suffix(&path, "lock"), &path)?;
        Ok(Checkpoint { path, interval: None, in_use: Arc::default(), lock: Arc::new(lock) })
    }

    /// Works for `interval` between two saves. The default is a minute, or 200 times as long as the
    /// last save took if that is more.
    #[must_use]
    pub fn every(mut self, interval: Duration) -> Self {
        self.interval = Some(interval);
        self
    }

    /// Whether `path` is one of the files that the checkpoint claims.
    pub fn claims(&self, path: &Path) -> bool {
        let place = |path: &Path| {
            let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
            Some(fs::canonicalize(folder_of(&path)).ok()?.join(path.file_name()?))
        };
        let own = [self.path.clone(), self.spool(), self.draft(), with_suffix(&self.path, "lock")];
        place(path).is_some_and(|path| own.iter().any(|own| place(own).as_ref() == Some(&path)))
    }

    /// Deletes the files.
    ///
    /// # Errors
    /// If that is refused.
    pub fn remove(self) -> Result<()> {
        // A spool without a checkpoint is harmless, so it goes last.
        Ok([self.path.clone(), self.draft(), self.spool()].iter().try_for_each(|path| remove(path))?)
    }

    /// A second handle on the same files, for a thread that may outlive a borrow of this one.
    pub(crate) fn share(&self) -> Checkpoint {
        let (in_use, lock) = (Arc::clone(&self.in_use), Arc::clone(&self.lock));
        Checkpoint { path: self.path.clone(), interval: self.interval, in_use, lock }
    }

    pub(crate) fn spool(&self) -> PathBuf {
        with_suffix(&self.path, "spool")
    }

    fn draft(&self) -> PathBuf {
        with_suffix(&self.path, "new")
    }

    /// The results of a search that has finished. One that found nothing to write has no spool.
    pub(crate) fn results(&self) -> Result<Box<dyn BufRead>> {
        match File::open(self.spool()) {
            Ok(file) => Ok(Box::new(BufReader::with_capacity(1 << 16, file))),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Box::new(io::empty())),
            Err(error) => Err(naming("read", &self.spool(), error).into()),
        }
    }

    fn refusal(&self, cause: &str) -> Error {
        Error::Checkpoint(format!("cannot resume from {}: {cause}", self.path.display()))
    }
}
