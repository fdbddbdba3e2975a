//! The double description method for a pointed cone.
//!
//! It starts from a simplicial cone of some of the rows, and inserts the rows that [ray
//! shooting](super::ray_shooting) chooses until every ray satisfies all of them. The rows that are
//! inserted are called *cuts*, and only they are numbered in the incidence sets.

use fearless_simd::{Simd, SimdBase, SimdMask};

use super::Inequalities;
use super::lanes::LANES;
use super::product_table::ProductTable;
use super::row_set::RowSet;
use super::scalar::Scalar;
use crate::number::Overflow;

/// Why a double description was given up.
pub(super) enum Abandoned {
    Overflow,
    TooManyRays,
}

impl From<Overflow> for Abandoned {
    fn from(_: Overflow) -> Abandoned {
        Abandoned::Overflow
    }
}

#[derive(Default)]
pub(super) struct RayTableau<T, R> {
    pub table: ProductTable<T>,
    /// The block of each ray, and the blocks that are free.
    pub rays: Vec<usize>,
    free: Vec<usize>,
    /// For each ray, the places in `cuts` of the rows that it lies on.
    pub incidence: Vec<R>,
    /// The rows that cut the cone when their turn came. Each facet is given by exactly one of them.
    pub cuts: Vec<usize>,
    /// The rays on either side of the row that is being inserted, and the incidence of the former.
    above: Vec<usize>,
    below: Vec<usize>,
    above_incidence: Vec<R>,
    /// The edges that this row cuts: the blocks of their ends, and the cuts that they lie on.
    edges: Vec<(usize, usize, R)>,
    /// For each 64 rows in turn, and then for each ray, those of the rows that vanish on the ray.
    tight: Vec<u64>,
}

impl<T: Scalar, R: RowSet> RayTableau<T, R> {
    /// Describes the cone, whose rows have full rank. The rays need not come out primitive.
    #[inline(always)]
    pub fn compute<S: Simd>(
        &mut self,
        simd: S,
        inequalities: &Inequalities,
        ray_limit: usize,
    ) -> Result<(), Abandoned> {
        let dimension = inequalities.dimension();
        if dimension > R::CAPACITY {
            return Err(Abandoned::Overflow);
        }
        self.table.load(simd, inequalities)?;
        self.table.make_simplicial(simd)?;
        debug_assert_eq!(self.table.basic.len(), dimension, "the rows have full rank");
        self.cuts.clone_from(&self.table.basic);
        self.free.clear();
        self.rays.clear();
        self.rays.extend((0..dimension).map(|index| index * self.table.stride));
        self.incidence.clear();
        self.incidence.extend((0..dimension).map(|ray| R::all_but(dimension, ray)));
        // The first `settled` rays satisfy every row.
        let mut settled = 0;
        while let Some(&ray) = self.rays.get(settled) {
            match self.table.shooting.violated(simd, self.table.products(ray)) {
                Some(row) => self.insert(simd, row, ray_limit)?,
                None => settled += 1,
            }
        }
        Ok(())
    }

    /// Cuts the cone with `row`. A ray that satisfies it keeps its place unless it follows one that
    /// does not.
    #[inline(always)]
    fn insert<S: Simd>(&mut self, simd: S, row: usize, ray_limit: usize) -> Result<(), Abandoned> {
        let cut = self.cuts.len();
        if cut == R::CAPACITY {
            return Err(Abandoned::Overflow);
        }
        self.cuts.push(row);
        let (above, below) = self.sort_rays(row, cut);
        self.find_edges(simd, above, below, ray_limit)?;
        for (x, y, mut shared) in self.edges.drain(..) {
            let ray = self.free.pop().unwrap_or_else(|| self.table.allocate());
            self.table.intersect(simd, [ray, x, y], row)?;
            shared.insert(cut);
            self.rays.push(ray);
            self.incidence.push(shared);
        }
        for &index in self.below[..below].iter().rev() {
            self.free.push(self.rays.swap_remove(index));
            self.incidence.swap_remove(index);
        }
        Ok(())
    }

