//! A fan of pointed cones of any dimensions, given by its maximal cones, and the list of its faces.

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::{HalfOpenCone, RayLists};
use crate::base::Monitor;
use crate::linalg::IntVector;
use crate::number::mix;
use crate::{Error, Result};

/// The most faces that are held in memory, at about 50 bytes each.
const FACE_LIMIT: usize = 1 << 26;

/// Lists of rays without repeats.
#[derive(Default)]
pub(crate) struct RayListSet {
    pub lists: RayLists,
    places: HashTable<u32>,
}

impl RayListSet {
    /// Appends `list`, and returns true, unless it is there.
    #[inline]
    pub fn insert(&mut self, list: &[u32]) -> bool {
        let RayListSet { lists, places } = self;
        let hash = |list: &[u32]| {
            mix(
                0,
                list.iter().fold(0_u64, |hash, &ray| {
                    hash.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(ray.into())
                }),
            )
        };
        let at = |place: &u32| lists.get(*place as usize);
        let Entry::Vacant(entry) =
            places.entry(hash(list), |place| at(place).iter().eq(list), |place| hash(at(place)))
        else {
            return false;
        };
        entry.insert(lists.len() as u32);
        lists.push(list.iter().copied());
        true
    }
}

/// The *rank* of a cone is its dimension.
#[derive(Clone, Debug, Default)]
pub(crate) struct Complex {
    /// The number of coordinates.
    pub dimension: usize,
    pub rays: Vec<IntVector>,
    /// The maximal cones by increasing rank, each as the increasing numbers of its rays.
    pub cones: RayLists,
    pub ranks: Vec<usize>,
}

impl Complex {
    pub fn rays_of<'a>(&'a self, cone: &'a [u32]) -> impl Iterator<Item = &'a IntVector> + Clone {
        cone.iter().map(|&ray| &self.rays[ray as usize])
    }

    /// The faces of each rank, in no particular order. The empty fan has no rank.
    pub fn faces(&self, monitor: &Monitor) -> Result<Vec<RayLists>> {
        let Some(&top) = self.ranks.last() else { return Ok(Vec::new()) };
        let too_many = || Error::Invalid(format!("this fan has more than {FACE_LIMIT} faces to list"));
        // A cone has at least as many faces as a simplex of its dimension.
        if top > FACE_LIMIT.ilog2() as usize {
            return Err(too_many());
        }
        let mut levels = vec![RayLists::default(); top + 1];
        let (mut level, mut listed) = (RayListSet::default(), 0);
        for rank in (0..=top).rev() {
            for (cone, _) in self.cones.iter().zip(&self.ranks).filter(|(_, other)| **other == rank) {
                level.insert(cone);
            }
            levels[rank] = std::mem::take(&mut level).lists;
            listed += levels[rank].len();
            // A facet is seldom shared by more than three faces on average, and growing is dear.
            level.places = HashTable::with_capacity((levels[rank].len() * rank / 3).min(FACE_LIMIT));
            for face in levels[rank].iter() {
                self.for_each_facet(face, rank, |facet| _ = level.insert(facet));
                if listed + level.lists.len() > FACE_LIMIT {
                    return Err(too_many());
                } else if monitor.is_stopping() {
                    return Err(Error::Stopped);
                }
            }
        }
        Ok(levels)
    }

    /// Shows `visit` each facet of the cone of this rank on these rays.
    #[inline]
    pub fn for_each_facet(&self, cone: &[u32], rank: usize, mut visit: impl FnMut(&[u32])) {
        let mut facet: smallvec::SmallVec<[u32; 16]> = cone.iter().skip(1).copied().collect();
        if cone.len() == rank {
            for (place, &ray) in cone.iter().enumerate() {
                visit(&facet);
                facet.get_mut(place).into_iter().for_each(|entry| *entry = ray);
            }
            return;
        }
        for normal in HalfOpenCone::dual(IntVector::units(self.dimension), self.rays_of(cone)).rays() {
            facet.clear();
            facet.extend(cone.iter().copied().filter(|&ray| self.rays[ray as usize].dot(normal).is_zero()));
            visit(&facet);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Int;

    #[test]
    fn a_cone_over_a_cube_and_a_lone_ray_have_their_faces() {
        let vertex = |bits: i32| IntVector::new(&[1, bits & 1, bits >> 1 & 1, bits >> 2].map(Int::from));
        let mut rays: Vec<_> = (0..8).map(vertex).collect();
        rays.push(rays[0].negated());
        let cones = [&[8][..], &[0, 1, 2, 3, 4, 5, 6, 7]].into_iter().collect();
        let faces = Complex { dimension: 4, rays, cones, ranks: vec![1, 4] }.faces(&Monitor::new()).unwrap();
        assert_eq!(faces.iter().map(RayLists::len).collect::<Vec<_>>(), [1, 9, 12, 6, 1]);
    }
}
