//! Faugère's F4 modulo a prime, and its trace, which repeats the arithmetic modulo other primes.
//!
//! A step reduces the critical pairs of one degree together. `symbolic` builds their matrix, `store`
//! does the arithmetic, and `completion` keeps the pairs. The new elements of a step are stored in dense
//! blocks that share their monomials, so a multiple of a whole block costs one row of lookups.
//!
//! Over Q, `trace` replays the useful rows of the first prime, and `certificate` proves the result.

mod certificate;
mod completion;
mod store;
mod symbolic;
mod trace;

use std::sync::Arc;

use super::{Abort, HilbertNumerator};
use crate::base::{Budget, Budgeted};
use crate::number::{Modulus, Overflow};
use crate::polynomial::{Basis, ForWidth, Grading, Ideal, Monomial, TermOrder, from_width};
use completion::F4Completion;
pub(crate) use trace::F4Trace;

/// What F4 is asked to compute.
#[derive(Clone)]
pub(crate) struct F4Problem {
    pub ideal: Ideal,
    pub order: TermOrder,
    /// The pairs are taken degree by degree. Unless the order refines this grading, the generators are
    /// homogenised for it on the way.
    pub grading: Grading,
    /// The numerator of the Hilbert series of the homogenised generators, if it is known.
    pub series: Option<HilbertNumerator>,
    /// Elements in which one of these variables occurs may be left out of the result.
    pub eliminated: Vec<usize>,
    /// Whether a trace over Q holds what its proof needs.
    pub is_checked: bool,
}

/// A run of F4 with its type of monomials hidden.
trait F4Steps: Send {
    /// Takes one step, and says whether the basis is complete. An interrupted step changes nothing.
    fn step(&mut self, budget: &Budget) -> Result<bool, Abort>;
    fn basis(&self, budget: &Budget) -> Budgeted<Basis>;
    fn into_trace(self: Box<Self>) -> F4Trace;
}

/// A run of F4, which advances one matrix at a time.
pub(crate) struct F4 {
    start: F4Start,
    /// The index of the width of the monomials.
    width: usize,
    steps: Box<dyn F4Steps>,
}

struct F4Start {
    problem: Arc<F4Problem>,
    modulus: Modulus,
}

impl ForWidth for F4Start {
    type Output = Box<dyn F4Steps>;
    const PACKED_WIDTHS: usize = 3;

    fn with<M: Monomial>(&self) -> Result<Box<dyn F4Steps>, Overflow> {
        Ok(Box::new(F4Completion::<M>::new(&self.problem, self.modulus)?))
    }
}

impl F4 {
    /// A run modulo the prime of the problem's field. Over Q it runs modulo a prime that divides no
    /// numerator and no denominator of the generators, and records its trace.
    pub fn new(problem: F4Problem, modulus: Modulus) -> F4 {
        let start = F4Start { problem: Arc::new(problem), modulus };
        let (width, steps) = from_width(0, &start);
        F4 { start, width, steps }
    }

    /// Takes one step, and says whether the basis is complete. After an interruption the step can be
    /// taken again.
    pub fn step(&mut self, budget: &Budget) -> Budgeted<bool> {
        match self.steps.step(budget) {
            Ok(is_complete) => Ok(is_complete),
            Err(Abort::Interrupted(interrupt)) => Err(interrupt),
            Err(Abort::Overflow) => {
                (self.width, self.steps) = from_width(self.width + 1, &self.start);
                Ok(false)
            }
        }
    }

    /// The reduced basis of a complete run over a prime field.
    pub fn basis(&self, budget: &Budget) -> Budgeted<Basis> {
        self.steps.basis(budget)
    }

    /// The trace of a complete run over Q.
    pub fn into_trace(self) -> F4Trace {
        self.steps.into_trace()
    }
}
