//! The Chinese remainder theorem, by a tree of products.
//!
//! With `m = Π p`, the integer with residues `r_p` is `Σ (r_p·w_p mod p)·(m/p)`, where `w_p` is the
//! inverse of `m/p` modulo `p`.

use crate::number::{Int, Modulus};

pub(super) struct ProductTree<'a> {
    primes: &'a [Modulus],
    weights: Vec<u64>,
    /// The primes, then the products of neighbours in each level, up to `m` alone.
    levels: Vec<Vec<Int>>,
}

impl<'a> ProductTree<'a> {
    /// For distinct primes, at least one.
    pub fn new(primes: &'a [Modulus]) -> Self {
        let mut levels: Vec<Vec<Int>> = vec![primes.iter().map(|prime| prime.prime().into()).collect()];
        while let Some(level @ [_, _, ..]) = levels.last().map(Vec::as_slice) {
            levels.push(
                level.chunks(2).map(|pair| pair.iter().fold(Int::ONE, |product, n| product * n)).collect(),
            );
        }
        // Going down, each node gets the product of all the other primes, modulo its own product.
        let mut cofactors = vec![Int::ONE];
        for level in levels.iter().rev().skip(1) {
            let cofactor = |(index, own): (usize, &Int)| {
                (&cofactors[index / 2] % own) * level.get(index ^ 1).unwrap_or(&Int::ONE) % own
            };
            cofactors = level.iter().enumerate().map(cofactor).collect();
        }
        let weights = primes.iter().zip(&cofactors).map(|(prime, rest)| prime.inverse(prime.residue(rest)));
        ProductTree { primes, weights: weights.collect(), levels }
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Int {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The integer in `0..m` that has these residues. Further residues are ignored.
    pub fn combine(&self, residues: impl Iterator<Item = u64>) -> Int {
        let weighted = self.primes.iter().zip(&self.weights).zip(residues);
        let mut sums: Vec<Int> =
            weighted.map(|((prime, &w), residue)| prime.product(w, residue).into()).collect();
        for level in &self.levels[..self.levels.len() - 1] {
            let join = |pair: (&[Int], &[Int])| match pair {
                ([a, b], [left, right]) => a * right + b * left,
                (alone, _) => alone[0].clone(),
            };
            sums = sums.chunks(2).zip(level.chunks(2)).map(join).collect();
        }
        &sums[0] % self.modulus()
    }
}
