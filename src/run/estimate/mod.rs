//! The size of a fan, from far fewer flips than its search would take.
//!
//! A small fan is counted. A larger one is measured by how often random walks on its graph meet, which
//! takes about `√N` steps for `N` cones. Their interval is believed only with evidence that they have mixed.
//! Without it the count goes on beside them, and if neither ends in time, weighted paths from the lex
//! basis give a rough figure with no upper bound.

mod counting;
mod mixing;
mod paths;
mod walks;

use std::sync::Arc;
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use num_traits::{FromPrimitive, ToPrimitive};

use super::FanSearch;
use crate::Result;
use crate::base::threads::cores;
use crate::number::Int;
use crate::polynomial::{Basis, TermOrder};
use crate::search::oracle::{FanContext, Oracle};
use crate::search::orbits::Shown;
use crate::symmetry::Symmetry;
use counting::PartialCount;
use walks::Walks;

/// A fan with at most this many cones or orbits is counted before any sampling.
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
/// While the walks have not mixed, the count makes this many visits for each of their flips.
const VISITS_PER_FLIP: u64 = 4;
/// The part of the time that is left for paths if the walks have given no interval.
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
    /// The size, if it was counted.
    exact: Option<BigUint>,
    /// The seconds of one thread for each basis.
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
        // A count that passes the upper end shows that the interval is not to be trusted.
        let high = if known > self.high { f64::INFINITY } else { self.high };
        Size { low: self.low.max(known), value: self.value.max(known), high }
    }

    fn times(self, factor: f64) -> Size {
        Size { low: self.low * factor, value: self.value * factor, high: self.high * factor }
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
        self.exact.is_some()
    }

    /// The lower end of an interval that is meant to hold the truth 19 times in 20.
    pub fn low(&self) -> BigUint {
        self.rounded(self.size.low, f64::floor)
    }

    /// The upper end, unless the random walks have not met or not mixed.
    pub fn high(&self) -> Option<BigUint> {
        self.size.high.is_finite().then(|| self.rounded(self.size.high, f64::ceil))
    }

    /// The expected seconds for [`Search::count`](crate::Search::count), if each thread has a core like
    /// this machine's.
    pub fn seconds(&self) -> f64 {
        self.preparation + self.size.value * self.pace / self.threads as f64
    }

    /// The number of threads that [`Estimate::seconds`] is for.
    pub fn threads(&self) -> usize {
        self.threads
    }

    fn rounded(&self, number: f64, round: fn(f64) -> f64) -> BigUint {
        if let Some(exact) = &self.exact {
            return exact.clone();
        }
        let number = number.min(1e300);
        let zeros = (number.log10() as u32).saturating_sub(2);
        let digits = BigUint::from_f64(round(number / 10_f64.powi(zeros as i32))).unwrap_or_default();
        digits * BigUint::from(10_u8).pow(zeros)
    }
}

/// What is estimated: the cones of the fan of `first`, or with a group perhaps their orbits.
struct Subject {
    /// The lex basis, or the basis of the group if there is one.
    first: Basis,
    context: Arc<FanContext>,
    group: Option<(Symmetry, Shown)>,
    table_bytes: usize,
}

impl Subject {
    fn new(first: Basis, group: Option<(Symmetry, Shown)>, table_bytes: usize) -> Subject {
        Subject { context: FanContext::new(&first), first, group, table_bytes }
    }

    fn symmetry(&self) -> Option<&Symmetry> {
        self.group.as_ref().map(|(symmetry, _)| symmetry)
    }

    fn counts_orbits(&self) -> bool {
        matches!(self.group, Some((_, Shown::Representative)))
    }
}

/// Estimates what a count of `search` would give, and its time.
pub(crate) fn estimate(search: &FanSearch<'_>, sampling: &Sampling) -> Result<Estimate> {
    let (began, threads) = (Instant::now(), search.run.thread_count());
    let first = match &search.symmetry {
        Some((symmetry, _)) => symmetry.basis().clone(),
        None => search.run.walk_to(TermOrder::lex()).run(search.ideal)?,
    };
    let (preparation, subject) =
        (began.elapsed().as_secs_f64(), Subject::new(first, search.symmetry.clone(), search.table_bytes));
    // More threads than cores would spoil the timing of a flip.
    Ok(Estimate { preparation, threads, ..sample(&subject, sampling, threads.min(cores()))? })
}

