//! Arithmetic on vectors of residues, in which every kernel is written once.
//!
//! A *sum* is a lane that is only congruent to its residue, so that adding a product needs no
//! division. Every residue is a sum too.

use std::fmt::Debug;

use super::simd::InstructionSet;
use super::{LANES, LanePack, Moduli, Sums};
use crate::number::Modulus;

/// The most products that may be added before [`LaneArithmetic::accumulate`].
pub(crate) const UNROLL: usize = 4;

/// The type that stores residues: `u32` for primes below 2^31, and `u64` for larger ones.
pub(crate) trait Word: Copy + Debug + Default + Eq + Into<u64> + Send + Sync + 'static {
    const IS_NARROW: bool;
    type Arithmetic<S: InstructionSet>: LaneArithmetic<Word = Self>;

    fn from_residue(residue: u64) -> Self;
    fn arithmetic<S: InstructionSet>(instructions: S, moduli: &Moduli<Self>) -> Self::Arithmetic<S>;
}

pub(crate) trait LaneArithmetic: Copy {
    type Word: Word;
    type Vector: Copy;

    fn load(&self, sums: &Sums) -> Self::Vector;
    fn store(&self, vector: Self::Vector) -> Sums;
    /// One residue in every lane, as an operand of [`LaneArithmetic::product`].
    fn splat(&self, residue: Self::Word) -> Self::Vector;
    fn unpack(&self, residues: &LanePack<Self::Word>) -> Self::Vector;
    fn pack(&self, residues: Self::Vector) -> LanePack<Self::Word>;
    /// A product of residues, which is a sum.
    fn product(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Adds products, of which there may be [`UNROLL`] in all.
    fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The sum that is congruent to `sum + products`.
    fn accumulate(&self, sum: Self::Vector, products: Self::Vector) -> Self::Vector;
    fn residue(&self, sum: Self::Vector) -> Self::Vector;
    fn negate(&self, residue: Self::Vector) -> Self::Vector;
}

/// Runs a block with `$arithmetic` bound to the [`LaneArithmetic`] of `$moduli`. The block is compiled
/// for each instruction set, so what it calls in its loops must be `#[inline(always)]`.
macro_rules! vectorised {
    ($moduli:expr, $word:ty, |$arithmetic:ident| $body:expr) => {{
        use $crate::linalg::modular::{Moduli, Word, with_instructions};
        let moduli: &Moduli<$word> = $moduli;
        with_instructions!(moduli.instructions(), <$word as Word>::IS_NARROW, |set| {
            let $arithmetic = <$word as Word>::arithmetic(set, moduli);
            $body
        })
    }};
}
pub(crate) use vectorised;

/// What [`Delayed`] precomputes for each prime.
#[derive(Clone, Debug, Default)]
pub(super) struct Constants {
    primes: Sums,
    /// The greatest multiple of the prime below 2^63. Sums stay under it.
    bound: Sums,
    /// `2^32 mod p`.
    shift: Sums,
    /// `⌊2^32·shift / p⌋` and `⌊2^32 / p⌋`, for Shoup's products.
    ratios: [Sums; 2],
    /// Whether [`UNROLL`] products can exceed the bound.
    is_tight: bool,
}

impl Constants {
    pub fn new(moduli: &[Modulus; LANES]) -> Constants {
        let each = |f: fn(u64) -> u64| Sums(moduli.map(|modulus| f(modulus.prime())));
        let (primes, bound) = (each(|p| p), each(|p| (u64::MAX >> 1) / p * p));
        let is_tight = primes.0.iter().zip(bound.0).any(|(&p, bound)| UNROLL as u64 * p * p > bound);
        let ratios = [each(|p| (((1 << 32) % p) << 32) / p), each(|p| (1 << 32) / p)];
        Constants { primes, bound, shift: each(|p| (1 << 32) % p), ratios, is_tight }
    }
}

/// Primes below 2^31, with delayed reduction.
#[derive(Clone, Copy)]
pub(crate) struct Delayed<S: InstructionSet> {
    set: S,
    primes: S::Vector,
    bound: S::Vector,
    shift: S::Vector,
    ratios: [S::Vector; 2],
    is_tight: bool,
}

impl Word for u32 {
    const IS_NARROW: bool = true;
    type Arithmetic<S: InstructionSet> = Delayed<S>;

    #[inline(always)]
    fn from_residue(residue: u64) -> u32 {
        residue as u32
    }

