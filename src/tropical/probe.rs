//! Whether the generic points of a polyhedral cone lie in the tropical variety, with the reason.

use super::Setting;
use super::cone_basis::ConeBasis;
use super::multiplicity::{Length, length};
use crate::Result;
use crate::linalg::{AdaptedBasis, IntVector};
use crate::polyhedral::HalfOpenCone;
use crate::polynomial::Polynomial;

/// The Gröbner cone around a generic point.
pub(super) struct Probe {
    pub basis: ConeBasis,
    /// Which terms of the basis are in the initial forms.
    pub ties: Vec<bool>,
    pub length: Length,
    /// The point, as the coefficients of 1, ε, ε², …
    points: Vec<IntVector>,
}

/// A generic point of `piece`, as the coefficients of 1, ε, ε², …
pub(super) fn generic_point(setting: &Setting, piece: &HalfOpenCone) -> Vec<IntVector> {
    let span = AdaptedBasis::new(setting.dimension(), piece.rays().iter().chain(piece.lines()));
    let centre = setting.coordinates.interior_point(piece.rays());
    [centre].into_iter().chain(span.span().iter().cloned()).collect()
}

impl Probe {
    /// At `points`, from any generators. If they are a reduced basis, the points may instead be
    /// directions from inside a `face` of its cone.
    pub fn new(
        setting: &Setting,
        from: &ConeBasis,
        face: Option<&IntVector>,
        points: &[IntVector],
    ) -> Result<Self> {
        let basis = from.moved(setting, face, points)?;
        Probe::of_basis(setting, basis, face.into_iter().chain(points).cloned().collect())
    }

    /// At `points`, whose reduced basis is known.
    pub fn of_basis(setting: &Setting, basis: ConeBasis, points: Vec<IntVector>) -> Result<Probe> {
        let ties = basis.supports().ties(&points);
        Ok(Probe { length: length(setting, &basis, &ties)?, basis, ties, points })
    }

    /// Some polynomials of the ideal whose initial forms are monomials, for a point outside the variety.
    /// Each is marked at that monomial.
    pub fn witnesses(&self, setting: &Setting) -> Result<Vec<Polynomial>> {
        debug_assert_eq!(self.length, Length::Zero);
        let elements = self.basis.supports().ranges().enumerate();
        let monomial = elements.filter(|(_, terms)| !self.ties[terms.start + 1..terms.end].contains(&true));
        let found: Vec<_> = monomial.map(|(index, _)| self.basis.polynomial(setting, index)).collect();
        Ok(if found.is_empty() { vec![self.basis.witness(setting, &self.points)?] } else { found })
    }

    /// The closed Gröbner cone.
    pub fn cone(&self, setting: &Setting) -> HalfOpenCone {
        let tied = self.basis.supports().normals().iter().zip(&self.ties).filter(|(_, is_tied)| **is_tied);
        let equations = AdaptedBasis::new(setting.dimension(), tied.map(|(normal, _)| normal));
        self.cone_in(equations.equations().to_vec())
    }

    /// The closed Gröbner cone, given a basis of its span.
    pub fn cone_in(&self, span: Vec<IntVector>) -> HalfOpenCone {
        let others = self.basis.supports().normals().iter().zip(&self.ties).filter(|(_, is_tied)| !**is_tied);
        let mut cone = HalfOpenCone::subspace(span);
        cone.cut_all(others.map(|(normal, _)| normal));
        cone
    }
}
