//! The double description method for a pointed cone, on a tableau.
//!
//! Each ray carries its product with every row, and a new ray gets these by the same combination as
//! its coordinates, so no dot product is ever taken. The row to insert next is chosen by a
//! [`RayShooting`]. Only the rows that are inserted are numbered in the incidence sets.

use super::Inequalities;
use super::ray_shooting::RayShooting;
use super::row_set::RowSet;
use super::scalar::{LANES, Lanes, Scalar};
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
pub(super) struct RayTableau<T: Scalar> {
    /// Blocks of `stride` vectors: `height` of products with the rows, then the coordinates.
    pool: Vec<Lanes<T>>,
    height: usize,
    stride: usize,
    dimension: usize,
    cap: T,
    ray_shooting: RayShooting,
    /// The start of each ray's block, and of each block that is free.
    rays: Vec<usize>,
    free: Vec<usize>,
    /// For each ray, the places in `cuts` of the rows that it lies on.
    incidence: Vec<T::Set>,
    /// The rows that have been inserted.
    cuts: Vec<usize>,
    /// The rays on either side of the row that is being inserted.
    above: Vec<usize>,
    below: Vec<usize>,
}

impl<T: Scalar> RayTableau<T> {
    /// Describes the cone, whose rows have full rank.
    #[inline(always)]
    pub fn compute(&mut self, inequalities: &Inequalities, ray_limit: usize) -> Result<(), Abandoned> {
        self.start(inequalities)?;
        self.make_simplicial()?;
        // The first `settled` rays satisfy every row.
        let mut settled = 0;
        while let Some(&ray) = self.rays.get(settled) {
            match self.ray_shooting.violated(&self.pool[ray..ray + self.height]) {
                Some(row) => self.insert(row, ray_limit)?,
                None => settled += 1,
            }
        }
        for &ray in &self.rays {
            T::make_primitive(
                &mut self.pool[ray + self.height..ray + self.stride],
                self.stride - self.height,
            );
        }
        Ok(())
    }

    /// The primitive rays, padded with zeros, each with the cuts that it lies on.
    #[inline(always)]
    pub fn rays(&self) -> impl Iterator<Item = (&[Lanes<T>], &T::Set)> + Clone {
        let coordinates = |&ray: &usize| &self.pool[ray + self.height..ray + self.stride];
        self.rays.iter().map(coordinates).zip(&self.incidence)
    }

    /// The rows that cut the cone when their turn came. Each facet is given by exactly one of them.
    #[inline(always)]
    pub fn cuts(&self) -> &[usize] {
        &self.cuts
    }

    /// Takes the unit vectors as a basis of the whole space.
    #[inline(always)]
    fn start(&mut self, inequalities: &Inequalities) -> Result<(), Overflow> {
        self.dimension = inequalities.dimension();
        if self.dimension > T::Set::CAPACITY {
            return Err(Overflow);
        }
        self.height = inequalities.stride() / LANES;
        self.stride = self.height + self.dimension.div_ceil(LANES);
        self.pool.clear();
        self.cap = T::load(inequalities, self.stride - self.height, &mut self.pool)?;
        self.ray_shooting.set(&self.pool, self.height, self.stride, inequalities.near());
        self.rays.clear();
        self.free.clear();
        self.cuts.clear();
        for coordinate in 0..self.dimension {
            let ray = coordinate * self.stride;
            self.pool[ray + self.height + coordinate / LANES][coordinate % LANES] = T::from(1);
            self.rays.push(ray);
        }
        Ok(())
    }

    /// Turns the basis into the rays of a simplicial cone of some of the rows, by elimination.
    #[inline(always)]
    fn make_simplicial(&mut self) -> Result<(), Overflow> {
        let (stride, height) = (self.stride, self.height);
        for index in 0..self.dimension {
            let (before, rest) = self.pool.split_at_mut(index * stride);
            let (pivot, after) = rest.split_at_mut(stride);
            let row = self.ray_shooting.crossed(&pivot[..height]);
            let row = row.unwrap_or_else(|| unreachable!("the rows have full rank"));
            if pivot.as_flattened()[row] < T::default() {
                for lanes in &mut *pivot {
                    T::negate(lanes);
                }
            }
            let scale = pivot.as_flattened()[row].clone();
            for mut others in [before, after] {
                while let Some((block, rest)) = others.split_at_mut_checked(stride) {
                    others = rest;
                    let factor = block.as_flattened()[row].negated();
                    // On a short block the combination costs less than a branch that is hard to predict.
                    if stride > T::SHORT_BLOCK && factor == T::default() {
                        continue;
                    }
                    let scale = if factor == T::default() { T::from(1) } else { scale.clone() };
                    for (lanes, pivot) in block.iter_mut().zip(&*pivot) {
                        *lanes = T::combine(&scale, lanes, &factor, pivot);
                    }
                    keep_small(block, height, &self.cap)?;
                }
            }
            self.cuts.push(row);
        }
        self.incidence.clear();
        self.incidence.extend((0..self.dimension).map(|ray| T::Set::all_but(self.dimension, ray)));
        Ok(())
    }

