//! The integers of a double description, in vectors of lanes: `i32`, `i64` or unbounded.

use super::Inequalities;
use super::row_set::{Growing, RowSet};
use crate::number::{Int, Overflow, vector, zip_lanes};

/// How many numbers one vector instruction treats.
pub(super) const LANES: usize = 8;

pub(super) type Lanes<T> = [T; LANES];

/// A ray is stored as its products with all rows, then its coordinates. If the rows have 1-norm at
/// most `L` and two rays have coordinates at most `cap`, their combination has entries at most
/// `2·L²·cap²`. So bounding the coordinates of each ray once lets all arithmetic go unchecked.
pub(super) trait Scalar: Clone + Default + Ord + Into<Int> + From<i32> {
    type Set: RowSet;
    /// Up to this many vectors are combined in less time than a mispredicted branch takes.
    const SHORT_BLOCK: usize;

    /// Appends, for each coordinate, the column of `inequalities` and then `padding` zero vectors.
    /// Returns `cap`.
    fn load(
        inequalities: &Inequalities,
        padding: usize,
        pool: &mut Vec<Lanes<Self>>,
    ) -> Result<Self, Overflow>;
    fn negated(&self) -> Self;
    /// A float of the same sign, and roughly the same size if that is below 2^63.
    fn approximate(&self) -> f32;
    fn negate(lanes: &mut Lanes<Self>);
    /// `a·x + b·y`.
    fn combine(a: &Self, x: &Lanes<Self>, b: &Self, y: &Lanes<Self>) -> Lanes<Self>;
    /// Whether `coordinates` should be made primitive, or are too large if they are.
    fn exceeds(coordinates: &[Lanes<Self>], cap: &Self) -> bool;
    /// Divides `ray` by the gcd of its last `coordinates` vectors.
    fn make_primitive(ray: &mut [Lanes<Self>], coordinates: usize);

    /// Whether any lane satisfies `test`.
    #[inline(always)]
    fn any(vectors: &[Lanes<Self>], test: impl Fn(&Self) -> bool) -> bool {
        let mut found = false;
        for lanes in vectors {
            for entry in lanes {
                found |= test(entry);
            }
            if found {
                break;
            }
        }
        found
    }
}

macro_rules! word {
    ($word:ty, $set:ty, $short:literal) => {
        impl Scalar for $word {
            type Set = $set;
            const SHORT_BLOCK: usize = $short;

            #[inline(always)]
            fn load(
                inequalities: &Inequalities,
                padding: usize,
                pool: &mut Vec<Lanes<Self>>,
            ) -> Result<Self, Overflow> {
                let (columns, _) = inequalities.small().ok_or(Overflow)?.as_chunks::<LANES>();
                let height = inequalities.stride() / LANES;
                let dimension = inequalities.dimension();
                pool.resize(dimension * (height + padding), [0; LANES]);
                let mut norms = [1_u32; LANES];
                for chunk in 0..height {
                    let mut sums = [0_u32; LANES];
                    for coordinate in 0..dimension {
                        let lanes = columns[coordinate * height + chunk];
                        let target = &mut pool[coordinate * (height + padding) + chunk];
                        for lane in 0..LANES {
                            target[lane] = lanes[lane].into();
                            sums[lane] = sums[lane].saturating_add(lanes[lane].unsigned_abs());
                        }
                    }
                    norms = zip_lanes(&norms, &sums, u32::max);
                }
                let norm =
                    norms.into_iter().max().filter(|&norm| norm < u32::MAX).map_or(u64::MAX, u64::from);
                let cap = const { (<$word>::MAX as u64 / 2).isqrt() } / norm;
                if cap == 0 { Err(Overflow) } else { Ok(cap as $word) }
            }

            #[inline(always)]
            fn negated(&self) -> Self {
                -self
            }

            #[inline(always)]
            fn approximate(&self) -> f32 {
                *self as f32
            }

            #[inline(always)]
            fn negate(lanes: &mut Lanes<Self>) {
                *lanes = zip_lanes(lanes, lanes, |entry, _| -entry);
            }

            #[inline(always)]
            fn combine(a: &Self, x: &Lanes<Self>, b: &Self, y: &Lanes<Self>) -> Lanes<Self> {
                zip_lanes(x, y, |x, y| a * x + b * y)
            }

            #[inline(always)]
            fn exceeds(coordinates: &[Lanes<Self>], cap: &Self) -> bool {
                Self::any(coordinates, |entry| entry.abs() > *cap)
            }

            #[inline(always)]
            fn make_primitive(ray: &mut [Lanes<Self>], coordinates: usize) {
                let coordinates = &ray[ray.len() - coordinates..];
                if Self::any(coordinates, |entry| entry.abs() == 1) {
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
                    *lanes = zip_lanes(lanes, lanes, |entry, _| (entry >> twos).wrapping_mul(inverse));
                }
            }
        }
    };
}
word!(i32, [u64; 1], 6);
word!(i64, [u64; 4], 0);

impl Scalar for Int {
    type Set = Growing;
    const SHORT_BLOCK: usize = 0;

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

    fn approximate(&self) -> f32 {
        crate::number::Entry::saturated(self) as f32
    }

    fn negate(lanes: &mut Lanes<Int>) {
        vector::negate(lanes);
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
