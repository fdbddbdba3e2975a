//! Where results go: standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Failure;

#[derive(clap::Args)]
pub struct Output {
    /// Write to PATH, which is replaced only once the result is complete
    #[arg(short = 'o', long = "output", value_name = "PATH")]
    pub path: Option<PathBuf>,
}

impl Output {
    /// Opens the destination, so that a bad path fails at once, and then lets `produce` fill it.
    pub fn write(
        &self,
        produce: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let Some(path) = self.file() else { return fill(io::stdout(), produce) };
        let failed = |error: io::Error| Failure::from(naming(path, error));
        let Some(target) = replaceable(path) else {
            return fill(Named(File::create(path).map_err(failed)?, path), produce);
        };
        let draft = draft_beside(&target, |path| File::create_new(path)).map_err(failed)?;
        fill(Named(draft.as_file(), path), produce)?;
        draft.as_file().sync_all().map_err(failed)?;
        draft.persist(&target).map(drop).map_err(|refusal| failed(refusal.error))
    }

    /// Fails now if a later [`Output::write`] is sure to, and leaves nothing behind.
    pub fn check(&self) -> Result<(), Failure> {
        let Some(path) = self.file() else { return Ok(()) };
        let probe = match replaceable(path) {
            Some(target) => draft_beside(&target, |path| File::create_new(path)).map(drop),
            None if path.is_dir() => File::create(path).map(drop),
            None => Ok(()),
        };
        Ok(probe.map_err(|error| naming(path, error))?)
    }

    /// Makes the synced file `source` the result: by a hard link where that works, or else by a copy.
    pub fn adopt(&self, source: &Path) -> Result<(), Failure> {
        let link = |target: &Path| -> io::Result<()> {
            let draft = draft_beside(target, |path| fs::hard_link(source, path))?;
            // The draft is dropped, not persisted: a rename leaves it if `target` is `source` already.
            fs::rename(draft.path(), target)
        };
        if self.file().and_then(replaceable).is_some_and(|target| link(&target).is_ok()) {
            return Ok(());
        }
        self.write(|out| Ok(io::copy(&mut File::open(source)?, out).map(drop)?))
    }

    /// Makes the name of the result last through a loss of power, where the system can.
    pub fn sync(&self) {
        if let Some(target) = self.file().and_then(replaceable) {
            let _ = File::open(folder_of(&target)).and_then(|folder| folder.sync_all());
        }
    }

    /// `None` for standard output.
    pub fn file(&self) -> Option<&Path> {
        self.path.as_deref().filter(|path| *path != Path::new("-"))
    }
}

/// The file that `path` names or would name. `None` for a device or a pipe, which cannot be replaced.
fn replaceable(path: &Path) -> Option<PathBuf> {
    let is_special = fs::metadata(path).is_ok_and(|metadata| !metadata.is_file());
    (!is_special).then(|| fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn fill(
    sink: impl Write + Send,
    produce: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut buffered = BufWriter::with_capacity(1 << 15, sink);
    produce(&mut buffered)?;
    Ok(buffered.flush()?)
}

/// A temporary file in the folder of `target`, with the permissions that `target` has or would get.
fn draft_beside<F>(target: &Path, make: impl FnMut(&Path) -> io::Result<F>) -> io::Result<NamedTempFile<F>> {
    let draft = tempfile::Builder::new().prefix(".grofan-").make_in(folder_of(target), make)?;
    if let Ok(metadata) = fs::metadata(target) {
        fs::set_permissions(draft.path(), metadata.permissions())?;
    }
    Ok(draft)
}

fn naming(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
}

/// A writer whose errors name its path.
struct Named<'a, W>(W, &'a Path);

impl<W: Write> Write for Named<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(|error| naming(self.1, error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(|error| naming(self.1, error))
    }
}
