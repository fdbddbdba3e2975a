//! Names for cones, and for their orbits under a group.
//!
//! The name of a cone is the primitive point on the sum of its rays. That lies inside it, so no other
//! cone of the fan has it. The name of an orbit is the canonical image of that point.

use super::Coordinates;
use crate::base::CompactSort;
use crate::linalg::IntVector;
use crate::number::Int;
use crate::polynomial::Exponents;
use crate::symmetry::{Labeller, Permutation, Symmetry};

/// One worker's means to name cones.
pub(super) struct Namer<'a> {
    coordinates: &'a Coordinates,
    labeller: Option<Labeller<'a>>,
}

#[derive(Clone, Debug)]
pub(super) struct ConeLabel {
    pub name: IntVector,
    /// There is none without a group.
    pub orbit: Option<Box<Orbit>>,
}

#[derive(Clone, Debug)]
pub(super) struct Orbit {
    pub size: Int,
    /// It takes the cone to the one whose name the orbit has.
    pub element: Permutation,
    /// Generators for the stabiliser of the cone.
    pub stabiliser: Vec<Permutation>,
}

impl ConeLabel {
    pub fn orbit_size(&self) -> &Int {
        self.orbit.as_ref().map_or(&Int::ONE, |orbit| &orbit.size)
    }
}

impl<'a> Namer<'a> {
    pub fn new(coordinates: &'a Coordinates, symmetry: Option<&'a Symmetry>) -> Self {
        Namer { coordinates, labeller: symmetry.map(Symmetry::labeller) }
    }

    pub fn label<'r>(&mut self, rays: impl IntoIterator<Item = &'r IntVector>) -> ConeLabel {
        let mut point = self.coordinates.interior_point(rays);
        point.make_primitive();
        let Some(labeller) = &mut self.labeller else { return ConeLabel { name: point, orbit: None } };
        // The ranks of the weights are the exponents of a monomial that has the same stabiliser.
        let weights = self.coordinates.scaled_weights(&point);
        let mut values: Vec<&Int> = weights.iter().collect();
        values.compact_sort();
        values.dedup();
        let ranks = weights.iter().map(|weight| values.partition_point(|&value| value < weight) as u32);
        labeller.monomials.set(&[Exponents::from(ranks.collect::<Vec<_>>())]);
        labeller.label();
        let (element, stabiliser) = (labeller.element().clone(), labeller.automorphisms().to_vec());
        let name = self.coordinates.point(element.image(&weights));
        ConeLabel { name, orbit: Some(Box::new(Orbit { size: labeller.orbit_size(), element, stabiliser })) }
    }
}

/// The primitive image of `point`.
pub(super) fn image(coordinates: &Coordinates, element: &Permutation, point: &IntVector) -> IntVector {
    coordinates.point(element.image(&coordinates.scaled_weights(point)))
}
