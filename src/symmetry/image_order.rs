//! An order on the images of a cone under a group, in which a step across a downward wall always leads
//! to an earlier cone. The first image of each orbit can therefore define a parent orbit.
//!
//! The variables are ranked with the base places of the stabiliser chain first, and *down* refers to the
//! lex order with that ranking. Crossing a downward wall replaces monomials of the initial ideal by
//! lex-greater ones of the same degree. So cones are compared, the greater first, by
//!
//! 1. the sum of the exponent vectors of the marked monomials of least degree, if the ideal has a positive
//!    grading. That is a vertex of the state polytope of this degree, and it decides most comparisons;
//! 2. the list of all marked monomials in increasing order.
//!
//! docs/proofs.md shows that a downward step never lowers the first, and raises the second.

use super::chain::Chain;
use super::{Monomials, Partition, Permutation};
use crate::number::{Int, vector};
use crate::polynomial::Basis;

#[derive(Debug)]
pub(crate) struct ImageOrder {
    /// The place of each rank.
    places: Permutation,
    /// A positive grading that the group fixes, with the least degree in the ideal.
    grading: Option<(Vec<u32>, u64)>,
}

impl ImageOrder {
    pub(super) fn new(chain: &Chain, grading: &[Int], basis: &Basis) -> ImageOrder {
        let bases: Vec<usize> = chain.levels.iter().map(|level| level.base).collect();
        let others = (0..chain.degree).filter(|place| !bases.contains(place));
        let places = Permutation::from_sources(bases.iter().copied().chain(others));
        ImageOrder { places, grading: invariant_grading(chain, grading, basis) }
    }

    pub(super) fn places(&self) -> &Permutation {
        &self.places
    }

    /// The rank of each variable, in a cone whose first image is that under `element`.
    pub fn ranks(&self, element: &Permutation) -> Permutation {
        element.then(&self.places).inverse()
    }

    /// The rank of each variable in a cone that is its own first image.
    pub fn own_ranks(&self) -> Permutation {
        self.places.inverse()
    }

    /// Gives the variables colours that fall as their entries in the first key rise.
    pub(super) fn colour(&self, monomials: &mut Monomials, colours: &mut [u64]) {
        match &self.grading {
            Some((grading, degree)) => monomials.sum_exponents(grading, *degree, colours),
            None => colours.fill(0),
        }
        colours.iter_mut().for_each(|colour| *colour = !*colour);
    }
}

/// The mean of the images of `grading`, which is a grading too, if it is positive and its numbers are short.
fn invariant_grading(chain: &Chain, grading: &[Int], basis: &Basis) -> Option<(Vec<u32>, u64)> {
    let mut orbits = Partition::discrete(chain.degree);
    chain.levels.iter().flat_map(|level| &level.steps).for_each(|step| orbits.absorb(step));
    let (mut sums, mut scale) = (vec![Int::ZERO; chain.degree], Int::ONE);
    for (variable, weight) in grading.iter().enumerate() {
        sums[orbits.leader(variable)] += weight;
        scale = scale.lcm(&orbits.class_size(variable).into());
    }
    let mean = |variable| &sums[orbits.leader(variable)] * &scale / Int::from(orbits.class_size(variable));
    let mut means: Vec<Int> = (0..chain.degree).map(mean).collect();
    vector::make_primitive(&mut means);
    let degrees =
        basis.polynomials().iter().map(|p| vector::dot(&p.lead().iter().collect::<Vec<_>>(), &means));
    let least = degrees.min()?.narrow::<i32>()?;
    let weights =
        means.iter().map(|mean| mean.narrow().filter(|&weight| weight > 0)).collect::<Option<_>>()?;
    Some((weights, least.unsigned_abs().into()))
}
