//! One search's use of a checkpoint: it reads the files once, and saves to them from time to time.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::files::{naming, remove, sync_folder};
use super::spool::{Extent, Spool};
use super::{Checkpoint, Fingerprint, envelope};
use crate::run::exclusive_use::ExclusiveUse;
use crate::run::{StoredJob, Tally, codec};
use crate::{Error, Result};

const DEFAULT_INTERVAL: Duration = Duration::from_secs(60);
/// By default, work goes on for this many times as long as a save has interrupted it.
const WORK_PER_PAUSE: u32 = 200;

/// How far a run has got.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct SavedState {
    /// Where the traversal began, which for the Gröbner fan is the first basis. Nothing has been
    /// searched until that is known.
    pub origin: Option<Vec<u8>>,
    pub tally: Tally,
    pub jobs: Vec<StoredJob>,
}

pub(crate) struct Session<'a> {
    checkpoint: &'a Checkpoint,
    _exclusive: ExclusiveUse<'a>,
    fingerprint: Fingerprint,
    spool: Spool,
    saved: Instant,
    /// How long the last save kept the search waiting.
    pause: Duration,
}

impl<'a> Session<'a> {
    /// Returns the saved state, or the empty one if there is no file. Nothing is changed on disk
    /// unless all of it is sound.
    pub fn open(checkpoint: &'a Checkpoint, fingerprint: Fingerprint) -> Result<(Session<'a>, SavedState)> {
        let exclusive = ExclusiveUse::take(&checkpoint.in_use)?;
        let (extent, state) = match read(&checkpoint.path) {
            Ok(file) => parse(&file, &fingerprint).map_err(|cause| checkpoint.refusal(&cause))?,
            Err(error) if error.kind() == io::ErrorKind::NotFound => Default::default(),
            Err(error) => return Err(naming("read", &checkpoint.path, error).into()),
        };
        let spool = Spool::open(checkpoint, extent)?;
        Ok((
            Session {
                checkpoint,
                _exclusive: exclusive,
                fingerprint,
                spool,
                saved: Instant::now(),
                pause: Duration::ZERO,
            },
            state,
        ))
    }

    pub fn unreadable(&self) -> Error {
        self.checkpoint.refusal(UNREADABLE)
    }

    pub fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.spool.append(bytes)
    }

    pub fn interval(&self) -> Duration {
        self.checkpoint.interval.unwrap_or(DEFAULT_INTERVAL.max(self.pause * WORK_PER_PAUSE))
    }

    /// `None` if the interval is longer than the clock can tell.
    pub fn due(&self) -> Option<Instant> {
        self.saved.checked_add(self.interval())
    }

    /// Replaces the checkpoint. If that fails, the last one stands.
    pub fn save(&mut self, state: &SavedState, since: Instant) -> io::Result<()> {
        let body = codec::encode(&(&self.fingerprint, self.spool.sync()?, state));
        let (path, draft) = (&self.checkpoint.path, self.checkpoint.draft());
        let replace = || {
            let mut file = File::create(&draft)?;
            file.write_all(&envelope::header(&body))?;
            file.write_all(&body)?;
            file.sync_all()?;
            fs::rename(&draft, path)
        };
        if let Err(error) = replace() {
            let _ = remove(&draft);
            return Err(naming("write", path, error));
        }
        sync_folder(path);
        (self.saved, self.pause) = (Instant::now(), since.elapsed());
        Ok(())
    }
}

const UNREADABLE: &str = "it is damaged: its content makes no sense";

/// The whole file, or only its start if that shows it to be something else.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let (mut file, mut bytes) = (File::open(path)?, Vec::new());
    (&file).take(envelope::MAGIC.len() as u64).read_to_end(&mut bytes)?;
    if bytes == envelope::MAGIC {
        file.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn parse(file: &[u8], wanted: &Fingerprint) -> std::result::Result<(Extent, SavedState), String> {
    let (fingerprint, extent, state): (Fingerprint, _, _) =
        codec::decode(envelope::body(file)?).ok_or(UNREADABLE)?;
    fingerprint.difference(wanted).map_or(Ok((extent, state)), |other| Err(format!("it belongs to {other}")))
}
