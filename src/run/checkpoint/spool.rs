//! The file of results, which only grows, so that a save costs no more than what is new.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

use crc32fast::Hasher;
use serde::{Deserialize, Serialize};

use super::Checkpoint;
use super::files::{naming, remove, sync_folder};
use crate::Result;

/// The part of a spool that a checkpoint vouches for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Extent {
    length: u64,
    checksum: u32,
}

pub(super) struct Spool {
    path: PathBuf,
    /// It is made when the first bytes arrive.
    file: Option<File>,
    length: u64,
    checksum: Hasher,
}

impl Spool {
    /// Checks the first `extent` of the spool, and then drops what follows it.
    pub fn open(checkpoint: &Checkpoint, extent: Extent) -> Result<Spool> {
        let path = checkpoint.spool();
        if extent.length == 0 {
            // It is not emptied, because a finished output may be another name of it.
            remove(&path)?;
            return Ok(Spool { path, file: None, length: 0, checksum: Hasher::new() });
        }
        let refusal =
            |fault| checkpoint.refusal(&format!("its file of results, {}, {fault}", path.display()));
        let mut file = match File::options().read(true).write(true).open(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Err(refusal("is missing")),
            file => file.map_err(|error| naming("open", &path, error))?,
        };
        let (length, checksum) =
            measure((&file).take(extent.length)).map_err(|e| naming("read", &path, e))?;
        if (Extent { length, checksum: checksum.clone().finalize() }) != extent {
            return Err(refusal("is damaged or belongs to another run"));
        }
        let cut = file.set_len(length).and_then(|()| file.seek(SeekFrom::Start(length)));
        cut.map_err(|error| naming("write", &path, error))?;
        Ok(Spool { path, file: Some(file), length, checksum })
    }

    pub fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        if !bytes.is_empty() {
            self.file().and_then(|file| file.write_all(bytes)).map_err(|e| naming("write", &self.path, e))?;
            self.length += bytes.len() as u64;
            self.checksum.update(bytes);
        }
        Ok(())
    }

    /// Puts all that has been appended on the disk.
    pub fn sync(&self) -> io::Result<Extent> {
        self.file.iter().try_for_each(File::sync_data).map_err(|error| naming("write", &self.path, error))?;
        Ok(Extent { length: self.length, checksum: self.checksum.clone().finalize() })
    }

    fn file(&mut self) -> io::Result<&mut File> {
        match &mut self.file {
            Some(file) => Ok(file),
            none => {
                let file = File::create_new(&self.path)?;
                sync_folder(&self.path);
                Ok(none.insert(file))
            }
        }
    }
}

fn measure(source: impl Read) -> io::Result<(u64, Hasher)> {
    let (mut source, mut length, mut checksum) =
        (BufReader::with_capacity(1 << 16, source), 0, Hasher::new());
    loop {
        let bytes = source.fill_buf()?;
        let count = bytes.len();
        if count == 0 {
            return Ok((length, checksum));
        }
        checksum.update(bytes);
        length += count as u64;
        source.consume(count);
    }
}
