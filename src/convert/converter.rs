//! Converts a reduced basis to another order: by a walk, by FGLM, by F4, or by a trial among them.
//!
//! Over Q a walk starts in exact arithmetic, where a short one ends at once. Everything else runs modulo
//! one prime, and only the route that has ended there is replayed modulo others and proved.

use super::first_basis::StartBasis;
use super::grading::marking_grading;
use super::trial::{RouteTrial, StepOutcome};
use crate::base::{Budget, Budgeted};
use crate::groebner::modular::{PrimeSource, Replayable, lift_conversion};
use crate::groebner::{
    DENSE_LIMIT, F4, F4Problem, Fglm, FglmTrace, HilbertNumerator, SPARSE_LIMIT, Staircase, Unbounded,
};
use crate::number::Modulus;
use crate::polynomial::{Basis, Polynomial, Ring, Skeleton, TermOrder};
use crate::walk::path::{Path, Walker};
use crate::walk::{Progress, WalkTrace};
use crate::{Error, Result};

/// The bytes of long coefficients, summed over the steps, at which a walk moves to primes.
const SWELL_LIMIT: usize = 1 << 15;
/// The work up to which a walk takes less than the preparations of the other routes.
const SHORT_WALK: u64 = 100_000;

/// The settings of a computation of one basis.
#[derive(Clone, Copy)]
pub(super) struct Converter<'a> {
    pub budget: &'a Budget,
    pub report: &'a dyn Fn(Progress),
    pub proves: bool,
    /// A result may lack the elements with these variables, whose coefficients are the longest.
    pub eliminated: &'a [usize],
    /// Primes that go before all others.
    #[cfg(test)]
    pub first_primes: &'a [u64],
}

/// What a route has found. Over Q it may be a run modulo the first prime.
enum Conversion<'a> {
    Exact(Basis),
    Walked,
    Fglm(FglmTrace<'a>),
    Hilbert(F4),
}

