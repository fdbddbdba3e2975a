//! Chooses the rows that a double description inserts, by shooting rays.
//!
//! The segment from a point of the cone toward a point outside it leaves through a facet: that of
//! the row whose product with the target is least, relative to its product with the start. So,
//! given a point of the cone, only rows that give facets are inserted, and most are never touched.
//!
//! The ratios are floats, and a poor choice only costs time. Their signs are exact: a weight is
//! positive and finite, and too large for a product with a non-zero integer to round to zero.

use super::scalar::{LANES, Lanes, Scalar};
use crate::number::zip_lanes;

const SIGN: u32 = 1 << 31;

#[inline(always)]
fn approximate<T: Scalar>(lanes: &Lanes<T>) -> Lanes<f32> {
    let mut floats = [0.0; LANES];
    for lane in 0..LANES {
        floats[lane] = lanes[lane].approximate();
    }
    floats
}

#[derive(Default)]
pub(super) struct RayShooting {
    /// For each row, the reciprocal of its product with the start, or else of its length.
    weights: Vec<Lanes<f32>>,
    /// The low bits of a ratio, which are replaced by the number of its row.
    row_bits: u32,
}

impl RayShooting {
    /// `blocks` holds, every `stride` vectors, the `height` vectors of one coordinate of all rows.
    /// `near` is a point of the cone, or empty.
    #[inline(always)]
    pub fn set<T: Scalar>(&mut self, blocks: &[Lanes<T>], height: usize, stride: usize, near: &[f32]) {
        self.row_bits = ((height * LANES).next_power_of_two() - 1) as u32;
        self.weights.clear();
        self.weights.resize(height, [0.0; LANES]);
        for (coordinate, block) in blocks.chunks_exact(stride.max(1)).enumerate() {
            let pairs = self.weights.iter_mut().zip(block);
            if let Some(start) = near.get(coordinate) {
                // Unequal nudges break the ties that symmetry makes between rows.
                let start = start * (1.0 + (coordinate * coordinate % 61) as f32 / 8192.0);
                for (sums, lanes) in pairs {
                    *sums = zip_lanes(sums, &approximate(lanes), |sum, entry| sum + entry * start);
                }
            } else {
                for (sums, lanes) in pairs {
                    *sums = zip_lanes(sums, &approximate(lanes), |sum, entry| sum + entry.abs());
                }
            }
        }
        for sum in self.weights.as_flattened_mut() {
            let floored = if *sum > 1e-3 { *sum } else { 1e-3 };
            *sum = 1.0 / if floored < 1e30 { floored } else { 1e30 };
        }
    }

    /// A row whose product with a ray is negative, given all these products.
    #[inline(always)]
    pub fn violated<T: Scalar>(&self, products: &[Lanes<T>]) -> Option<usize> {
        self.most_negative(products, |product| product)
    }

    /// A row whose product with a line is not zero, given all these products.
    #[inline(always)]
    pub fn crossed<T: Scalar>(&self, products: &[Lanes<T>]) -> Option<usize> {
        self.most_negative(products, |product| 0.0 - product.abs())
    }

    /// As unsigned integers, negative floats are above the others and grow with their magnitude.
    #[inline(always)]
    fn most_negative<T: Scalar>(&self, products: &[Lanes<T>], value: impl Fn(f32) -> f32) -> Option<usize> {
        let mut greatest = [0; LANES];
        let mut rows: Lanes<u32> = std::array::from_fn(|lane| lane as u32);
        for (products, weights) in products.iter().zip(&self.weights) {
            for lane in 0..LANES {
                let ratio = value(products[lane].approximate()) * weights[lane];
                greatest[lane] = greatest[lane].max(ratio.to_bits() & !self.row_bits | rows[lane]);
                rows[lane] += LANES as u32;
            }
        }
        let mut best = 0;
        for key in greatest {
            best = best.max(key);
        }
        (best >= SIGN).then_some((best & self.row_bits) as usize)
    }
}
