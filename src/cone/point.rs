//! An integer vector in few bytes, for use as an exact key.
//!
//! Each vector of a given dimension has one form, the smallest that holds it.

use crate::number::Int;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Point {
    /// The two halves of `Σ vᵢ·2^(b·i)` modulo 2^128, where `b` is [`Point::bits`] and
    /// `|vᵢ| < 2^(b−1)`. The form is linear, so points are added without unpacking them.
    Short([u64; 2]),
    Long(Box<[i32]>),
    Huge(Box<[Int]>),
}

impl Point {
    /// The bits that a short point has for each coordinate.
    #[inline]
    pub(super) fn bits(dimension: usize) -> usize {
        (128 / dimension.max(1)).min(60)
    }

    /// The largest coordinate of a short point.
    #[inline]
    pub(super) fn bound(dimension: usize) -> u64 {
        ((1_u64 << Point::bits(dimension)) / 2).saturating_sub(1)
    }

    /// The sum in the short form, of coordinates that are within the bound.
    #[inline(always)]
    pub(super) fn pack(coordinates: impl DoubleEndedIterator<Item = i64>, bits: usize) -> u128 {
        coordinates.rfold(0, |sum, value| (sum << (bits % 64)).wrapping_add(i128::from(value) as u128))
    }

    #[inline]
    pub(super) fn short(packed: u128) -> Point {
        Point::Short([packed as u64, (packed >> 64) as u64])
    }

    pub fn new(coordinates: impl DoubleEndedIterator<Item = Int> + ExactSizeIterator + Clone) -> Point {
        let (bits, bound) = (Point::bits(coordinates.len()), Point::bound(coordinates.len()));
        if coordinates.clone().all(|value| value.to_i64().is_some_and(|value| value.unsigned_abs() <= bound))
        {
            return Point::short(Point::pack(coordinates.map(|value| value.to_i64().unwrap_or(0)), bits));
        }
        let long = coordinates.clone().map(|value| value.narrow()).collect::<Option<_>>();
        long.map_or_else(|| Point::Huge(coordinates.collect()), Point::Long)
    }

    /// Visits the coordinates, of which there are `dimension`.
    #[inline]
    pub fn for_each(&self, dimension: usize, mut visit: impl FnMut(Int)) {
        match self {
            Point::Short([low, high]) => {
                let bits = Point::bits(dimension) % 64;
                let mut rest = u128::from(*high) << 64 | u128::from(*low);
                for _ in 0..dimension {
                    let value = if bits == 0 { 0 } else { (rest as i64) << (64 - bits) >> (64 - bits) };
                    rest = rest.wrapping_sub(i128::from(value) as u128) >> bits;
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
