//! The size of a fan, from far fewer flips than its search would take.
//!
//! A small fan is counted. A larger one is measured by how often random walks on its graph meet, which
//! takes about `√N` steps for `N` cones. If they do not meet in the time allowed, weighted paths from
//! the lex basis give a rough figure, which is usually too low.

mod paths;
mod walks;

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use num_traits::FromPrimitive;

use super::{FanTraversal, Traversal};
use crate::base::threads::cores;
use crate::base::worker_pool::WorkerPool;
use crate::polynomial::{Basis, Ideal, TermOrder};
use crate::search::Cone;
use crate::search::oracle::{FanContext, Oracle};
use crate::{Result, convert};
use walks::Walks;

/// A fan with at most this many cones is counted before any sampling.
const TINY: u64 = 256;
/// One that seems to have at most this many is counted too, but given up at four times as many.
const SMALL: f64 = 16_384.0;
/// The flips of the walks before their first reading, and before one that is believed.
const FIRST_FLIPS: usize = 2048;
const LEAST_FLIPS: usize = 8192;
/// The walks end once they have one flip for this many cones. `benches/estimate.rs` set it.
const CONES_PER_FLIP: f64 = 20.0;
/// They also end once the interval reaches no further than this factor.
const PRECISE: f64 = 1.15;
/// The part of the time that is left for paths if the walks have not met.
const PATHS_SHARE: f64 = 0.3;

/// How [`Search::estimate`](crate::Search::estimate) samples: with the seed 0 and for at most ten seconds, by default.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sampling {
    seed: u64,
    time: Duration,
}

impl Default for Sampling {
    fn default() -> Sampling {
        Sampling { seed: 0, time: Duration::from_secs(10) }
    }
}

impl Sampling {
    /// Seeds the random choices. The number of threads does not affect them.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Bounds the time after the first basis. An estimate that this cuts short depends on the speed
    /// of the machine.
    #[must_use]
    pub fn time_limit(mut self, time: Duration) -> Self {
        self.time = time;
        self
    }
}

/// The probable size of a fan, and the time that counting it would take.
#[derive(Clone, Debug)]
pub struct Estimate {
    size: Size,
    is_exact: bool,
    /// The seconds of one thread for each cone.
    pace: f64,
    /// The seconds that the first basis took.
    preparation: f64,
    threads: usize,
}

/// A number of cones within its interval, whose upper end may be infinite.
#[derive(Clone, Copy, Debug)]
struct Size {
    low: f64,
    value: f64,
    high: f64,
}

impl Size {
    fn around(value: f64, factor: f64) -> Size {
        Size { low: value / factor, value, high: value * factor }
    }

    fn at_least(self, known: f64) -> Size {
        Size { low: self.low.max(known), value: self.value.max(known), high: self.high.max(known) }
    }

    fn unbounded(self) -> Size {
        Size { high: f64::INFINITY, ..self }
    }
}

impl Estimate {
    /// The number of bases, to three digits unless it is exact.
    pub fn bases(&self) -> BigUint {
        self.rounded(self.size.value, f64::round)
    }

    /// Whether the bases were counted.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The lower end of an interval that is meant to hold the truth 19 times in 20.
    pub fn low(&self) -> BigUint {
        self.rounded(self.size.low, f64::floor)
    }

    /// The upper end, unless the sample was too small to give one.
    pub fn high(&self) -> Option<BigUint> {
        self.size.high.is_finite().then(|| self.rounded(self.size.high, f64::ceil))
    }

    /// The expected seconds for [`Search::count`](crate::Search::count) without symmetry, if each thread has a core like
    /// this machine's and each cone costs one flip, as it does while the wall table has room.
    pub fn seconds(&self) -> f64 {
        self.preparation + self.size.value * self.pace / self.threads as f64
    }

    /// The number of threads that [`Estimate::seconds`] is for.
    pub fn threads(&self) -> usize {
        self.threads
    }

    fn rounded(&self, number: f64, round: fn(f64) -> f64) -> BigUint {
        let number = number.min(1e300);
        let zeros = if self.is_exact { 0 } else { (number.log10() as u32).saturating_sub(2) };
        let digits = BigUint::from_f64(round(number / 10_f64.powi(zeros as i32))).unwrap_or_default();
        digits * BigUint::from(10_u8).pow(zeros)
    }
}

