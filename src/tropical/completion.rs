//! The algebra of one step between cones, for any monomials and coefficients.
//!
//! It is the paper's flip on a smaller face: a basis of the initial ideal for the new order, by
//! Buchberger's algorithm, and then the lift `f − f^G`. Most initial forms are short, so nothing is
//! batched, and an element whose form stays in the basis is its own lift.

use std::sync::Arc;

use super::Coordinates;
use super::pair_queue::PairQueue;
use crate::base::CompactSort;
use crate::base::Monitor;
use crate::groebner::{Abort, Autoreducer, Draft, Element, MarkedBasis, Reducer, s_polynomial};
use crate::linalg::IntVector;
use crate::number::{Coefficients, Overflow};
use crate::polynomial::{Marked, Monomial};

/// A term order on homogeneous polynomials: by the weights of some points in turn, then reverse lex.
#[derive(Clone, Copy)]
pub(super) struct WeightOrder<'a> {
    pub coordinates: &'a Coordinates,
    pub points: &'a [IntVector],
    /// A computation for this order ends when the monitor is stopped.
    pub monitor: &'a Monitor,
}

impl WeightOrder<'_> {
    /// The index of the greatest of some `monomials`, given their normals.
    fn greatest<'a, M: Monomial>(
        &self,
        terms: impl Iterator<Item = (usize, (&'a M, &'a IntVector))>,
    ) -> usize {
        let compare = |(_, (a, u)): &(usize, (&M, &IntVector)), (_, (b, v)): &(usize, (&M, &IntVector))| {
            let mut signs = self.points.iter().map(|point| point.dot(v).cmp(&point.dot(u)));
            signs.find(|sign| sign.is_ne()).unwrap_or_else(|| a.cmp_revlex(b))
        };
        terms.max_by(compare).map_or(0, |(index, _)| index)
    }

    fn check_monitor(&self) -> Result<(), Unfinished> {
        if self.monitor.is_stopping() { Err(Unfinished::Stopped) } else { Ok(()) }
    }
}

pub(super) enum Unfinished {
    Overflow,
    Stopped,
}

impl From<Overflow> for Unfinished {
    fn from(_: Overflow) -> Unfinished {
        Unfinished::Overflow
    }
}

/// The terms of a list of polynomials, one after another.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a> {
    pub normals: &'a [IntVector],
    /// If the list is a reduced basis: which terms are in the initial forms of a face of its cone.
    pub ties: Option<&'a [bool]>,
}

/// A member of the growing basis.
struct InitialForm<M, K: Coefficients> {
    polynomial: Marked<M, K>,
    /// The old element of which it is the initial form, with the index of the term that is now marked.
    origin: Option<(usize, usize)>,
}

/// The reduced basis for `order` of the ideal of `old`, or `None` if that is `old` itself.
///
/// With ties, `order` only breaks those of the face. Without, `old` may be any homogeneous generators.
pub(super) fn convert<M: Monomial, K: Coefficients>(
    field: K,
    old: &MarkedBasis<M, K>,
    terms: Terms<'_>,
    order: WeightOrder<'_>,
) -> Result<Option<MarkedBasis<M, K>>, Unfinished> {
    let is_tied = |term: usize| terms.ties.is_none_or(|ties| ties[term]);
    let mut start = 0;
    let marks = old.polynomials().map(|polynomial| {
        let first = start;
        start += polynomial.monomials.len();
        let all = polynomial.monomials.iter().zip(&terms.normals[first..]).enumerate();
        (first, order.greatest(all.filter(|(index, _)| is_tied(first + index))))
    });
    let marks: Vec<(usize, usize)> = marks.collect();
    if terms.ties.is_some() && marks.iter().all(|&(_, mark)| mark == 0) {
        return Ok(None);
    }
    let form = |(index, &(first, mark)): (usize, &(usize, usize))| {
        let polynomial = select(&field, old.polynomial(index), mark, |term| is_tied(first + term));
        InitialForm { polynomial, origin: Some((index, mark)) }
    };
    let mut reducer = Reducer::new(field);
    let mut minimal = complete(field, marks.iter().enumerate().map(form).collect(), order, &mut reducer)?;
    minimal.compact_sort_by(|a, b| a.polynomial.lead().cmp(b.polynomial.lead()));

    reducer.clear();
    let mut lifts: Vec<Lifted<'_, M, K>> = Vec::with_capacity(minimal.len());
    for InitialForm { polynomial, origin } in minimal {
        order.check_monitor()?;
        lifts.push(match origin {
            _ if terms.ties.is_none() => Lifted::New(polynomial),
            Some((index, 0)) => Lifted::Old(&old.elements[index]),
            Some((index, mark)) => Lifted::New(select(&field, old.polynomial(index), mark, |_| true)),
            None => Lifted::New(lift(field, polynomial, old, &mut reducer)?),
        });
    }
    let fresh = lifts
        .iter()
        .filter_map(|lift| if let Lifted::New(new) = lift { Some(new.lead().clone()) } else { None });
    let fresh: Vec<M> = fresh.collect();
    let drafts = lifts.iter().map(|lift| match lift {
        Lifted::New(polynomial) => Draft::Raw(polynomial),
        Lifted::Old(element)
            if element.polynomial.tail().iter().any(|term| term.is_multiple_of_any(&fresh)) =>
        {
            Draft::Raw(&element.polynomial)
        }
        Lifted::Old(element) => Draft::Reduced(element),
    });
    Ok(Some(
        Autoreducer::new(field)
            .autoreduce(&drafts.collect::<Vec<_>>(), None)
            .map_err(Abort::into_overflow)?,
    ))
}

enum Lifted<'a, M, K: Coefficients> {
    Old(&'a Arc<Element<M, K>>),
    New(Marked<M, K>),
}

