//! The number of cones, from how often independent random walks on the graph of the fan meet.
//!
//! In the long run a walk stands at a cone with `d` walls with probability `d/D`. So for samples `x`
//! and `y` of two walks, `E[1/d(x)] = N/D` and `E[[x = y]/d(x)²] = N/D²`, and `N` is the square of the
//! first over the second. Walks that have not spread out yet meet too often, which errs low.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use super::{Deadline, Size};
use crate::Result;
use crate::base::worker_pool::WorkerPool;
use crate::polynomial::Basis;
use crate::search::oracle::{FanContext, Node, Oracle};

const WALKS: usize = 8;
/// Each walk is cut into one more stretch than this. The first is dropped, and the others are the
/// units of the jackknife.
const STRETCHES: usize = 3;
const BLOCKS: usize = WALKS * STRETCHES;
/// With fewer cones at which walks have met, there is no estimate.
const LEAST_MEETINGS: usize = 8;
/// The reach of the interval, in standard errors of the logarithm.
const REACH: f64 = 2.2;

/// The hash of a cone's initial ideal, and the number of its walls.
type Sample = (u64, u32);

pub(super) struct Walks {
    pool: WorkerPool,
    walks: Vec<RandomWalk>,
    size: Option<Size>,
}

impl Walks {
    /// The fan must have two cones or more.
    pub fn new(root: &Basis, seed: u64, threads: usize) -> Result<Walks> {
        let (context, mut random) = (FanContext::new(root), fastrand::Rng::with_seed(seed));
        let walks = (0..WALKS).map(|_| RandomWalk::new(root, &context, random.fork())).collect();
        Ok(Walks { pool: WorkerPool::new(threads.min(WALKS))?, walks, size: None })
    }

    /// Walks on to `flips` in all. Returns whether there was time for that.
    pub fn extend(&mut self, flips: usize, deadline: Deadline) -> bool {
        let length = flips / WALKS;
        let mut threads = vec![(); self.pool.threads()];
        self.pool.share(&mut self.walks, &mut threads, &AtomicBool::new(false), |(), walk, _| {
            let began = Instant::now();
            while walk.trail.len() < length && !deadline.has_passed() {
                walk.step();
            }
            walk.time += began.elapsed();
        });
        self.size = Meetings::new(self.walks.iter().map(|walk| &walk.trail[..])).size();
        self.flips() == length * WALKS
    }

    /// `None` while the walks have hardly met.
    pub fn size(&self) -> Option<Size> {
        self.size
    }

    pub fn flips(&self) -> usize {
        self.walks.iter().map(|walk| walk.trail.len()).sum()
    }

    /// The number of cones that have been seen.
    pub fn distinct(&self) -> usize {
        self.walks.iter().flat_map(|walk| &walk.trail).collect::<hashbrown::HashSet<_>>().len()
    }

    /// The seconds for one flip.
    pub fn pace(&self) -> Option<f64> {
        let time: Duration = self.walks.iter().map(|walk| walk.time).sum();
        (self.flips() > 0).then(|| time.as_secs_f64() / self.flips() as f64)
    }
}

/// A walk that does not step straight back. That keeps its long-run law, and spreads it faster.
struct RandomWalk {
    oracle: Oracle,
    node: Node,
    /// The wall through which it came.
    back: Option<usize>,
    random: fastrand::Rng,
    trail: Vec<Sample>,
    text: String,
    time: Duration,
}

impl RandomWalk {
    fn new(root: &Basis, context: &Arc<FanContext>, random: fastrand::Rng) -> RandomWalk {
        let mut oracle = Oracle::new(Arc::clone(context));
        let node = oracle.load(root);
        RandomWalk {
            oracle,
            node,
            back: None,
            random,
            trail: Vec::new(),
            text: String::new(),
            time: Duration::ZERO,
        }
    }

    fn step(&mut self) {
        let RandomWalk { oracle, node, .. } = self;
        let walls = node.walls();
        let index = match self.back {
            Some(back) if walls.len() > 1 => (back + self.random.usize(1..walls.len())) % walls.len(),
            _ => self.random.usize(..walls.len()),
        };
        let (wall, next) = (&walls[index], oracle.neighbour(node, &walls[index]));
        let way_back = crate::number::vector::negated(&oracle.normal(node, wall));
        self.back = next.walls().iter().position(|back| oracle.normal(&next, back) == way_back);
        self.text.clear();
        next.basis.write_leads(&oracle.context.ring, &mut self.text);
        let mut hasher = DefaultHasher::new();
        self.text.hash(&mut hasher);
        self.trail.push((hasher.finish(), next.walls().len() as u32));
        *node = next;
    }
}

#[derive(Default)]
struct Meetings {
    /// `Σ 1/d` over the samples of each block.
    mass: [f64; BLOCKS],
    /// `Σ 1/d²` over the pairs of equal samples from two blocks of different walks.
    shared: [[f64; BLOCKS]; BLOCKS],
    /// The number of cones at which such pairs lie.
    places: usize,
}

/// The ordered pairs of blocks that belong to different walks.
fn are_independent(&(a, b): &(usize, usize)) -> bool {
    a / STRETCHES != b / STRETCHES
}

impl Meetings {
    fn new<'a>(trails: impl Iterator<Item = &'a [Sample]>) -> Meetings {
        let mut samples: Vec<(u64, u32, u8)> = Vec::new();
        for (walk, trail) in trails.enumerate() {
            let stretches = trail.chunks(trail.len().div_ceil(STRETCHES + 1).max(1)).skip(1);
            for (block, stretch) in (walk * STRETCHES..).zip(stretches) {
                samples.extend(stretch.iter().map(|&(name, walls)| (name, walls, block as u8)));
            }
        }
        samples.sort_unstable();
        let mut meetings = Meetings::default();
        for visits in samples.chunk_by(|a, b| a.0 == b.0) {
            let weight = 1.0 / f64::from(visits[0].1);
            let blocks = || visits.iter().map(|&(_, _, block)| usize::from(block));
            blocks().for_each(|block| meetings.mass[block] += weight);
            let pairs = || blocks().flat_map(|a| blocks().map(move |b| (a, b))).filter(are_independent);
            pairs().for_each(|(a, b)| meetings.shared[a][b] += weight * weight);
            meetings.places += usize::from(pairs().next().is_some());
        }
        meetings
    }

    /// The logarithm of the estimate from all blocks but one.
    fn logarithm(&self, without: Option<usize>) -> f64 {
        let blocks = || (0..BLOCKS).filter(move |&block| Some(block) != without);
        let pairs = || blocks().flat_map(|a| blocks().map(move |b| (a, b))).filter(are_independent);
        let products: f64 = pairs().map(|(a, b)| self.mass[a] * self.mass[b]).sum();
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
