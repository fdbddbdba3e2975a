//! Buchberger's criterion: marked polynomials are a Gröbner basis when their S-polynomials reduce to
//! zero.
//!
//! The marking must come from some term order. Otherwise a reduction need not end.

use super::pairs::Pairs;
use super::{Autoreducer, Draft, MarkedBasis, Reducer};
use crate::number::{Coefficients, Int, Overflow};
use crate::polynomial::{Basis, Ideal, Kernel, Marked, Monomial, TermOrder, narrowest};

/// The reduced basis, if the generators of `ideal` are a Gröbner basis as they stand.
///
/// They are marked by `order`. Without one they keep their marking, which must be coherent.
pub(crate) fn as_basis(ideal: &Ideal, order: Option<&TermOrder>) -> Option<Basis> {
    narrowest(ideal.ring().field(), &mut AsBasis { ideal, order })
}

struct AsBasis<'a> {
    ideal: &'a Ideal,
    order: Option<&'a TermOrder>,
}

impl Kernel for AsBasis<'_> {
    type Output = Option<Basis>;

    fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> Result<Option<Basis>, Overflow> {
        let mut generators = Marked::<M, K>::import_all(&field, self.ideal.generators())?;
        if let Some(order) = self.order {
            generators.iter_mut().for_each(|g| g.mark(&field, order.greatest(&g.monomials)));
        }
        // A divisor is lex-smaller than its multiples.
        generators.sort_by(|a, b| a.lead().cmp(b.lead()));
        let (mut minimal, mut others) = (Vec::<&Marked<M, K>>::new(), Vec::new());
        for generator in &generators {
            let is_minimal = !minimal.iter().any(|smaller| smaller.lead().divides(generator.lead()));
            if is_minimal { &mut minimal } else { &mut others }.push(generator);
        }
        if !holds(field, &minimal, others)? {
            return Ok(None);
        }
        let drafts: Vec<_> = minimal.into_iter().map(Draft::Raw).collect();
        Ok(Some(Autoreducer::new(field).autoreduce(&drafts)?.export(&field, self.ideal.ring())))
    }
}

/// Whether `basis` is a Gröbner basis of an ideal that contains `members`.
pub(super) fn generates_as_basis<M: Monomial, K: Coefficients>(
    field: K,
    basis: &MarkedBasis<M, K>,
    members: &[Marked<M, K>],
) -> Result<bool, Overflow> {
    holds(field, &basis.polynomials().collect::<Vec<_>>(), members.iter().collect())
}

/// Whether `members` and the S-polynomials of `minimal` reduce to zero modulo `minimal`.
fn holds<M: Monomial, K: Coefficients>(
    field: K,
    minimal: &[&Marked<M, K>],
    members: Vec<&Marked<M, K>>,
) -> Result<bool, Overflow> {
    let leads: Vec<M> = minimal.iter().map(|polynomial| polynomial.lead().clone()).collect();
    let mut reducer = Reducer::new(field);
    let mut vanishes = |polynomial: &Marked<M, K>| {
        let mut rest = Marked::with_capacity(0);
        reducer.remainder(polynomial, &leads, |index| minimal[index], &mut rest)?;
        Ok(rest.monomials.is_empty())
    };
    for member in members {
        if !vanishes(member)? {
            return Ok(false);
        }
    }
    let mut pairs = Pairs::new();
    leads.iter().for_each(|lead| pairs.insert(lead.clone(), &Int::ZERO));
    while let Some(degree) = pairs.least_sugar().cloned() {
        for pair in pairs.take(&degree) {
            if !vanishes(&s_polynomial(&field, minimal[pair.older], minimal[pair.newer])?)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// The S-polynomial, as a sum that may be empty and may repeat monomials.
pub(crate) fn s_polynomial<M: Monomial, K: Coefficients>(
    field: &K,
    f: &Marked<M, K>,
    g: &Marked<M, K>,
) -> Result<Marked<M, K>, Overflow> {
    let (scale, factor) = field.cancel(f.coefficients[0].clone(), &g.coefficients[0]);
    let mut sum = Marked::with_capacity(f.tail().len() + g.tail().len());
    for (this, other, factor) in [(f, g, scale.unwrap_or(K::ONE)), (g, f, field.negate(factor))] {
        let shift = other.lead().excess(this.lead());
        for (monomial, coefficient) in this.terms().skip(1) {
            sum.push(monomial.times(&shift)?, field.multiply(coefficient, &factor));
        }
    }
    Ok(sum)
}
