//! A result that is not complete yet, and how it becomes the content of a regular file.
//!
//! The draft is renamed to the target, which is atomic. Where a new file would differ from the old
//! one in more than its content (other hard links, its owner, its access list), or where the folder
//! allows no new file, the complete draft is copied over the target instead.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use super::destination::{existing, folder_of};
use super::system;
use crate::termination::{self, Removal};

pub struct DraftFile {
    file: File,
    /// The name of the draft, on a file system that has no files without one.
    name: Option<(TempPath, Removal)>,
    target: PathBuf,
}

impl DraftFile {
    /// An empty draft for `target`. It fails if the shell's `>` would.
    pub fn new(target: &Path) -> io::Result<DraftFile> {
        let exists = writable(target)?;
        let unnamed = |file| DraftFile { file, name: None, target: target.to_owned() };
        match system::create_unnamed(folder_of(target)).map(unnamed).or_else(|_| DraftFile::named(target)) {
            Err(_) if exists => tempfile::tempfile().map(unnamed),
            draft => draft,
        }
    }

    fn named(target: &Path) -> io::Result<DraftFile> {
        let draft = termination::deferred(|| -> io::Result<DraftFile> {
            let (file, name) = beside(target, |path| File::create_new(path))?.into_parts();
            let removal = Removal::on_termination(&name);
            Ok(DraftFile { file, name: Some((name, removal)), target: target.to_owned() })
        })?;
        if let Some(old) = existing(target)? {
            // The draft of a private file is private too, if the file system has permissions.
            let _ = draft.file.set_permissions(old.permissions());
        }
        Ok(draft)
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn commit(self) -> io::Result<()> {
        self.file.sync_all()?;
        termination::deferred(|| self.rename().or_else(|_| overwrite(&self.file, &self.target)))
    }

    fn rename(&self) -> io::Result<()> {
        inherit(&self.file, &self.target)?;
        match &self.name {
            Some((name, _)) => fs::rename(name, &self.target),
            None => fs::rename(beside(&self.target, |path| system::name(&self.file, path))?, &self.target),
        }
    }
}

/// Makes `target` another name of the file `source`, if it can be replaced by a new file.
pub fn link(source: &Path, target: &Path) -> io::Result<()> {
    if writable(target)? && system::is_same_file(&fs::metadata(source)?, &fs::metadata(target)?) {
        return Ok(());
    }
    termination::deferred(|| {
        let name = beside(target, |path| fs::hard_link(source, path))?;
        inherit(&File::open(source)?, target)?;
        fs::rename(&name, target)
    })
}

/// Whether `target` exists. It is an error if it does and may not be written.
fn writable(target: &Path) -> io::Result<bool> {
    existing(target)?.map_or(Ok(false), |_| File::options().write(true).open(target).map(|_| true))
}

/// A new name in the folder of `target`, which `make` creates and which is removed when it is dropped.
fn beside<F>(target: &Path, make: impl FnMut(&Path) -> io::Result<F>) -> io::Result<NamedTempFile<F>> {
    tempfile::Builder::new().prefix(".grofan-").make_in(folder_of(target), make)
}

/// Gives `file` all that `target` has apart from its content, or fails.
fn inherit(file: &File, target: &Path) -> io::Result<()> {
    let Some(old) = existing(target)? else { return Ok(()) };
    if system::has_attributes(target) {
        return Err(io::Error::other("the file has extended attributes"));
    }
    system::inherit_identity(file, &old)?;
    file.set_permissions(old.permissions())
}

/// Copies `draft` over `target`. The part beyond the old end goes first, so that a full disk is
/// found while the old content is still whole.
fn overwrite(mut draft: &File, target: &Path) -> io::Result<()> {
    let mut file = File::options().write(true).create(true).truncate(false).open(target)?;
    let (old, new) = (file.metadata()?.len(), draft.metadata()?.len());
    let mut copy = |start: u64, end: u64, file: &mut File| {
        draft.seek(SeekFrom::Start(start))?;
        file.seek(SeekFrom::Start(start))?;
        io::copy(&mut draft.take(end - start), file)?;
        file.sync_all()
    };
    let shared = old.min(new);
    if let Err(error) = copy(shared, new, &mut file) {
        let _ = file.set_len(old);
        return Err(error);
    }
    file.set_len(new)?;
    copy(0, shared, &mut file)
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Write;
    use std::os::unix::process::ExitStatusExt;
    use std::process::Command;

    use super::*;

    #[test]
    fn a_named_draft_replaces_its_target_or_vanishes() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("out");
        for (text, is_committed, expected) in [("one", true, "one"), ("two", false, "one"), ("3", true, "3")]
        {
            let draft = DraftFile::named(&target).unwrap();
            draft.file().write_all(text.as_bytes()).unwrap();
            is_committed.then_some(draft).into_iter().for_each(|draft| draft.commit().unwrap());
            assert_eq!(fs::read_to_string(&target).unwrap(), expected);
            assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        }
    }

    /// The test starts itself as a second process, which signals itself while it holds a draft.
    #[test]
    fn a_signal_removes_a_named_draft() {
        const TARGET: &str = "GROFAN_TEST_DRAFT";
        if let Some(target) = std::env::var_os(TARGET) {
            let _draft = DraftFile::named(Path::new(&target)).unwrap();
            signal_hook::low_level::raise(libc::SIGTERM).unwrap();
            return;
        }
        let folder = tempfile::tempdir().unwrap();
        let mut again = Command::new(std::env::current_exe().unwrap());
        again.arg("a_signal_removes_a_named_draft").env(TARGET, folder.path().join("out"));
        assert_eq!(again.output().unwrap().status.signal(), Some(libc::SIGTERM));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
}
