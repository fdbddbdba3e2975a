//! A basis of Z^n whose first vectors span a given subspace, with its dual basis.
//!
//! The other vectors are then a basis of the quotient lattice, and their duals a basis of the
//! integer linear forms that vanish on the subspace.

use smallvec::SmallVec;

use super::IntVector;
use crate::number::Int;

#[derive(Clone, Debug)]
pub(crate) struct AdaptedBasis {
    vectors: Vec<IntVector>,
    /// The product of `duals[i]` and `vectors[j]` is one if `i = j`, and zero otherwise.
    duals: Vec<IntVector>,
    rank: usize,
    /// Whether the generators are known to generate all lattice points of their span.
    is_saturated: bool,
}

impl AdaptedBasis {
    /// The basis that is adapted to the span of `generators`.
    pub fn new<'a>(dimension: usize, generators: impl IntoIterator<Item = &'a IntVector>) -> AdaptedBasis {
        let vectors = IntVector::units(dimension);
        let mut basis = AdaptedBasis { duals: vectors.clone(), vectors, rank: 0, is_saturated: true };
        generators.into_iter().for_each(|generator| basis.extend(generator));
        basis
    }

    /// Adds `generator` to the subspace.
    pub fn extend(&mut self, generator: &IntVector) {
        let (vectors, duals) = (&mut self.vectors[self.rank..], &mut self.duals[self.rank..]);
        let found = euclid(duals, generator, |pivot, other, quotient| {
            let other = vectors[other].clone();
            vectors[pivot].add_multiple(quotient, &other);
        });
        if let Some((pivot, gcd)) = found {
            vectors.swap(0, pivot);
            duals.swap(0, pivot);
            self.rank += 1;
            self.is_saturated &= gcd.is_one();
        }
    }

    /// The dimension of the subspace.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// A basis of the lattice points of the subspace.
    pub fn span(&self) -> &[IntVector] {
        &self.vectors[..self.rank]
    }

    /// The linear forms that give the coordinates in [`AdaptedBasis::span`].
    pub fn span_coordinates(&self) -> &[IntVector] {
        &self.duals[..self.rank]
    }

    /// A basis of a complement of the subspace in Z^n.
    pub fn complement(&self) -> &[IntVector] {
        &self.vectors[self.rank..]
    }

    /// A basis of the integer linear forms that vanish on the subspace.
    pub fn equations(&self) -> &[IntVector] {
        &self.duals[self.rank..]
    }

    /// The primitive vector of the complement that lies on the ray of `vector` modulo the subspace.
    pub fn direction(&self, vector: &IntVector) -> IntVector {
        let mut direction = vector.clone();
        for (axis, coordinate) in self.span().iter().zip(self.span_coordinates()) {
            direction.add_multiple(&-coordinate.dot(vector), axis);
        }
        direction.make_primitive();
        direction
    }

    /// The index of the lattice of `generators`, which are those of the subspace, among the lattice
    /// points of the subspace.
    pub fn index<'a>(&self, generators: impl IntoIterator<Item = &'a IntVector>) -> Int {
        let mut index = Int::ONE;
        if !self.is_saturated {
            let mut rows: Vec<IntVector> = generators.into_iter().cloned().collect();
            for coordinate in self.span_coordinates() {
                let found = euclid(&mut rows, coordinate, |_, _, _| ());
                let (pivot, gcd) = found.unwrap_or_else(|| unreachable!("the generators span the subspace"));
                rows.swap_remove(pivot);
                index *= &gcd;
            }
        }
        index
    }
}

/// Subtracts multiples of `rows` from one another until only one has a product with `column`, and
/// returns that row and the size of its product. `record(pivot, other, q)` hears of each step
/// `rows[other] −= q·rows[pivot]`.
fn euclid(
    rows: &mut [IntVector],
    column: &IntVector,
    mut record: impl FnMut(usize, usize, &Int),
) -> Option<(usize, Int)> {
    let mut values: SmallVec<[(usize, Int); 16]> = SmallVec::new();
    for (index, row) in rows.iter().enumerate() {
        let value = row.dot(column);
        if !value.is_zero() {
            values.push((index, value));
        }
    }
    while values.len() > 1 {
        let (pivot, least) = values.iter().min_by_key(|(_, value)| value.abs())?.clone();
        let pivot_row = rows[pivot].clone();
        values.retain(|(other, value)| {
            if *other != pivot {
                let (quotient, remainder) = value.div_rem(&least);
                rows[*other].add_multiple(&-&quotient, &pivot_row);
                record(pivot, *other, &quotient);
                *value = remainder;
            }
            !value.is_zero()
        });
    }
    values.pop().map(|(pivot, value)| (pivot, value.abs()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bases_are_dual_and_the_index_counts_cosets() {
        let mut rng = fastrand::Rng::with_seed(16);
        for _ in 0..300 {
            let dimension = rng.usize(1..7);
            let mut random = || (0..dimension).map(|_| Int::from(rng.i32(-9..=9))).collect::<Vec<_>>();
            let generators: Vec<_> = (0..3).map(|_| IntVector::new(&random())).collect();
            let basis = AdaptedBasis::new(dimension, &generators);
            for (i, dual) in basis.duals.iter().enumerate() {
                let products: Vec<Int> = basis.vectors.iter().map(|vector| dual.dot(vector)).collect();
                assert_eq!(IntVector::new(&products), IntVector::units(dimension)[i]);
            }
            assert!(generators.iter().all(|generator| basis.direction(generator).is_zero()));

            // The first vector of the span is tripled, and the last is added to it twice over.
            let mut sublattice = basis.span().to_vec();
            if let [first, .., last] = &mut sublattice[..] {
                first.combine(&Int::from(3), &Int::from(2), last);
                assert_eq!(AdaptedBasis::new(dimension, &sublattice).index(&sublattice), Int::from(3));
                sublattice.push(basis.span()[0].clone());
                assert_eq!(AdaptedBasis::new(dimension, &sublattice).index(&sublattice), Int::ONE);
            }
        }
    }
}
