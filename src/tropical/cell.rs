//! A maximal cone of a tropical variety, with all that is needed to leave it.

use std::sync::OnceLock;

use super::cone_basis::{ConeBasis, ShelvedBasis};
use super::limits::defect;
use super::multiplicity::Length;
use super::naming::{ConeLabel, Namer};
use super::probe::GenericCone;
use super::{Coordinates, Setting};
use crate::Result;
use crate::linalg::IntVector;
use crate::number::Int;
use crate::polyhedral::HalfOpenCone;
use crate::polynomial::Polynomial;

/// A cone, and the number of times that it counts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WeightedCone {
    pub rays: Vec<IntVector>,
    /// The dimension modulo the lineality space.
    pub rank: usize,
    pub multiplicity: Int,
}

/// A cone that does not depend on the coordinates: the weight vectors of its rays, its rank and its
/// multiplicity.
pub(crate) type StoredCone = (Vec<Vec<Int>>, usize, Int);

impl WeightedCone {
    pub fn stored(self, coordinates: &Coordinates) -> StoredCone {
        (self.rays.iter().map(|ray| coordinates.weights(ray)).collect(), self.rank, self.multiplicity)
    }

    pub fn restored((rays, rank, multiplicity): &StoredCone, coordinates: &Coordinates) -> WeightedCone {
        let rays = rays.iter().map(|weights| coordinates.point(weights)).collect();
        WeightedCone { rays, rank: *rank, multiplicity: multiplicity.clone() }
    }

    /// The closure of a pointed cone.
    pub(super) fn new(cone: &HalfOpenCone, multiplicity: Int) -> WeightedCone {
        debug_assert!(cone.lines().is_empty());
        WeightedCone { rays: cone.rays().to_vec(), rank: cone.dimension(), multiplicity }
    }
}

/// A *cell* is a cone of the greatest dimension in the variety.
pub(crate) struct TropicalCone {
    pub cone: WeightedCone,
    /// A cell that was stored without its basis computes that when it is needed.
    basis: OnceLock<ShelvedBasis>,
    /// The number of terms of the basis.
    pub terms: usize,
    pub(super) label: ConeLabel,
    pub(super) ridges: Vec<Ridge>,
}

/// A facet of a cell.
pub(super) struct Ridge {
    /// The increasing numbers of its rays among those of the cell.
    pub rays: Vec<usize>,
    pub label: ConeLabel,
}

impl TropicalCone {
    /// The cell of `probe`, which has found the closed cone `closure`.
    pub(super) fn new(
        probe: GenericCone,
        closure: &HalfOpenCone,
        namer: &mut Namer<'_>,
    ) -> Result<TropicalCone> {
        let (Length::Finite(multiplicity), []) = (probe.length, closure.lines()) else {
            return Err(defect("a cone of the greatest dimension is not maximal"));
        };
        let (cone, terms) =
            (WeightedCone::new(closure, multiplicity), probe.basis.supports().normals().len());
        Ok(TropicalCone::from_parts(cone, closure.facets(), probe.basis.shelved().into(), terms, namer))
    }

    /// The cell of a cone that has been stored, perhaps with its `basis`, which has this many terms.
    pub(super) fn restored(
        setting: &Setting,
        cone: WeightedCone,
        basis: Option<&[Polynomial]>,
        terms: usize,
        namer: &mut Namer<'_>,
    ) -> TropicalCone {
        let dual = HalfOpenCone::dual(IntVector::units(setting.dimension()), &cone.rays);
        let facet = |normal: &IntVector| {
            (0..cone.rays.len()).filter(|&ray| cone.rays[ray].dot(normal).is_zero()).collect()
        };
        let facets = dual.rays().iter().map(facet).collect();
        let basis = basis.map_or_else(OnceLock::new, |basis| ConeBasis::new(setting, basis).shelved().into());
        TropicalCone::from_parts(cone, facets, basis, terms, namer)
    }

    fn from_parts(
        cone: WeightedCone,
        facets: Vec<Vec<usize>>,
        basis: OnceLock<ShelvedBasis>,
        terms: usize,
        namer: &mut Namer<'_>,
    ) -> TropicalCone {
        let ridge =
            |rays: Vec<usize>| Ridge { label: namer.label(rays.iter().map(|&ray| &cone.rays[ray])), rays };
        let ridges = facets.into_iter().map(ridge).collect();
        TropicalCone { label: namer.label(&cone.rays), cone, basis, terms, ridges }
    }

    /// Its reduced basis.
    pub(super) fn basis(&self, setting: &Setting) -> Result<ConeBasis> {
        if let Some(basis) = self.basis.get() {
            return Ok(basis.opened(setting));
        }
        let basis = setting
            .first_basis()
            .converted(setting, &[setting.coordinates.interior_point(&self.cone.rays)])?;
        self.basis.get_or_init(|| basis.clone().shelved());
        Ok(basis)
    }

    /// A point that is the same for all cones of its orbit, and for no other.
    pub fn name(&self) -> &IntVector {
        &self.label.name
    }

    pub fn orbit_size(&self) -> &Int {
        self.label.orbit_size()
    }

    /// Its reduced basis, with the homogenising variable, if that is at hand.
    pub fn polynomials(&self, setting: &Setting) -> Option<Vec<Polynomial>> {
        self.basis.get().map(|basis| basis.opened(setting).polynomials(setting))
    }

    /// One of its rays that is not in `ridge`.
    pub(super) fn ray_beside(&self, ridge: &Ridge) -> &IntVector {
        let missing = ridge.rays.iter().enumerate().position(|(place, &ray)| place != ray);
        &self.cone.rays[missing.unwrap_or(ridge.rays.len())]
    }
}
