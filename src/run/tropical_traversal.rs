//! The traversal of a tropical variety as a [`Traversal`], with the plan that begins it.
//!
//! Points are stored as weight vectors, so a checkpoint does not depend on the choice of coordinates.

use std::mem;
use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use super::codec::{self, decode_basis, decode_polynomials, encode_basis, encode_polynomials};
use super::{Plan, Portion, Run, StoredJob, Traversal};
use crate::base::threads::lock;
use crate::base::worker_pool::WorkerPool;
use crate::linalg::IntVector;
use crate::number::Int;
use crate::polynomial::{Basis, Ideal, TermOrder};
use crate::symmetry::{Permutation, Symmetry};
use crate::tropical::{
    CellVisitor, Certifier, Memory, OpenCones, Round, Setting, StoredCone, TropicalCone, WeightedCone,
};
use crate::{Monitor, Result};

pub(crate) struct TropicalPlan<'a> {
    pub ideal: &'a Ideal,
    pub symmetry: Option<&'a Symmetry>,
    pub monitor: Monitor,
}

impl TropicalPlan<'_> {
    /// The reduced grevlex basis, which a group has already.
    pub fn grevlex(&self, run: &Run<'_>) -> Result<Basis> {
        match self.symmetry {
            Some(symmetry) => Ok(symmetry.basis().clone()),
            None => run.walk_to(TermOrder::grevlex()).run(self.ideal),
        }
    }
}

impl Plan for TropicalPlan<'_> {
    type Traversal = TropicalTraversal;

    fn ideal(&self) -> &Ideal {
        self.ideal
    }

    fn symmetry(&self) -> Option<(&Symmetry, bool)> {
        self.symmetry.map(|symmetry| (symmetry, false))
    }

    fn begin(&self, run: &Run<'_>) -> Result<TropicalTraversal> {
        let grevlex = self.grevlex(run)?;
        let mut traversal = TropicalTraversal::new(grevlex, self.symmetry.cloned(), self.monitor.clone());
        let mut certifier = Certifier::new(&traversal.setting, self.ideal.generators().len())?;
        let start = certifier.start(&traversal.setting, &traversal.next_round())?;
        traversal.frontier.jobs.extend(start);
        traversal.certifier = Some(certifier);
        Ok(traversal)
    }

    fn resume(&self, origin: &[u8]) -> Option<TropicalTraversal> {
        let grevlex = decode_basis(origin, self.ideal.ring())?;
        Some(TropicalTraversal::new(grevlex, self.symmetry.cloned(), self.monitor.clone()))
    }
}

pub(crate) struct TropicalTraversal {
    pub setting: Arc<Setting>,
    /// What the search for a starting cone has learnt, if this run made it.
    pub certifier: Option<Certifier>,
    symmetry: Option<Symmetry>,
    memory: Mutex<Memory>,
    frontier: OpenCones,
    /// Whether this is a rank of a cluster, which leaves it to rank 0 to say which cones are new.
    is_rank: bool,
}

/// A cone, the number of terms of its basis, and perhaps that basis.
type StoredCell = (StoredCone, usize, Option<Vec<u8>>);

/// A checkpoint of one process leaves out a basis with more terms than this, which is computed again when
/// its turn comes. The bases of the 200 open orbits after ten seconds of G(3,8) would take 128 MB.
const STORED_TERMS: usize = 500;

impl TropicalTraversal {
    fn new(grevlex: Basis, symmetry: Option<Symmetry>, monitor: Monitor) -> TropicalTraversal {
        let (setting, (certifier, memory, frontier)) =
            (Arc::new(Setting::new(grevlex, &[], monitor)), Default::default());
        TropicalTraversal { setting, certifier, symmetry, memory, frontier, is_rank: false }
    }

    /// The traversal whose [`Traversal::settings`] another rank has sent.
    pub fn from_settings(settings: &[u8]) -> Option<TropicalTraversal> {
        let (ring, grevlex, generators): (Vec<u8>, Vec<u8>, Option<Vec<Vec<usize>>>) =
            codec::decode(settings)?;
        let grevlex = decode_basis(&grevlex, &codec::decode_ring(&ring)?)?;
        // Rank 0 has checked the group, and its signs do not act on cones.
        let group = |lists: Vec<Vec<usize>>| {
            let generators = lists.into_iter().map(Permutation::new).collect::<Result<Vec<_>>>()?;
            Symmetry::unchecked(&grevlex.clone().into(), generators)
        };
        let symmetry = generators.map(group).transpose().ok()?;
        Some(TropicalTraversal { is_rank: true, ..TropicalTraversal::new(grevlex, symmetry, Monitor::new()) })
    }

