//! From cones in any order to a canonical fan: rays and cones are numbered, closed under a group, and
//! sorted.

use hashbrown::HashMap;

use super::Coordinates;
use super::cell::{StoredCone, WeightedCone};
use super::limits::{CONE_LIMIT, too_many_cones};
use super::naming::image;
use crate::base::CompactSort;
use crate::base::Monitor;
use crate::linalg::IntVector;
use crate::number::Int;
use crate::polyhedral::{Complex, RayListSet};
use crate::symmetry::Symmetry;
use crate::{Error, Result};

/// A fan whose rays are sorted by their weight vectors, and its cones by their ranks and then their rays.
#[derive(Clone, Debug)]
pub(crate) struct WeightedComplex {
    pub complex: Complex,
    /// The weight vector of each ray.
    pub weights: Vec<Vec<Int>>,
    pub multiplicities: Vec<Int>,
}

impl WeightedComplex {
    /// A cone without a multiplicity gets zero.
    pub fn stored_cones(&self) -> Vec<StoredCone> {
        let stored = |(index, cone): (usize, &[u32])| {
            let rays = cone.iter().map(|&ray| self.weights[ray as usize].clone()).collect();
            (rays, self.complex.ranks[index], self.multiplicities.get(index).cloned().unwrap_or_default())
        };
        self.complex.cones.iter().enumerate().map(stored).collect()
    }
}

/// The fan of `cones` and their images. They may repeat, but none is a proper face of another.
pub(super) fn assemble(
    coordinates: &Coordinates,
    cones: &[WeightedCone],
    symmetry: Option<&Symmetry>,
    monitor: &Monitor,
) -> Result<WeightedComplex> {
    let generators = symmetry.map_or(&[][..], Symmetry::generators);
    let check = |count: usize| match count {
        _ if monitor.is_stopping() => Err(Error::Stopped),
        ..=CONE_LIMIT => Ok(()),
        _ => Err(too_many_cones()),
    };
    let mut rays = RayNumbers::default();
    let given: Vec<Vec<u32>> =
        cones.iter().map(|cone| cone.rays.iter().map(|ray| rays.number(ray)).collect()).collect();
    let (mut maps, mut mapped) = (vec![Vec::new(); generators.len()], 0);
    while let Some(ray) = rays.list.get(mapped).cloned() {
        for (map, generator) in maps.iter_mut().zip(generators) {
            map.push(rays.number(&image(coordinates, generator, &ray)));
        }
        mapped += 1;
        check(mapped)?;
    }

    // The rays get their final numbers first, so that each list is sorted only once.
    let mut sorted: Vec<_> =
        rays.list.into_iter().zip(0..).map(|(ray, old)| (coordinates.weights(&ray), old, ray)).collect();
    sorted.compact_sort();
    let mut new = vec![0; sorted.len()];
    (0..).zip(&sorted).for_each(|(number, &(_, old, _)): (u32, &(_, usize, _))| new[old] = number);
    let renumbered = |map: &Vec<u32>| sorted.iter().map(|&(_, old, _)| new[map[old] as usize]).collect();
    let maps: Vec<Vec<u32>> = maps.iter().map(renumbered).collect();

    let (mut all, mut sources, mut list) = (RayListSet::default(), Vec::<&WeightedCone>::new(), Vec::new());
    for (cone, numbers) in cones.iter().zip(&given) {
        all.insert(sorted_image(numbers, &new, &mut list));
        while sources.len() < all.lists.len() {
            for map in &maps {
                let image = sorted_image(all.lists.get(sources.len()), map, &mut list);
                all.insert(image);
            }
            sources.push(cone);
            check(all.lists.len())?;
        }
    }
    // The first rays settle most comparisons without a visit to the lists.
    let prefix = |cone: &[u32]| (0..4).fold(0, |key, i| key << 32 | u128::from(*cone.get(i).unwrap_or(&0)));
    let mut order: Vec<_> =
        all.lists.iter().zip(sources).map(|(list, cone)| (prefix(list), list, cone)).collect();
    order.sort_unstable_by(|a, b| (a.2.rank, a.0, a.1).cmp(&(b.2.rank, b.0, b.1)));
    let (weights, rays) = sorted.into_iter().map(|(weights, _, ray)| (weights, ray)).unzip();
    let complex = Complex {
        dimension: coordinates.dimension(),
        rays,
        cones: order.iter().map(|&(_, list, _)| list).collect(),
        ranks: order.iter().map(|(_, _, cone)| cone.rank).collect(),
    };
    Ok(WeightedComplex {
        complex,
        weights,
        multiplicities: order.iter().map(|(_, _, cone)| cone.multiplicity.clone()).collect(),
    })
}

fn sorted_image<'a>(cone: &[u32], map: &[u32], buffer: &'a mut Vec<u32>) -> &'a [u32] {
    buffer.clear();
    buffer.extend(cone.iter().map(|&ray| map[ray as usize]));
    buffer.sort_unstable();
    buffer
}

#[derive(Default)]
struct RayNumbers {
    list: Vec<IntVector>,
    numbers: HashMap<IntVector, u32>,
}

impl RayNumbers {
    fn number(&mut self, ray: &IntVector) -> u32 {
        self.numbers.get(ray).copied().unwrap_or_else(|| {
            self.numbers.insert(ray.clone(), self.list.len() as u32);
            self.list.push(ray.clone());
            self.list.len() as u32 - 1
        })
    }
}
