//! A rank's work: rounds on the jobs that it is sent.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::link::Link;
use super::{Assignment, Order, POLL, Reply, Report, RunnerFactory, garbled};
use crate::Result;
use crate::run::runner::HaltCondition;
use crate::run::{Rounds, StoredJob, codec};

/// A round ends once its results are this many bytes.
const FULL: usize = 16 << 20;

pub(super) fn serve(link: &dyn Link, factory: RunnerFactory) -> Result<()> {
    let mut order = next_order(link)?;
    while let Order::Start(assignment) = order {
        order = search(link, &assignment, factory)?;
    }
    Ok(())
}

/// The next order that is not a stale request to yield.
fn next_order(link: &dyn Link) -> Result<Order> {
    loop {
        if let Some((_, message)) = link.receive(Duration::from_secs(60)) {
            match codec::decode(&message).ok_or_else(garbled)? {
                Order::Yield => {}
                order => return Ok(order),
            }
        }
    }
}

/// Works on one search, and returns the order that ends it.
fn search(link: &dyn Link, assignment: &Assignment, factory: RunnerFactory) -> Result<Order> {
    let mut runner = factory(assignment).ok_or_else(garbled)?.map_err(|error| error.to_string());
    loop {
        let (jobs, slice) = match next_order(link)? {
            Order::Work(jobs, slice) => (jobs, slice),
            order => return Ok(order),
        };
        let reply: Reply = match &mut runner {
            Ok(runner) => round(link, &mut **runner, jobs, slice).map_err(|error| error.to_string()),
            Err(reason) => Err(reason.clone()),
        };
        link.send(0, codec::encode(&reply));
    }
}

fn round(link: &dyn Link, runner: &mut dyn Rounds, jobs: Vec<StoredJob>, slice: Duration) -> Result<Report> {
    runner.load(jobs).ok_or_else(garbled)?;
    let (began, is_full) = (Instant::now(), AtomicBool::new(false));
    let mut results = Results { bytes: Vec::new(), is_full: &is_full };
    // The only order that a busy worker gets is to yield.
    let mut halts = || {
        link.receive(Duration::ZERO).is_some() || is_full.load(Ordering::Relaxed) || began.elapsed() >= slice
    };
    let tally = runner.round(Some(&mut results), Some(HaltCondition { period: POLL, halts: &mut halts }))?;
    Ok(Report { tally, results: results.bytes, left: runner.jobs(), elapsed: began.elapsed() })
}

struct Results<'a> {
    bytes: Vec<u8>,
    is_full: &'a AtomicBool,
}

impl Write for Results<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.extend_from_slice(bytes);
        self.is_full.store(self.bytes.len() >= FULL, Ordering::Relaxed);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
