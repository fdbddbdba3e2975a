//! The bounds that keep reading linear in the size of the text. docs/input.md states them.

/// The most brackets inside one another.
pub(super) const NESTING: usize = 256;
/// The most variables of a ring, and columns of a matrix.
pub(super) const VARIABLES: usize = 10_000;
/// The most bytes in the name of a variable.
pub(super) const NAME_BYTES: usize = 100;
/// The most digits of a number as it is written.
pub(super) const DIGITS: usize = 300_000;
/// The most bits of a coefficient that a product or a power makes.
pub(super) const COEFFICIENT_BITS: usize = 1 << 20;
/// The most bits of an exponent.
pub(super) const EXPONENT_BITS: usize = 512;
/// The most products of two small terms that any text may ask for. Each byte of the text adds one.
pub(super) const EXPANSION: usize = 3_000_000;
/// The most bytes that gzip may unpack to, whatever the size of the archive.
pub(super) const UNPACKED_BYTES: u64 = 1 << 28;
/// The most bytes that each byte of a larger archive may unpack to.
pub(super) const UNPACKED_RATIO: u64 = 200;
