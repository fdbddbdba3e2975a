//! The first reduced basis of an ideal, for the order that is asked for or for one that is quicker.
//!
//! Generators that are a basis as they stand need only be reduced. Otherwise a basis is computed from
//! scratch, which is quick when it can go degree by degree. For other orders it is mostly far better to
//! get any basis first, and to convert it. All these routes run as one trial.

use super::converter::{Converter, f4_route};
use super::grading::{homogeneous_grading, solving_order};
use super::trial::{RouteTrial, StepOutcome};
use crate::Result;
use crate::base::{Budget, Budgeted};
use crate::groebner::modular::PrimeSource;
use crate::groebner::{F4, F4Problem, as_basis, buchberger_within};
use crate::number::Int;
use crate::polynomial::{Basis, Grading, Ideal, TermOrder};
use crate::walk::marking::{check_reduced, marking_order};

/// From this degree on, a matrix would mostly spell out what Buchberger's algorithm gets by squaring.
const HUGE_DEGREE: Int = Int::Small(1 << 12);
/// The work for which a tiny ideal is left to Buchberger's algorithm alone.
const TINY_WORK: u64 = 100_000;

/// A reduced basis, and an order for which it is one.
pub(super) struct StartBasis {
    pub basis: Basis,
    pub order: TermOrder,
}

/// What a route has found, which over Q may be a run modulo the first prime.
enum FirstResult {
    Exact(Basis),
    Modular(F4),
}

/// The ways in which generators may be a basis as they stand.
#[derive(Clone)]
enum GivenOrder {
    Named(TermOrder),
    /// The order in which their first terms are the initial ones, if they are reduced.
    Marking,
}

/// A computation from scratch, and the handicaps of Buchberger's algorithm and of F4 for it.
struct ScratchRoute {
    order: TermOrder,
    grading: Grading,
    buchberger: Option<u64>,
    f4: Option<u64>,
}

/// The marked reduced Gröbner basis of `ideal` for `order`, which may be refused as no term order.
pub(crate) fn basis(ideal: &Ideal, order: &TermOrder) -> Result<Basis> {
    order.check(ideal.ring())?;
    Ok(Converter::new(&Budget::new(None)).basis(ideal, None, order)?)
}

/// The basis for grevlex, which is mostly the quickest to get.
pub(crate) fn grevlex_basis(ideal: &Ideal) -> Basis {
    let basis = basis(ideal, &TermOrder::grevlex());
    basis.unwrap_or_else(|_| unreachable!("grevlex is a term order, and no monitor can stop this"))
}

impl ScratchRoute {
    /// The handicaps are multiples of `handicap`. They favour F4 unless the generators are binomials, whose
    /// matrices would be all but empty, or have huge degrees.
    fn new(ideal: &Ideal, order: &TermOrder, homogeneous: Option<&Grading>, handicap: u64) -> ScratchRoute {
        let generators = ideal.generators();
        let is_binomial = generators.iter().all(|generator| generator.terms().len() <= 2);
        let is_sparse = is_binomial || generators.iter().any(|generator| generator.degree() >= HUGE_DEGREE);
        let (buchberger, f4) = if is_sparse { (1, 16) } else { (64, 1) };
        let grading = homogeneous.cloned().or_else(|| order.grading()).unwrap_or(Grading::STANDARD);
        ScratchRoute {
            order: order.clone(),
            grading,
            buchberger: Some(buchberger * handicap),
            f4: Some(f4 * handicap),
        }
    }
}

