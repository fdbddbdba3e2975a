//! Computes over Q by computing modulo primes.
//!
//! A computation is learned modulo one prime and replayed modulo batches of others. `lifting` turns the
//! images into fractions. That is only a guess, since a prime may be unlucky and a fraction may only
//! seem right. `conversion` proves it for a basis that was converted from another one, and F4 has a
//! certificate of its own. So bad luck costs time, and nothing else.

mod chinese;
mod conversion;
mod fraction;
mod height;
mod lifting;
mod log_bound;
mod membership;
mod primes;
mod rational_row;

pub(crate) use conversion::lift_conversion;
pub(crate) use lifting::{BatchImage, Lifting, Replayable};
pub(crate) use log_bound::LogBound;
pub(crate) use primes::{PrimeBatch, PrimeSource};
pub(crate) use rational_row::RationalRow;
