//! The record of a run: what it has found, and its checkpoints if it keeps any.
//!
//! Whenever it is saved, the results that have been written and the jobs that are left cover each
//! cone exactly once.

use std::io::{self, Write};
use std::mem;
use std::time::{Duration, Instant};

use super::checkpoint::{Checkpoint, Fingerprint, SavedState, Session};
use super::{Plan, Run, StoredJob, Stream, Tally, Traversal};
use crate::{Monitor, Result};

pub(crate) struct Journal<'a> {
    state: SavedState,
    destination: ResultTarget<'a>,
    monitor: Option<&'a Monitor>,
    stream: Stream,
    /// How many of the next bytes are left out: the separator before the first entry of a list.
    skip: usize,
    /// Whether this run has got further than the checkpoint that it began with.
    has_advanced: bool,
}

enum ResultTarget<'a> {
    Direct(&'a mut (dyn Write + Send)),
    Checkpoint(Box<Session<'a>>),
}

impl<'a> Journal<'a> {
    /// Reads the checkpoint if there is one. Otherwise results go to `out`.
    pub fn open(
        checkpoint: Option<(&'a Checkpoint, Fingerprint)>,
        monitor: Option<&'a Monitor>,
        stream: Option<Stream>,
        out: &'a mut (dyn Write + Send),
    ) -> Result<Journal<'a>> {
        let (destination, state) = match checkpoint {
            Some((checkpoint, fingerprint)) => {
                let (session, state) = Session::open(checkpoint, fingerprint)?;
                (ResultTarget::Checkpoint(Box::new(session)), state)
            }
            None => (ResultTarget::Direct(out), SavedState::default()),
        };
        Ok(Journal {
            state,
            destination,
            monitor,
            stream: stream.unwrap_or_default(),
            skip: 0,
            has_advanced: false,
        })
    }

    /// The traversal with the jobs that are left. It is begun unless an earlier run has saved it.
    pub fn traversal<P: Plan>(&mut self, plan: &P, run: &Run<'_>) -> Result<P::Traversal> {
        let traversal = match (&self.state.origin, &self.destination) {
            (Some(origin), ResultTarget::Checkpoint(session)) => {
                let mut traversal = plan.resume(origin).ok_or_else(|| session.unreadable())?;
                traversal.load(mem::take(&mut self.state.jobs)).ok_or_else(|| session.unreadable())?;
                traversal
            }
            _ => self.begin(plan, run)?,
        };
        if self.state.tally.visits == 0 {
            self.skip = self.stream.separator_length;
        }
        Ok(traversal)
    }

    fn begin<P: Plan>(&mut self, plan: &P, run: &Run<'_>) -> Result<P::Traversal> {
        // A path that cannot be written fails before the first basis, which may take hours.
        self.save(Vec::new(), Instant::now())?;
        let traversal = plan.begin(run)?;
        let header = mem::take(&mut self.stream.header);
        self.write_all(header.as_bytes())?;
        if self.session().is_some() {
            (self.state.origin, self.has_advanced) = (Some(traversal.origin()), true);
            self.save(traversal.jobs(), Instant::now())?;
        }
        Ok(traversal)
    }

    pub fn into_tally(self) -> Tally {
        self.state.tally
    }

    pub fn tally(&self) -> &Tally {
        &self.state.tally
    }

    /// Counts the visits whose results have just been written.
    pub fn count(&mut self, tally: Tally) {
        self.has_advanced |= tally.visits > 0;
        self.state.tally += tally;
    }

    fn session(&self) -> Option<&Session<'a>> {
        if let ResultTarget::Checkpoint(session) = &self.destination { Some(session) } else { None }
    }

    /// When the next checkpoint should be saved, if ever.
    pub fn due(&self) -> Option<Instant> {
        self.session().and_then(Session::due)
    }

    pub fn interval(&self) -> Option<Duration> {
        self.session().map(Session::interval)
    }

    /// Saves a checkpoint, if the run keeps any. Work has been at rest `since` then.
    pub fn save(&mut self, jobs: Vec<StoredJob>, since: Instant) -> Result<()> {
        if let ResultTarget::Checkpoint(session) = &mut self.destination {
            self.state.jobs = jobs;
            session.save(&self.state, since)?;
            self.state.jobs = Vec::new();
            self.monitor.filter(|_| self.has_advanced).inspect(|monitor| monitor.note_saved());
        }
        Ok(())
    }

    /// Closes the results, and saves that nothing is left.
    pub fn finish(&mut self) -> Result<()> {
        (self.skip, self.has_advanced) = (0, true);
        let footer = mem::take(&mut self.stream.footer);
        self.write_all(footer.as_bytes())?;
        self.save(Vec::new(), Instant::now())
    }
}

impl Write for Journal<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let skipped = self.skip.min(bytes.len());
        self.skip -= skipped;
        match &mut self.destination {
            ResultTarget::Direct(out) => out.write_all(&bytes[skipped..])?,
            ResultTarget::Checkpoint(session) => session.append(&bytes[skipped..])?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