    fn next_round(&self) -> Round<'_> {
        Round::new(&self.setting, self.symmetry.as_ref(), &self.memory)
    }

    fn encode_point(&self, point: &IntVector) -> Vec<u8> {
        codec::encode(&self.setting.coordinates.weights(point))
    }

    fn decode_point(&self, bytes: &[u8]) -> Option<IntVector> {
        let weights: Vec<Int> = codec::decode(bytes)?;
        (weights.len() == self.setting.ring().arity()).then(|| self.setting.coordinates.point(&weights))
    }

    fn store(&self, cell: &TropicalCone, portion: fn(Vec<u8>) -> Portion) -> StoredJob {
        let basis =
            (self.is_rank || cell.terms <= STORED_TERMS).then(|| cell.polynomials(&self.setting)).flatten();
        let cone = cell.cone.clone().stored(&self.setting.coordinates);
        let basis = codec::encode(&(cone, cell.terms, basis.as_deref().map(encode_polynomials)));
        StoredJob { basis, portion: portion(self.encode_point(cell.name())) }
    }

    /// [`Traversal::round`], compiled once for all sinks.
    fn run(&mut self, pool: &WorkerPool, visitors: Vec<CellVisitor<'_>>, halt: &AtomicBool) -> Result<()> {
        let mut round = Round::new(&self.setting, self.symmetry.as_ref(), &self.memory);
        round.follows = !self.is_rank;
        let left = round.run(mem::take(&mut self.frontier.jobs), pool, visitors, halt)?;
        self.frontier.jobs = left.jobs;
        self.frontier.reached.extend(left.reached);
        Ok(())
    }
}

impl Traversal for TropicalTraversal {
    const KIND: &'static str = "tropical variety";
    type Cone<'c> = TropicalCone;

    fn weight<'a>(cell: &'a Self::Cone<'_>) -> &'a Int {
        cell.orbit_size()
    }

    fn round<V>(&mut self, pool: &WorkerPool, visitors: &mut [V], halt: &AtomicBool) -> Result<()>
    where
        V: FnMut(&mut Self::Cone<'_>) -> ControlFlow<()> + Send,
    {
        self.run(pool, visitors.iter_mut().map(|visit| visit as CellVisitor<'_>).collect(), halt)
    }

    fn is_done(&self) -> bool {
        self.frontier.jobs.is_empty() && self.frontier.reached.is_empty()
    }

    fn jobs(&self) -> Vec<StoredJob> {
        let mut jobs = Vec::new();
        jobs.extend(self.frontier.jobs.iter().map(|cell| self.store(cell, |name| Portion::Vertex { name })));
        jobs.extend(
            self.frontier.reached.iter().map(|cell| self.store(cell, |name| Portion::Reached { name })),
        );
        if !self.is_rank && !jobs.is_empty() {
            let names = lock(&self.memory).seen.iter().map(|name| self.encode_point(name)).collect();
            jobs.push(StoredJob { basis: Vec::new(), portion: Portion::Seen { names } });
        }
        jobs
    }

    fn load(&mut self, jobs: Vec<StoredJob>) -> Option<()> {
        self.frontier = OpenCones::default();
        lock(&self.memory).is_partial = true;
        for job in jobs {
            match &job.portion {
                Portion::Seen { names } => {
                    let names = names.iter().map(|name| self.decode_point(name));
                    lock(&self.memory).seen.extend(names.collect::<Option<Vec<_>>>()?);
                }
                Portion::Vertex { .. } => {
                    let (cone, terms, basis): StoredCell = codec::decode(&job.basis)?;
                    let basis = basis.map_or(Some(None), |bytes| {
                        decode_polynomials(&bytes, self.setting.arity()).map(Some)
                    })?;
                    let cone = WeightedCone::restored(&cone, &self.setting.coordinates);
                    let cell = self.next_round().restore(cone, basis.as_deref(), terms).ok()?;
                    self.frontier.jobs.push(cell);
                }
                _ => return None,
            }
        }
        Some(())
    }

    fn origin(&self) -> Vec<u8> {
        encode_basis(&self.setting.grevlex)
    }

    fn settings(&self) -> Vec<u8> {
        let lists = |group: &Symmetry| group.generators().iter().map(|g| g.sources().collect()).collect();
        let generators: Option<Vec<Vec<usize>>> = self.symmetry.as_ref().map(lists);
        codec::encode(&(codec::encode_ring(self.setting.ring()), self.origin(), generators))
    }
}
