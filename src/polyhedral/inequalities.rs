//! The rows of a cone, stored by column, in machine words if they fit.

use super::FacetCentre;
use super::lanes::LANES;
use crate::number::Int;

#[derive(Default)]
pub(crate) struct Inequalities {
    rows: usize,
    dimension: usize,
    /// Column after column, each padded with zeros to whole vectors of lanes. An entry that does
    /// not fit is replaced by its sign.
    small: Vec<i32>,
    /// The same for entries that do not all fit in `small`; otherwise empty.
    large: Vec<Int>,
    /// Roughly, a point of the cone; or empty.
    near: Vec<f64>,
}

impl Inequalities {
    /// Replaces the rows by those that `column(coordinate)` lists the entries of, in order. The
    /// first `units.len()` rows come before those, and are the unit vectors at these coordinates.
    pub fn fill<I: Iterator<Item = Int>>(
        &mut self,
        dimension: usize,
        units: &[usize],
        rows: usize,
        column: impl Fn(usize) -> I,
    ) {
        let mut fits = true;
        for (coordinate, places) in self.blank(dimension, units, rows).enumerate() {
            for (place, entry) in places.iter_mut().zip(column(coordinate)) {
                let narrow = entry.narrow::<i32>();
                fits &= narrow.is_some();
                *place = narrow.unwrap_or(entry.sign() as i32);
            }
        }
        if !fits {
            let stride = self.stride();
            self.large.extend(self.small.iter().map(|&entry| Int::from(entry)));
            for coordinate in 0..dimension {
                let places = &mut self.large[coordinate * stride + units.len()..][..rows];
                places.iter_mut().zip(column(coordinate)).for_each(|(place, entry)| *place = entry);
            }
        }
    }

    /// As [`Inequalities::fill`], but returns the columns for the caller to write.
    #[inline]
    pub fn blank(
        &mut self,
        dimension: usize,
        units: &[usize],
        rows: usize,
    ) -> impl Iterator<Item = &mut [i32]> + use<'_> {
        (self.rows, self.dimension) = (units.len() + rows, dimension);
        let (stride, first) = (self.stride(), units.len());
        self.large.clear();
        self.near.clear();
        self.small.clear();
        self.small.resize(stride * dimension, 0);
        for (row, coordinate) in units.iter().enumerate() {
            self.small[coordinate * stride + row] = 1;
        }
        self.small.chunks_mut(stride.max(1)).map(move |column| &mut column[first..first + rows])
    }

    /// Tells of a facet that the cone has. That changes no result, but lets a double description
    /// start from that facet and go straight for the others.
    #[inline]
    pub fn set_near(&mut self, facet: &FacetCentre) {
        // Unequal nudges break the ties that symmetry makes between rows.
        let nudged = |(index, value): (usize, f64)| value * (1.0 + (index * index % 61) as f64 * 1e-9);
        self.near.clear();
        self.near.extend(facet.0.iter().copied().enumerate().map(nudged));
    }

    #[inline]
    pub(super) fn near(&self) -> &[f64] {
        &self.near
    }

    pub fn len(&self) -> usize {
        self.rows
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    #[inline]
    pub(super) fn stride(&self) -> usize {
        self.rows.next_multiple_of(LANES)
    }

    /// Whether all entries are machine words.
    #[inline]
    pub(super) fn is_small(&self) -> bool {
        self.large.is_empty()
    }

    /// The padded columns, one after another.
    #[inline(always)]
    pub(super) fn small(&self) -> &[[i32; LANES]] {
        self.small.as_chunks().0
    }

    /// The entries of the rows at `coordinate`, or just their signs where they are no machine words.
    #[inline]
    pub(super) fn column(&self, coordinate: usize) -> &[i32] {
        &self.small[coordinate * self.stride()..][..self.rows]
    }

    /// The entry at `coordinate` of a row, which may be one of the padding.
    #[inline]
    pub(super) fn entry(&self, row: usize, coordinate: usize) -> Int {
        let place = coordinate * self.stride() + row;
        if self.large.is_empty() { Int::Small(self.small[place].into()) } else { self.large[place].clone() }
    }
}
