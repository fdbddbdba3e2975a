//! Vectors that carry their products with every row of a cone.
//!
//! A new vector gets its products by the same combination as its coordinates, so no dot product is
//! ever taken. The first vectors are a basis of the space that is dual to some of the rows: the rays
//! of a simplicial cone, and at the same time a dictionary of the simplex method.

use fearless_simd::{Simd, SimdBase, f64x8};

use super::Inequalities;
use super::lanes::{LANES, Lanes, at};
use super::ray_shooting::RayShooting;
use super::scalar::Scalar;
use crate::number::Overflow;

/// The unit vectors, and then zero.
const UNITS: [[i32; LANES]; LANES + 1] = {
    let (mut units, mut lane) = ([[0; LANES]; LANES + 1], 0);
    while lane < LANES {
        units[lane][lane] = 1;
        lane += 1;
    }
    units
};

/// A vector is known by the place at which its block starts.
#[derive(Default)]
pub(super) struct ProductTable<T> {
    /// Blocks of `stride` vectors: `height` of products with the rows, then the coordinates. Only the
    /// first `used` vectors belong to the present cone.
    pool: Vec<Lanes<T>>,
    used: usize,
    pub height: usize,
    pub stride: usize,
    pub dimension: usize,
    /// The bound on the coordinates of each block.
    pub cap: f64,
    /// The entry of the last pivot.
    scale: T,
    /// A copy of the block of the last pivot, and the blocks that it changes.
    pivot: Vec<Lanes<T>>,
    changed: Vec<usize>,
    pub shooting: RayShooting,
    /// For each of the first blocks, the row on which it alone is not zero. It is positive there.
    pub basic: Vec<usize>,
}

impl<T: Scalar> ProductTable<T> {
    /// Takes the unit vectors as a basis of the whole space.
    #[inline(always)]
    pub fn load<S: Simd>(&mut self, simd: S, inequalities: &Inequalities) -> Result<(), Overflow> {
        if T::LARGEST.is_finite() && !inequalities.is_small() {
            return Err(Overflow);
        }
        let (dimension, height) = (inequalities.dimension(), inequalities.stride() / LANES);
        let stride = height + dimension.div_ceil(LANES);
        (self.dimension, self.height, self.stride, self.used) = (dimension, height, stride, 0);
        self.reserve(dimension * stride);
        self.pivot.resize(stride.max(self.pivot.len()), Lanes::default());
        self.changed.resize(dimension, 0);
        let (small, near) = (inequalities.small(), inequalities.near());
        let (mut largest, distances) = (f64x8::splat(simd, 1.0), self.shooting.distances(height));
        for (coordinate, block) in self.pool[..self.used].chunks_exact_mut(stride.max(1)).enumerate() {
            let (products, coordinates) = block.split_at_mut(height);
            for (chunk, (lanes, distances)) in products.iter_mut().zip(&mut *distances).enumerate() {
                *lanes = T::load(inequalities, small, coordinate * height + chunk);
                let entries = T::floats(simd, lanes);
                largest = largest.max(entries.abs());
                let step = near.get(coordinate).map_or(
                    entries.abs(),
                    #[inline(always)]
                    |&value| entries * value,
                );
                *distances = Lanes((f64::floats(simd, distances) + step).to_array());
            }
            for (chunk, lanes) in coordinates.iter_mut().enumerate() {
                let unit = if chunk == coordinate / LANES { coordinate % LANES } else { LANES };
                *lanes = T::load_words(&UNITS[unit]);
            }
        }
        self.shooting.aim(simd);
        self.cap = T::LARGEST / (largest.reduce_max() * dimension as f64);
        self.scale = 1.into();
        self.basic.clear();
        if self.cap >= 1.0 { Ok(()) } else { Err(Overflow) }
    }

