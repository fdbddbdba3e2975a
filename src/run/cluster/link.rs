//! How ranks reach each other: by MPI, or by channels within one process.

use std::fmt::Debug;
use std::time::Duration;

use crossbeam::channel::{self, Receiver, Sender};

/// A message with the rank that sent it.
pub(super) type Letter = (usize, Vec<u8>);

/// One rank's end. Messages from one rank to another arrive in the order in which they were sent.
pub(super) trait Link: Debug + Send + Sync {
    fn rank(&self) -> usize;
    fn size(&self) -> usize;
    /// Does not deadlock when `rank` is sending too.
    fn send(&self, rank: usize, message: Vec<u8>);
    /// Waits for a message, but not much longer than `patience`, and without keeping a core busy.
    fn receive(&self, patience: Duration) -> Option<Letter>;
    /// Ends the exchange, together with all other ranks.
    fn close(&self) {}
}

#[derive(Debug)]
pub(super) struct Channels {
    rank: usize,
    inbox: Receiver<Letter>,
    outboxes: Vec<Sender<Letter>>,
}

impl Channels {
    /// The ends of `N` ranks.
    pub fn connect<const N: usize>() -> [Channels; N] {
        let channels: [_; N] = std::array::from_fn(|_| channel::unbounded());
        let outboxes: Vec<_> = channels.iter().map(|(outbox, _)| outbox.clone()).collect();
        std::array::from_fn(|rank| Channels {
            rank,
            inbox: channels[rank].1.clone(),
            outboxes: outboxes.clone(),
        })
    }
}

impl Link for Channels {
    fn rank(&self) -> usize {
        self.rank
    }

    fn size(&self) -> usize {
        self.outboxes.len()
    }

    fn send(&self, rank: usize, message: Vec<u8>) {
        // A rank that is gone needs no orders.
        let _ = self.outboxes[rank].send((self.rank, message));
    }

    fn receive(&self, patience: Duration) -> Option<Letter> {
        if patience.is_zero() { self.inbox.try_recv().ok() } else { self.inbox.recv_timeout(patience).ok() }
    }
}