impl Converter<'_> {
    /// The basis for `order`. The generators may be a basis for the order `hint` already.
    pub fn basis(&self, ideal: &Ideal, hint: Option<&TermOrder>, order: &TermOrder) -> Budgeted<Basis> {
        let arity = ideal.ring().arity();
        let homogeneous = homogeneous_grading(ideal.generators(), arity);
        let graded = TermOrder::graded(homogeneous.as_ref().unwrap_or(&Grading::STANDARD), arity);
        let route = |order, handicap| ScratchRoute::new(ideal, order, homogeneous.as_ref(), handicap);
        let (is_graded, mut given) = (order.grading().is_some(), vec![GivenOrder::Named(order.clone())]);
        let scratch = match (*order == graded, is_graded || homogeneous.is_some()) {
            (true, _) => vec![route(order, 1)],
            (false, true) => vec![route(order, 1), route(&graded, 2)],
            (false, false) => vec![route(&graded, 1), route(order, 16)],
        };
        given.extend(hint.filter(|hint| *hint != order).cloned().map(GivenOrder::Named));
        given.extend((!is_graded).then(|| solving_order(ideal, order)).flatten().map(GivenOrder::Named));
        given.extend((homogeneous.is_none()).then_some(GivenOrder::Marking));
        let start = self.first_basis(ideal, &given, &scratch, order)?;
        if start.order == *order || order.marks(start.basis.polynomials()) {
            return Ok(start.basis);
        }
        self.quickest(&start, order)
    }

    /// The basis for `order` from scratch, with no conversion.
    pub fn direct(&self, ideal: &Ideal, order: &TermOrder, allows_buchberger: bool) -> Budgeted<Basis> {
        let homogeneous = homogeneous_grading(ideal.generators(), ideal.ring().arity());
        let route = ScratchRoute::new(ideal, order, homogeneous.as_ref(), 1);
        let route = ScratchRoute { buchberger: route.buchberger.filter(|_| allows_buchberger), ..route };
        Ok(self.first_basis(ideal, &[], &[route], order)?.basis)
    }

    /// The generators, if they are a reduced basis as they are marked, or else the basis for grevlex.
    pub fn marked_or_grevlex(&self, ideal: &Ideal) -> Budgeted<StartBasis> {
        let order = TermOrder::grevlex();
        match given_basis(ideal, &GivenOrder::Marking, self.budget)? {
            Some(start) => Ok(start),
            None => Ok(StartBasis { basis: self.basis(ideal, None, &order)?, order }),
        }
    }

    /// The basis that one of the routes gets first. Only that for `target` may lack eliminated elements.
    fn first_basis(
        &self,
        ideal: &Ideal,
        given: &[GivenOrder],
        scratch: &[ScratchRoute],
        target: &TermOrder,
    ) -> Budgeted<StartBasis> {
        self.with_primes(ideal.generators(), ideal.ring(), |primes, modulus| {
            let mut trial = RouteTrial::new();
            for order in given {
                trial.enter(1, 0, move |budget| {
                    let found = |start: StartBasis| {
                        StepOutcome::Finished((FirstResult::Exact(start.basis), start.order))
                    };
                    Ok(given_basis(ideal, order, budget)?.map_or(StepOutcome::Withdrawn, found))
                });
            }
            // Even generators that are a basis need each term compared with each marked term.
            let terms: usize = ideal.generators().iter().map(|generator| generator.terms().len()).sum();
            trial.allow(
                terms as u64 * (50 + ideal.generators().len() as u64 * (8 + ideal.ring().arity() as u64) / 8),
            );
            for (rank, ScratchRoute { order, grading, buchberger, f4 }) in (0..).zip(scratch) {
                if let Some(handicap) = *buchberger {
                    trial.enter(handicap, rank * handicap * TINY_WORK, move |budget| {
                        budget.announce(format_args!("Buchberger's algorithm for {order}"));
                        Ok(StepOutcome::Finished((
                            FirstResult::Exact(buchberger_within(ideal, order, budget)?),
                            order.clone(),
                        )))
                    });
                }
                let eliminated = if order == target { self.eliminated } else { &[] };
                let problem = move |_: &Budget| {
                    let (ideal, order, grading, eliminated) =
                        (ideal.clone(), order.clone(), grading.clone(), eliminated.to_vec());
                    Ok(F4Problem { ideal, order, grading, series: None, eliminated, is_checked: self.proves })
                };
                if let Some(handicap) = *f4 {
                    let found = move |f4| (FirstResult::Modular(f4), order.clone());
                    trial.enter(handicap, handicap * TINY_WORK, f4_route(problem, modulus, found));
                }
            }
            let (result, order) =
                trial.run(self.budget)?.unwrap_or_else(|| unreachable!("F4 never withdraws"));
            let basis = match result {
                FirstResult::Exact(basis) => Some(basis),
                FirstResult::Modular(f4) => self.lift_first_basis(ideal, f4, primes)?,
            };
            Ok(basis.map(|basis| StartBasis { basis, order }))
        })
    }

    /// The basis that a complete run of F4 stands for, or `None` if its prime was unlucky.
    pub(super) fn lift_first_basis(
        &self,
        ideal: &Ideal,
        f4: F4,
        primes: &mut PrimeSource<'_>,
    ) -> Budgeted<Option<Basis>> {
        if ideal.ring().field().modulus().is_some() {
            return f4.basis(self.budget).map(Some);
        }
        let trace = f4.into_trace();
        if self.proves {
            trace.proved_basis(primes, self.budget)
        } else {
            trace.guessed_basis(primes, self.budget)
        }
    }
}

/// The reduced generators, if they are a basis for `order`.
fn given_basis(ideal: &Ideal, order: &GivenOrder, budget: &Budget) -> Budgeted<Option<StartBasis>> {
    let (basis, order) = match order {
        GivenOrder::Named(order) => (as_basis(ideal, Some(order), budget)?, order.clone()),
        GivenOrder::Marking => {
            let order = check_reduced(ideal.generators()).ok().and_then(|()| marking_order(ideal));
            let Some(order) = order else { return Ok(None) };
            (as_basis(ideal, None, budget)?, order)
        }
    };
    Ok(basis.map(|basis| StartBasis { basis, order }))
}
