//! An integer vector in few bytes, for use as an exact key.
//!
//! Each vector of a given dimension has one form, the smallest that holds it.

use crate::number::{Int, zip_lanes};

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) enum Point {
    /// For each half of the coordinates, `Σ vᵢ·2^(b·i)` modulo 2^64, where `b` is [`Point::bits`] and
    /// `|vᵢ| < 2^(b−1)`. The form is linear, so points are added without unpacking them.
    Short([u64; 2]),
    Long(Box<[i32]>),
    Huge(Box<[Int]>),
}

impl Clone for Point {
    #[inline(always)]
    fn clone(&self) -> Point {
        match self {
            Point::Short(words) => Point::Short(*words),
            Point::Long(coordinates) => Point::Long(coordinates.clone()),
            Point::Huge(coordinates) => Point::Huge(coordinates.clone()),
        }
    }
}

impl Point {
    /// How many coordinates of a short point share a word, and the bits that each has there.
    #[inline]
    fn bits(dimension: usize) -> (usize, u32) {
        let half = dimension.div_ceil(2).max(1);
        (half, (64 / half.min(65) as u32).min(60))
    }

    /// The largest coordinate of a short point.
    #[inline]
    pub(super) fn bound(dimension: usize) -> u64 {
        ((1_u64 << Point::bits(dimension).1) / 2).saturating_sub(1)
    }

    /// The short forms of the unit vectors.
    pub(super) fn units(dimension: usize) -> impl Iterator<Item = [u64; 2]> {
        let (half, bits) = Point::bits(dimension);
        let powers = move |count: usize| (0..count as u32).map(move |place| 1 << (bits * place));
        powers(half.min(dimension))
            .map(|low| [low, 0])
            .chain(powers(dimension.saturating_sub(half)).map(|high| [0, high]))
    }

    /// `sum + factor·other` in the short form.
    #[inline(always)]
    pub(super) fn add(sum: [u64; 2], factor: i64, other: [u64; 2]) -> [u64; 2] {
        zip_lanes(&sum, &other, |sum, other| sum.wrapping_add(other.wrapping_mul(factor as u64)))
    }

    pub fn new(coordinates: impl ExactSizeIterator<Item = Int> + Clone) -> Point {
        let (units, bound) = (Point::units(coordinates.len()), Point::bound(coordinates.len()));
        let short = coordinates.clone().zip(units).try_fold([0; 2], |sum, (value, unit)| {
            value
                .to_i64()
                .filter(|value| value.unsigned_abs() <= bound)
                .map(|value| Point::add(sum, value, unit))
        });
        if let Some(short) = short {
            return Point::Short(short);
        }
        let long = coordinates.clone().map(|value| value.narrow()).collect::<Option<_>>();
        long.map_or_else(|| Point::Huge(coordinates.collect()), Point::Long)
    }

    /// Visits the coordinates, of which there are `dimension`.
    #[inline]
    pub fn for_each(&self, dimension: usize, mut visit: impl FnMut(Int)) {
        match self {
            Point::Short([low, high]) => {
                let (half, bits) = Point::bits(dimension);
                let mut rest = *low as i64;
                for index in 0..dimension {
                    rest = if index == half { *high as i64 } else { rest };
                    let value = rest.checked_shl(64 - bits).map_or(0, |top| top >> (64 - bits));
                    rest = (rest - value) >> bits;
                    visit(value.into());
                }
            }
            Point::Long(coordinates) => coordinates.iter().for_each(|&value| visit(value.into())),
            Point::Huge(coordinates) => coordinates.iter().cloned().for_each(visit),
        }
    }

    /// The coordinates, of which there are `dimension`.
    pub fn unpack(&self, dimension: usize) -> Vec<Int> {
        let mut coordinates = Vec::with_capacity(dimension);
        self.for_each(dimension, |value| coordinates.push(value));
        coordinates
    }

    /// Bytes held outside the value itself.
    pub fn heap_bytes(&self) -> usize {
        match self {
            Point::Short(_) => 0,
            Point::Long(coordinates) => size_of_val(&**coordinates),
            Point::Huge(coordinates) => {
                coordinates.iter().map(|value| size_of::<Int>() + value.heap_bytes()).sum()
            }
        }
    }
}
