//! Finds the weights that make generators homogeneous, or a basis as they stand.

use crate::linalg::Echelon;
use crate::number::{Int, vector};
use crate::polyhedral::positive_interior_point;
use crate::polynomial::{Basis, Exponents, Grading, Ideal, Monomial, Polynomial, TermOrder};

/// Beyond this many variables, the linear algebra for a grading could cost more than the basis.
const MOST_VARIABLES: usize = 200;

/// Positive weights for which all of `polynomials` are homogeneous, if there are any.
pub(super) fn homogeneous_grading(polynomials: &[Polynomial], arity: usize) -> Option<Grading> {
    if Grading::STANDARD.is_homogeneous(polynomials) {
        return Some(Grading::STANDARD);
    }
    let has_constant =
        |p: &Polynomial| p.terms().len() > 1 && p.terms().iter().any(|term| term.monomial.is_one());
    if arity > MOST_VARIABLES || polynomials.iter().any(has_constant) {
        return None;
    }
    // Each vector of the kernel has a column of its own, so a positive sum has positive coefficients.
    let kernel = Echelon::new(arity, polynomials.iter().flat_map(Polynomial::normals)).kernel();
    let columns: Vec<Vec<Int>> =
        (0..arity).map(|v| kernel.iter().map(|vector| vector[v].clone()).collect()).collect();
    kernel.first()?;
    let coefficients = positive_interior_point(&columns, kernel.len())?;
    let mut weights: Vec<Int> = columns.iter().map(|column| vector::dot(column, &coefficients)).collect();
    vector::make_primitive(&mut weights);
    Some(Grading::new(weights))
}

/// Small positive weights for which no term of an element of `basis` outweighs the marked one. With them,
/// the homogenised elements generate the homogenised ideal, and have the same marked terms.
pub(super) fn marking_grading(basis: &Basis) -> Grading {
    let (polynomials, arity) = (basis.polynomials(), basis.ring().arity());
    homogeneous_grading(polynomials, arity).or_else(|| raised_grading(polynomials, arity)).unwrap_or_else(
        || {
            let mut normals: Vec<Vec<Int>> = basis.normals().collect();
            normals.sort_unstable();
            normals.dedup();
            let weights = positive_interior_point(&normals, arity);
            Grading::new(
                weights.unwrap_or_else(|| unreachable!("the cone of a basis meets the open orthant")),
            )
        },
    )
}

/// Raises the weight of a variable of each marked term that is outweighed, for a few rounds. For a
/// parametrisation that gives each coordinate the degree of its polynomial.
fn raised_grading(polynomials: &[Polynomial], arity: usize) -> Option<Grading> {
    let mut weights = vec![Int::ONE; arity];
    for _ in 0..=arity.min(16) {
        let mut is_marked = true;
        for polynomial in polynomials {
            let (grading, lead) = (Grading::new(weights.clone()), polynomial.lead());
            let top =
                polynomial.terms().iter().map(|term| &term.monomial).max_by_key(|m| grading.degree(*m))?;
            let (lack, excess) = (grading.degree(top) - grading.degree(lead), lead.excess(top));
            if lack.is_positive() {
                let variable = (0..arity).find(|&variable| excess.exponent(variable).is_positive())?;
                weights[variable] += &((lack - Int::ONE) / excess.exponent(variable) + Int::ONE);
                is_marked = false;
            }
        }
        if is_marked {
            return Some(Grading::new(weights));
        }
    }
    None
}

/// An order for which each generator has a variable of its own as its initial term, as the coordinates of
/// a parametrisation are. Where there is a choice, it takes the variables that are greatest for `target`.
pub(super) fn solving_order(ideal: &Ideal, target: &TermOrder) -> Option<TermOrder> {
    let (arity, generators) = (ideal.ring().arity(), ideal.generators());
    if generators.len() > arity {
        return None;
    }
    // The terms of the remaining generators that each variable occurs in, and the generators' linear terms.
    let (mut occurrences, mut linear) = (vec![0_usize; arity], Vec::<(&Exponents, usize, usize)>::new());
    for (index, generator) in generators.iter().enumerate() {
        for term in generator.terms() {
            let is_linear = term.monomial.degree().is_one();
            term.monomial.for_each_power(|variable, _| {
                occurrences[variable] += 1;
                linear.extend(is_linear.then_some((&term.monomial, variable, index)));
            });
        }
    }
    let mut solved = Vec::new();
    while solved.len() < generators.len() {
        let alone = linear.iter().filter(|&&(_, variable, _)| occurrences[variable] == 1);
        let &(_, variable, index) = alone.max_by(|a, b| target.compare(a.0, b.0))?;
        linear.retain(|&(.., other)| other != index);
        generators[index]
            .terms()
            .iter()
            .for_each(|term| term.monomial.for_each_power(|v, _| occurrences[v] -= 1));
        solved.push((variable, index));
    }
    // The parameters weigh nothing, and each other variable outweighs what it is solved by.
    let mut weights = vec![Int::ZERO; arity];
    for &(variable, index) in solved.iter().rev() {
        let weight = |monomial: &Exponents| vector::dot(&weights, &monomial.iter().collect::<Vec<_>>());
        weights[variable] =
            generators[index].terms().iter().map(|term| weight(&term.monomial)).max()? + Int::ONE;
    }
    Some(TermOrder::grevlex().after(weights))
}
