//! The step of the classical and the perturbed walk: across a face of any dimension.
//!
//! It is the paper's: the initial forms on the face, their reduced basis `H` for the target order, the
//! lift `f − f^G` of each element of `H`, and autoreduction. On a small face the forms are far from
//! monomials, and `H` is itself found by a conversion.

use crate::base::{Budget, Budgeted};
use crate::groebner::{Abort, Autoreducer, Draft, MarkedBasis, Reducer};
use crate::linalg::Echelon;
use crate::number::{Coefficients, Int, vector};
use crate::polynomial::{Basis, Ideal, Marked, Monomial, Ring, TermOrder};

/// Finds the reduced basis of an ideal of initial forms for an order. The caller of the walk supplies
/// it, because the walk chooses no route.
pub(crate) type BasisOfForms = fn(&Ideal, &TermOrder, &Budget) -> Budgeted<Basis>;

/// A point of the walk's line, as weights that all vanish on exactly the normals that it lies on.
pub(super) struct WalkFace(Vec<Vec<Int>>);

impl WalkFace {
    /// Where the line meets the wall `w`. It meets `u` there too when `⟨τ,u⟩⟨ω,w⟩ = ⟨τ,w⟩⟨ω,u⟩` for all
    /// start rows `ω` and target rows `τ`.
    pub fn at(wall: &[Int], start: &[Vec<Int>], target: &[Vec<Int>]) -> WalkFace {
        let weights = start.iter().flat_map(|omega| {
            target.iter().map(move |tau| {
                let mut weight = tau.clone();
                vector::eliminate(&mut weight, &vector::dot(omega, wall), &vector::dot(tau, wall), omega);
                weight
            })
        });
        WalkFace(Echelon::new(wall.len(), weights).rows().to_vec())
    }

    /// The end of the line.
    pub fn at_end(target: &[Vec<Int>]) -> WalkFace {
        WalkFace(target.to_vec())
    }

    fn initial_form<M: Monomial, K: Coefficients>(
        &self,
        polynomial: &Marked<M, K>,
        arity: usize,
    ) -> Marked<M, K> {
        let ties = |(term, _): &(&M, _)| {
            let normal = polynomial.lead().difference(term, arity);
            self.0.iter().all(|weight| vector::dot(weight, &normal).is_zero())
        };
        let (monomials, coefficients) =
            polynomial.terms().filter(ties).map(|(m, c)| (m.clone(), c.clone())).unzip();
        Marked { monomials, coefficients }
    }

    /// The ideal of the initial forms of `basis` at this point.
    pub fn initial_forms<M: Monomial, K: Coefficients>(
        &self,
        field: K,
        ring: &Ring,
        basis: &MarkedBasis<M, K>,
    ) -> Ideal {
        let arity = ring.arity();
        let forms =
            basis.polynomials().map(|element| self.initial_form(element, arity).export(&field, arity));
        Ideal::from_parts(ring.clone(), forms.collect())
    }
}

/// The reduced basis whose initial forms on a face are `forms`, from a `basis` of which that is a face too.
pub(super) fn lift<M: Monomial, K: Coefficients>(
    field: K,
    basis: &MarkedBasis<M, K>,
    forms: &Basis,
    budget: &Budget,
) -> Result<MarkedBasis<M, K>, Abort> {
    let mut reducer = Reducer::new(field);
    let mut lifts = Vec::new();
    for form in &Marked::<M, K>::import_all(&field, forms.polynomials())? {
        let mut lift = form.clone();
        reducer.remainder_within(
            form,
            &basis.leads,
            |index| basis.polynomial(index),
            &mut lift,
            Some(budget),
        )?;
        for coefficient in &mut lift.coefficients[form.monomials.len()..] {
            *coefficient = field.negate(std::mem::take(coefficient));
        }
        lifts.push(lift);
    }
    Autoreducer::new(field).autoreduce(&lifts.iter().map(Draft::Raw).collect::<Vec<_>>(), Some(budget))
}
