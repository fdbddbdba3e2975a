//! From the cones that a traversal has reached to the whole variety.
//!
//! A traversal finds one piece that is connected through ridges. That piece is everything if it has the
//! ideal's [degree](super::degree), and the ideal has no smaller [components](super::components).
//! Where either proof fails, a [cover](super::cover) finds the rest.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;

use super::Setting;
use super::assembly::assemble;
use super::cell::{TropicalCone, WeightedCone};
use super::components::Components;
use super::cone_basis::ConeBasis;
use super::cover::{Cover, Finding};
use super::degree::DegreeCount;
use super::multiplicity::Length;
use super::start::starting_cone;
use super::traversal::{Memory, Round};
use crate::Result;
use crate::base::threads::lock;
use crate::base::worker_pool::WorkerPool;
use crate::symmetry::Symmetry;

/// The most cones whose initial ideals are tried for a quick proof.
const ATTEMPTS: usize = 32;
/// Counting one cone for this many primes takes about as long as one more attempt.
const COUNTS_PER_ATTEMPT: usize = 1000;

/// What the search for a starting cone has learnt, for the proof at the end.
pub(crate) struct Certifier {
    components: Components,
    /// The starting cone with its basis.
    start: Option<(WeightedCone, ConeBasis)>,
}

impl Certifier {
    /// For an ideal that has this many generators.
    pub fn new(setting: &Setting, generators: usize) -> Result<Certifier> {
        Ok(Certifier { components: Components::new(setting, generators)?, start: None })
    }

    /// The first job of a traversal, unless the variety is empty.
    pub fn start(&mut self, setting: &Setting, round: &Round<'_>) -> Result<Option<TropicalCone>> {
        let probe = starting_cone(setting, &mut self.components);
        setting.announce(None);
        let cell = probe?.map(|probe| round.admit(probe)).transpose()?;
        self.start = cell
            .as_ref()
            .map(|cell| cell.basis(setting).map(|basis| (cell.cone.clone(), basis)))
            .transpose()?;
        Ok(cell)
    }

    /// Adds to the `cones` of a finished traversal, one for each orbit, those that it could not reach.
    /// Those may be several for one orbit.
    pub fn complete(
        mut self,
        setting: &Setting,
        symmetry: Option<&Symmetry>,
        cones: &mut Vec<WeightedCone>,
        threads: usize,
    ) -> Result<()> {
        let outcome = match self.proves(setting, symmetry, cones) {
            Ok(false) => self.cover(setting, symmetry, cones, threads),
            outcome => outcome.map(drop),
        };
        setting.announce(None);
        outcome
    }

    /// Whether the orbits of `cones`, which balance, are provably the whole variety.
    fn proves(
        &mut self,
        setting: &Setting,
        symmetry: Option<&Symmetry>,
        cones: &[WeightedCone],
    ) -> Result<bool> {
        // The search for a starting cone has proved that there is none.
        let Some(rank) = cones.first().map(|cone| cone.rank) else { return Ok(true) };
        loop {
            setting.announce(Some("proving that no cone is missing"));
            if self.components.rank(setting) == Some(rank) && self.attempt(setting, symmetry, cones, rank)? {
                return Ok(true);
            } else if self.components.is_saturated {
                return Ok(false);
            }
            self.components.saturate(setting)?;
        }
    }

