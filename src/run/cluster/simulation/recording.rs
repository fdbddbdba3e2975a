//! A real search, recorded: its tree, and what each step took.

use std::ops::Range;
use std::time::Instant;

use crate::base::CompactSort;
use crate::run::{Portion, StoredJob, codec};
use crate::search::oracle::{FanContext, Node, Oracle};
use crate::{Ideal, Result, TermOrder, convert};

/// One cone in this many is packed and unpacked as a job, to time that.
const SAMPLED: usize = 100;

/// The trial of one wall: its flip, and whatever else it takes to reject the neighbour or to enter it.
#[derive(Clone, Default)]
pub(super) struct Trial {
    pub seconds: f64,
    /// The trials of the neighbour's walls, if it is a child.
    pub child: Option<Range<usize>>,
}

/// All that a replay needs to know of one fan.
pub struct Recording {
    /// The first stands for the root.
    pub(super) trials: Vec<Trial>,
    /// The seconds that it takes to compute the cone of a job again.
    pub(super) loading: f64,
    /// The seconds of a worker, and of rank 0, for a job that goes to rank 0 and back.
    pub(super) packing: f64,
    pub(super) passing: f64,
}

impl Recording {
    /// Searches the fan on the calling thread.
    pub fn new(ideal: &Ideal) -> Result<Recording> {
        let root = convert::basis(ideal, &TermOrder::lex())?;
        let mut oracle = Oracle::new(FanContext::new(&root));
        let root = oracle.load(&root);
        let mut stack = vec![(oracle.candidates(&root, 0..root.up().len()), root, 0)];
        let (mut trials, mut samples, mut cones) = (vec![Trial::default()], Vec::new(), 0);
        while let Some((candidates, node, entrance)) = stack.pop() {
            if cones % SAMPLED == 0 {
                samples.push(time_job(&mut oracle, &node, ideal));
            }
            cones += 1;
            trials[entrance].child = Some(trials.len()..trials.len() + candidates.len());
            for candidate in &candidates {
                let (child, seconds) = timed(|| {
                    let flipped = oracle.flip(&node, &node.walls()[candidate.wall]);
                    let child = oracle.child(&node, candidate, flipped, None)?;
                    Some((oracle.candidates(&child, 0..child.up().len()), child, trials.len()))
                });
                stack.extend(child);
                trials.push(Trial { seconds, child: None });
            }
        }
        // A longer time is the scheduler's, not the search's.
        let longest = 100.0 * median(trials.iter().map(|trial| trial.seconds));
        trials.iter_mut().for_each(|trial| trial.seconds = trial.seconds.min(longest));
        let [loading, packing, passing] =
            [0, 1, 2].map(|kind| median(samples.iter().map(|times| times[kind])));
        Ok(Recording { trials, loading, packing, passing })
    }

    /// The time of one worker.
    pub fn seconds(&self) -> f64 {
        self.trials.iter().map(|trial| trial.seconds).sum()
    }
}

/// The seconds for loading, packing and passing a job on `node`.
fn time_job(oracle: &mut Oracle, node: &Node, ideal: &Ideal) -> [f64; 3] {
    let ring = ideal.ring();
    let (basis, encoding) = timed(|| codec::encode_basis(&node.basis.export(ring)));
    let (_, decoding) = timed(|| codec::decode_basis(&basis, ring).map(|basis| oracle.pack(&basis)));
    let (_, loading) = timed(|| oracle.examine(node.basis.detach()));
    let job = StoredJob { basis, portion: Portion::Subtree };
    let (_, passing) = timed(|| codec::decode::<StoredJob>(&codec::encode(&job.clone())));
    [loading, encoding + decoding + passing, passing]
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (std::hint::black_box(work()), began.elapsed().as_secs_f64())
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.compact_sort_by(f64::total_cmp);
    values[values.len() / 2]
}