/// Estimates the fan of `ideal`, and the time that `threads` would take to count it.
pub(crate) fn estimate(ideal: &Ideal, sampling: &Sampling, threads: usize) -> Result<Estimate> {
    let began = Instant::now();
    let root = convert::basis(ideal, &TermOrder::lex())?;
    let preparation = began.elapsed().as_secs_f64();
    // More threads than cores would spoil the timing of a flip.
    Ok(Estimate { preparation, threads, ..sample(&root, sampling, threads.min(cores()))? })
}

/// Estimates the fan of any one of its bases, on the calling thread.
pub(crate) fn estimate_from(first: &Basis, sampling: &Sampling) -> Result<Estimate> {
    let mut oracle = Oracle::new(FanContext::new(first));
    let mut node = oracle.load(first);
    // A search up to symmetry starts elsewhere than at the lex basis.
    while let Some(wall) = node.down().first() {
        node = oracle.neighbour(&node, wall);
    }
    sample(&node.basis.export(first.ring()), sampling, 1)
}

/// A moment after which no flip is begun. `None` stands for never.
#[derive(Clone, Copy)]
struct Deadline(Option<Instant>);

impl Deadline {
    fn after(time: Duration) -> Deadline {
        Deadline(Instant::now().checked_add(time))
    }

    fn has_passed(self) -> bool {
        self.0.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

fn sample(root: &Basis, sampling: &Sampling, threads: usize) -> Result<Estimate> {
    let (end, switch) =
        (Deadline::after(sampling.time), Deadline::after(sampling.time.mul_f64(1.0 - PATHS_SHARE)));
    let mut counted = count(root, TINY, switch)?;
    if counted.is_exact {
        return Ok(counted);
    }
    let mut walks = Walks::new(root, sampling.seed, threads)?;
    let (mut flips, mut may_count) = (FIRST_FLIPS, true);
    let size = loop {
        let has_met = walks.size().is_some();
        let is_late = !walks.extend(flips, if has_met { end } else { switch });
        match walks.size() {
            None if is_late => break paths::size(root, sampling.seed, walks.flips(), end),
            Some(size) if is_late && walks.flips() < LEAST_FLIPS => break size.unbounded(),
            Some(size) if is_late => break size,
            Some(size) if size.value <= SMALL && std::mem::take(&mut may_count) => {
                counted = count(root, 4 * SMALL as u64, end)?;
                if counted.is_exact {
                    return Ok(counted);
                }
            }
            Some(size) if flips >= LEAST_FLIPS => {
                let is_enough = flips as f64 * CONES_PER_FLIP >= size.value.max(counted.size.value);
                if is_enough || size.high <= size.value * PRECISE {
                    break size;
                }
            }
            _ => {}
        }
        flips += flips / 4;
    };
    let size = size.at_least(counted.size.value.max(walks.distinct() as f64));
    Ok(Estimate { size, pace: walks.pace().unwrap_or(counted.pace), ..counted })
}

/// Counts on one thread. The result is a lower bound if there are more than `most` cones, or if the
/// time runs out.
fn count(root: &Basis, most: u64, deadline: Deadline) -> Result<Estimate> {
    let (began, mut cones, mut is_cut_short) = (Instant::now(), 0, false);
    let halt = AtomicBool::new(false);
    let visit = |cone: &mut Cone<'_>| {
        // A cone without walls is the whole fan.
        is_cut_short = !cone.node.walls().is_empty() && (cones >= most || deadline.has_passed());
        cones += 1;
        if is_cut_short { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    FanTraversal::new(root.clone(), None).whole(false).round(&WorkerPool::new(1)?, &mut [visit], &halt)?;
    let (size, pace) = (Size::around(cones as f64, 1.0), began.elapsed().as_secs_f64() / cones as f64);
    let size = if is_cut_short { size.unbounded() } else { size };
    Ok(Estimate { size, is_exact: !is_cut_short, pace, preparation: 0.0, threads: 1 })
}
