//! Upper bounds on absolute values, as logarithms in fixed point. Every operation rounds up.

use std::ops::Add;

use crate::number::Int;

/// The units in one bit.
const UNIT: i64 = 1 << 10;

/// A number `b` that stands for the bound `2^(b / UNIT)`. The `+` of two bounds a product.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LogBound(i64);

impl LogBound {
    pub const ONE: LogBound = LogBound(0);

    pub fn of(value: &Int) -> LogBound {
        // With 2^(bits − 1) ≤ |value| ≤ 2^(bits − 1)·(1 + x), the logarithm of 1 + x is below 1.45·x.
        let (bits, shift) = (value.bits().max(1), value.bits().saturating_sub(11));
        let leading = (value.digits_from(shift) as i64 + i64::from(shift > 0)) << (11 - (bits - shift));
        LogBound((bits as i64 - 1) * UNIT + (((leading - UNIT).max(0) * 145 + 99) / 100).min(UNIT))
    }

    /// A bound on a fraction whose denominator is not zero.
    pub fn of_fraction(numerator: &Int, denominator: &Int) -> LogBound {
        LogBound(LogBound::of(numerator).0 - (denominator.bits() as i64 - 1) * UNIT)
    }

    /// A bound on the sum of two numbers: the logarithm of `1 + 2^−d` is at most 1 and below `1.45·2^−d`.
    #[inline]
    pub fn sum(self, other: LogBound) -> LogBound {
        let distance = (self.0.abs_diff(other.0) / UNIT as u64).min(16);
        LogBound(self.0.max(other.0).saturating_add(((UNIT * 3 / 2) >> distance).min(UNIT) + 1))
    }

    pub fn power(self, exponent: u64) -> LogBound {
        LogBound(self.0.saturating_mul(exponent.try_into().unwrap_or(i64::MAX)))
    }

    /// The bound is at most two to this power.
    pub fn bits(self) -> usize {
        self.0.max(0).unsigned_abs().div_ceil(UNIT as u64).try_into().unwrap_or(usize::MAX)
    }
}

impl Add for LogBound {
    type Output = LogBound;

    #[inline]
    fn add(self, other: LogBound) -> LogBound {
        LogBound(self.0.saturating_add(other.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_lie_just_above_the_logarithms() {
        let mut rng = fastrand::Rng::with_seed(1);
        let is_close = |bound: LogBound, value: f64, slack: f64| {
            (-1e-9..slack).contains(&(bound.0 as f64 / UNIT as f64 - value.log2()))
        };
        for _ in 0..20_000 {
            let [a, b] = [(); 2].map(|()| (rng.i128(1..) >> rng.u32(1..127)).max(1));
            let (x, y) = (Int::from(a), Int::from(b));
            assert!(is_close(LogBound::of(&-&x), a as f64, 0.3), "{a}");
            assert!(is_close(LogBound::of_fraction(&x, &y), a as f64 / b as f64, 1.3), "{a} {b}");
            assert!(is_close(LogBound::of(&x).sum(LogBound::of(&y)), a as f64 + b as f64, 0.8), "{a} {b}");
        }
    }
}
