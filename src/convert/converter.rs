//! Carries out a conversion in the arithmetic that suits it.
//!
//! A walk starts in the ideal's own field, where a short one ends at once. Over Q it moves to primes
//! when its coefficients swell. The automatic route also gives up a long walk for FGLM.

use std::cell::LazyCell;
use std::ops::ControlFlow;

use super::elimination::Elimination;
use crate::groebner::{Fglm, Image, Staircase, Unbounded, convert_by_primes, primes_below};
use crate::polynomial::{Basis, TermOrder};
use crate::walk::Progress;
use crate::walk::path::Path;
use crate::{Error, Result};

/// The most standard monomials that FGLM accepts. Its matrices take about `16·n²` bytes.
const FGLM_LIMIT: usize = 20_000;
/// The most for which the automatic route picks FGLM.
const FGLM_CHOICE: usize = 6_000;
/// The bytes of long coefficients, summed over the steps, at which a walk moves to primes.
pub(super) const SWELL_LIMIT: usize = 1 << 18;
/// The terms, summed over the steps, up to which a walk takes less than FGLM's preparations.
const SHORT_WALK: usize = 1_000;

pub(super) struct Converter<'a> {
    report: &'a mut dyn FnMut(Progress),
    elimination: Option<&'a Elimination>,
}

impl<'a> Converter<'a> {
    pub fn new(report: &'a mut dyn FnMut(Progress)) -> Self {
        Converter { report, elimination: None }
    }

    /// Lets a result lack the elements that `elimination` drops, whose coefficients are the longest.
    pub fn eliminating(self, elimination: Option<&'a Elimination>) -> Self {
        Converter { elimination, ..self }
    }

    /// The same converter, for a basis that is needed whole.
    pub fn whole(&mut self) -> Converter<'_> {
        Converter::new(self.report)
    }

    /// Follows `path`, modulo primes if the coefficients swell.
    pub fn walk(&mut self, start: &Basis, path: &Path<'_>) -> Basis {
        self.attempt(start, path, |_| false).unwrap_or_else(|| self.walk_by_primes(start, path))
    }

    /// Converts by the generic walk, or by FGLM if that is quicker.
    pub fn quickest(&mut self, start: &Basis, from: &TermOrder, to: &TermOrder) -> Basis {
        let path = Path::generic(start.ring().arity(), from, to);
        let staircase = LazyCell::new(|| Staircase::new(start, FGLM_CHOICE).ok());
        let is_long =
            |terms| terms > SHORT_WALK && staircase.as_ref().is_some_and(|s| terms > s.size().pow(2) / 16);
        self.attempt(start, &path, is_long).unwrap_or_else(|| match &*staircase {
            Some(staircase) => self.fglm_on(start, staircase, to),
            None => self.walk_by_primes(start, &path),
        })
    }

    /// Converts by FGLM, if the ideal allows it.
    pub fn fglm(&mut self, start: &Basis, order: &TermOrder) -> Result<Basis> {
        let cause = match Staircase::new(start, FGLM_LIMIT) {
            Ok(staircase) => return Ok(self.fglm_on(start, &staircase, order)),
            Err(Unbounded::Along(variable)) => format!(
                "fglm needs a zero-dimensional ideal, but no power of {} is an initial term of this one",
                start.ring().variables()[variable]
            ),
            Err(Unbounded::Limit) => {
                format!("fglm takes at most {FGLM_LIMIT} standard monomials, but this ideal has more")
            }
        };
        Err(Error::Invalid(format!("{cause}; the methods auto and generic take any ideal")))
    }

    /// Walks in the ideal's own field, until the coefficients swell or the sum of the bases' terms `is_long`.
    fn attempt(&mut self, start: &Basis, path: &Path<'_>, is_long: impl Fn(usize) -> bool) -> Option<Basis> {
        let (mut walls, mut terms, mut swell) = (0, 0, 0_usize);
        path.follow(start, &mut |step| {
            (walls, terms, swell) = (walls + 1, terms + step.terms(), swell + step.swell());
            (self.report)(Progress::Walls(walls));
            if swell > SWELL_LIMIT || is_long(terms) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })
    }

    /// A walk spends its time on monomials, so its primes are as long as a word allows.
    fn walk_by_primes(&mut self, start: &Basis, path: &Path<'_>) -> Basis {
        self.by_primes(start, 63, |image| path.follow_to_end(&image.basis(), |_| ()))
    }

    /// FGLM spends its time on vectors, so its primes are short enough for vector instructions.
    fn fglm_on(&mut self, start: &Basis, staircase: &Staircase, order: &TermOrder) -> Basis {
        let fglm = Fglm::new(staircase, order);
        match start.ring().field().modulus() {
            Some(modulus) => fglm.convert(&Image::of_itself(start, modulus)),
            None => self.by_primes(start, 31, |image| fglm.convert(image)),
        }
    }

    fn by_primes(&mut self, start: &Basis, bits: u32, convert: impl Fn(&Image<'_>) -> Basis + Sync) -> Basis {
        let elimination = self.elimination;
        let convert = |image: &Image<'_>| match elimination {
            Some(elimination) => elimination.select(&convert(image)),
            None => convert(image),
        };
        convert_by_primes(start, primes_below(bits), &convert, &mut |count| {
            (self.report)(Progress::Primes(count))
        })
    }
}
