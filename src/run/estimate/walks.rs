//! The number of cones or of their orbits, from how often independent random walks on the graph of the
//! fan meet.
//!
//! In the long run a walk stands at a cone with `d` walls with probability `d/D`. Let the cone's orbit have
//! `s` cones, which is one without a group. For samples `x` and `y` of two walks, with `N` cones in `M`
//! orbits,
//!
//! `E[1/d] = N/D`, `E[1/(d·s)] = M/D`, and `E[[x and y are in one orbit]/(d²·s)] = N/D²`.
//!
//! So `N` and `M` are the first times the first or the second, over the third. That holds only for walks
//! that have [mixed](super::mixing). They start at the lex cones of random orders of the variables, which
//! lie far apart, so that a failure to mix can show.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use super::mixing::{Track, have_mixed};
use super::{Deadline, Size, Subject};
use crate::Result;
use crate::base::CompactSort;
use crate::base::worker_pool::WorkerPool;
use crate::number::{Int, mix, vector};
use crate::search::oracle::{Node, Oracle};
use crate::symmetry::{Labeller, Monomials, Permutation, Symmetry};

const WALKS: usize = 8;
/// Each walk is cut into one more stretch than this. The first is dropped, and the others are the
/// units of the jackknife.
const STRETCHES: usize = 3;
const BLOCKS: usize = WALKS * STRETCHES;
/// With fewer cones at which walks have met, there is no estimate.
const LEAST_MEETINGS: usize = 8;
/// The reach of the interval, in standard errors of the logarithm.
const REACH: f64 = 2.2;

#[derive(Clone, Copy)]
struct Sample {
    /// A hash of the cone's initial ideal, or of its canonical image.
    hash: u64,
    walls: u32,
    /// The reciprocal of the size of its orbit.
    share: f64,
}

pub(super) struct Walks<'a> {
    pool: WorkerPool,
    walks: Vec<RandomWalk<'a>>,
    counts_orbits: bool,
}

impl<'a> Walks<'a> {
    /// The fan must have two cones or more.
    pub fn new(subject: &'a Subject, seed: u64, threads: usize) -> Result<Walks<'a>> {
        let mut random = fastrand::Rng::with_seed(seed);
        let walks = (0..WALKS).map(|_| RandomWalk::new(subject, random.fork())).collect::<Result<_>>()?;
        Ok(Walks {
            pool: WorkerPool::new(threads.min(WALKS))?,
            walks,
            counts_orbits: subject.counts_orbits(),
        })
    }

    /// Walks on to `flips` in all. Returns whether there was time for that.
    pub fn extend(&mut self, flips: usize, deadline: Deadline) -> bool {
        let length = flips / WALKS;
        let mut threads = vec![(); self.pool.threads()];
        self.pool.share(&mut self.walks, &mut threads, &AtomicBool::new(false), |(), walk, _| {
            while walk.trail.len() < length && !deadline.has_passed() {
                walk.step();
            }
        });
        self.flips() == length * WALKS
    }

    /// What the meetings of the walks give, or `None` while they have hardly met.
    pub fn size(&self) -> Option<Size> {
        Meetings::new(self.walks.iter().map(|walk| &walk.trail[..]), self.counts_orbits).size()
    }

    pub fn have_mixed(&self) -> bool {
        have_mixed(
            self.walks.iter().flat_map(|walk| stretches(walk.trail.len()).map(|steps| (&walk.track, steps))),
        )
    }

    pub fn flips(&self) -> usize {
        self.walks.iter().map(|walk| walk.trail.len()).sum()
    }

    /// The number of cones in the orbits that have been seen, or of those orbits if they are what is counted.
    pub fn seen(&self) -> f64 {
        let samples = self.walks.iter().flat_map(|walk| &walk.trail);
        let mut orbits: Vec<(u64, f64)> = samples.map(|sample| (sample.hash, sample.share)).collect();
        orbits.compact_sort_by_key(|&(hash, _)| hash);
        orbits.dedup_by_key(|(hash, _)| *hash);
        orbits.iter().map(|(_, share)| if self.counts_orbits { 1.0 } else { share.recip().round() }).sum()
    }

    /// The number of orbits for each cone, among the cones that have been seen.
    pub fn orbits_per_cone(&self) -> Option<f64> {
        let samples = || self.walks.iter().flat_map(|walk| &walk.trail);
        let cones: f64 = samples().map(|sample| 1.0 / f64::from(sample.walls)).sum();
        (cones > 0.0)
            .then(|| samples().map(|sample| sample.share / f64::from(sample.walls)).sum::<f64>() / cones)
    }

    /// The seconds for one flip and its cone.
    pub fn pace(&self) -> Option<f64> {
        let time: Duration = self.walks.iter().map(|walk| walk.time).sum();
        (self.flips() > 0).then(|| time.as_secs_f64() / self.flips() as f64)
    }
}

/// The steps of the stretches that count, in a walk of this length. A short walk has empty ones.
fn stretches(length: usize) -> impl Iterator<Item = Range<usize>> {
    (1..=STRETCHES).map(move |index| length * index / (STRETCHES + 1)..length * (index + 1) / (STRETCHES + 1))
}

/// A walk that does not step straight back. That keeps its long-run law, and spreads it faster.
struct RandomWalk<'a> {
    oracle: Oracle,
    labeller: Option<Labeller<'a>>,
    leads: Monomials,
    node: Node,
    /// Until the walk has come to its start, the ranks of the variables in the lex order of that cone.
    start: Option<Permutation>,
    /// The inner normal of the wall through which it came.
    way_back: Vec<Int>,
    random: fastrand::Rng,
    trail: Vec<Sample>,
    track: Track,
    time: Duration,
}

