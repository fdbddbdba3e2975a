//! Arithmetic modulo a prime below 2^63. Residues are the integers in `0..p`.

use super::{Int, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Modulus {
    prime: u64,
    /// `⌊(2^64 − 1) / p⌋`, for Barrett reduction.
    reciprocal: u64,
}

impl Modulus {
    /// The caller knows that `prime` is a prime below 2^63.
    pub fn new(prime: u64) -> Modulus {
        Modulus { prime, reciprocal: u64::MAX / prime }
    }

    pub fn prime(&self) -> u64 {
        self.prime
    }

    /// `value mod p`. The estimated quotient falls short by at most one.
    #[inline]
    pub fn reduce(&self, value: u64) -> u64 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = value - quotient * self.prime;
        rest.min(rest.wrapping_sub(self.prime))
    }

    #[inline]
    pub fn sum(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub fn difference(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline]
    pub fn product(&self, a: u64, b: u64) -> u64 {
        if self.prime >> 32 == 0 {
            self.reduce(a * b)
        } else {
            (u128::from(a) * u128::from(b) % u128::from(self.prime)) as u64
        }
    }

    pub fn power(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.product(result, base);
            }
            base = self.product(base, base);
            exponent >>= 1;
        }
        result
    }

    /// The inverse of a non-zero residue, by the extended Euclidean algorithm.
    pub fn inverse(&self, value: u64) -> u64 {
        let (mut a, mut b) = (self.prime, value);
        let (mut s, mut t) = (0_i64, 1_i64);
        while b > 1 {
            (s, t) = (t, s - (a / b) as i64 * t);
            (a, b) = (b, a % b);
        }
        t.rem_euclid(self.prime as i64) as u64
    }

    pub fn residue(&self, value: &Int) -> u64 {
        let rest = match value {
            Int::Small(value) => self.reduce(value.unsigned_abs()),
            Int::Big(_) => (value % &Int::from(self.prime)).to_i64().unwrap_or_default().unsigned_abs(),
        };
        if value.is_negative() { self.difference(0, rest) } else { rest }
    }

    /// The image of a fraction, or `None` if the prime divides its denominator.
    pub fn image(&self, value: &Rational) -> Option<u64> {
        if value.denominator().is_one() {
            return Some(self.residue(value.numerator()));
        }
        let denominator = self.residue(value.denominator());
        (denominator != 0).then(|| self.product(self.residue(value.numerator()), self.inverse(denominator)))
    }
}

/// Whether `n`, which is below 2^63, is prime. Miller–Rabin on the first twelve primes as bases
/// makes no mistake in that range, and below 2^32 the bases 2, 7 and 61 suffice.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let modulus = Modulus::new(n);
    let twos = (n - 1).trailing_zeros();
    let bases: &[u64] = if n > 61 && n >> 32 == 0 { &[2, 7, 61] } else { &BASES };
    bases.iter().all(|&base| {
        let start = modulus.power(base % n, (n - 1) >> twos);
        let squares = std::iter::successors(Some(start), |&x| Some(modulus.product(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_are_told_from_composites() {
        for n in 0..2000_u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
        assert!(is_prime((1 << 61) - 1) && is_prime((1 << 63) - 25));
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051));
    }

    #[test]
    fn arithmetic_agrees_with_wide_division() {
        let mut rng = fastrand::Rng::with_seed(2);
        for p in [2, 3, 32003, (1 << 32) - 5, (1 << 32) + 15, (1 << 63) - 25] {
            let modulus = Modulus::new(p);
            let wide = |x: u128| (x % u128::from(p)) as u64;
            for round in 0..500 {
                let (a, b) = if round == 0 { (p - 1, p - 1) } else { (rng.u64(1..p), rng.u64(..p)) };
                assert_eq!(modulus.product(a, b), wide(u128::from(a) * u128::from(b)));
                assert_eq!(modulus.sum(a, b), wide(u128::from(a) + u128::from(b)));
                assert_eq!(modulus.sum(modulus.difference(a, b), b), a);
                assert_eq!(modulus.product(a, modulus.inverse(a)), 1);
                assert_eq!(modulus.reduce(u64::MAX - b), (u64::MAX - b) % p);
            }
        }
    }
}
