//! The traversal of Bogart, Jensen, Speyer, Sturmfels and Thomas: from a maximal cone through the link
//! of each ridge to its neighbours.
//!
//! A table of ridges has each link computed once, and each cone once: a new cone files itself under its
//! ridges, and whoever computes one of their links then knows that direction without a flip. The table
//! is only a cache.
//!
//! In the end the cones that have been found balance at every ridge, on which the proof of completeness
//! rests. Either the whole link was computed and checked, or the cones that were filed there balanced
//! already and no other has come since.

use std::collections::BTreeMap;
use std::mem;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use hashbrown::{HashMap, HashSet};

use super::Setting;
use super::cell::{Ridge, TropicalCone, WeightedCone};
use super::limits::{RIDGE_LIMIT, defect};
use super::link;
use super::multiplicity::Length;
use super::naming::{Namer, image};
use super::probe::GenericCone;
use crate::base::threads::lock;
use crate::base::worker_pool::{Share, WorkerPool};
use crate::linalg::{AdaptedBasis, IntVector};
use crate::number::Int;
use crate::polynomial::Polynomial;
use crate::symmetry::{Permutation, Symmetry};
use crate::{Error, Result};

/// A ray that leads from a ridge into a maximal cone, and the multiplicity of that cone.
type Exit = (IntVector, Int);

/// What a traversal remembers. Its cells are the jobs, and belong to the caller between two rounds.
#[derive(Default)]
pub(crate) struct Memory {
    /// The names of the cells that have been found.
    pub seen: HashSet<IntVector>,
    ridges: HashMap<IntVector, RidgeState>,
    /// Whether cells have been found that are not filed here: by an earlier run, or on another rank.
    pub is_partial: bool,
}

enum RidgeState {
    /// Nobody has looked at it. These are the exits of the ridge that has its name.
    Open(Vec<Exit>),
    /// Its exits have been taken, and are the whole link unless another cell comes.
    Taken,
    /// Another cell has come, so its link must be computed.
    Reopened,
    /// Its link has been computed, or is being.
    Computed,
}

/// Is shown each cell once its links are done. A break ends the round.
pub(crate) type CellVisitor<'a> = &'a mut (dyn FnMut(&mut TropicalCone) -> ControlFlow<()> + Send);

/// One round of a traversal.
pub(crate) struct Round<'a> {
    setting: &'a Setting,
    symmetry: Option<&'a Symmetry>,
    memory: &'a Mutex<Memory>,
    /// Whether the cells that are found are expanded too, or only returned.
    pub follows: bool,
}

/// The cells that are left after a round.
#[derive(Default)]
pub(crate) struct OpenCones {
    pub jobs: Vec<TropicalCone>,
    /// The cells that were found by a round that does not follow them.
    pub reached: Vec<TropicalCone>,
}

struct LinkWorker<'a, 'v> {
    namer: Namer<'a>,
    visit: CellVisitor<'v>,
    left: OpenCones,
    error: Option<Error>,
}

impl<'a> Round<'a> {
    pub fn new(setting: &'a Setting, symmetry: Option<&'a Symmetry>, memory: &'a Mutex<Memory>) -> Self {
        Round { setting, symmetry, memory, follows: true }
    }

    /// Makes a job of a cell that has been stored, perhaps with its `basis`, which has this many terms.
    pub fn restore(
        &self,
        cone: WeightedCone,
        basis: Option<&[Polynomial]>,
        terms: usize,
    ) -> Result<TropicalCone> {
        let mut namer = Namer::new(&self.setting.coordinates, self.symmetry);
        let cell = TropicalCone::restored(self.setting, cone, basis, terms, &mut namer);
        self.file(&cell).map(|_| cell)
    }

    /// Makes a job of a cone that is maximal in the variety.
    pub(super) fn admit(&self, probe: GenericCone) -> Result<TropicalCone> {
        let (closure, mut namer) =
            (probe.cone(self.setting)?, Namer::new(&self.setting.coordinates, self.symmetry));
        let cell = TropicalCone::new(probe, &closure, &mut namer)?;
        self.file(&cell)?;
        Ok(cell)
    }

