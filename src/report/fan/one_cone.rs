//! The cone of one basis as numbers, in the same normal form as the cones of a [`Fan`](super::Fan).

use super::RayCoordinates;
use super::assemble::Projection;
use crate::Result;
use crate::base::CompactSort;
use crate::linalg::Echelon;
use crate::number::Int;
use crate::polyhedral::{DoubleDescription, Space};
use crate::polynomial::Basis;

/// The sorted primitive rays, which are orthogonal to the lineality space.
pub(crate) fn rays(basis: &Basis) -> Result<Vec<Vec<Int>>> {
    let coordinates = RayCoordinates::of_given_cones(basis.ring().arity(), basis.span());
    let (normals, projection): (Vec<_>, _) =
        (basis.normals().collect(), Projection::new(&coordinates.span, coordinates.arity));
    let mut rays: Vec<_> = coordinates
        .rays(&normals, &mut DoubleDescription::default())?
        .iter()
        .map(|ray| projection.ray(ray))
        .collect();
    rays.compact_sort();
    Ok(rays)
}

/// The sorted primitive inner normals of all facets.
pub(crate) fn facets(basis: &Basis) -> Vec<Vec<Int>> {
    let space = Space::unrestricted(basis.ring().arity(), basis.span());
    let mut normals: Vec<_> = DoubleDescription::default()
        .facets_of(&space, basis.normals())
        .into_iter()
        .map(|facet| facet.normal)
        .collect();
    normals.compact_sort();
    normals
}

/// A basis of the lineality space, in reduced row echelon form.
pub(crate) fn lineality_space(basis: &Basis) -> Vec<Vec<Int>> {
    Echelon::new(basis.ring().arity(), basis.span().kernel()).rows().to_vec()
}