    #[inline(always)]
    fn arithmetic<S: InstructionSet>(set: S, moduli: &Moduli<u32>) -> Delayed<S> {
        let Constants { primes, bound, shift, ratios, is_tight } = &moduli.constants;
        Delayed {
            set,
            primes: set.load(primes.0),
            bound: set.load(bound.0),
            shift: set.load(shift.0),
            ratios: [set.load(ratios[0].0), set.load(ratios[1].0)],
            is_tight: *is_tight,
        }
    }
}

impl<S: InstructionSet> LaneArithmetic for Delayed<S> {
    type Word = u32;
    type Vector = S::Vector;

    #[inline(always)]
    fn load(&self, sums: &Sums) -> S::Vector {
        self.set.load(sums.0)
    }

    #[inline(always)]
    fn store(&self, vector: S::Vector) -> Sums {
        Sums(self.set.store(vector))
    }

    #[inline(always)]
    fn splat(&self, residue: u32) -> S::Vector {
        self.set.splat(residue)
    }

    #[inline(always)]
    fn unpack(&self, residues: &LanePack<u32>) -> S::Vector {
        self.set.widen(*residues)
    }

    #[inline(always)]
    fn pack(&self, residues: S::Vector) -> LanePack<u32> {
        self.set.narrow(residues)
    }

    #[inline(always)]
    fn product(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.set.multiply(a, b)
    }

    #[inline(always)]
    fn add(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.set.add(a, b)
    }

    #[inline(always)]
    fn accumulate(&self, sum: S::Vector, mut products: S::Vector) -> S::Vector {
        if self.is_tight {
            products = self.set.fold(products, self.bound);
        }
        self.set.fold(self.set.add(sum, products), self.bound)
    }

    /// With `sum = 2^32·high + low`, it reduces `shift·high + low`. Each of the two estimated quotients
    /// is at most one short, which leaves less than `4p`.
    #[inline(always)]
    fn residue(&self, sum: S::Vector) -> S::Vector {
        let set = self.set;
        let high = set.high(sum);
        let quotient = set
            .add(set.high(set.multiply(high, self.ratios[0])), set.high(set.multiply(sum, self.ratios[1])));
        let value = set.add(set.multiply(high, self.shift), set.multiply(sum, set.splat(1)));
        let rest = set.subtract(value, set.multiply(quotient, self.primes));
        set.fold(set.fold(rest, set.add(self.primes, self.primes)), self.primes)
    }

    #[inline(always)]
    fn negate(&self, residue: S::Vector) -> S::Vector {
        self.set.fold(self.set.subtract(self.primes, residue), self.primes)
    }
}

/// One prime of any size, with every sum a residue. It is also the plain twin of [`Delayed`].
#[derive(Clone, Copy)]
pub(crate) struct Immediate(Modulus);

impl Word for u64 {
    const IS_NARROW: bool = false;
    type Arithmetic<S: InstructionSet> = Immediate;

    fn from_residue(residue: u64) -> u64 {
        residue
    }

    fn arithmetic<S: InstructionSet>(_: S, moduli: &Moduli<u64>) -> Immediate {
        Immediate(moduli.lane(0))
    }
}

impl LaneArithmetic for Immediate {
    type Word = u64;
    type Vector = [u64; LANES];

    fn load(&self, sums: &Sums) -> Self::Vector {
        sums.0
    }

    fn store(&self, vector: Self::Vector) -> Sums {
        Sums(vector)
    }

    fn splat(&self, residue: u64) -> Self::Vector {
        [residue; LANES]
    }

    fn unpack(&self, residues: &LanePack<u64>) -> Self::Vector {
        *residues
    }

    fn pack(&self, residues: Self::Vector) -> LanePack<u64> {
        residues
    }

    #[inline(never)]
    fn product(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        std::array::from_fn(|lane| self.0.product(a[lane], b[lane]))
    }

    #[inline(never)]
    fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        std::array::from_fn(|lane| self.0.sum(a[lane], b[lane]))
    }

    fn accumulate(&self, sum: Self::Vector, products: Self::Vector) -> Self::Vector {
        self.add(sum, products)
    }

    fn residue(&self, sum: Self::Vector) -> Self::Vector {
        sum
    }

    #[inline(never)]
    fn negate(&self, residue: Self::Vector) -> Self::Vector {
        residue.map(|lane| self.0.difference(0, lane))
    }
}
