//! The standard monomials of a zero-dimensional ideal, and how the variables act on them.
//!
//! It depends only on the monomials of a basis, so one serves all primes.

use hashbrown::HashMap;

use crate::base::{Budget, Budgeted};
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
enum VariableProduct {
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
    size: usize,
    /// For each variable, the standard monomials whose product with it is standard, each with that product.
    /// The monomial 1 is the first standard one.
    pub(super) shifts: Vec<Vec<(usize, usize)>>,
    /// The same for the products that lie in the border.
    pub(super) crossings: Vec<Vec<(usize, usize)>>,
    pub(super) border: Vec<Border>,
    /// For each element of the basis, the standard monomials of its tail.
    pub(super) tails: Vec<Vec<usize>>,
}

impl Staircase {
    /// The staircase of `basis`, if it has at most `limit` standard monomials.
    pub fn new(basis: &Basis, limit: usize, budget: &Budget) -> Budgeted<Result<Staircase, Unbounded>> {
        if let Some(variable) = Staircase::unbounded_variable(basis) {
            return Ok(Err(Unbounded::Along(variable)));
        }
        let (arity, leads) = (basis.ring().arity(), basis.leads());
        let variables: Vec<Exponents> = (0..arity).map(|i| Exponents::variable(arity, i)).collect();
        let (mut places, mut border, mut products) =
            (HashMap::new(), Vec::new(), Vec::<Vec<VariableProduct>>::new());
        // Each monomial of one degree, with the number of standard monomials that it is a product of.
        let mut degree: Vec<(Exponents, usize)> = vec![(Exponents::one(arity), 0)];
        let mut pending: Vec<Vec<usize>> = Vec::new();
        while !degree.is_empty() {
            let mut standard = Vec::new();
            let mut file = |(monomial, divisors): (Exponents, usize)| {
                // A monomial is standard if all its divisors are, unless it is a marked term itself.
                let mut support = 0;
                monomial.for_each_power(|_, _| support += 1);
                let (kind, list) = match divisors == support && leads.binary_search(&monomial).is_err() {
                    true => (
                        VariableProduct::Standard(products.len() + pending.len() + standard.len()),
                        &mut standard,
                    ),
                    false => (VariableProduct::Border(border.len()), &mut border),
                };
                list.push(monomial.clone());
                places.insert(monomial, kind);
                kind
            };
            let filed: Vec<VariableProduct> = degree.drain(..).map(&mut file).collect();
            products.extend(pending.drain(..).map(|row| row.into_iter().map(|index| filed[index]).collect()));
            if products.len() + standard.len() > limit {
                return Ok(Err(Unbounded::Limit));
            }
            let mut indices: HashMap<Exponents, usize> = HashMap::new();
            for monomial in &standard {
                budget.spend(arity * (150 + 5 * arity))?;
                budget.hold((places.len() + degree.len()) * (100 + 4 * arity))?;
                let mut index = |variable: &Exponents| {
                    let index = *indices.entry(monomial.product(variable)).or_insert_with_key(|product| {
                        degree.push((product.clone(), 0));
                        degree.len() - 1
                    });
                    degree[index].1 += 1;
                    index
                };
                pending.push(variables.iter().map(&mut index).collect());
            }
        }

        // A border monomial that is not a marked term stays in the border when some variable is removed.
        let recipe = |monomial: &Exponents| {
            let lowered = (0..arity).filter(|&variable| monomial.exponent(variable) > Int::ZERO);
            let mut multiples = lowered.rev().filter_map(|variable| {
                match places.get(&monomial.over(&variables[variable]))? {
                    &VariableProduct::Border(of) => Some(Border::Multiple { variable, of }),
                    VariableProduct::Standard(_) => None,
                }
            });
            multiples.next().unwrap_or_else(|| Border::Marked(leads.partition_point(|lead| lead < monomial)))
        };
        let index = |monomial: &Exponents| match places[monomial] {
            VariableProduct::Standard(index) | VariableProduct::Border(index) => index,
        };
        let tails =
            basis.polynomials().iter().map(|p| p.terms()[1..].iter().map(|t| index(&t.monomial)).collect());
        let border = border.iter().map(|monomial| budget.spend(300).map(|()| recipe(monomial)));
        let (mut shifts, mut crossings) = (vec![Vec::new(); arity], vec![Vec::new(); arity]);
        for (index, products) in products.iter().enumerate() {
            for (variable, product) in products.iter().enumerate() {
                match *product {
                    VariableProduct::Standard(product) => shifts[variable].push((index, product)),
                    VariableProduct::Border(product) => crossings[variable].push((index, product)),
                }
            }
        }
        let (size, border, tails) = (products.len(), border.collect::<Budgeted<_>>()?, tails.collect());
        Ok(Ok(Staircase { size, shifts, crossings, border, tails, variables }))
    }

    /// A variable whose powers are all standard. There is none exactly when the quotient is finite.
    pub fn unbounded_variable(basis: &Basis) -> Option<usize> {
        let leads: Vec<_> = basis.polynomials().iter().map(|p| (p.lead(), p.lead().degree())).collect();
        (0..basis.ring().arity())
            .find(|&variable| leads.iter().all(|(lead, degree)| lead.exponent(variable) != *degree))
    }

    /// The number of standard monomials, which is the dimension of the quotient ring.
    pub fn size(&self) -> usize {
        self.size
    }
}
