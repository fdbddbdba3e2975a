//! Chooses the row that a double description inserts, or on which a simplex method pivots.
//!
//! The segment from a point of the cone toward a point outside it leaves through a facet: that of
//! the row whose product with the target is least, relative to its product with the start. So,
//! given a point of the cone, only rows that give facets are chosen, and most are never touched.
//!
//! The ratios are floats, and a poor choice only costs time. Their signs are exact: a weight is
//! positive and finite, and too large for a product with a non-zero integer to round to zero.

use fearless_simd::{Select, Simd, SimdBase, SimdMask, f64x8, mask64x8};

use super::lanes::{LANES, Lanes};
use super::scalar::Scalar;

/// The bounds on a row's product with the start.
const NEAREST: f64 = 1e-12;
const FARTHEST: f64 = 1e100;

#[derive(Default)]
pub(super) struct RayShooting {
    /// For each row, the reciprocal of its distance: its product with the start, or else its 1-norm. It
    /// is zero for a row that is ignored.
    weights: Vec<Lanes<f64>>,
}

impl RayShooting {
    /// Zeros for `height` vectors of rows. The caller adds up the distances there, and then aims.
    #[inline(always)]
    pub fn distances(&mut self, height: usize) -> &mut [Lanes<f64>] {
        self.weights.clear();
        self.weights.resize(height, Lanes::default());
        &mut self.weights
    }

    /// Turns the distances into weights.
    #[inline(always)]
    pub fn aim<S: Simd>(&mut self, simd: S) {
        for weights in &mut self.weights {
            let distances = f64::floats(simd, weights).max(NEAREST).min(FARTHEST);
            *weights = Lanes((f64x8::splat(simd, 1.0) / distances).to_array());
        }
    }

    /// Gives `row` another weight, and returns the old one. With weight zero it is never chosen.
    #[inline(always)]
    pub fn reweigh(&mut self, row: usize, weight: f64) -> f64 {
        std::mem::replace(&mut self.weights[row / LANES][row % LANES], weight)
    }

    /// A row whose product with a ray is negative, given all these products.
    #[inline(always)]
    pub fn violated<S: Simd, T: Scalar>(&self, simd: S, products: &[Lanes<T>]) -> Option<usize> {
        self.most_negative(
            simd,
            products,
            #[inline(always)]
            |ratios| ratios,
        )
    }

    /// A row whose product with a ray is positive, given all these products.
    #[inline(always)]
    pub fn satisfied<S: Simd, T: Scalar>(&self, simd: S, products: &[Lanes<T>]) -> Option<usize> {
        self.most_negative(
            simd,
            products,
            #[inline(always)]
            |ratios| -ratios,
        )
    }

    /// A row whose product with a line is not zero, given all these products.
    #[inline(always)]
    pub fn crossed<S: Simd, T: Scalar>(&self, simd: S, products: &[Lanes<T>]) -> Option<usize> {
        self.most_negative(
            simd,
            products,
            #[inline(always)]
            |ratios| -ratios.abs(),
        )
    }

    /// Takes the weight from those of the eight rows in `chunk` that have a bit in `rows`.
    #[inline(always)]
    pub fn ignore<S: Simd>(&mut self, simd: S, chunk: usize, rows: u64) {
        let (weights, zero) = (&mut self.weights[chunk], f64x8::splat(simd, 0.0));
        *weights =
            Lanes(mask64x8::from_bitmask(simd, rows).select(zero, f64::floats(simd, weights)).to_array());
    }

    /// Whether `row` has a weight.
    #[inline(always)]
    pub fn heeds(&self, row: usize) -> bool {
        self.weights[row / LANES][row % LANES] > 0.0
    }

    #[inline(always)]
    fn most_negative<S: Simd, T: Scalar>(
        &self,
        simd: S,
        products: &[Lanes<T>],
        value: impl Fn(f64x8<S>) -> f64x8<S>,
    ) -> Option<usize> {
        let zero = f64x8::splat(simd, 0.0);
        let (mut least, mut places, mut place) = (zero, zero, zero);
        for (products, weights) in products.iter().zip(&self.weights) {
            let ratios = value(T::floats(simd, products) * f64::floats(simd, weights));
            places = ratios.simd_lt(least).select(place, places);
            least = least.min(ratios);
            place += LANES as f64;
        }
        if least.simd_lt(0.0).to_bitmask() == 0 {
            return None;
        }
        let lane = least.simd_eq(least.reduce_min()).to_bitmask().trailing_zeros() as usize % LANES;
        Some(places.to_array()[lane] as u32 as usize + lane)
    }
}
