//! The facets of one maximal cone, and a descent through its faces that meets each once.
//!
//! A face is the set of its rays, by their places in the cone.

use super::collector::RAY_LIMIT;
use crate::number::{Int, vector};
use crate::polyhedral::{Growing as Set, Hull, RowSet};
use crate::{Error, Result};

/// The most faces of one cone that are visited one by one.
const FACE_LIMIT: usize = 1 << 22;

/// One thread's buffers, and the facets of the last cone.
#[derive(Default)]
pub(super) struct ConeFacets {
    hull: Hull,
    rays: usize,
    rank: usize,
    /// The facets whose inner normal is lex-positive.
    pub up: Vec<Set>,
    /// The other facets.
    pub down: Vec<Set>,
}

/// What a descent reports.
pub(super) trait Faces {
    fn face(&mut self, face: &Set, rank: usize);

    /// Takes at once, if it can, all faces of a simplicial face that contain `required` given rays.
    fn interval(&mut self, _required: usize, _rank: usize) -> bool {
        false
    }
}

impl ConeFacets {
    /// Finds the facets of `cone`.
    pub fn describe(&mut self, cone: &[u32], coordinates: &[Vec<Int>], rank: usize) -> Result<()> {
        (self.rays, self.rank) = (cone.len(), rank);
        let rays: Vec<&[Int]> = cone.iter().map(|&ray| coordinates[ray as usize].as_slice()).collect();
        self.up.clear();
        self.down.clear();
        for normal in self.hull.facets(&rays, rank, RAY_LIMIT).map_err(|_| too_many_faces())? {
            let mut facet = Set::new();
            let on_facet = rays.iter().enumerate().filter(|(_, ray)| vector::dot(ray, &normal).is_zero());
            on_facet.for_each(|(place, _)| RowSet::insert(&mut facet, place));
            if vector::lex_sign(&normal).is_gt() { self.up.push(facet) } else { self.down.push(facet) }
        }
        Ok(())
    }

    /// Reports each face that lies in no facet of `down`.
    pub fn descend(&mut self, faces: &mut impl Faces) -> Result<()> {
        let mut descent = Descent { faces, excluded: &mut self.down, budget: FACE_LIMIT };
        descent.visit(&Set::all_but(self.rays, self.rays), self.rank, &self.up)
    }
}

/// The depth-first iteration of Kliem and Stump: once a facet is done, it excludes its faces.
struct Descent<'a, F> {
    faces: &'a mut F,
    excluded: &'a mut Vec<Set>,
    budget: usize,
}

impl<F: Faces> Descent<'_, F> {
    /// `facets` are those of `face` that are not excluded.
    fn visit(&mut self, face: &Set, rank: usize, facets: &[Set]) -> Result<()> {
        self.budget = self.budget.checked_sub(1).ok_or_else(too_many_faces)?;
        // The faces that are left of a simplex are the intersections of `facets`, unless the least
        // of these is excluded.
        if RowSet::len(face) == rank {
            let least = facets.iter().fold(face.clone(), |least, facet| least.intersection(facet));
            if !self.is_excluded(&least) && self.faces.interval(rank - facets.len(), rank) {
                return Ok(());
            }
        }
        self.faces.face(face, rank);
        let mark = self.excluded.len();
        for (index, facet) in facets.iter().enumerate() {
            let ridges = self.ridges(facet, &facets[index + 1..]);
            self.visit(facet, rank - 1, &ridges)?;
            self.excluded.push(facet.clone());
        }
        self.excluded.truncate(mark);
        Ok(())
    }

    /// The maximal intersections of `facet` with `others` that are not excluded.
    fn ridges(&self, facet: &Set, others: &[Set]) -> Vec<Set> {
        let mut ridges: Vec<Set> = Vec::new();
        for shared in others.iter().map(|other| facet.intersection(other)) {
            if !self.is_excluded(&shared) && !ridges.iter().any(|ridge| shared.is_subset(ridge)) {
                ridges.retain(|ridge| !ridge.is_subset(&shared));
                ridges.push(shared);
            }
        }
        ridges
    }

    fn is_excluded(&self, face: &Set) -> bool {
        self.excluded.iter().any(|other| face.is_subset(other))
    }
}

/// The numbers in the fan of the rays of `face`, which is a face of `cone`.
pub(super) fn rays_of(face: &Set, cone: &[u32]) -> Vec<u32> {
    let mut rays = Vec::with_capacity(RowSet::len(face));
    face.for_each(|place| rays.push(cone[place]));
    rays
}

fn too_many_faces() -> Error {
    Error::Invalid(format!(
        "a cone of this fan has too many faces for gfan's format and the f-vector: the limit is {FACE_LIMIT}"
    ))
}
