//! The ideal modulo a prime, where guesses are cheap: normal forms, and the signs of a permutation.

use hashbrown::HashMap;

use super::Exhausted;
use crate::base::CompactSort;
use crate::groebner::Reducer;
use crate::linalg::modular::row_reduce;
use crate::number::{Coefficients, Modulus, is_prime, unbounded};
use crate::polynomial::{Basis, Exponents, Marked, Monomial};
use crate::symmetry::Permutation;

/// The prime that stands in for characteristic zero, unless it divides a coefficient.
pub(super) const LARGE_PRIME: u64 = (1 << 31) - 1;

type Residue = Marked<Exponents, Modulus>;

/// A reduced basis modulo a prime, in increasing order of degree.
pub(super) struct ModularNormalForms {
    pub field: Modulus,
    pub leads: Vec<Exponents>,
    elements: Vec<Residue>,
    reducer: Reducer<Exponents, Modulus>,
}

impl ModularNormalForms {
    pub fn new(basis: &Basis) -> ModularNormalForms {
        let field = basis.ring().field().modulus().unwrap_or_else(|| prime_for(basis));
        let mut elements: Vec<Residue> = unbounded(Marked::import_all(&field, basis.polynomials()));
        elements.compact_sort_by_key(|element| element.lead().degree());
        let leads = elements.iter().map(|element| element.lead().clone()).collect();
        ModularNormalForms { field, leads, elements, reducer: Reducer::new(field) }
    }

    pub fn normal_form(&mut self, monomial: &Exponents) -> Residue {
        self.remainder(&Marked { monomials: vec![monomial.clone()], coefficients: vec![1] })
    }

    fn remainder(&mut self, polynomial: &Residue) -> Residue {
        let mut rest = Marked::with_capacity(0);
        unbounded(self.reducer.remainder(polynomial, &self.leads, |index| &self.elements[index], &mut rest));
        rest
    }

    /// `permutation` with signs that make it fix the ideal modulo the prime, if there are any.
    ///
    /// Each element that the signs so far take out of the ideal adds its equations over GF(2).
    pub fn find_signs(
        &mut self,
        mut permutation: Permutation,
        spent: &mut usize,
        limit: usize,
    ) -> Result<Option<Permutation>, Exhausted> {
        self.reducer.clear();
        let arity = permutation.degree();
        let mut equations = Vec::new();
        let mut solved = Vec::new();
        while let Some(index) = self.first_outside(&permutation, spent) {
            *spent += self.elements[index].monomials.len().saturating_pow(3).min(limit);
            if *spent > limit {
                return Err(Exhausted);
            }
            let more = if solved.contains(&index) { None } else { self.sign_equations(&permutation, index) };
            let Some(more) = more else { return Ok(None) };
            solved.push(index);
            equations.extend(more);
            let pivots = row_reduce(&Modulus::new(2), &mut equations);
            if pivots.last() == Some(&arity) {
                return Ok(None);
            }
            let negative = |place| pivots.binary_search(&place).is_ok_and(|row| equations[row][arity] == 1);
            permutation = permutation.negating(negative);
        }
        Ok(Some(permutation))
    }

    /// The first element whose image is not in the ideal.
    fn first_outside(&mut self, permutation: &Permutation, spent: &mut usize) -> Option<usize> {
        let image_of = permutation.on_polynomials(self.field);
        (0..self.leads.len()).find(|&index| {
            let image = image_of(&self.elements[index]);
            *spent += image.monomials.len() * (200 + 2 * permutation.degree() + self.leads.len());
            !self.remainder(&image).monomials.is_empty()
        })
    }

    /// The equations, with their right sides last, for the signs under which an element's image is
    /// in the ideal.
    ///
    /// A symmetry takes the element's tail to monomials that are independent modulo the ideal. So
    /// the images of its monomials have one relation, which must be the element up to signs.
    fn sign_equations(&mut self, permutation: &Permutation, index: usize) -> Option<Vec<Vec<u64>>> {
        let element = self.elements[index].clone();
        let images: Vec<Exponents> = element.monomials.iter().map(permutation.on_monomials()).collect();
        let tail = images.len() - 1;
        let mut rows = HashMap::new();
        for (column, image) in images[1..].iter().chain(&images[..1]).enumerate() {
            for (monomial, &value) in self.normal_form(image).terms() {
                rows.entry(monomial.clone()).or_insert_with(|| vec![0; tail + 1])[column] = value;
            }
        }
        let mut rows = rows.into_values().collect();
        if !row_reduce(&self.field, &mut rows).into_iter().eq(0..tail) {
            return None;
        }
        let equation = |((image, &coefficient), row): ((&Exponents, &u64), &Vec<u64>)| {
            let side = [self.field.negate(coefficient), coefficient].iter().position(|&c| c == row[tail])?;
            let parities =
                image.iter().zip(images[0].iter()).map(|(a, b)| u64::from(a.is_odd() != b.is_odd()));
            Some(parities.chain([side as u64]).collect())
        };
        images[1..].iter().zip(&element.coefficients[1..]).zip(&rows).map(equation).collect()
    }
}

/// The first prime from [`LARGE_PRIME`] on at which no coefficient of `basis` has a zero or a pole.
fn prime_for(basis: &Basis) -> Modulus {
    let suits =
        |field: &Modulus| basis.terms().all(|term| field.image(&term.coefficient).is_some_and(|c| c != 0));
    let mut fields = (LARGE_PRIME..).filter(|&n| is_prime(n)).map(Modulus::new);
    fields.find(suits).unwrap_or(Modulus::new(LARGE_PRIME))
}