    /// Counts the degree from inside one of the cones, which often has all of it by itself.
    fn attempt(
        &mut self,
        setting: &Setting,
        symmetry: Option<&Symmetry>,
        cones: &[WeightedCone],
        rank: usize,
    ) -> Result<bool> {
        let start = self.start.take().filter(|_| !self.components.is_saturated);
        let others = cones.iter().step_by(cones.len().div_ceil(ATTEMPTS)).map(|cone| (cone, None));
        let images = symmetry.map_or(1, |symmetry| symmetry.order().try_into().unwrap_or(usize::MAX));
        let mut best: Option<(DegreeCount<'_>, &WeightedCone)> = None;
        for (attempts, (cone, basis)) in
            (1..).zip(start.iter().map(|(cone, basis)| (cone, Some(basis.clone()))).chain(others))
        {
            let point = setting.coordinates.interior_point(&cone.rays);
            let converted = || self.components.basis.converted(setting, std::slice::from_ref(&point));
            let basis = basis.map_or_else(converted, Ok)?;
            let mut count = DegreeCount::new(setting, point, self.components.examine(setting, &basis)?);
            count.count(cone.rays.iter(), &cone.multiplicity)?;
            let (count, _) = match &mut best {
                Some(best) if best.0.open() <= count.open() => best,
                best => best.insert((count, cone)),
            };
            let counts = count.open().saturating_mul(cones.len()).saturating_mul(images);
            if self.components.is_pure(setting, rank) && counts <= attempts * COUNTS_PER_ATTEMPT {
                break;
            }
        }
        let Some((mut count, counted)) = best.filter(|_| self.components.is_pure(setting, rank)) else {
            return Ok(false);
        };
        if count.open() > 0 {
            let counted = setting.coordinates.interior_point(&counted.rays);
            let all = assemble(&setting.coordinates, cones, symmetry, &setting.monitor)?;
            for (cone, multiplicity) in all.complex.cones.iter().zip(&all.multiplicities) {
                let rays = all.complex.rays_of(cone);
                if count.open() > 0 && setting.coordinates.interior_point(rays.clone()) != counted {
                    count.count(rays, multiplicity)?;
                }
            }
        }
        Ok(count.open() == 0)
    }

    /// Covers the prevariety of the saturation. Each new cone of the greatest dimension begins a traversal.
    fn cover(
        &mut self,
        setting: &Setting,
        symmetry: Option<&Symmetry>,
        cones: &mut Vec<WeightedCone>,
        threads: usize,
    ) -> Result<()> {
        const ACTIVITY: Option<&str> = Some("covering the prevariety, since a cone may be missing");
        let rank = cones.first().map_or(0, |cone| cone.rank);
        let mut cover = Cover::new(setting, &setting.first_basis(), self.components.basis.supports(), 1);
        let add_known = |cover: &mut Cover<'_>, cones: &[WeightedCone]| {
            let all = assemble(&setting.coordinates, cones, symmetry, &setting.monitor)?.complex;
            all.cones.iter().try_for_each(|cone| {
                cover.add_known(all.rays_of(cone));
                setting.check_monitor()
            })
        };
        add_known(&mut cover, cones)?;
        let (pool, memory, mut smaller) = (WorkerPool::new(threads)?, Mutex::<Memory>::default(), Vec::new());
        lock(&memory).is_partial = true;
        setting.announce(ACTIVITY);
        while let Some(finding) = cover.next()? {
            let Finding::Inside(probe, closure) = finding else { continue };
            let Length::Finite(multiplicity) = probe.length.clone() else { continue };
            if closure.dimension() < rank {
                smaller.push(WeightedCone::new(&closure, multiplicity));
                add_known(&mut cover, &smaller[smaller.len() - 1..])?;
                continue;
            }
            let round = Round::new(setting, symmetry, &memory);
            let piece = traverse(setting, &round, round.admit(probe)?, &pool)?;
            add_known(&mut cover, &piece)?;
            cones.extend(piece);
            if self.proves(setting, symmetry, cones)? {
                break;
            }
            setting.announce(ACTIVITY);
        }
        cones.append(&mut smaller);
        Ok(())
    }
}

/// The cones of the piece that holds `start`, one for each orbit.
fn traverse(
    setting: &Setting,
    round: &Round<'_>,
    start: TropicalCone,
    pool: &WorkerPool,
) -> Result<Vec<WeightedCone>> {
    let found = Mutex::new(Vec::new());
    let visit = |cell: &mut TropicalCone| {
        lock(&found).push(cell.cone.clone());
        ControlFlow::Continue(())
    };
    let mut visitors = vec![visit; pool.threads()];
    round.run(
        vec![start],
        pool,
        visitors.iter_mut().map(|visit| visit as _).collect(),
        &AtomicBool::new(false),
    )?;
    setting.check_monitor()?;
    Ok(std::mem::take(&mut lock(&found)))
}
