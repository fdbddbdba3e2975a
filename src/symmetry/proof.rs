//! Proves that a permutation fixes an ideal, by reducing the images of its generators to zero.
//!
//! That shows `φ(I) ⊆ I`, and equality follows because `φ` has finite order.

use super::Permutation;
use crate::base::CompactSort;
use crate::groebner::{MarkedBasis, Reducer};
use crate::number::{Coefficients, Overflow};
use crate::polynomial::{Basis, Ideal, Kernel, Marked, Monomial, narrowest};

/// The index of the first of `permutations` that does not fix `ideal`, which has the given basis,
/// and the index of a generator that it takes out of the ideal.
pub(super) fn first_that_moves(
    ideal: &Ideal,
    basis: &Basis,
    permutations: &[Permutation],
) -> Option<(usize, usize)> {
    narrowest(ideal.ring().field(), &mut Proof { ideal, basis, permutations })
}

struct Proof<'a> {
    ideal: &'a Ideal,
    basis: &'a Basis,
    permutations: &'a [Permutation],
}

impl Kernel for Proof<'_> {
    type Output = Option<(usize, usize)>;

    fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> Result<Self::Output, Overflow> {
        let basis = MarkedBasis::<M, K>::import(&field, self.basis)?;
        let mut reducer = Reducer::new(field);
        let mut generators: Vec<_> =
            Marked::<M, K>::import_all(&field, self.ideal.generators())?.into_iter().enumerate().collect();
        // A false symmetry tends to fail in a low degree, where reductions are short.
        generators.compact_sort_by_key(|(_, generator)| generator.degree());
        for (which, permutation) in self.permutations.iter().enumerate() {
            let image = permutation.on_polynomials(field);
            for (index, generator) in &generators {
                if !reducer.vanishes(&image(generator), &basis)? {
                    return Ok(Some((which, *index)));
                }
            }
        }
        Ok(None)
    }
}