impl<'a> Converter<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Converter {
            budget,
            report: &|_| (),
            proves: true,
            eliminated: &[],
            #[cfg(test)]
            first_primes: &[],
        }
    }

    /// The same converter, for a basis that is needed whole.
    pub fn whole(&self) -> Self {
        Converter { eliminated: &[], ..*self }
    }

    /// Calls `attempt` with the field's prime. Over Q it calls it with one prime after another that divides
    /// nothing in `polynomials`, until there is a result.
    pub fn with_primes<T>(
        &self,
        polynomials: &[Polynomial],
        ring: &Ring,
        mut attempt: impl FnMut(&mut PrimeSource<'_>, Modulus) -> Budgeted<Option<T>>,
    ) -> Budgeted<T> {
        let listener = |count| (self.report)(Progress::Primes(count));
        let mut primes = PrimeSource::new(polynomials, &listener);
        #[cfg(test)]
        primes.start_with(self.first_primes);
        loop {
            let modulus = ring.field().modulus().unwrap_or_else(|| primes.prime_for(polynomials));
            match attempt(&mut primes, modulus)? {
                Some(result) => return Ok(result),
                None => primes.distrust(),
            }
        }
    }

    /// Converts by the route that ends first.
    pub fn quickest(&self, start: &StartBasis, to: &TermOrder) -> Budgeted<Basis> {
        let (basis, ring) = (&start.basis, start.basis.ring());
        let path = Path::generic(ring.arity(), &start.order, to);
        let is_finite = Staircase::unbounded_variable(basis).is_none();
        // The handicaps were set on the benchmark `systems`. F4 is mostly far quicker for an elimination,
        // and quicker to replay. For a whole basis modulo a prime, the walk is often the quicker.
        let (walk, hilbert) = match (is_finite, self.eliminated.is_empty(), ring.field().modulus()) {
            (true, ..) => (16, 32),
            (false, false, _) => (12, 1),
            (false, true, None) => (4, 1),
            (false, true, Some(_)) => (1, 3),
        };
        self.with_primes(basis.polynomials(), ring, |primes, modulus| {
            let mut trial = RouteTrial::new();
            trial.enter(walk, 0, self.walk_route(basis, &path, modulus));
            if is_finite {
                trial.enter(1, 16 * SHORT_WALK, self.fglm_route(basis, to, modulus));
            }
            let problem = |budget: &Budget| self.hilbert_problem(basis, to, budget);
            trial.enter(
                hilbert,
                (walk + hilbert) * SHORT_WALK,
                f4_route(problem, modulus, Conversion::Hilbert),
            );
            let conversion =
                trial.run(self.budget)?.unwrap_or_else(|| unreachable!("a walk never withdraws"));
            self.finish(conversion, (basis, &path), primes, modulus)
        })
    }

    /// Follows `path`, modulo primes if the coefficients swell.
    pub fn by_walk(&self, start: &Basis, path: &Path<'_>) -> Budgeted<Basis> {
        let (mut walker, mut swell) = (Walker::new(path, start), 0);
        while swell <= SWELL_LIMIT {
            if self.cross_wall(&mut walker, &mut swell, self.budget)? {
                return Ok(walker.basis());
            }
        }
        self.walk_by_primes(start, path)
    }

    /// Follows `path` over Q by way of primes.
    pub fn walk_by_primes(&self, start: &Basis, path: &Path<'_>) -> Budgeted<Basis> {
        self.with_primes(start.polynomials(), start.ring(), |primes, modulus| {
            self.finish(Conversion::Walked, (start, path), primes, modulus)
        })
    }

    /// Converts by F4, with the Hilbert series of `start`.
    pub fn by_hilbert_series(&self, start: &StartBasis, to: &TermOrder) -> Budgeted<Basis> {
        let basis = &start.basis;
        self.with_primes(basis.polynomials(), basis.ring(), |primes, modulus| {
            let mut f4 = F4::new(self.hilbert_problem(basis, to, self.budget)?, modulus);
            while !f4.step(self.budget)? {}
            self.lift_hilbert(basis, f4, primes)
        })
    }

    /// Converts by FGLM, if the ideal allows it.
    pub fn by_fglm(&self, start: &Basis, to: &TermOrder) -> Result<Basis> {
        let too_large = format!(
            "fglm takes at most {SPARSE_LIMIT} standard monomials if the new basis is in shape position, and \
             at most {DENSE_LIMIT} otherwise, but this ideal has more"
        );
        let cause = match Staircase::new(start, SPARSE_LIMIT, self.budget)? {
            Ok(staircase) => {
                let fglm = Fglm::new(start, staircase, to, self.eliminated);
                let basis = self.with_primes(start.polynomials(), start.ring(), |primes, modulus| {
                    Ok(match run_fglm(&fglm, start, modulus, self.budget)? {
                        Some(Conversion::Fglm(trace)) => {
                            self.lift(start, (&trace.skeletons, &trace), primes)?.map(Some)
                        }
                        Some(Conversion::Exact(basis)) => Some(Some(basis)),
                        _ => Some(None),
                    })
                })?;
                match basis {
                    Some(basis) => return Ok(basis),
                    None => too_large,
                }
            }
            Err(Unbounded::Along(variable)) => format!(
                "fglm needs a zero-dimensional ideal, but no power of {} is an initial term of this one",
                start.ring().variables()[variable]
            ),
            Err(Unbounded::Limit) => too_large,
        };
        Err(Error::Invalid(format!("{cause}; the methods auto and generic take any ideal")))
    }

    /// Takes a step of a walk, adds the bytes of its long coefficients to `swell`, and says if it has ended.
    fn cross_wall(&self, walker: &mut Walker<'_>, swell: &mut usize, budget: &Budget) -> Budgeted<bool> {
        let walls = walker.walls() + 1;
        walker.step(budget, &mut |step| {
            *swell += step.swell();
            budget.announce(format_args!(
                "the Gröbner walk: {walls} walls crossed, {} polynomials",
                step.size()
            ));
            (self.report)(Progress::Walls(walls));
        })
    }

    /// A walk in the ideal's own field. If its coefficients swell, it goes on modulo the prime.
    fn walk_route<'r>(
        &'r self,
        start: &'r Basis,
        path: &'r Path<'r>,
        modulus: Modulus,
    ) -> impl FnMut(&Budget) -> Budgeted<StepOutcome<Conversion<'r>>> {
        let (mut walker, mut swell, mut is_exact) = (Walker::new(path, start), 0, true);
        move |budget| {
            if is_exact && swell > SWELL_LIMIT {
                (walker, is_exact) = (Walker::new(path, &start.modulo(modulus)), false);
            }
            Ok(match self.cross_wall(&mut walker, &mut swell, budget)? {
                false => StepOutcome::Continuing,
                true if is_exact => StepOutcome::Finished(Conversion::Exact(walker.basis())),
                true => StepOutcome::Finished(Conversion::Walked),
            })
        }
    }

    /// FGLM, whose work is known beforehand. It counts that first, so the others have their share before it runs.
    fn fglm_route<'r>(
        &'r self,
        start: &'r Basis,
        to: &'r TermOrder,
        modulus: Modulus,
    ) -> impl FnMut(&Budget) -> Budgeted<StepOutcome<Conversion<'r>>> {
        let mut prepared = None;
        move |budget| {
            if let Some(fglm) = &prepared {
                return Ok(run_fglm(fglm, start, modulus, budget)?
                    .map_or(StepOutcome::Withdrawn, StepOutcome::Finished));
            }
            let Ok(staircase) = Staircase::new(start, SPARSE_LIMIT, budget)? else {
                return Ok(StepOutcome::Withdrawn);
            };
            budget.charge(prepared.insert(Fglm::new(start, staircase, to, self.eliminated)).work());
            Ok(StepOutcome::Continuing)
        }
    }

    /// The homogenised `start` has its own marked terms as initial terms, and so their Hilbert series.
    fn hilbert_problem(&self, start: &Basis, to: &TermOrder, budget: &Budget) -> Budgeted<F4Problem> {
        let grading = marking_grading(start);
        let series = Some(HilbertNumerator::of_ideal(start.leads(), &grading, budget)?);
        let (ideal, eliminated) = (start.clone().into(), self.eliminated.to_vec());
        Ok(F4Problem { ideal, order: to.clone(), grading, series, eliminated, is_checked: false })
    }

    /// The basis that a route has found, or `None` if its prime was unlucky.
    fn finish(
        &self,
        conversion: Conversion<'_>,
        (start, path): (&Basis, &Path<'_>),
        primes: &mut PrimeSource<'_>,
        modulus: Modulus,
    ) -> Budgeted<Option<Basis>> {
        match conversion {
            Conversion::Exact(basis) => Ok(Some(basis)),
            Conversion::Fglm(trace) => self.lift(start, (&trace.skeletons, &trace), primes),
            Conversion::Hilbert(f4) => self.lift_hilbert(start, f4, primes),
            Conversion::Walked => {
                let trace = WalkTrace::learn(path, start, self.eliminated, modulus, self.budget)?;
                self.lift(start, (&trace.skeletons, &trace), primes)
            }
        }
    }

    fn lift_hilbert(&self, start: &Basis, f4: F4, primes: &mut PrimeSource<'_>) -> Budgeted<Option<Basis>> {
        if start.ring().field().modulus().is_some() {
            return f4.basis(self.budget).map(Some);
        }
        let trace = f4.into_trace();
        if !trace.has_reached_series {
            return Ok(None);
        }
        self.lift(start, (&trace.skeletons(), &trace.replay()), primes)
    }

    fn lift(
        &self,
        start: &Basis,
        learned: (&[Skeleton], &dyn Replayable),
        primes: &mut PrimeSource<'_>,
    ) -> Budgeted<Option<Basis>> {
        lift_conversion(start, learned, self.proves, primes, self.budget)
    }
}

