//! A real search, recorded: its graph, its tree and what each step took.

use std::collections::VecDeque;
use std::time::Instant;

use hashbrown::HashMap;

use crate::run::{Portion, StoredJob, codec};
use crate::search::oracle::{FanContext, Node, NodeWall, Oracle};
use crate::{Error, Ideal, Result, TermOrder, convert};

/// One cone in this many is packed and unpacked as a job, to time that.
const SAMPLED: usize = 100;

/// All that a replay needs to know of one fan.
pub struct Recording {
    /// For each cone, the cone across each upward wall and whether it is a child. The root is first.
    pub(super) up: Vec<Vec<(u32, bool)>>,
    /// The seconds that it took to compute each cone.
    pub(super) cost: Vec<f64>,
    /// The seconds of a worker, and of rank 0, for a job that goes to rank 0 and back.
    pub(super) packing: f64,
    pub(super) passing: f64,
}

impl Recording {
    /// Computes each cone once. It fails if one has so many rays that its walls get no names.
    pub fn new(ideal: &Ideal) -> Result<Recording> {
        let root = convert::basis(ideal, &TermOrder::lex())?;
        let mut oracle = Oracle::new(FanContext::new(&root));
        let (mut queue, mut across) = (VecDeque::from([oracle.load(&root)]), HashMap::new());
        let (mut up, mut cost, mut packing, mut passing) = (Vec::new(), vec![0.0], Vec::new(), Vec::new());
        while let Some(node) = queue.pop_front() {
            if up.len() % SAMPLED == 0 {
                let [worker, leader] = time_job(&node, ideal);
                packing.push(worker);
                passing.push(leader);
            }
            let cross = |wall: &NodeWall| {
                if !across.contains_key(wall.interior_point.as_ref()?) {
                    let (neighbour, seconds) = timed(|| oracle.neighbour(&node, wall));
                    for (index, back) in neighbour.down().iter().enumerate() {
                        across.insert(back.interior_point.clone()?, (cost.len() as u32, index == 0));
                    }
                    cost.push(seconds);
                    queue.push_back(neighbour);
                }
                across.remove(wall.interior_point.as_ref()?)
            };
            let edges: Option<Vec<_>> = node.up().iter().map(cross).collect();
            up.push(edges.ok_or_else(|| Error::Invalid("a cone has too many rays to be recorded".into()))?);
        }
        // A longer time is the scheduler's, not the flip's.
        let longest = 20.0 * median(cost.clone());
        cost.iter_mut().for_each(|seconds| *seconds = seconds.min(longest));
        Ok(Recording { up, cost, packing: median(packing), passing: median(passing) })
    }

    /// The time of one worker.
    pub fn seconds(&self) -> f64 {
        self.cost.iter().sum()
    }
}

fn time_job(node: &Node, ideal: &Ideal) -> [f64; 2] {
    let ring = ideal.ring();
    let (basis, encoding) = timed(|| codec::encode_basis(&node.basis.export(ring)));
    let (_, decoding) = timed(|| codec::decode_basis(&basis, ring));
    let job = StoredJob { basis, portion: Portion::Subtree };
    let (_, passing) = timed(|| codec::decode::<StoredJob>(&codec::encode(&job.clone())));
    [encoding + decoding + passing, passing]
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (std::hint::black_box(work()), began.elapsed().as_secs_f64())
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
