//! The record of a search: what it has found, and its checkpoints if it keeps any.
//!
//! Whenever it is saved, the results that have been written and the jobs that are left cover each
//! cone exactly once.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::codec::{decode_basis, encode_basis};
use super::{Product, Runner, StoredJob, Tally};
use crate::Result;
use crate::run::checkpoint::Session;
use crate::search::Search;

/// How far a search has got.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct State {
    /// The first basis, encoded. Nothing has been searched until that is known.
    pub first: Option<Vec<u8>>,
    pub tally: Tally,
    pub jobs: Vec<StoredJob>,
}

pub(crate) struct Journal<'a> {
    product: &'a Product,
    state: State,
    destination: Destination<'a>,
    /// How many of the next bytes are left out: the separator before the first entry of a list.
    skip: usize,
}

enum Destination<'a> {
    Direct(&'a mut (dyn Write + Send)),
    Checkpoint(Box<Session<'a>>),
}

impl<'a> Journal<'a> {
    /// Reads the search's checkpoint if it has one. Otherwise results go to `out`.
    pub fn open(
        search: &Search<'a>,
        product: &'a Product,
        out: &'a mut (dyn Write + Send),
    ) -> Result<Journal<'a>> {
        let (destination, state) = match search.checkpoint {
            Some(checkpoint) => {
                let (session, state) = Session::open(checkpoint, search, product)?;
                (Destination::Checkpoint(Box::new(session)), state)
            }
            None => (Destination::Direct(out), State::default()),
        };
        Ok(Journal { product, state, destination, skip: 0 })
    }

    /// The runner of what is left. The first basis is computed unless an earlier run has saved it.
    pub fn runner<'s>(&mut self, search: &'s Search<'_>) -> Result<Runner<'s>> {
        let runner = match (&self.state.first, &self.destination) {
            (Some(first), Destination::Checkpoint(session)) => {
                let first = decode_basis(first, search.ideal.ring()).ok_or_else(|| session.unreadable())?;
                let mut runner = Runner::resuming(search, &first, &self.state.tally)?;
                runner.load(std::mem::take(&mut self.state.jobs)).ok_or_else(|| session.unreadable())?;
                runner
            }
            _ => self.begin(search)?,
        };
        if self.state.tally.visits == 0 {
            self.skip = self.product.streamed().map_or(0, |listing| listing.separator().len());
        }
        Ok(runner)
    }

    fn begin<'s>(&mut self, search: &'s Search<'_>) -> Result<Runner<'s>> {
        // A path that cannot be written fails before the first basis, which may take hours.
        self.save(Vec::new(), Instant::now())?;
        let first = search.first_basis()?;
        let runner = Runner::new(search, &first)?;
        if let Some(listing) = self.product.streamed() {
            self.write_all(listing.header(first.ring()).as_bytes())?;
        }
        if runner.monitor().is_some() {
            self.state.first = Some(encode_basis(&first));
            self.save(runner.jobs(), Instant::now())?;
        }
        Ok(runner)
    }

    pub fn product(&self) -> &'a Product {
        self.product
    }

    /// The first basis, encoded.
    pub fn first(&self) -> &[u8] {
        self.state.first.as_deref().unwrap_or_default()
    }

    pub fn tally(&self) -> &Tally {
        &self.state.tally
    }

    /// Counts the visits whose results have just been written.
    pub fn count(&mut self, tally: Tally) {
        self.state.tally += tally;
    }

    fn session(&self) -> Option<&Session<'a>> {
        if let Destination::Checkpoint(session) = &self.destination { Some(session) } else { None }
    }

    /// When the next checkpoint should be saved, if ever.
    pub fn due(&self) -> Option<Instant> {
        self.session().and_then(Session::due)
    }

    pub fn interval(&self) -> Option<Duration> {
        self.session().map(Session::interval)
    }

    /// Saves a checkpoint, if the search keeps any. Work has been at rest `since` then.
    pub fn save(&mut self, jobs: Vec<StoredJob>, since: Instant) -> Result<()> {
        if let Destination::Checkpoint(session) = &mut self.destination {
            self.state.jobs = jobs;
            session.save(&self.state, since)?;
            self.state.jobs = Vec::new();
        }
        Ok(())
    }

    /// Closes the results, and saves that nothing is left.
    pub fn finish(&mut self) -> Result<()> {
        self.skip = 0;
        if let Some(listing) = self.product.streamed() {
            self.write_all(listing.footer().as_bytes())?;
        }
        self.save(Vec::new(), Instant::now())
    }
}

impl Write for Journal<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let skipped = self.skip.min(bytes.len());
        self.skip -= skipped;
        match &mut self.destination {
            Destination::Direct(out) => out.write_all(&bytes[skipped..])?,
            Destination::Checkpoint(session) => session.append(&bytes[skipped..])?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
