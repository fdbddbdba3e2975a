//! The textbook's division and Buchberger's algorithm, sharing no arithmetic with the library.

use std::collections::{BTreeMap, BTreeSet};

use grofan::Polynomial;
use num_rational::BigRational;
use num_traits::Zero;

/// Terms by their key: the weights of the order's rows, then the exponents. The last is the initial one.
pub type Terms = BTreeMap<Vec<i64>, BigRational>;

/// The order of these rows, with ties broken by lex, on polynomials over Q.
pub struct Textbook(pub Vec<Vec<i64>>);

impl Textbook {
    fn key(&self, exponents: &[i64]) -> Vec<i64> {
        let weights = self.0.iter().map(|row| row.iter().zip(exponents).map(|(w, e)| w * e).sum());
        weights.chain(exponents.iter().copied()).collect()
    }

    fn lead<'a>(&self, f: &'a Terms) -> &'a [i64] {
        &f.last_key_value().unwrap().0[self.0.len()..]
    }

    pub fn terms(&self, polynomial: &Polynomial) -> Terms {
        let term = |term: &grofan::Term| {
            let exponents: Vec<i64> = term.exponents().iter().map(|e| e.try_into().unwrap()).collect();
            (self.key(&exponents), term.coefficient())
        };
        polynomial.terms().iter().map(term).collect()
    }

    /// Adds to `sum` the multiple of `g` whose initial term is `value·x^top`.
    fn add_multiple(&self, sum: &mut Terms, value: &BigRational, top: &[i64], g: &Terms) {
        let (top, (lead, marked)) = (self.key(top), g.last_key_value().unwrap());
        for (key, coefficient) in g {
            let key = (0..key.len()).map(|i| key[i] + top[i] - lead[i]).collect();
            *sum.entry(key).or_default() += value * coefficient / marked;
        }
        sum.retain(|_, coefficient| !coefficient.is_zero());
    }

    fn divisor<'a>(&self, monomial: &[i64], basis: &'a [Terms]) -> Option<&'a Terms> {
        basis.iter().find(|g| self.lead(g).iter().zip(monomial).all(|(a, b)| a <= b))
    }

    pub fn remainder(&self, mut f: Terms, basis: &[Terms]) -> Terms {
        let mut rest = Terms::new();
        while let Some((_, value)) = f.last_key_value() {
            let (top, value) = (self.lead(&f).to_vec(), -value);
            match self.divisor(&top, basis) {
                Some(g) => self.add_multiple(&mut f, &value, &top, g),
                None => rest.extend(f.pop_last()),
            }
        }
        rest
    }

    pub fn reduced_basis(&self, generators: &[Polynomial]) -> BTreeSet<Terms> {
        let one = BigRational::from_integer(1.into());
        let mut waiting: BTreeSet<(Vec<i64>, Terms)> =
            generators.iter().map(|g| (vec![], self.terms(g))).collect();
        let mut basis: Vec<Terms> = Vec::new();
        while let Some((_, f)) = waiting.pop_first() {
            let f = self.remainder(f, &basis);
            if f.is_empty() {
                continue;
            }
            for g in &basis {
                let lcm: Vec<i64> = self.lead(&f).iter().zip(self.lead(g)).map(|(a, b)| *a.max(b)).collect();
                let mut pair = Terms::new();
                self.add_multiple(&mut pair, &one, &lcm, &f);
                self.add_multiple(&mut pair, &-&one, &lcm, g);
                waiting.insert((self.key(&lcm), pair));
            }
            basis.push(f);
        }
        let minimal =
            (0..basis.len()).filter(|&i| self.divisor(self.lead(&basis[i]), &basis[i + 1..]).is_none());
        let reduced = |index: usize| {
            let lead = self.key(self.lead(&basis[index]));
            let mut element = self.remainder(Terms::from([(lead.clone(), -&one)]), &basis);
            element.insert(lead, one.clone());
            element
        };
        minimal.map(reduced).collect()
    }
}