    /// Lists the rays on either side of `row` and returns their numbers, and notes `cut` for the rays
    /// on it. Signs are hard to predict, so each ray is written to both lists and may then be overwritten.
    #[inline(always)]
    fn sort_rays(&mut self, row: usize, cut: usize) -> (usize, usize) {
        let room = self.rays.len() + LANES;
        if self.above.len() < room {
            self.above.resize(room, 0);
            self.below.resize(room, 0);
            self.above_incidence.resize(room, R::default());
        }
        let (mut above, mut below, zero) = (0, 0, T::default());
        for (index, (&ray, incidence)) in self.rays.iter().zip(&mut self.incidence).enumerate() {
            let product = self.table.product(ray, row);
            let (is_above, is_below) = (*product > zero, *product < zero);
            (self.above[above], self.below[below]) = (ray, index);
            self.above_incidence[above].clone_from(incidence);
            incidence.insert_if(cut, is_above == is_below);
            (above, below) = (above + usize::from(is_above), below + usize::from(is_below));
        }
        (above, below)
    }

    /// Two rays span an edge if they share enough cuts, and no third ray lies on all of those. The
    /// latter is certain if one of the two lies on no more cuts than it must.
    #[inline(always)]
    fn find_edges<S: Simd>(
        &mut self,
        simd: S,
        above: usize,
        below: usize,
        ray_limit: usize,
    ) -> Result<(), Abandoned> {
        let (count, dimension) = (self.rays.len(), self.table.dimension);
        self.edges.clear();
        self.incidence.extend(<[R; LANES]>::default());
        let (all, _) = self.incidence.as_chunks::<LANES>();
        let (candidates, _) = self.above_incidence.as_chunks::<LANES>();
        for &index in &self.below[..below] {
            let own = &self.incidence[index];
            for (group, candidates) in candidates[..above.div_ceil(LANES)].chunks(64 / LANES).enumerate() {
                let mut close = 0;
                for (place, sets) in candidates.iter().enumerate() {
                    close |= own.sharing(simd, sets, dimension.saturating_sub(2)) << (place * LANES);
                }
                close &= u64::MAX >> (64 * (group + 1)).saturating_sub(above);
                while close != 0 {
                    let other = 64 * group + close.trailing_zeros() as usize;
                    close &= close - 1;
                    let shared = own.intersection(&self.above_incidence[other]);
                    if own.len() < dimension || shared.has_two_supersets(simd, all) {
                        self.edges.push((self.above[other], self.rays[index], shared));
                    }
                }
            }
            if count - below + self.edges.len() > ray_limit {
                return Err(Abandoned::TooManyRays);
            }
        }
        self.incidence.truncate(count);
        Ok(())
    }

    /// Notes which rows vanish on each ray, for [`RayTableau::tight_rows`].
    #[inline(always)]
    pub fn find_tight_rows<S: Simd>(&mut self, simd: S) {
        let (count, per_word) = (self.rays.len(), 64 / LANES);
        self.tight.resize(count * self.table.height.div_ceil(per_word), 0);
        for (index, &ray) in self.rays.iter().enumerate() {
            for (word, products) in self.table.products(ray).chunks(per_word).enumerate() {
                let mut bits = 0;
                for (place, lanes) in products.iter().enumerate() {
                    bits |= T::floats(simd, lanes).simd_eq(0.0).to_bitmask() << (place * LANES);
                }
                self.tight[word * count + index] = bits;
            }
        }
    }

    /// The rows that vanish on the face where two cuts meet, as a word of bits for each 64 of the `rows`.
    #[inline(always)]
    pub fn tight_rows(&self, cuts: [usize; 2], rows: usize) -> impl Iterator<Item = u64> {
        let mut both = R::default();
        cuts.into_iter().for_each(|cut| both.insert(cut));
        (0..rows.div_ceil(64)).map(move |word| {
            let mut bits = u64::MAX >> (64 * (word + 1)).saturating_sub(rows);
            for (tight, incidence) in self.tight[word * self.rays.len()..].iter().zip(&self.incidence) {
                bits &= tight | u64::from(both.is_subset(incidence)).wrapping_sub(1);
            }
            bits
        })
    }
}
