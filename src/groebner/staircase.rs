//! The standard monomials of a zero-dimensional ideal, and how the variables act on them.
//!
//! It depends only on the monomials of a basis, so one serves all primes.

use hashbrown::HashMap;

use crate::number::Int;
use crate::polynomial::{Basis, Exponents, Monomial};

/// Why a basis has no [`Staircase`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unbounded {
    /// Every power of this variable is standard.
    Along(usize),
    /// There are more standard monomials than the caller's limit.
    Limit,
}

/// A variable times a standard monomial: an index into the standard monomials or into the border.
#[derive(Clone, Copy)]
pub(super) enum Product {
    Standard(usize),
    Border(usize),
}

/// How to find the normal form of a border monomial.
#[derive(Clone, Copy)]
pub(super) enum Border {
    /// It is the marked term of this element.
    Marked(usize),
    /// It is `variable` times the border monomial `of`.
    Multiple { variable: usize, of: usize },
}

pub(crate) struct Staircase {
    /// The variables, as monomials.
    pub(super) variables: Vec<Exponents>,
    /// For each standard monomial, its product with each variable. The monomial 1 is the first.
    pub(super) products: Vec<Vec<Product>>,
    pub(super) border: Vec<Border>,
    /// For each element of the basis, the standard monomials of its tail.
    pub(super) tails: Vec<Vec<usize>>,
}

impl Staircase {
    pub fn new(basis: &Basis, limit: usize) -> Result<Staircase, Unbounded> {
        let arity = basis.ring().arity();
        let leads: Vec<&Exponents> = basis.polynomials().iter().map(|polynomial| polynomial.lead()).collect();
        if let Some(variable) = Staircase::unbounded_variable(basis) {
            return Err(Unbounded::Along(variable));
        }
        let variables: Vec<Exponents> = (0..arity).map(|i| Exponents::variable(arity, i)).collect();
        let (mut standard, mut border, mut products) = (Vec::new(), Vec::new(), Vec::new());
        let mut places = HashMap::new();
        let mut place = |monomial: Exponents, standard: &mut Vec<Exponents>| {
            *places.entry(monomial).or_insert_with_key(|monomial| {
                if leads.iter().any(|lead| lead.divides(monomial)) {
                    border.push(monomial.clone());
                    Product::Border(border.len() - 1)
                } else {
                    standard.push(monomial.clone());
                    Product::Standard(standard.len() - 1)
                }
            })
        };
        place(Exponents::one(arity), &mut standard);
        while let Some(monomial) = standard.get(products.len()).cloned() {
            if standard.len() > limit {
                return Err(Unbounded::Limit);
            }
            let row = variables.iter().map(|variable| place(monomial.product(variable), &mut standard));
            products.push(row.collect());
        }

        // A border monomial that is not a marked term stays in the border when some variable is removed.
        let recipe = |monomial: &Exponents| {
            let lowered = (0..arity).filter(|&variable| monomial.exponent(variable) > Int::ZERO);
            let mut multiples = lowered.rev().filter_map(|variable| {
                match places.get(&monomial.over(&variables[variable]))? {
                    &Product::Border(of) => Some(Border::Multiple { variable, of }),
                    Product::Standard(_) => None,
                }
            });
            multiples.next().unwrap_or_else(|| Border::Marked(leads.partition_point(|&lead| lead < monomial)))
        };
        let index = |monomial: &Exponents| match places[monomial] {
            Product::Standard(index) | Product::Border(index) => index,
        };
        let tails =
            basis.polynomials().iter().map(|p| p.terms()[1..].iter().map(|t| index(&t.monomial)).collect());
        Ok(Staircase {
            products,
            border: border.iter().map(recipe).collect(),
            tails: tails.collect(),
            variables,
        })
    }

    /// A variable whose powers are all standard. There is none exactly when the quotient is finite.
    pub fn unbounded_variable(basis: &Basis) -> Option<usize> {
        let leads = basis.polynomials().iter().map(|polynomial| polynomial.lead());
        (0..basis.ring().arity())
            .find(|&variable| leads.clone().all(|lead| lead.exponent(variable) != lead.degree()))
    }

    /// The number of standard monomials, which is the dimension of the quotient ring.
    pub fn size(&self) -> usize {
        self.products.len()
    }
}
