//! The integers of a double description, in vectors of lanes: `i32`, `i64` or unbounded.

use super::Inequalities;
use super::row_set::{Growing, RowSet};
use crate::number::{Int, Overflow, vector};

/// How many numbers one vector instruction treats.
pub(super) const LANES: usize = 8;

pub(super) type Lanes<T> = [T; LANES];

/// A ray is stored as its products with all rows, then its coordinates. If the rows have 1-norm at
/// most `L` and two rays have coordinates at most `cap`, their combination has entries at most
/// `2·L²·cap²`. So bounding the coordinates of each ray once lets all arithmetic go unchecked.
pub(super) trait Scalar: Clone + Default + Ord + Into<Int> + From<i32> {
    type Set: RowSet;

    /// Appends, for each coordinate, the column of `inequalities` and then `padding` zero vectors.
    /// Returns `cap`.
    fn load(
        inequalities: &Inequalities,
        padding: usize,
        pool: &mut Vec<Lanes<Self>>,
    ) -> Result<Self, Overflow>;
    fn negated(&self) -> Self;
    fn magnitude(&self) -> Self;
    /// `a·x + b·y`.
    fn combine(a: &Self, x: &Lanes<Self>, b: &Self, y: &Lanes<Self>) -> Lanes<Self>;
    /// Whether `coordinates` should be made primitive, or are too large if they are.
    fn exceeds(coordinates: &[Lanes<Self>], cap: &Self) -> bool;
    /// Divides `ray` by the gcd of its last `coordinates` vectors.
    fn make_primitive(ray: &mut [Lanes<Self>], coordinates: usize);

    /// A bit for each lane that satisfies `test`.
    #[inline(always)]
    fn mask(lanes: &Lanes<Self>, test: impl Fn(&Self) -> bool) -> u32 {
        (0..LANES).fold(0, |mask, lane| mask | u32::from(test(&lanes[lane])) << lane)
    }
}

macro_rules! word {
    ($word:ty, $set:ty) => {
        impl Scalar for $word {
            type Set = $set;

            #[inline(always)]
            fn load(
                inequalities: &Inequalities,
                padding: usize,
                pool: &mut Vec<Lanes<Self>>,
            ) -> Result<Self, Overflow> {
                let (columns, _) = inequalities.small().ok_or(Overflow)?.as_chunks::<LANES>();
                let height = inequalities.stride() / LANES;
                let mut largest = [0; LANES];
                for coordinate in 0..inequalities.dimension() {
                    for lanes in &columns[coordinate * height..][..height] {
                        largest = std::array::from_fn(|lane| largest[lane] | lanes[lane].unsigned_abs());
                        pool.push(lanes.map(<$word>::from));
                    }
                    pool.resize(pool.len() + padding, [0; LANES]);
                }
                let entry = largest.into_iter().fold(1, |all, bits| all | bits);
                let norm = u64::from(entry).saturating_mul(inequalities.dimension().max(1) as u64);
                let cap = const { (<$word>::MAX as u64 / 2).isqrt() } / norm;
                if cap == 0 { Err(Overflow) } else { Ok(cap as $word) }
            }

            #[inline(always)]
            fn negated(&self) -> Self {
                -self
            }

            #[inline(always)]
            fn magnitude(&self) -> Self {
                self.abs()
            }

            #[inline(always)]
            fn combine(a: &Self, x: &Lanes<Self>, b: &Self, y: &Lanes<Self>) -> Lanes<Self> {
                std::array::from_fn(|lane| a * x[lane] + b * y[lane])
            }

            #[inline(always)]
            fn exceeds(coordinates: &[Lanes<Self>], cap: &Self) -> bool {
                coordinates.iter().any(|lanes| Self::mask(lanes, |entry| entry.abs() > *cap) != 0)
            }

            #[inline(always)]
            fn make_primitive(ray: &mut [Lanes<Self>], coordinates: usize) {
                let coordinates = &ray[ray.len() - coordinates..];
                if coordinates.iter().any(|lanes| Self::mask(lanes, |entry| entry.abs() == 1) != 0) {
                    return;
                }
                let mut gcd = 0;
                for entry in coordinates.as_flattened() {
                    gcd = crate::number::word_gcd(gcd, entry.unsigned_abs().into());
                    if gcd == 1 {
                        return;
                    }
                }
                // An exact quotient is a shift and a product with the odd part's inverse modulo the
                // word, which Newton's iteration finds.
                let twos = gcd.trailing_zeros();
                let odd = (gcd >> twos) as $word;
                let inverse =
                    (0..5).fold(odd, |x, _| x.wrapping_mul((2 as $word).wrapping_sub(odd.wrapping_mul(x))));
                for lanes in ray {
                    *lanes = lanes.map(|entry| (entry >> twos).wrapping_mul(inverse));
                }
            }
        }
    };
}
word!(i32, [u64; 1]);
word!(i64, [u64; 4]);

impl Scalar for Int {
    type Set = Growing;

    fn load(
        inequalities: &Inequalities,
        padding: usize,
        pool: &mut Vec<Lanes<Int>>,
    ) -> Result<Int, Overflow> {
        for coordinate in 0..inequalities.dimension() {
            for first in (0..inequalities.stride()).step_by(LANES) {
                pool.push(std::array::from_fn(|lane| inequalities.entry(first + lane, coordinate)));
            }
            pool.resize(pool.len() + padding, Default::default());
        }
        Ok(Int::ZERO)
    }

    fn negated(&self) -> Int {
        -self
    }

    fn magnitude(&self) -> Int {
        self.abs()
    }

    fn combine(a: &Int, x: &Lanes<Int>, b: &Int, y: &Lanes<Int>) -> Lanes<Int> {
        std::array::from_fn(|lane| a * &x[lane] + b * &y[lane])
    }

    fn exceeds(coordinates: &[Lanes<Int>], _cap: &Int) -> bool {
        !coordinates.as_flattened().iter().fold(Int::ZERO, |gcd, entry| gcd.gcd(entry)).is_one()
    }

    fn make_primitive(ray: &mut [Lanes<Int>], _coordinates: usize) {
        vector::make_primitive(ray.as_flattened_mut());
    }
}