    /// Makes the basis dual to as many independent rows as there are, by elimination. Vectors on which
    /// all rows vanish are dropped.
    #[inline(always)]
    pub fn make_simplicial<S: Simd>(&mut self, simd: S) -> Result<(), Overflow> {
        while self.basic.len() * self.stride < self.used {
            let (index, stride) = (self.basic.len(), self.stride);
            if let Some(row) = self.shooting.crossed(simd, self.products(index * stride)) {
                self.basic.push(row);
                self.pivot(simd, index, row)?;
            } else {
                self.pool[index * stride..self.used].rotate_left(stride);
                self.used -= stride;
            }
        }
        Ok(())
    }

    /// Makes `row`, which is not zero on the basis vector at `index`, the basic row of that vector.
    #[inline(always)]
    pub fn pivot<S: Simd>(&mut self, simd: S, index: usize, row: usize) -> Result<(), Overflow> {
        let (stride, bounds, zero) = (self.stride, (self.height, self.cap), T::default());
        let entry = self.product(index * stride, row);
        debug_assert!(*entry != zero);
        let (sign, scale) =
            if *entry < zero { (T::from(-1), entry.negated()) } else { (T::from(1), entry.clone()) };
        let (pool, pivot) = (&mut self.pool[..self.used], &mut self.pivot[..stride]);
        for (lanes, copy) in pool[index * stride..][..stride].iter_mut().zip(&mut *pivot) {
            *lanes = T::combine(simd, &sign, lanes, &zero, lanes);
            copy.clone_from(lanes);
        }
        // Zeros are common and hard to predict, so the blocks to change are listed without a branch.
        let (rescales, mut count, mut block) = (T::IS_FLOAT && scale != self.scale, 0, 0);
        while let Some(lanes) = pool.get(block + row / LANES) {
            self.changed[count] = block;
            count += usize::from((rescales | (lanes[row % LANES] != zero)) & (block != index * stride));
            block += stride;
        }
        for &block in &self.changed[..count] {
            let block = &mut pool[block..][..stride];
            let factor = at(block, row).clone();
            T::eliminate(simd, (block, pivot), [&scale, &factor, &self.scale], bounds)?;
        }
        (self.scale, self.basic[index]) = (scale, row);
        Ok(())
    }

    #[inline(always)]
    pub fn products(&self, block: usize) -> &[Lanes<T>] {
        &self.pool[block..][..self.height]
    }

    #[inline(always)]
    pub fn product(&self, block: usize, row: usize) -> &T {
        &self.pool[block + row / LANES][row % LANES]
    }

    /// The coordinates, padded with zeros.
    #[inline(always)]
    pub fn coordinates(&self, block: usize) -> &[Lanes<T>] {
        &self.pool[block + self.height..block + self.stride]
    }

    #[inline(always)]
    pub fn make_primitive<S: Simd>(&mut self, simd: S, block: usize) {
        T::make_primitive(simd, &mut self.pool[block..][..self.stride], self.height);
    }

    /// Makes room for one more block.
    #[inline(always)]
    pub fn allocate(&mut self) -> usize {
        self.reserve(self.stride);
        self.used - self.stride
    }

    #[inline(always)]
    fn reserve(&mut self, vectors: usize) {
        self.used += vectors;
        if self.used > self.pool.len() {
            self.pool.resize(self.used, Lanes::default());
        }
    }

    /// Writes to the block at `target` the vector between `above` and `below` on which `row` vanishes.
    #[inline(always)]
    pub fn intersect<S: Simd>(
        &mut self,
        simd: S,
        [target, above, below]: [usize; 3],
        row: usize,
    ) -> Result<(), Overflow> {
        let (a, b) = (self.product(below, row).negated(), self.product(above, row).clone());
        debug_assert!(a > T::default() && b > T::default());
        let pool = &mut self.pool[..];
        for chunk in 0..self.stride {
            pool[target + chunk] = T::combine(simd, &a, &pool[above + chunk], &b, &pool[below + chunk]);
        }
        T::keep_small(simd, &mut pool[target..][..self.stride], self.height, self.cap)
    }
}
