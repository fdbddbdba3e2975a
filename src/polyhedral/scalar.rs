//! The integers of a product table, in vectors of lanes: floats that hold integers exactly, `i64`,
//! or unbounded.

use fearless_simd::{Select, Simd, SimdBase, SimdFloat, SimdMask, f64x8};

use super::Inequalities;
use super::lanes::{LANES, Lanes};
use crate::number::{Entry, Int, Overflow, word_gcd};

/// A vector is stored as a *block*: its products with all rows, then its coordinates. If the rows have
/// 1-norm at most `L` and two blocks have coordinates at most `cap`, their combination has entries at
/// most `2·L²·cap²`. So bounding the coordinates of each block once lets all arithmetic go unchecked.
pub(super) trait Scalar: Clone + Default + PartialOrd + From<i32> {
    /// The bound on `L·cap`.
    const LARGEST: f64;
    /// Whether the numbers are floats, which vector instructions multiply and divide.
    const IS_FLOAT: bool = false;

    /// The vector at `place` among the padded columns of `inequalities`, which are `small` if they fit.
    #[inline(always)]
    fn load(_inequalities: &Inequalities, small: &[[i32; LANES]], place: usize) -> Lanes<Self> {
        Self::load_words(&small[place])
    }

    #[inline(always)]
    fn load_words(entries: &[i32; LANES]) -> Lanes<Self> {
        let mut lanes = Lanes::<Self>::default();
        for lane in 0..LANES {
            lanes[lane] = entries[lane].into();
        }
        lanes
    }

    fn to_int(&self) -> Int;
    fn negated(&self) -> Self;
    /// Floats of the same signs, and of roughly the same sizes if those are below 2^63.
    fn floats<S: Simd>(simd: S, lanes: &Lanes<Self>) -> f64x8<S>;
    /// `a·x + b·y`.
    fn combine<S: Simd>(simd: S, a: &Self, x: &Lanes<Self>, b: &Self, y: &Lanes<Self>) -> Lanes<Self>;
    /// Divides a block, whose coordinates follow `height` vectors, by the gcd of those.
    fn make_primitive<S: Simd>(simd: S, block: &mut [Lanes<Self>], height: usize);

    /// Brings the coordinates of a block back within `cap`.
    #[inline(always)]
    fn keep_small<S: Simd>(
        simd: S,
        block: &mut [Lanes<Self>],
        height: usize,
        cap: f64,
    ) -> Result<(), Overflow> {
        if exceeds(simd, &block[height..], cap) {
            Self::make_primitive(simd, block, height);
            if exceeds(simd, &block[height..], cap) {
                return Err(Overflow);
            }
        }
        Ok(())
    }

    /// Replaces `block` by a positive multiple of `scale·block − factor·pivot`, with coordinates within
    /// `cap`. In a sequence of pivots, `previous` is the scale of the one before.
    #[inline(always)]
    fn eliminate<S: Simd>(
        simd: S,
        (block, pivot): (&mut [Lanes<Self>], &[Lanes<Self>]),
        [scale, factor, _previous]: [&Self; 3],
        (height, cap): (usize, f64),
    ) -> Result<(), Overflow> {
        let factor = factor.negated();
        for (lanes, pivot) in block.iter_mut().zip(pivot) {
            *lanes = Self::combine(simd, scale, lanes, &factor, pivot);
        }
        Self::keep_small(simd, block, height, cap)
    }
}

#[inline(always)]
fn exceeds<S: Simd, T: Scalar>(simd: S, coordinates: &[Lanes<T>], cap: f64) -> bool {
    let mut found = 0;
    for lanes in coordinates {
        found |= T::floats(simd, lanes).abs().simd_gt(cap).to_bitmask();
    }
    found != 0
}

/// The nearest integers to numbers below 2^51. Zero comes out without a sign.
#[inline(always)]
fn nearest<S: Simd>(values: f64x8<S>) -> f64x8<S> {
    const NO_FRACTION: f64 = (3_u64 << 51) as f64;
    values + NO_FRACTION - NO_FRACTION
}

/// Every entry is an integer below 2^49, so sums and products are exact.
impl Scalar for f64 {
    const LARGEST: f64 = (1 << 24) as f64;
    const IS_FLOAT: bool = true;

    #[inline(always)]
    fn to_int(&self) -> Int {
        debug_assert_eq!(self.fract(), 0.0);
        Int::Small(*self as i64)
    }

    #[inline(always)]
    fn negated(&self) -> f64 {
        0.0 - self
    }

    #[inline(always)]
    fn floats<S: Simd>(simd: S, lanes: &Lanes<f64>) -> f64x8<S> {
        f64x8::load_array_ref(simd, lanes)
    }

    #[inline(always)]
    fn combine<S: Simd>(simd: S, a: &f64, x: &Lanes<f64>, b: &f64, y: &Lanes<f64>) -> Lanes<f64> {
        Lanes(f64::floats(simd, x).mul_add(*a, f64::floats(simd, y) * *b).to_array())
    }