/// Estimates the fan of any one of its bases, on the calling thread.
pub(crate) fn estimate_from(first: &Basis, sampling: &Sampling) -> Result<Estimate> {
    sample(&Subject::new(lex_basis(first), None, 0), sampling, 1)
}

fn lex_basis(any: &Basis) -> Basis {
    let mut oracle = Oracle::new(FanContext::new(any));
    let start = oracle.load(any);
    oracle.descend(start, None).basis.export(any.ring())
}

fn to_float(number: &Int) -> f64 {
    number.magnitude().to_f64().unwrap_or(f64::INFINITY)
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

fn sample(subject: &Subject, sampling: &Sampling, threads: usize) -> Result<Estimate> {
    let (end, switch) =
        (Deadline::after(sampling.time), Deadline::after(sampling.time.mul_f64(1.0 - PATHS_SHARE)));
    let mut count = PartialCount::new(subject);
    count.extend(TINY, switch)?;
    if count.is_done() {
        return Ok(counted(&count));
    }
    let mut walks = Walks::new(subject, sampling.seed, threads)?;
    let believed = walk(subject, &mut walks, &mut count, [switch, end])?;
    if count.is_done() {
        return Ok(counted(&count));
    }
    let orbits_each = visits_each(subject, &walks);
    let size = believed.unwrap_or_else(|| {
        let cones = paths::size(&lex_basis(&subject.first), sampling.seed, walks.flips(), end);
        cones
            .times(if subject.counts_orbits() { walks.orbits_per_cone().unwrap_or(0.0) } else { 1.0 })
            .unbounded()
    });
    // The cones of the walks are more typical than the first of the search, but orbits cost more than a flip.
    let pace = walks.pace().filter(|_| subject.group.is_none()).unwrap_or(count.pace() * orbits_each);
    let size = size.at_least(to_float(&count.found()).max(walks.seen()));
    Ok(Estimate { size, exact: None, pace, preparation: 0.0, threads: 1 })
}

/// Extends the walks, and the count where they call for it, until the count ends or the walks give an
/// interval. Without an interval in sight they stop at the first of the two deadlines.
fn walk(
    subject: &Subject,
    walks: &mut Walks<'_>,
    count: &mut PartialCount,
    [switch, end]: [Deadline; 2],
) -> Result<Option<Size>> {
    let (mut flips, mut believed) = (FIRST_FLIPS, None);
    loop {
        let deadline = if believed.is_some() { end } else { switch };
        let is_late = !walks.extend(flips, deadline);
        let (size, have_mixed, visits_each) = (walks.size(), walks.have_mixed(), visits_each(subject, walks));
        if size.is_some_and(|size| size.value * visits_each <= SMALL) {
            count.extend(4 * SMALL as u64, end)?;
        }
        if !have_mixed && flips >= LEAST_FLIPS {
            count.extend(VISITS_PER_FLIP * flips as u64, deadline)?;
        }
        let known = to_float(&count.found());
        believed = size.filter(|size| have_mixed && walks.flips() >= LEAST_FLIPS && size.high >= known);
        let is_enough = |size: Size| {
            flips as f64 * CONES_PER_FLIP >= size.value * visits_each || size.high <= size.value * PRECISE
        };
        if is_late || count.is_done() || believed.is_some_and(is_enough) {
            return Ok(believed);
        }
        flips += flips / 4;
    }
}

/// The visits that the search makes for each of what is counted.
fn visits_each(subject: &Subject, walks: &Walks<'_>) -> f64 {
    if subject.counts_orbits() { 1.0 } else { walks.orbits_per_cone().unwrap_or(1.0) }
}

fn counted(count: &PartialCount) -> Estimate {
    let (size, exact) = (Size::around(to_float(&count.found()), 1.0), Some(count.found().magnitude()));
    Estimate { size, exact, pace: count.seconds_each(), preparation: 0.0, threads: 1 }
}
