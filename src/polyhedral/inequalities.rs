//! The rows of a cone, stored by column, in machine words if they fit.

use super::Point;
use super::scalar::{LANES, Scalar};
use crate::number::Int;

#[derive(Default)]
pub(crate) struct Inequalities {
    rows: usize,
    dimension: usize,
    /// Column after column, each padded with zeros to whole vectors of lanes.
    small: Vec<i32>,
    /// The same for entries that do not all fit in `small`; otherwise empty.
    large: Vec<Int>,
    /// Roughly, a point of the cone; or empty.
    near: Vec<f32>,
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
                let entry = entry.narrow::<i32>();
                fits &= entry.is_some();
                *place = entry.unwrap_or(0);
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

    /// Tells of a point inside the cone or inside one of its facets. That changes no result, but
    /// lets a double description go straight for the facets.
    #[inline]
    pub fn set_near(&mut self, point: &Point) {
        self.near.clear();
        point.for_each(self.dimension, |value| self.near.push(value.approximate()));
    }

    #[inline]
    pub(super) fn near(&self) -> &[f32] {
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

    /// The padded columns, if their entries are machine words.
    #[inline]
    pub(super) fn small(&self) -> Option<&[i32]> {
        self.large.is_empty().then_some(&self.small)
    }

    /// The entry at `coordinate` of a row, which may be one of the padding.
    #[inline]
    pub(super) fn entry(&self, row: usize, coordinate: usize) -> Int {
        let place = coordinate * self.stride() + row;
        if self.large.is_empty() { Int::Small(self.small[place].into()) } else { self.large[place].clone() }
    }
}
