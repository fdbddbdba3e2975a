//! Chooses the monomial and coefficient types for a computation, once, outside its loops.

use super::packed::Packed;
use super::{Exponents, Field, Monomial};
use crate::number::{Coefficients, FractionFree, Overflow, unbounded};

/// A computation that is generic over its monomials and coefficients.
pub(crate) trait Kernel {
    type Output;

    /// How many of the packed widths are tried before the unbounded one. Each is a copy of the
    /// kernel to compile, so only the kernels that a run spends its time in have all four.
    const PACKED_WIDTHS: usize = 1;

    /// Runs with the given types. After an overflow it is run again with wider monomials.
    fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> Result<Self::Output, Overflow>;
}

/// Runs `kernel` with the narrowest monomials in which it does not overflow.
pub(crate) fn narrowest<T: Kernel>(field: Field, kernel: &mut T) -> T::Output {
    match field.modulus() {
        Some(modulus) => widen(modulus, kernel),
        None => widen(FractionFree, kernel),
    }
}

/// The widths hold 16 exponents below 2^7, 8 below 2^31, 32 below 2^15, 128 below 2^7, and any.
fn widen<K: Coefficients, T: Kernel>(field: K, kernel: &mut T) -> T::Output {
    let mut result = kernel.run::<Packed<8, 2>, K>(field);
    if const { T::PACKED_WIDTHS > 1 } {
        result = result.or_else(|Overflow| kernel.run::<Packed<32, 4>, K>(field));
    }
    if const { T::PACKED_WIDTHS > 2 } {
        result = result.or_else(|Overflow| kernel.run::<Packed<16, 8>, K>(field));
    }
    if const { T::PACKED_WIDTHS > 3 } {
        result = result.or_else(|Overflow| kernel.run::<Packed<8, 16>, K>(field));
    }
    unbounded(result.or_else(|Overflow| kernel.run::<Exponents, K>(field)))
}

/// The start of a long computation, which is generic over its monomials and keeps its state between steps.
pub(crate) trait ForWidth {
    type Output;

    /// How many packed widths come before the unbounded one. They hold 16 exponents below 2^7, 32 below
    /// 2^15, and 128 below 2^7.
    const PACKED_WIDTHS: usize;

    fn with<M: Monomial>(&self) -> Result<Self::Output, Overflow>;
}

/// Starts with the narrowest monomials that hold the input, from the width with the index `first` on.
/// It returns the index of the width too, so that the caller can go on after an overflow.
pub(crate) fn from_width<T: ForWidth>(first: usize, start: &T) -> (usize, T::Output) {
    let attempt = |width: usize| match width {
        0 => start.with::<Packed<8, 2>>(),
        1 if const { T::PACKED_WIDTHS > 1 } => start.with::<Packed<16, 8>>(),
        2 if const { T::PACKED_WIDTHS > 2 } => start.with::<Packed<8, 16>>(),
        _ => start.with::<Exponents>(),
    };
    let mut widths = first..=T::PACKED_WIDTHS;
    unbounded(widths.find_map(|width| Some((width, attempt(width).ok()?))).ok_or(Overflow))
}