/// FGLM modulo the prime, or `None` if the ideal is too large for it.
fn run_fglm<'a>(
    fglm: &Fglm<'a>,
    start: &Basis,
    modulus: Modulus,
    budget: &Budget,
) -> Budgeted<Option<Conversion<'a>>> {
    Ok(match start.ring().field().modulus() {
        Some(_) => fglm.convert(modulus, budget)?.map(Conversion::Exact),
        None => fglm.learn(modulus, budget)?.map(Conversion::Fglm),
    })
}

/// F4 as a route of a trial. The problem is set up only when the route first has its turn.
pub(super) fn f4_route<T>(
    problem: impl Fn(&Budget) -> Budgeted<F4Problem>,
    modulus: Modulus,
    found: impl Fn(F4) -> T,
) -> impl FnMut(&Budget) -> Budgeted<StepOutcome<T>> {
    let mut run: Option<F4> = None;
    move |budget| {
        let Some(f4) = &mut run else {
            let problem = problem(budget)?;
            budget.charge(200 * problem.ideal.generators().iter().map(|g| g.terms().len()).sum::<usize>());
            run = Some(F4::new(problem, modulus));
            return Ok(StepOutcome::Continuing);
        };
        let is_complete = f4.step(budget)?;
        Ok(run
            .take_if(|_| is_complete)
            .map_or(StepOutcome::Continuing, |f4| StepOutcome::Finished(found(f4))))
    }
}