    #[inline(always)]
    fn product(&self, ray: usize, row: usize) -> &T {
        &self.pool.as_flattened()[ray * LANES + row]
    }

    /// Writes `a·x + b·y` to the block at `target`.
    #[inline(always)]
    fn combine(&mut self, target: usize, (a, x): (&T, usize), (b, y): (&T, usize)) -> Result<(), Overflow> {
        let pool = &mut self.pool[..];
        for chunk in 0..self.stride {
            pool[target + chunk] = T::combine(a, &pool[x + chunk], b, &pool[y + chunk]);
        }
        keep_small(&mut pool[target..target + self.stride], self.height, &self.cap)
    }

    /// Cuts the cone with `row`. A ray that satisfies it keeps its place unless it follows one that
    /// does not.
    #[inline(always)]
    fn insert(&mut self, row: usize, ray_limit: usize) -> Result<(), Abandoned> {
        let (cut, old) = (self.cuts.len(), self.rays.len());
        if cut == T::Set::CAPACITY {
            return Err(Abandoned::Overflow);
        }
        self.cuts.push(row);
        self.above.clear();
        self.below.clear();
        for (index, &ray) in self.rays.iter().enumerate() {
            match self.pool.as_flattened()[ray * LANES + row].cmp(&T::default()) {
                std::cmp::Ordering::Greater => self.above.push(index),
                std::cmp::Ordering::Less => self.below.push(index),
                std::cmp::Ordering::Equal => self.incidence[index].insert(cut),
            }
        }
        for below in 0..self.below.len() {
            let below = self.below[below];
            for above in 0..self.above.len() {
                let above = self.above[above];
                let mut shared = self.incidence[above].intersection(&self.incidence[below]);
                if shared.len() + 2 >= self.dimension && self.are_adjacent(above, below, &shared, old) {
                    let (x, y) = (self.rays[above], self.rays[below]);
                    let (a, b) = (self.product(y, row).negated(), self.product(x, row).clone());
                    let ray = self.allocate();
                    self.combine(ray, (&a, x), (&b, y))?;
                    shared.insert(cut);
                    self.rays.push(ray);
                    self.incidence.push(shared);
                }
            }
            if self.rays.len() - self.below.len() > ray_limit {
                return Err(Abandoned::TooManyRays);
            }
        }
        for &index in self.below.iter().rev() {
            self.free.push(self.rays.swap_remove(index));
            self.incidence.swap_remove(index);
        }
        Ok(())
    }

    /// Whether two of the first `count` rays, which share enough rows, span an edge: no third ray
    /// lies on those rows. That is certain if one of them lies on no more rows than it must.
    #[inline(always)]
    fn are_adjacent(&self, a: usize, b: usize, shared: &T::Set, count: usize) -> bool {
        self.incidence[a].len().min(self.incidence[b].len()) < self.dimension
            || self.incidence[..count].iter().filter(|rows| shared.is_subset(rows)).count() == 2
    }

    #[inline(always)]
    fn allocate(&mut self) -> usize {
        self.free.pop().unwrap_or_else(|| {
            self.pool.resize(self.pool.len() + self.stride, Default::default());
            self.pool.len() - self.stride
        })
    }
}

/// Brings the coordinates of a block, which follow `height` vectors, back within `cap`.
#[inline(always)]
fn keep_small<T: Scalar>(block: &mut [Lanes<T>], height: usize, cap: &T) -> Result<(), Overflow> {
    if T::exceeds(&block[height..], cap) {
        T::make_primitive(block, block.len() - height);
        if T::exceeds(&block[height..], cap) {
            return Err(Overflow);
        }
    }
    Ok(())
}
