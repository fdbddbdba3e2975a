//! Where results go. `-o PATH` acts as the shell's `>` does, but a failed run leaves the file as it was.

mod destination;
mod draft;
mod system;

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use crate::failure::Failure;
use crate::terminal;
use destination::Destination;
use draft::DraftFile;

#[derive(clap::Args)]
pub struct Output {
    /// Write to PATH. A file is changed only once the result is complete
    #[arg(short = 'o', long = "output", value_name = "PATH")]
    pub path: Option<PathBuf>,
}

impl Output {
    /// Opens the destination, so that a bad path fails at once, and then lets `produce` fill it.
    pub fn write(
        &self,
        produce: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let Some(path) = self.file() else {
            let is_terminal = io::stdout().is_terminal();
            return NamedWriter { writer: &mut io::stdout(), path: None, is_terminal }.fill(produce);
        };
        let failed = |error| naming(path, error);
        let fill = |mut file: &File| {
            let is_terminal = file.is_terminal();
            NamedWriter { writer: &mut file, path: Some(path), is_terminal }.fill(produce)
        };
        match Destination::of(path).map_err(failed)? {
            Destination::Descriptor(file) => fill(&file),
            Destination::Device => fill(&File::options().append(true).open(path).map_err(failed)?),
            Destination::Regular(target) => {
                let draft = DraftFile::new(&target).map_err(failed)?;
                fill(draft.file())?;
                Ok(draft.commit().map_err(failed)?)
            }
        }
    }

    /// Fails now if a later [`Output::write`] is sure to, and leaves nothing behind.
    pub fn check(&self) -> Result<(), Failure> {
        let Some(path) = self.file() else { return Ok(()) };
        let probe = Destination::of(path).and_then(|destination| match destination {
            Destination::Regular(target) => DraftFile::new(&target).map(drop),
            // The reader of a named pipe would take its closing for the end of the result.
            Destination::Descriptor(_) | Destination::Device => Ok(()),
        });
        Ok(probe.map_err(|error| naming(path, error))?)
    }

    /// Makes the synced file `source` the result: by a hard link where that works, or else by a copy.
    pub fn adopt(&self, source: &Path) -> Result<(), Failure> {
        if self.regular_file().is_some_and(|target| draft::link(source, &target).is_ok()) {
            return Ok(());
        }
        self.write(|out| Ok(io::copy(&mut File::open(source)?, out).map(drop)?))
    }

    /// Makes the name of the result last through a loss of power, where the system can.
    pub fn sync(&self) {
        if let Some(target) = self.regular_file() {
            let _ = File::open(destination::folder_of(&target)).and_then(|folder| folder.sync_all());
        }
    }

    /// The path that was given, or `None` for standard output.
    pub fn file(&self) -> Option<&Path> {
        self.path.as_deref().filter(|path| *path != Path::new("-"))
    }

    /// The regular file that the path leads to, which need not exist yet.
    pub fn regular_file(&self) -> Option<PathBuf> {
        match Destination::of(self.file()?) {
            Ok(Destination::Regular(target)) => Some(target),
            _ => None,
        }
    }
}

fn naming(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
}

/// A writer whose errors name its path, and which does not share a terminal with the line of progress.
struct NamedWriter<'a> {
    writer: &'a mut (dyn Write + Send),
    path: Option<&'a Path>,
    is_terminal: bool,
}

impl NamedWriter<'_> {
    fn fill(
        self,
        produce: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let mut buffered = BufWriter::with_capacity(1 << 15, self);
        produce(&mut buffered)?;
        // A short result is still in the buffer here, and a pipe may well lead it to the terminal.
        terminal::close_status_line();
        Ok(buffered.flush()?)
    }

    fn name(&self, error: io::Error) -> io::Error {
        self.path.into_iter().fold(error, |error, path| naming(path, error))
    }
}

impl Write for NamedWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_terminal {
            terminal::close_status_line();
        }
        self.writer.write(bytes).map_err(|error| self.name(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().map_err(|error| self.name(error))
    }
}