    /// Expands `jobs`, with one thread for each visitor, until none is left, `halt` is set or the monitor
    /// is stopped.
    pub fn run(
        &self,
        jobs: Vec<TropicalCone>,
        pool: &WorkerPool,
        visitors: Vec<CellVisitor<'_>>,
        halt: &AtomicBool,
    ) -> Result<OpenCones> {
        let worker = |visit| {
            let namer = Namer::new(&self.setting.coordinates, self.symmetry);
            LinkWorker { namer, visit, left: OpenCones::default(), error: None }
        };
        let mut workers: Vec<LinkWorker<'_, '_>> = visitors.into_iter().map(worker).collect();
        pool.share(jobs, &mut workers, halt, |worker, job, share| self.work(worker, job, share, halt));
        let mut frontier = OpenCones::default();
        for LinkWorker { left, error, .. } in workers {
            error.filter(|error| !matches!(error, Error::Stopped)).map_or(Ok(()), Err)?;
            frontier.jobs.extend(left.jobs);
            frontier.reached.extend(left.reached);
        }
        Ok(frontier)
    }

    fn work(
        &self,
        worker: &mut LinkWorker<'_, '_>,
        job: TropicalCone,
        share: &Share<TropicalCone>,
        halt: &AtomicBool,
    ) {
        let mut agenda = Agenda::default();
        agenda.push(job);
        while !halt.load(Ordering::Relaxed)
            && let Some(mut cell) = agenda.pop()
        {
            let mut found = |new| match self.follows {
                true if share.is_wanted() => share.give(new),
                true => agenda.push(new),
                false => worker.left.reached.push(new),
            };
            let mut ridges = cell.ridges.iter();
            let flow =
                match ridges.try_for_each(|ridge| self.cross(&cell, ridge, &mut worker.namer, &mut found)) {
                    Ok(()) => (worker.visit)(&mut cell),
                    Err(error) => {
                        worker.error = Some(error);
                        agenda.push(cell);
                        ControlFlow::Break(())
                    }
                };
            if flow.is_break() {
                halt.store(true, Ordering::Relaxed);
            }
            while agenda.count > 1
                && share.is_wanted()
                && let Some(job) = agenda.pop()
            {
                share.give(job);
            }
        }
        worker.left.jobs.extend(agenda.by_terms.into_values().flatten());
    }

    /// Computes the link of `ridge`, unless that has been done.
    fn cross(
        &self,
        cell: &TropicalCone,
        ridge: &Ridge,
        namer: &mut Namer<'_>,
        found: &mut dyn FnMut(TropicalCone),
    ) -> Result<()> {
        let name = &ridge.label.name;
        let (known, may_suffice) = {
            let mut memory = lock(self.memory);
            let is_whole = !memory.is_partial;
            let Some(state @ (RidgeState::Open(_) | RidgeState::Reopened)) = memory.ridges.get_mut(name)
            else {
                return Ok(());
            };
            match mem::replace(state, RidgeState::Taken) {
                RidgeState::Open(known) => (known, is_whole),
                _ => (Vec::new(), false),
            }
        };
        let set = |state| _ = lock(self.memory).ridges.insert(name.clone(), state);
        let (coordinates, rays) =
            (&self.setting.coordinates, ridge.rays.iter().map(|&ray| &cell.cone.rays[ray]));
        let lattice = AdaptedBasis::new(self.setting.dimension(), rays.clone());
        let stabiliser = ridge.label.orbit.as_ref().map_or(&[][..], |orbit| &orbit.stabiliser);
        let mut link = KnownLink { setting: self.setting, lattice: &lattice, stabiliser, exits: Vec::new() };
        link.insert(cell.ray_beside(ridge), &cell.cone.multiplicity);
        let back = ridge.label.orbit.as_ref().map(|orbit| orbit.element.inverse());
        for (ray, multiplicity) in known {
            link.insert(
                &back.as_ref().map(|back| image(coordinates, back, &ray)).unwrap_or(ray),
                &multiplicity,
            );
        }
        // Two opposite cones are often crossed by others, but three that balance are nearly always all.
        if may_suffice && link.exits.len() > 2 && link.is_balanced() {
            return Ok(());
        }
        set(RidgeState::Computed);
        let outcome = self.complete_link(cell, &coordinates.interior_point(rays), link, namer, found);
        outcome.inspect_err(|_| set(RidgeState::Reopened))
    }