/// The terms of `polynomial` that are kept, marked at the one with the index `mark`.
fn select<M: Monomial, K: Coefficients>(
    field: &K,
    polynomial: &Marked<M, K>,
    mark: usize,
    is_kept: impl Fn(usize) -> bool,
) -> Marked<M, K> {
    let others = (0..polynomial.monomials.len()).filter(|&term| term != mark && is_kept(term));
    let mut selected = Marked::with_capacity(1 + others.clone().count());
    for term in [mark].into_iter().chain(others) {
        selected.push(polynomial.monomials[term].clone(), polynomial.coefficients[term].clone());
    }
    field.normalise(&mut selected.coefficients);
    selected
}

/// `f − f^G`, up to a scalar.
fn lift<M: Monomial, K: Coefficients>(
    field: K,
    form: Marked<M, K>,
    basis: &MarkedBasis<M, K>,
    reducer: &mut Reducer<M, K>,
) -> Result<Marked<M, K>, Overflow> {
    let mut lifted = form.clone();
    lifted.coefficients.iter_mut().for_each(|c| *c = field.negate(std::mem::take(c)));
    reducer.remainder(&form, &basis.leads, |index| basis.polynomial(index), &mut lifted)?;
    Ok(lifted)
}

/// A minimal Gröbner basis of the ideal of `generators`, degree by degree.
fn complete<M: Monomial, K: Coefficients>(
    field: K,
    mut generators: Vec<InitialForm<M, K>>,
    order: WeightOrder<'_>,
    reducer: &mut Reducer<M, K>,
) -> Result<Vec<InitialForm<M, K>>, Unfinished> {
    generators.reverse();
    generators.compact_sort_by_key(|form| std::cmp::Reverse(form.polynomial.lead().degree()));
    let mut forms: Vec<InitialForm<M, K>> = Vec::with_capacity(2 * generators.len());
    let mut pairs = PairQueue::with_capacity(forms.capacity());
    let (mut rest, mut normals) = (Marked::with_capacity(0), Vec::new());
    loop {
        order.check_monitor()?;
        let next_degree = generators.last().map(|form| form.polynomial.lead().degree());
        let sum = if let Some((older, newer)) = pairs.pop(next_degree.as_ref()) {
            s_polynomial(&field, &forms[older].polynomial, &forms[newer].polynomial)?
        } else {
            let Some(form) = generators.pop() else { break };
            if !pairs.is_reducible(form.polynomial.lead()) {
                pairs.insert(form.polynomial.lead().clone());
                forms.push(form);
                continue;
            }
            form.polynomial
        };
        reducer.remainder(&sum, pairs.leads(), |index| &forms[index].polynomial, &mut rest)?;
        if !rest.monomials.is_empty() {
            let mut polynomial = std::mem::replace(&mut rest, Marked::with_capacity(0));
            normals.clear();
            normals
                .extend(polynomial.monomials.iter().map(|term| order.coordinates.position(term).negated()));
            polynomial.mark(&field, order.greatest(polynomial.monomials.iter().zip(&normals).enumerate()));
            pairs.insert(polynomial.lead().clone());
            forms.push(InitialForm { polynomial, origin: None });
        }
    }
    Ok(forms
        .into_iter()
        .enumerate()
        .filter(|(index, _)| pairs.is_minimal(*index))
        .map(|(_, form)| form)
        .collect())
}

/// A polynomial of the ideal of `basis` whose initial form is a monomial, for an initial ideal that
/// holds one. `ties` selects the initial forms.
pub(super) fn witness<M: Monomial, K: Coefficients>(
    field: K,
    basis: &MarkedBasis<M, K>,
    ties: &[bool],
    arity: usize,
    monitor: &Monitor,
) -> Result<Marked<M, K>, Unfinished> {
    let mut start = 0;
    let forms = basis.polynomials().map(|polynomial| {
        let first = start;
        start += polynomial.monomials.len();
        select(&field, polynomial, 0, |term| ties[first + term])
    });
    let forms: Vec<Marked<M, K>> = forms.collect();
    let power = |variables: &[usize]| {
        M::pack((0..arity).map(|variable| variables.iter().filter(|&&v| v == variable).count().into()))
    };
    let monomial = |variables: &[usize]| {
        Ok::<_, Overflow>(Marked { monomials: vec![power(variables)?], coefficients: vec![K::ONE] })
    };
    let mut reducer = Reducer::new(field);
    // How many of `factors` it takes for their product to vanish. Reducing after each keeps it short.
    let mut needed = |factors: &mut dyn Iterator<Item = usize>| {
        let mut product: Marked<M, K> = monomial(&[])?;
        for (count, variable) in (1..).zip(factors) {
            if monitor.is_stopping() {
                return Err(Unfinished::Stopped);
            }
            let (factor, mut rest) = (power(&[variable])?, Marked::with_capacity(0));
            product.monomials =
                product.monomials.iter().map(|term| term.times(&factor)).collect::<Result<_, _>>()?;
            reducer.remainder(&product, &basis.leads, |index| &forms[index], &mut rest)?;
            if rest.monomials.is_empty() {
                return Ok(Some(count));
            }
            field.normalise(&mut rest.coefficients);
            product = rest;
        }
        Ok(None)
    };
    let count = needed(&mut (0..arity).cycle())?.unwrap_or_default();
    let mut factors: Vec<usize> = (0..arity).cycle().take(count).collect();
    for place in (0..count).rev() {
        let factor = factors.remove(place);
        if needed(&mut factors.iter().copied())?.is_none() {
            factors.insert(place, factor);
        }
    }
    let mut witness = lift(field, monomial(&factors)?, basis, &mut Reducer::new(field))?;
    field.normalise(&mut witness.coefficients);
    Ok(witness)
}