    /// This is Euclid's algorithm on all coordinates at once. The divisor is always a multiple of their
    /// gcd, and is replaced by the least remainder that it leaves, until it leaves none.
    #[inline(always)]
    fn make_primitive<S: Simd>(simd: S, block: &mut [Lanes<f64>], height: usize) {
        const NONE: f64 = (1_u64 << 60) as f64;
        let none = f64x8::splat(simd, NONE);
        let (mut divisor, mut reciprocal) = (NONE, 0.0);
        loop {
            let mut least = none;
            for lanes in &block[height..] {
                let values = f64::floats(simd, lanes);
                let rest = nearest(values * reciprocal).mul_add(-divisor, values).abs();
                least = least.min(rest.simd_eq(0.0).select(none, rest));
            }
            match least.reduce_min() {
                NONE => break,
                1.0 => return,
                rest => (divisor, reciprocal) = (rest, 1.0 / rest),
            }
        }
        for lanes in block {
            *lanes = Lanes(nearest(f64::floats(simd, lanes) * reciprocal).to_array());
        }
    }

    /// This is Bareiss's step: the entries are minors of the rows, so `previous` divides the
    /// combination. Each of its two terms is below 2^48, so their rounding errors add up to less than
    /// a quarter, and the nearest integer is the exact quotient.
    #[inline(always)]
    fn eliminate<S: Simd>(
        simd: S,
        (block, pivot): (&mut [Lanes<f64>], &[Lanes<f64>]),
        [scale, factor, previous]: [&f64; 3],
        (height, cap): (usize, f64),
    ) -> Result<(), Overflow> {
        let reciprocal = 1.0 / previous;
        let (a, b) = (scale * reciprocal, -factor * reciprocal);
        for (lanes, pivot) in block.iter_mut().zip(pivot) {
            *lanes = Lanes(nearest(f64::floats(simd, &f64::combine(simd, &a, lanes, &b, pivot))).to_array());
        }
        if exceeds(simd, &block[height..], cap) { Err(Overflow) } else { Ok(()) }
    }
}

impl Scalar for i64 {
    const LARGEST: f64 = i32::MAX as f64;

    fn to_int(&self) -> Int {
        Int::Small(*self)
    }

    fn negated(&self) -> i64 {
        -self
    }

    #[inline(always)]
    fn floats<S: Simd>(simd: S, lanes: &Lanes<i64>) -> f64x8<S> {
        f64x8::from_fn(simd, |lane| lanes[lane] as f64)
    }

    #[inline(always)]
    fn combine<S: Simd>(_: S, a: &i64, x: &Lanes<i64>, b: &i64, y: &Lanes<i64>) -> Lanes<i64> {
        Lanes(std::array::from_fn(|lane| a * x[lane] + b * y[lane]))
    }

    fn make_primitive<S: Simd>(_: S, block: &mut [Lanes<i64>], height: usize) {
        let coordinates = block[height..].iter().flat_map(|lanes| lanes.0);
        let gcd = coordinates.fold(0, |gcd, entry| word_gcd(gcd, entry.unsigned_abs())) as i64;
        if gcd > 1 {
            block.iter_mut().flat_map(|lanes| &mut lanes.0).for_each(|entry| *entry /= gcd);
        }
    }
}

impl Scalar for Int {
    const LARGEST: f64 = f64::INFINITY;

    fn load(inequalities: &Inequalities, _: &[[i32; LANES]], place: usize) -> Lanes<Int> {
        let (coordinate, first) =
            (place * LANES / inequalities.stride(), place * LANES % inequalities.stride());
        Lanes(std::array::from_fn(|lane| inequalities.entry(first + lane, coordinate)))
    }

    fn to_int(&self) -> Int {
        self.clone()
    }

    fn negated(&self) -> Int {
        -self
    }

    fn floats<S: Simd>(simd: S, lanes: &Lanes<Int>) -> f64x8<S> {
        f64x8::from_fn(simd, |lane| lanes[lane].saturated() as f64)
    }

    fn combine<S: Simd>(_: S, a: &Int, x: &Lanes<Int>, b: &Int, y: &Lanes<Int>) -> Lanes<Int> {
        Lanes(std::array::from_fn(|lane| a * &x[lane] + b * &y[lane]))
    }

    fn make_primitive<S: Simd>(_: S, block: &mut [Lanes<Int>], height: usize) {
        let coordinates = block[height..].iter().flat_map(|lanes| &lanes.0);
        let gcd = coordinates.fold(Int::ZERO, |gcd, entry| gcd.gcd(entry));
        if gcd > Int::ONE {
            block.iter_mut().flat_map(|lanes| &mut lanes.0).for_each(|entry| *entry /= &gcd);
        }
    }

    fn keep_small<S: Simd>(simd: S, block: &mut [Lanes<Int>], height: usize, _: f64) -> Result<(), Overflow> {
        Int::make_primitive(simd, block, height);
        Ok(())
    }
}
