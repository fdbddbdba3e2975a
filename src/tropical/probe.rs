//! Whether the generic points of a polyhedral cone lie in the tropical variety, with the reason.

use super::Setting;
use super::cone_basis::ConeBasis;
use super::limits::check_cone;
use super::multiplicity::{Length, length};
use crate::Result;
use crate::linalg::{AdaptedBasis, IntVector};
use crate::polyhedral::HalfOpenCone;
use crate::polynomial::Polynomial;

/// The Gröbner cone that a *probe* finds around a generic point.
pub(super) struct GenericCone {
    pub basis: ConeBasis,
    /// Which terms of the basis are in the initial forms.
    pub ties: Vec<bool>,
    pub length: Length,
    /// The point, as the coefficients of 1, ε, ε², …
    pub points: Vec<IntVector>,
}

/// A generic point of `piece`, as the coefficients of 1, ε, ε², …
pub(super) fn generic_point(setting: &Setting, piece: &HalfOpenCone) -> Vec<IntVector> {
    let span = AdaptedBasis::new(setting.dimension(), piece.rays().iter().chain(piece.lines()));
    let centre = setting.coordinates.interior_point(piece.rays());
    [centre].into_iter().chain(span.span().iter().cloned()).collect()
}

impl GenericCone {
    /// At `points`, from any generators. If they are a reduced basis, the points may instead be
    /// directions from inside a `face` of its cone.
    pub fn new(
        setting: &Setting,
        from: &ConeBasis,
        face: Option<&IntVector>,
        points: &[IntVector],
    ) -> Result<Self> {
        let basis = from.moved(setting, face, points)?;
        GenericCone::of_basis(setting, basis, face.into_iter().chain(points).cloned().collect())
    }

    /// At `points`, whose reduced basis is known.
    pub fn of_basis(setting: &Setting, basis: ConeBasis, points: Vec<IntVector>) -> Result<GenericCone> {
        let ties = basis.supports().ties(&points);
        Ok(GenericCone { length: length(setting, &basis, &ties)?, basis, ties, points })
    }

    /// The elements whose initial forms are monomials, by their indices and their normals.
    pub fn monomial_forms(&self) -> impl Iterator<Item = (usize, &[IntVector])> {
        let supports = self.basis.supports();
        let elements = supports.ranges().enumerate();
        let monomial = elements.filter(|(_, terms)| !self.ties[terms.start + 1..terms.end].contains(&true));
        monomial.map(|(index, terms)| (index, &supports.normals()[terms]))
    }

    /// Some polynomials of the ideal whose initial forms are monomials, for a point outside the variety.
    /// Each is marked at that monomial.
    pub fn witnesses(&self, setting: &Setting) -> Result<Vec<Polynomial>> {
        debug_assert_eq!(self.length, Length::Zero);
        let found: Vec<_> =
            self.monomial_forms().map(|(index, _)| self.basis.polynomial(setting, index)).collect();
        Ok(if found.is_empty() { vec![self.basis.witness(setting, &self.points)?] } else { found })
    }

    /// The closed Gröbner cone.
    pub fn cone(&self, setting: &Setting) -> Result<HalfOpenCone> {
        let tied = self.basis.supports().normals().iter().zip(&self.ties).filter(|(_, is_tied)| **is_tied);
        let equations = AdaptedBasis::new(setting.dimension(), tied.map(|(normal, _)| normal));
        self.cone_in(setting, equations.equations().to_vec())
    }

    /// The closed Gröbner cone, given a basis of its span.
    pub fn cone_in(&self, setting: &Setting, span: Vec<IntVector>) -> Result<HalfOpenCone> {
        let others = self.basis.supports().normals().iter().zip(&self.ties).filter(|(_, is_tied)| !**is_tied);
        let mut cone = HalfOpenCone::subspace(span);
        for (normal, _) in others {
            check_cone(&cone, &setting.monitor)?;
            cone.cut_all([normal]);
        }
        Ok(cone)
    }
}
