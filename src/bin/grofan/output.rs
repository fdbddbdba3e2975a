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
        let Some(path) = self.path.as_deref().filter(|path| *path != Path::new("-")) else {
            return fill(io::stdout(), produce);
        };
        let failed = |error: io::Error| Failure::from(naming(path, error));
        // A device or a pipe cannot be replaced.
        if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return fill(Named(File::create(path).map_err(failed)?, path), produce);
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let draft = draft_beside(&target).map_err(failed)?;
        fill(Named(draft.as_file(), path), produce)?;
        draft.as_file().sync_all().map_err(failed)?;
        draft.persist(&target).map(drop).map_err(|refusal| failed(refusal.error))
    }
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
fn draft_beside(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new().prefix(".grofan-").make_in(folder, |path| File::create_new(path))?;
    if let Ok(metadata) = fs::metadata(target) {
        draft.as_file().set_permissions(metadata.permissions())?;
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
