//! The link between ranks over MPI.
//!
//! MPI's blocking calls spin, which would take a core from the search, so it is polled between sleeps.

use std::collections::VecDeque;
use std::mem::ManuallyDrop;
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};
use std::{fmt, io, thread};

use mpi::Threading;
use mpi::environment::Universe;
use mpi::traits::{Communicator, Destination, MatchedReceiveVec, Source};

use super::link::{Letter, Link};
use crate::base::threads::lock;

pub(super) struct World {
    rank: usize,
    size: usize,
    /// `None` once it is closed. The lock keeps calls to MPI apart.
    open: Mutex<Option<Open>>,
}

struct Open {
    /// Dropping it waits for all ranks, so only an orderly end does that.
    universe: ManuallyDrop<Universe>,
    /// What has arrived during a send.
    inbox: VecDeque<Letter>,
}

impl World {
    pub fn start() -> io::Result<World> {
        let (universe, threading) = mpi::initialize_with_threading(Threading::Serialized)
            .ok_or_else(|| io::Error::other("MPI has been started already"))?;
        if threading < Threading::Serialized {
            return Err(io::Error::other("this MPI library does not support MPI_THREAD_SERIALIZED"));
        }
        let (rank, size) = (universe.world().rank() as usize, universe.world().size() as usize);
        let open = Open { universe: ManuallyDrop::new(universe), inbox: VecDeque::new() };
        Ok(World { rank, size, open: Mutex::new(Some(open)) })
    }

    fn lock(&self) -> MutexGuard<'_, Option<Open>> {
        lock(&self.open)
    }
}

impl Open {
    fn poll(&self) -> Option<Letter> {
        let world = self.universe.world();
        // A probe that finds nothing lets the library take in messages, which the next one finds.
        let probe = || world.any_process().immediate_matched_probe();
        let (bytes, status) = probe().or_else(probe)?.matched_receive_vec();
        Some((status.source_rank() as usize, bytes))
    }
}

/// Sleeps for longer the longer the wait has been, so an answer is seen soon and an idle rank is cheap.
fn nap(since: Instant) {
    thread::sleep((since.elapsed() / 4).clamp(Duration::from_micros(20), Duration::from_millis(2)));
}

impl Link for World {
    fn rank(&self) -> usize {
        self.rank
    }

    fn size(&self) -> usize {
        self.size
    }

    fn send(&self, rank: usize, message: Vec<u8>) {
        let (mut open, since) = (self.lock(), Instant::now());
        let Some(open) = open.as_mut() else { return };
        let world = open.universe.world();
        mpi::request::scope(|scope| {
            let mut request = world.process_at_rank(rank as i32).immediate_send(scope, &message[..]);
            while let Err(pending) = request.test() {
                request = pending;
                match open.poll() {
                    Some(letter) => open.inbox.push_back(letter),
                    None => nap(since),
                }
            }
        });
    }

    fn receive(&self, patience: Duration) -> Option<Letter> {
        let since = Instant::now();
        loop {
            let letter = self.lock().as_mut().and_then(|open| open.inbox.pop_front().or_else(|| open.poll()));
            if letter.is_some() || since.elapsed() >= patience {
                return letter;
            }
            nap(since);
        }
    }

    fn close(&self) {
        drop(self.lock().take().map(|open| ManuallyDrop::into_inner(open.universe)));
    }
}

impl fmt::Debug for World {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rank {} of {}", self.rank, self.size)
    }
}
