//! A fan from some cones of each orbit, and the orbits of its maximal cones.
//!
//! Rays are primitive and orthogonal to the lineality space, so a symmetry permutes them as vectors.
//! The images of a cone then come from the numbers of its rays alone.

use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashSet, HashTable};
use rayon::prelude::*;

use super::collector::check_ray_count;
use super::{Fan, RayLists, in_pool};
use crate::Result;
use crate::base::CompactSort;
use crate::number::Int;
use crate::run::FanSearch;
use crate::search::orbits::Shown;
use crate::symmetry::Permutation;

/// The most cones that orbits are expanded to.
const MOST_CONES: u32 = 200_000_000;

/// Refuses a fan whose orbits are quick to find, but hold too many `cones` to list.
pub(super) fn check_expansion(cones: &Int) -> Result<()> {
    if *cones <= MOST_CONES.into() {
        return Ok(());
    }
    Err(crate::Error::Invalid(format!(
        "the fan has {cones} maximal cones, and orbits are expanded to at most {MOST_CONES}: \
         list one basis for each orbit instead"
    )))
}

/// The orbits of the maximal cones, with the generators of the group.
#[derive(Clone, Debug, Default)]
pub(crate) struct ConeOrbits {
    pub generators: Vec<Permutation>,
    /// The increasing numbers of the cones of each orbit, in the order of their first cones.
    pub members: Vec<Vec<usize>>,
}

impl Fan {
    /// Adds the images of the cones under the group of `search`, if it has one, and notes the orbits
    /// if it asks for them. A fan with bases must have all its cones already.
    pub(crate) fn completed_for(mut self, search: &FanSearch<'_>) -> Result<Fan> {
        let Some((symmetry, shown)) = &search.symmetry else { return Ok(self) };
        let maps = self.complete_rays(symmetry.generators())?;
        let orbits = self.complete_cones(&maps)?;
        if *shown == Shown::Representative {
            let mut members = vec![Vec::new(); orbits.iter().max().map_or(0, |last| last + 1)];
            orbits.iter().enumerate().for_each(|(cone, &orbit)| members[orbit].push(cone));
            members.compact_sort();
            self.orbits = Some(ConeOrbits { generators: symmetry.generators().to_vec(), members });
        }
        Ok(self)
    }

    /// Adds the images of the cones under `maps` of the rays, and drops repeats. Returns a number for
    /// the orbit of each cone.
    pub(crate) fn complete_cones(&mut self, maps: &[Vec<u32>]) -> Result<Vec<usize>> {
        let (cones, orbits) = images(&self.cones, maps);
        let mut sorted: Vec<(&[u32], usize)> = cones.iter().zip(orbits).collect();
        in_pool(self.threads, || {
            sorted.par_sort_unstable();
            Ok(())
        })?;
        self.cones = sorted.iter().map(|&(cone, _)| cone).collect();
        Ok(sorted.iter().map(|&(_, orbit)| orbit).collect())
    }

    /// Adds the images of the rays, and returns how each generator maps their numbers.
    pub(crate) fn complete_rays(&mut self, generators: &[Permutation]) -> Result<Vec<Vec<u32>>> {
        let mut known: HashSet<Vec<Int>> = self.rays.iter().cloned().collect();
        let mut waiting = self.rays.clone();
        while let Some(ray) = waiting.pop() {
            let images = generators.iter().filter_map(|generator| generator.apply(&ray));
            waiting.extend(images.filter(|image| known.insert(image.clone())));
        }
        check_ray_count(known.len())?;
        let mut rays: Vec<Vec<Int>> = known.into_iter().collect();
        rays.compact_sort();
        let number = |ray: &Vec<Int>| rays.partition_point(|other| other < ray) as u32;
        self.cones.renumber(&self.rays.iter().map(number).collect::<Vec<_>>());
        let map = |generator: &Permutation| {
            rays.iter().filter_map(|ray| generator.apply(ray)).map(|image| number(&image)).collect()
        };
        let maps = generators.iter().map(map).collect();
        self.rays = rays;
        Ok(maps)
    }
}

/// All images of `seeds` under `maps` of the rays, each with a number for its orbit.
fn images(seeds: &RayLists, maps: &[Vec<u32>]) -> (RayLists, Vec<usize>) {
    let (hasher, mut table) = (DefaultHashBuilder::default(), HashTable::new());
    let mut add = |cones: &mut RayLists, cone: &[u32]| {
        let rehash = |&index: &usize| hasher.hash_one(cones.get(index));
        if let Entry::Vacant(entry) = table.entry(hasher.hash_one(cone), |&i| cones.get(i) == cone, rehash) {
            entry.insert(cones.len());
            cones.push(cone.iter().copied());
        }
    };
    let (mut cones, mut orbits, mut image) = (RayLists::default(), Vec::new(), Vec::new());
    for seed in seeds.iter() {
        let orbit = orbits.last().map_or(0, |last| last + 1);
        add(&mut cones, seed);
        while orbits.len() < cones.len() {
            for map in maps {
                image.clear();
                image.extend(cones.get(orbits.len()).iter().map(|&ray| map[ray as usize]));
                image.sort_unstable();
                add(&mut cones, &image);
            }
            orbits.push(orbit);
        }
    }
    (cones, orbits)
}
