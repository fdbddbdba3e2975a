//! All faces of a fan: how many there are of each dimension, and which.
//!
//! Each cone answers for its faces that lie in none of its downward walls. Steps down through walls
//! end, so some cone answers for each face. If every downward facet has a cone on its other side, as
//! when the support is convex, only one does: that which the lex direction enters from the face.
//! Faces are then counted without being stored. Otherwise they are listed and repeats are dropped.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use hashbrown::{HashMap, HashSet};
use num_bigint::BigUint;
use rayon::prelude::*;

use super::cone_facets::{ConeFacets, Faces, rays_of};
use super::{Fan, RayLists, in_pool};
use crate::linalg::Echelon;
use crate::number::Int;
use crate::number::vector;
use crate::polyhedral::Growing as Set;
use crate::{Error, Result};

/// The most faces that are held in memory, at about 60 bytes each.
const LIST_LIMIT: usize = 1 << 25;

impl Fan {
    /// The number of cones of each dimension, from the lineality space up to the maximal cones.
    /// The first entry is 1; polymake's `F_VECTOR` leaves it out.
    ///
    /// # Errors
    /// If one cone has more than 2^22 faces that cannot be counted as those of a simplex, or if the
    /// fan's boundary forces more than 2^25 faces to be listed. Also if threads cannot be started.
    pub fn f_vector(&self) -> Result<Vec<BigUint>> {
        in_pool(self.threads, || {
            let faces = FaceEnumeration::new(self)?;
            match faces.count()? {
                Some(counts) => Ok(counts),
                None => Ok(faces.list()?.iter().map(|level| level.len().into()).collect()),
            }
        })
    }

    /// The sorted faces of each dimension, from the lineality space up.
    pub(crate) fn faces(&self) -> Result<Vec<RayLists>> {
        in_pool(self.threads, || FaceEnumeration::new(self)?.list())
    }
}

struct FaceEnumeration<'a> {
    fan: &'a Fan,
    /// The dimension of a maximal cone modulo the lineality space.
    rank: usize,
    /// The products of each ray with the echelon basis of a maximal cone's rays. A normal has the
    /// same lex sign in these coordinates as in the variables.
    coordinates: Vec<Vec<Int>>,
    /// The upward facets of all cones, unless the support is known to be convex.
    upward: Option<HashSet<Vec<u32>>>,
}

impl<'a> FaceEnumeration<'a> {
    fn new(fan: &'a Fan) -> Result<FaceEnumeration<'a>> {
        let hull =
            Echelon::new(fan.arity, fan.cones.get(0).iter().map(|&ray| fan.rays[ray as usize].clone()));
        let products = |ray: &Vec<Int>| hull.rows().iter().map(|row| vector::dot(row, ray)).collect();
        let coordinates = fan.rays.par_iter().map(products).collect();
        let mut faces = FaceEnumeration { fan, rank: hull.rows().len(), coordinates, upward: None };
        if !fan.is_convex {
            let parts = faces.fold(|facets: &mut Vec<Vec<u32>>, cone, shape| {
                facets.extend(shape.up.iter().map(|facet| rays_of(facet, cone)));
                Ok(())
            })?;
            faces.upward = Some(parts.into_iter().flatten().collect());
        }
        Ok(faces)
    }

    /// Visits each maximal cone with its shape, and returns the states of the runs of cones.
    fn fold<T: Default + Send>(
        &self,
        visit: impl Fn(&mut T, &[u32], &mut ConeFacets) -> Result<()> + Sync,
    ) -> Result<Vec<T>> {
        let step = |(mut state, mut shape): (T, Box<ConeFacets>), index| {
            let cone = self.fan.cones.get(index);
            shape.describe(cone, &self.coordinates, self.rank)?;
            visit(&mut state, cone, &mut shape)?;
            Ok((state, shape))
        };
        let runs = (0..self.fan.cones.len()).into_par_iter().try_fold(Default::default, step);
        runs.map(|run| run.map(|(state, _)| state)).collect()
    }

    /// Whether another cone lies across a downward `facet` of `cone`.
    fn is_wall(&self, facet: &Set, cone: &[u32]) -> bool {
        self.upward.as_ref().is_none_or(|upward| upward.contains(&rays_of(facet, cone)))
    }

    /// The f-vector, unless some downward facet is on the boundary.
    fn count(&self) -> Result<Option<Vec<BigUint>>> {
        let is_open = AtomicBool::new(false);
        let tallies = self.fold(|tally: &mut IntervalCounts, cone, shape| {
            if !shape.down.iter().all(|facet| self.is_wall(facet, cone)) {
                is_open.store(true, Ordering::Relaxed);
            }
            if is_open.load(Ordering::Relaxed) { Ok(()) } else { shape.descend(tally) }
        })?;
        let mut counts = vec![BigUint::ZERO; self.rank + 1];
        for ((least, greatest), times) in tallies.into_iter().flat_map(|tally| tally.0) {
            // An interval has C(greatest − least, k) faces of rank least + k.
            let mut faces = BigUint::from(times);
            for (k, count) in counts[least..=greatest].iter_mut().enumerate() {
                *count += &faces;
                faces = faces * (greatest - least - k) / (k + 1);
            }
        }
        Ok((!is_open.into_inner()).then_some(counts))
    }

    fn list(&self) -> Result<Vec<RayLists>> {
        let listed = AtomicUsize::new(0);
        let parts = self.fold(|levels: &mut Vec<RayLists>, cone, shape| {
            levels.resize_with(self.rank + 1, RayLists::default);
            let ConeFacets { up, down, .. } = shape;
            up.extend(down.extract_if(.., |facet| !self.is_wall(facet, cone)));
            let mut list = List { cone, levels, added: 0 };
            shape.descend(&mut list)?;
            if listed.fetch_add(list.added, Ordering::Relaxed) + list.added > LIST_LIMIT {
                return Err(Error::Invalid(format!("this fan has more than {LIST_LIMIT} faces to list")));
            }
            Ok(())
        })?;
        let level = |rank: usize| {
            let mut faces: Vec<&[u32]> =
                parts.iter().filter_map(|levels| levels.get(rank)).flat_map(RayLists::iter).collect();
            faces.par_sort_unstable();
            faces.dedup();
            faces.into_iter().collect()
        };
        Ok((0..=self.rank).map(level).collect())
    }
}

/// How many intervals of faces there are from one rank to another, each like the faces of a simplex.
#[derive(Default)]
struct IntervalCounts(HashMap<(usize, usize), u64>);

impl Faces for IntervalCounts {
    fn face(&mut self, _: &Set, rank: usize) {
        self.interval(rank, rank);
    }

    fn interval(&mut self, required: usize, rank: usize) -> bool {
        *self.0.entry((required, rank)).or_default() += 1;
        true
    }
}

struct List<'a> {
    cone: &'a [u32],
    levels: &'a mut [RayLists],
    added: usize,
}

impl Faces for List<'_> {
    fn face(&mut self, face: &Set, rank: usize) {
        self.levels[rank].push(rays_of(face, self.cone));
        self.added += 1;
    }
}