impl<'a> RandomWalk<'a> {
    fn new(subject: &'a Subject, mut random: fastrand::Rng) -> Result<RandomWalk<'a>> {
        let mut oracle = Oracle::new(Arc::clone(&subject.context));
        let mut ranks: Vec<usize> = (0..subject.first.ring().arity()).collect();
        random.shuffle(&mut ranks);
        Ok(RandomWalk {
            node: oracle.load(&subject.first),
            oracle,
            labeller: subject.symmetry().map(Symmetry::labeller),
            leads: Monomials::default(),
            start: Some(Permutation::new(ranks)?),
            way_back: Vec::new(),
            random,
            trail: Vec::new(),
            track: Track::default(),
            time: Duration::ZERO,
        })
    }

    fn step(&mut self) {
        let RandomWalk { oracle, node, .. } = self;
        if let Some(ranks) = &self.start {
            match oracle.first_down(node, Some(ranks)) {
                Some(wall) => *node = oracle.neighbour(node, &node.walls()[wall]),
                None => self.start = None,
            }
            return;
        }
        let (wall, normal) = loop {
            let wall = &node.walls()[self.random.usize(..node.walls().len())];
            let normal = oracle.normal(node, wall);
            if normal != self.way_back || node.walls().len() == 1 {
                break (wall, normal);
            }
        };
        let began = Instant::now();
        *node = oracle.neighbour(node, wall);
        self.time += began.elapsed();
        self.way_back = vector::negated(&normal);
        self.record();
    }

    fn record(&mut self) {
        let walls = self.node.walls().len() as u32;
        let leads = self.labeller.as_mut().map_or(&mut self.leads, |labeller| &mut labeller.monomials);
        self.node.basis.sparse_leads(leads);
        let mut coordinates = leads.exponent_sums(self.way_back.len());
        coordinates.iter_mut().for_each(|sum| *sum = sum.ln_1p());
        let mut sample = Sample { hash: leads.fingerprint(), walls, share: 1.0 };
        if let Some(labeller) = &mut self.labeller {
            labeller.label();
            sample.hash = labeller.best_image().iter().fold(0, |hash, &word| mix(hash, word));
            sample.share = super::to_float(&labeller.orbit_size()).recip();
            // The walks need only mix among the orbits.
            coordinates.compact_sort_by(f64::total_cmp);
        }
        coordinates.push(walls.into());
        self.track.push(&coordinates);
        self.trail.push(sample);
    }
}

#[derive(Default)]
struct Meetings {
    /// `Σ 1/d` over the samples of each block, and the same or `Σ 1/(d·s)` for what is counted.
    cones: [f64; BLOCKS],
    counted: [f64; BLOCKS],
    /// `Σ 1/(d²·s)` over the pairs of samples in one orbit, from two blocks of different walks.
    shared: [[f64; BLOCKS]; BLOCKS],
    /// The number of orbits in which such pairs lie.
    places: usize,
}

/// The ordered pairs of blocks that belong to different walks.
fn are_independent(&(a, b): &(usize, usize)) -> bool {
    a / STRETCHES != b / STRETCHES
}

impl Meetings {
    fn new<'a>(trails: impl Iterator<Item = &'a [Sample]>, counts_orbits: bool) -> Meetings {
        let mut samples: Vec<(&Sample, usize)> = Vec::new();
        for (walk, trail) in trails.enumerate() {
            for (block, steps) in (walk * STRETCHES..).zip(stretches(trail.len())) {
                samples.extend(trail[steps].iter().map(|sample| (sample, block)));
            }
        }
        samples.compact_sort_by_key(|(sample, _)| sample.hash);
        let mut meetings = Meetings::default();
        for visits in samples.chunk_by(|a, b| a.0.hash == b.0.hash) {
            let (weight, share) = (1.0 / f64::from(visits[0].0.walls), visits[0].0.share);
            let blocks =
                || visits.chunk_by(|a, b| a.1 == b.1).map(|visits| (visits[0].1, visits.len() as f64));
            let mut have_met = false;
            for (a, times) in blocks() {
                meetings.cones[a] += times * weight;
                meetings.counted[a] += times * weight * if counts_orbits { share } else { 1.0 };
                for (b, other_times) in blocks().filter(|&(b, _)| are_independent(&(a, b))) {
                    meetings.shared[a][b] += times * other_times * weight * weight * share;
                    have_met = true;
                }
            }
            meetings.places += usize::from(have_met);
        }
        meetings
    }

    /// The logarithm of the estimate from all blocks but one.
    fn logarithm(&self, without: Option<usize>) -> f64 {
        let blocks = || (0..BLOCKS).filter(move |&block| Some(block) != without);
        let pairs = || blocks().flat_map(|a| blocks().map(move |b| (a, b))).filter(are_independent);
        let products: f64 = pairs().map(|(a, b)| self.cones[a] * self.counted[b]).sum();
        (products / pairs().map(|(a, b)| self.shared[a][b]).sum::<f64>()).ln()
    }

    fn size(&self) -> Option<Size> {
        if self.places < LEAST_MEETINGS {
            return None;
        }
        let (whole, count) = (self.logarithm(None), BLOCKS as f64);
        let squares: f64 = (0..BLOCKS).map(|block| (self.logarithm(Some(block)) - whole).powi(2)).sum();
        let error = (squares * (count - 1.0) / count).sqrt();
        // It is infinite if one block takes part in every meeting.
        error.is_finite().then(|| Size::around(whole.exp(), (REACH * error).exp()))
    }
}
