//! Chooses the monomial and coefficient types for a computation, once, outside its loops.

use super::packed::Packed;
use super::{Exponents, Field, Monomial};
use crate::number::{Coefficients, FractionFree, Overflow, unbounded};

/// A computation that is generic over its monomials and coefficients.
pub(crate) trait Kernel {
    type Output;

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
    unbounded(
        (kernel.run::<Packed<8, 2>, K>(field))
            .or_else(|Overflow| kernel.run::<Packed<32, 4>, K>(field))
            .or_else(|Overflow| kernel.run::<Packed<16, 8>, K>(field))
            .or_else(|Overflow| kernel.run::<Packed<8, 16>, K>(field))
            .or_else(|Overflow| kernel.run::<Exponents, K>(field)),
    )
}
