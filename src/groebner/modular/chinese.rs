//! The Chinese remainder theorem.
//!
//! With `m = Π p`, the integer with residues `r_p` is `Σ y_p·(m/p) − k·m`, where `y_p = r_p·w_p mod p`,
//! `w_p` is the inverse of `m/p` modulo `p`, and `k` is the integer nearest to `Σ y_p/p`. The sum over a
//! leaf of a few dozen primes is a product with a table of digits, and a tree of products joins the leaves.

use super::PrimeBatch;
use crate::linalg::modular::{Instructions, LANES, LanePack, with_instructions};
use crate::number::Int;

/// The primes of a leaf, and the bits of a digit. The sum of their products fits in 64 bits.
const LEAF: usize = 64;
const DIGIT_BITS: usize = 27;

pub(super) struct ChineseRemainder {
    /// The `w_p` of each batch.
    pub weights: Vec<LanePack<u32>>,
    reciprocals: Vec<[f64; LANES]>,
    /// For each leaf, the digits of its product over each of its primes: a vector of digits for each prime,
    /// then the next vector for each, and so on.
    tables: Vec<Vec<LanePack<u32>>>,
    /// The products of the leaves, then those of neighbours in each level, up to `m` alone.
    levels: Vec<Vec<Int>>,
    instructions: Instructions,
}

impl ChineseRemainder {
    /// For at least one batch. The primes are distinct and below `2^(64 − DIGIT_BITS) / LEAF`.
    pub fn new(batches: &[PrimeBatch]) -> ChineseRemainder {
        let primes: Vec<_> =
            batches.iter().flat_map(|batch| (0..LANES).map(|lane| batch.lane(lane))).collect();
        let product = |numbers: &[Int]| numbers.iter().fold(Int::ONE, |product, number| product * number);
        let integers: Vec<Int> = primes.iter().map(|prime| prime.prime().into()).collect();
        let mut levels: Vec<Vec<Int>> = vec![integers.chunks(LEAF).map(product).collect()];
        while let Some(level @ [_, _, ..]) = levels.last().map(Vec::as_slice) {
            levels.push(level.chunks(2).map(product).collect());
        }
        // Going down, each node gets the product of all the other primes, modulo its own product.
        let mut others = vec![Int::ONE];
        for level in levels.iter().rev().skip(1) {
            let other = |(index, own): (usize, &Int)| {
                (&others[index / 2] % own) * level.get(index ^ 1).unwrap_or(&Int::ONE) % own
            };
            others = level.iter().enumerate().map(other).collect();
        }

        let (mut weights, mut tables, mut digits) = (Vec::new(), Vec::new(), Vec::new());
        for ((primes, product), others) in primes.chunks(LEAF).zip(&levels[0]).zip(&others) {
            let vectors = product.bits().div_ceil(DIGIT_BITS * LANES);
            let mut table = vec![[0; LANES]; vectors * primes.len()];
            for (index, prime) in primes.iter().enumerate() {
                let cofactor = product / &Int::from(prime.prime());
                weights.push(
                    prime.inverse(prime.product(prime.residue(&cofactor), prime.residue(others))) as u32
                );
                digits.clear();
                cofactor.push_digits(DIGIT_BITS, &mut digits);
                for (place, &digit) in digits.iter().enumerate() {
                    table[place / LANES * primes.len() + index][place % LANES] = digit;
                }
            }
            tables.push(table);
        }
        let reciprocals =
            |batch: &PrimeBatch| std::array::from_fn(|lane| 1.0 / batch.lane(lane).prime() as f64);
        ChineseRemainder {
            weights: weights.as_chunks().0.to_vec(),
            reciprocals: batches.iter().map(reciprocals).collect(),
            tables,
            levels,
            instructions: batches[0].instructions(),
        }
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Int {
        &self.levels[self.levels.len() - 1][0]
    }

    /// An integer that has these `y_p`. It is the one of least absolute value, unless that is near `m/2`.
    pub fn combine(&self, weighted: &[LanePack<u32>]) -> Int {
        debug_assert_eq!(weighted.len(), self.weights.len());
        let mut fractions = [0.0; LANES];
        for (pack, reciprocals) in weighted.iter().zip(&self.reciprocals) {
            for lane in 0..LANES {
                fractions[lane] += f64::from(pack[lane] as i32) * reciprocals[lane];
            }
        }
        let leaves = weighted.as_flattened().chunks(LEAF).zip(&self.tables);
        let mut sums: smallvec::SmallVec<[Int; 1]> =
            leaves.map(|(factors, table)| self.leaf(factors, table)).collect();
        for level in &self.levels[..self.levels.len() - 1] {
            let join = |pair: (&[Int], &[Int])| match pair {
                ([a, b], [left, right]) => a * right + b * left,
                (alone, _) => alone[0].clone(),
            };
            sums = sums.chunks(2).zip(level.chunks(2)).map(join).collect();
        }
        let mut sum = sums.swap_remove(0);
        sum.sub_product(&Int::Small((fractions.iter().sum::<f64>() + 0.5) as i64), self.modulus());
        sum
    }

    /// The sum of `factors` times the numbers of `table`.
    fn leaf(&self, factors: &[u32], table: &[LanePack<u32>]) -> Int {
        let mut sums = [[0; LANES]; (LEAF * 31).div_ceil(DIGIT_BITS * LANES)];
        with_instructions!(self.instructions, true, |set| {
            for (vector, digits) in table.chunks_exact(factors.len()).enumerate() {
                let mut sum = set.load([0; LANES]);
                for (index, &factor) in factors.iter().enumerate() {
                    sum = set.add(sum, set.multiply(set.splat(factor), set.widen(digits[index])));
                }
                sums[vector] = set.store(sum);
            }
        });
        Int::from_sums(DIGIT_BITS, sums[..table.len() / factors.len()].as_flattened())
    }
}
