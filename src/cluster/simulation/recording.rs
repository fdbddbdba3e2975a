//! A real search, recorded: its graph, its tree and what each step took.

use std::collections::VecDeque;
use std::time::Instant;

use hashbrown::HashMap;

use crate::run::{Share, StoredJob, codec};
use crate::search::oracle::{Node, Oracle, Setting};
use crate::{Ideal, TermOrder};

/// One cone in this many is packed and unpacked as a job, to time that.
const SAMPLED: usize = 100;

pub struct Recording {
    /// For each cone, the cone across each upward wall and whether it is a child. The root is first.
    pub up: Vec<Vec<(u32, bool)>>,
    /// The seconds that it took to compute each cone.
    pub cost: Vec<f64>,
    /// The seconds of a worker, and of rank 0, for a job that goes to rank 0 and back.
    pub packing: f64,
    pub passing: f64,
}

impl Recording {
    pub fn new(ideal: &Ideal) -> Recording {
        let root = ideal.basis(&TermOrder::lex()).unwrap();
        let mut oracle = Oracle::new(Setting::new(&root));
        let (mut queue, mut across) = (VecDeque::from([oracle.load(&root)]), HashMap::new());
        let (mut up, mut cost, mut packing, mut passing) = (Vec::new(), vec![0.0], Vec::new(), Vec::new());
        while let Some(node) = queue.pop_front() {
            let cross =
                |wall: &crate::search::oracle::Facet| {
                    let name = wall.name.clone().expect("the recorded fan has few rays to a cone");
                    if !across.contains_key(&name) {
                        let (neighbour, seconds) = timed(|| oracle.neighbour(&node, wall));
                        let down = neighbour.down().iter().enumerate();
                        across.extend(down.map(|(index, wall)| {
                            (wall.name.clone().unwrap(), (cost.len() as u32, index == 0))
                        }));
                        cost.push(seconds);
                        queue.push_back(neighbour);
                    }
                    across.remove(&name).unwrap()
                };
            up.push(node.up().iter().map(cross).collect());
            if up.len() % SAMPLED == 1 {
                let [worker, leader] = time_job(&node, ideal);
                packing.push(worker);
                passing.push(leader);
            }
        }
        // A longer time is the scheduler's, not the flip's.
        let longest = 20.0 * median(cost.clone());
        cost.iter_mut().for_each(|seconds| *seconds = seconds.min(longest));
        Recording { up, cost, packing: median(packing), passing: median(passing) }
    }
}

fn time_job(node: &Node, ideal: &Ideal) -> [f64; 2] {
    let ring = ideal.ring();
    let (basis, packing) = timed(|| {
        let bytes = codec::encode_basis(&node.basis.export(ring));
        assert!(codec::decode_basis(&bytes, ring).is_some());
        bytes
    });
    let job = StoredJob { basis, share: Share::Subtree };
    let (copy, passing) = timed(|| codec::decode(&codec::encode(&job.clone())));
    assert_eq!(copy, Some(job));
    [packing + passing, passing]
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (work(), began.elapsed().as_secs_f64())
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