    /// Adds to `link` the directions that are not known, from the ridge of `cell` around `point`.
    fn complete_link(
        &self,
        cell: &TropicalCone,
        point: &IntVector,
        mut link: KnownLink<'_>,
        namer: &mut Namer<'_>,
        found: &mut dyn FnMut(TropicalCone),
    ) -> Result<()> {
        let (setting, lattice, basis) = (self.setting, link.lattice, cell.basis(self.setting)?);
        for direction in link::candidates(setting, &basis, point, lattice.complement())? {
            if link.has(&direction) {
                continue;
            }
            let probe = GenericCone::new(setting, &basis, Some(point), std::slice::from_ref(&direction))?;
            if probe.length == Length::Zero {
                link.insert(&direction, &Int::ZERO);
                continue;
            }
            let closure =
                probe.cone_in(setting, [lattice.span(), std::slice::from_ref(&direction)].concat())?;
            let neighbour = TropicalCone::new(probe, &closure, namer)?;
            link.insert(&direction, &neighbour.cone.multiplicity);
            if self.file(&neighbour)? {
                found(neighbour);
            }
        }
        if link.is_balanced() { Ok(()) } else { Err(defect("the cones at a ridge do not balance")) }
    }

    /// Files `cell` under its ridges, and returns whether it is new.
    fn file(&self, cell: &TropicalCone) -> Result<bool> {
        let exit = |ridge: &Ridge| match &ridge.label.orbit {
            Some(orbit) => image(&self.setting.coordinates, &orbit.element, cell.ray_beside(ridge)),
            None => cell.ray_beside(ridge).clone(),
        };
        let exits: Vec<IntVector> = cell.ridges.iter().map(exit).collect();
        let mut memory = lock(self.memory);
        for (ridge, exit) in cell.ridges.iter().zip(exits) {
            match memory.ridges.entry(ridge.label.name.clone()).or_insert(RidgeState::Open(Vec::new())) {
                RidgeState::Open(known) => known.push((exit, cell.cone.multiplicity.clone())),
                state @ RidgeState::Taken => *state = RidgeState::Reopened,
                RidgeState::Reopened | RidgeState::Computed => {}
            }
        }
        if memory.ridges.len() > RIDGE_LIMIT {
            return Err(Error::Invalid(format!(
                "this tropical variety has more than {RIDGE_LIMIT} ridges to cross: a group of symmetries may help"
            )));
        }
        Ok(memory.seen.insert(cell.name().clone()))
    }
}

/// One worker's jobs. Those with the fewest terms go first, so that a cell with a long basis mostly finds
/// its links done from the cheaper side.
#[derive(Default)]
struct Agenda {
    by_terms: BTreeMap<usize, Vec<TropicalCone>>,
    count: usize,
}

impl Agenda {
    fn push(&mut self, job: TropicalCone) {
        self.by_terms.entry(job.terms).or_default().push(job);
        self.count += 1;
    }

    fn pop(&mut self) -> Option<TropicalCone> {
        let mut shortest = self.by_terms.first_entry()?;
        let job = shortest.get_mut().pop();
        if shortest.get().is_empty() {
            shortest.remove();
        }
        self.count -= 1;
        job
    }
}

/// The directions at a ridge whose multiplicities are known, which may be zero.
struct KnownLink<'a> {
    setting: &'a Setting,
    /// It is adapted to the ridge.
    lattice: &'a AdaptedBasis,
    stabiliser: &'a [Permutation],
    /// Each ray is the generator of its lattice points modulo the ridge.
    exits: Vec<Exit>,
}

impl KnownLink<'_> {
    fn has(&self, direction: &IntVector) -> bool {
        self.exits.iter().any(|(known, _)| known == direction)
    }

    /// Adds the direction of `ray`, and its images under the stabiliser.
    fn insert(&mut self, ray: &IntVector, multiplicity: &Int) {
        let mut directions = vec![self.lattice.direction(ray)];
        while let Some(direction) = directions.pop() {
            if !self.has(&direction) {
                let images = self
                    .stabiliser
                    .iter()
                    .map(|element| image(&self.setting.coordinates, element, &direction));
                directions.extend(images.map(|ray| self.lattice.direction(&ray)));
                self.exits.push((direction, multiplicity.clone()));
            }
        }
    }

    fn is_balanced(&self) -> bool {
        let mut sum = IntVector::zero(self.setting.dimension());
        self.exits.iter().for_each(|(direction, multiplicity)| sum.add_multiple(multiplicity, direction));
        sum.is_zero()
    }
}
