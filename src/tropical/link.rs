//! The directions in which maximal cones may leave a ridge.
//!
//! Modulo the ridge, its initial ideal defines a curve, whose tropical variety is the link. The
//! prevariety of the initial forms contains it, and is cut with witnesses until it is made of rays.

use super::Setting;
use super::cone_basis::ConeBasis;
use super::limits::defect;
use super::multiplicity::Length;
use super::probe::{GenericCone, generic_point};
use super::refinement::Refinement;
use super::supports::Supports;
use crate::Result;
use crate::linalg::IntVector;
use crate::polyhedral::HalfOpenCone;

/// Primitive vectors of the `complement` of a ridge among which are the rays of its link. `point` lies
/// inside the ridge, which is a facet of the cone of `basis`.
pub(super) fn candidates(
    setting: &Setting,
    basis: &ConeBasis,
    point: &IntVector,
    complement: &[IntVector],
) -> Result<Vec<IntVector>> {
    let mut refinement = Refinement::new(1, &setting.monitor);
    let mut space = HalfOpenCone::subspace(complement.to_vec());
    let is_tied = |normal: &&IntVector| normal.dot(point).is_zero();
    let mut tied = Vec::new();
    for normals in basis.supports().polynomials() {
        tied.clear();
        tied.extend(normals[1..].iter().filter(is_tied));
        if let [binomial] = tied[..] {
            let is_left = space.cut_to_hyperplane(binomial);
            debug_assert!(is_left, "a subspace keeps the origin");
        } else {
            refinement.add([&normals[0]].into_iter().chain(tied.iter().copied()).cloned());
        }
    }
    refinement.push_with_all(space);

    let mut directions = Vec::new();
    while let Some(piece) = refinement.next()? {
        if piece.dimension() == 1 {
            directions.extend(piece.rays().iter().chain(piece.lines()).cloned());
            directions.extend(piece.lines().iter().map(IntVector::negated));
            continue;
        }
        let probe = GenericCone::new(setting, basis, Some(point), &generic_point(setting, &piece))?;
        if probe.length != Length::Zero {
            return Err(defect("the link of a ridge is not a curve"));
        }
        let mut add_form = |normals: &[IntVector]| refinement.add(normals.iter().filter(is_tied).cloned());
        let mut terms: Vec<u32> = probe.monomial_forms().flat_map(|(_, normals)| add_form(normals)).collect();
        if terms.is_empty() {
            terms.extend(add_form(Supports::new(&setting.coordinates, &probe.witnesses(setting)?).normals()));
        }
        refinement.push(piece, terms);
    }
    Ok(directions)
}
