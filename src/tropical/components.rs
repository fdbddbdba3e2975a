//! What initial ideals say about the components of an ideal in the torus.

use std::collections::BTreeSet;

use super::Setting;
use super::cone_basis::ConeBasis;
use super::primes::Primes;
use crate::Result;
use crate::polynomial::{Monomial, Polynomial, Term};

/// The ideal, or its saturation by the variables once that has been needed. Both have the same
/// components in the torus, and the saturation has no others.
pub(super) struct Components {
    /// A Gröbner basis for some order.
    pub basis: ConeBasis,
    pub is_saturated: bool,
    /// The codimension, unless the basis is that of the unit ideal.
    height: Option<usize>,
    /// Each component in the torus has one of these codimensions.
    heights: BTreeSet<usize>,
}

impl Components {
    /// For an ideal that has this many generators, which by Krull's theorem bound the heights.
    pub fn new(setting: &Setting, generators: usize) -> Result<Components> {
        let (basis, heights) = (setting.first_basis(), (0..=generators).collect());
        let mut components = Components { basis, is_saturated: false, height: None, heights };
        components.examine(setting, &components.basis.clone())?;
        Ok(components)
    }

    /// The greatest dimension of a component, modulo the lineality space. `None` if it is too small
    /// to meet the torus.
    pub fn rank(&self, setting: &Setting) -> Option<usize> {
        setting.dimension().checked_sub(self.height?)
    }

    /// Whether it is proved that the tropical variety is the union of its cones of this `rank`. The
    /// variety of a component of rank zero is the lineality space, which lies in every cone.
    pub fn is_pure(&self, setting: &Setting, rank: usize) -> bool {
        let mut ranks = self.heights.iter().map(|&height| setting.dimension().saturating_sub(height));
        ranks.all(|other| other == 0 || other >= rank)
    }

    /// The primes of the initial ideal of another Gröbner `basis`. It has an associated prime of each
    /// height of which the ideal has one (Sturmfels, Trung and Vogel).
    pub fn examine(&mut self, setting: &Setting, basis: &ConeBasis) -> Result<Primes> {
        let primes = Primes::of(&basis.leads(setting), &setting.monitor)?;
        self.heights.retain(|height| primes.heights.contains(height));
        self.height = primes.height();
        Ok(primes)
    }

    /// Saturates by one variable after another. In a basis for an order that prefers low powers of the
    /// variable, dividing each element by it does that (Bayer and Stillman).
    pub fn saturate(&mut self, setting: &Setting) -> Result<()> {
        setting.announce(Some("saturating the ideal"));
        for unit in setting.coordinates.unit_weights().iter().rev() {
            let polynomials = self.basis.converted(setting, &[unit.negated()])?.polynomials(setting);
            let divided: Vec<Polynomial> = polynomials.iter().map(without_monomial_factor).collect();
            if divided != polynomials {
                self.basis = ConeBasis::new(setting, &divided).converted(setting, &[])?;
            }
        }
        self.is_saturated = true;
        self.examine(setting, &self.basis.clone()).map(drop)
    }
}

fn without_monomial_factor(polynomial: &Polynomial) -> Polynomial {
    let monomials = polynomial.terms().iter().map(|term| &term.monomial);
    let factor = monomials.fold(polynomial.lead().clone(), |gcd, monomial| gcd.over(&gcd.excess(monomial)));
    let divided =
        |term: &Term| Term { coefficient: term.coefficient.clone(), monomial: term.monomial.over(&factor) };
    Polynomial::from_distinct(polynomial.terms().iter().map(divided).collect())
}
