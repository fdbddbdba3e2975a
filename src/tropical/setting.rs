//! What all steps of one tropical computation share: a homogeneous ideal and its coordinates.

use super::Coordinates;
use super::cone_basis::ConeBasis;
use super::limits::check_monitor;
use crate::Result;
use crate::base::Monitor;
use crate::linalg::{Echelon, IntVector};
use crate::number::Int;
use crate::polyhedral::{HalfOpenCone, Space};
use crate::polynomial::{Basis, Field, Monomial, Polynomial, Ring, Term};

/// An ideal that has no positive grading is replaced by its homogenisation, with a last variable that
/// is never shown.
#[derive(Debug)]
pub(crate) struct Setting {
    /// The reduced grevlex basis of the user's ideal.
    pub grevlex: Basis,
    pub coordinates: Coordinates,
    pub monitor: Monitor,
    is_homogenised: bool,
}

impl Setting {
    /// For the ideal of the basis. The lineality space also grades the `others`.
    pub fn new(grevlex: Basis, others: &[Polynomial], monitor: Monitor) -> Setting {
        let shown = grevlex.ring().arity();
        let all = || grevlex.polynomials().iter().chain(others);
        let is_homogenised = !has_positive_grading(shown, all());
        let coordinates = if is_homogenised {
            Coordinates::new(shown + 1, shown, all().map(homogenised).collect::<Vec<_>>().iter())
        } else {
            Coordinates::new(shown, shown, all())
        };
        Setting { grevlex, coordinates, monitor, is_homogenised }
    }

    /// The user's ring.
    pub fn ring(&self) -> &Ring {
        self.grevlex.ring()
    }

    pub(super) fn field(&self) -> Field {
        self.ring().field()
    }

    /// The number of variables, with the homogenising one.
    pub fn arity(&self) -> usize {
        self.ring().arity() + usize::from(self.is_homogenised)
    }

    /// The number of coordinates.
    pub(super) fn dimension(&self) -> usize {
        self.coordinates.dimension()
    }

    /// The space of all points.
    pub(super) fn space(&self) -> HalfOpenCone {
        HalfOpenCone::subspace(IntVector::units(self.dimension()))
    }

    /// The grevlex basis in the ring of the computation.
    pub(super) fn first_basis(&self) -> ConeBasis {
        ConeBasis::new(self, &self.homogeneous(self.grevlex.polynomials()))
    }

    /// Polynomials of the user's ring in the ring of the computation.
    pub(super) fn homogeneous(&self, polynomials: &[Polynomial]) -> Vec<Polynomial> {
        if self.is_homogenised { polynomials.iter().map(homogenised).collect() } else { polynomials.to_vec() }
    }

    /// A homogeneous polynomial in the user's ring.
    pub(super) fn shown(&self, polynomial: &Polynomial) -> Polynomial {
        let term = |Term { coefficient, monomial }: &Term| Term {
            coefficient: coefficient.clone(),
            monomial: monomial.unpack(self.ring().arity()),
        };
        Polynomial::from_distinct(polynomial.terms().iter().map(term).collect())
    }

    pub(super) fn check_monitor(&self) -> Result<()> {
        check_monitor(&self.monitor)
    }

    /// Says what is being done, unless that is the traversal.
    pub(super) fn announce(&self, activity: Option<&str>) {
        self.monitor.set_activity(activity.map(Into::into));
    }
}

fn has_positive_grading<'a>(arity: usize, polynomials: impl Iterator<Item = &'a Polynomial> + Clone) -> bool {
    let is_homogeneous = |polynomial: &Polynomial| {
        let degree = polynomial.lead().degree();
        polynomial.terms().iter().all(|term| term.monomial.degree() == degree)
    };
    polynomials.clone().all(is_homogeneous) || {
        let span = Echelon::new(arity, polynomials.flat_map(Polynomial::normals));
        Space::meeting_orthant(arity, &span).grading().iter().all(Int::is_positive)
    }
}

fn homogenised(polynomial: &Polynomial) -> Polynomial {
    let degree = polynomial.degree();
    let term = |Term { coefficient, monomial }: &Term| Term {
        coefficient: coefficient.clone(),
        monomial: monomial.iter().chain([&degree - &monomial.degree()]).collect(),
    };
    Polynomial::from_distinct(polynomial.terms().iter().map(term).collect())
}
