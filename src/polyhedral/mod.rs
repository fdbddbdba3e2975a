//! Exact polyhedral cones `{w : ⟨w,u⟩ ≥ 0 for each row u}`. This layer knows no polynomials.
//!
//! Rays and facets come from one double description. Where the rays are too many, the facets and
//! interior points come from linear programming.

mod complex;
mod double_description;
mod facets;
mod half_open;
mod hull;
mod inequalities;
mod lanes;
mod point;
mod product_table;
mod ray_lists;
mod ray_shooting;
mod ray_tableau;
mod redundancy;
mod relative;
mod ridges;
mod row_set;
mod scalar;
mod signs;
mod simplex;
mod space;
#[cfg(test)]
mod tests;

pub(crate) use complex::{Complex, RayListSet};
pub(crate) use double_description::{DoubleDescription, FacetRow, TooManyRays};
pub(crate) use half_open::HalfOpenCone;
pub(crate) use hull::Hull;
pub(crate) use inequalities::Inequalities;
pub(crate) use point::Point;
pub(crate) use ray_lists::RayLists;
pub(crate) use redundancy::FacetTest;
pub(crate) use relative::relative_interior_point;
pub(crate) use ridges::{FacetCentre, RidgeTest, Ridges};
pub(crate) use row_set::{Growing, RowSet};
pub(crate) use simplex::{Dictionary, Tableau};
pub(crate) use space::Space;

use crate::number::{Int, vector};

/// A primitive vector with positive entries and a positive product with each of `rows`, if there is
/// one. It depends on the rows and their order alone.
pub(crate) fn positive_interior_point(rows: &[Vec<Int>], dimension: usize) -> Option<Vec<Int>> {
    // A row without a negative entry follows from positivity, unless it is zero.
    let needed = |row: &&Vec<Int>| row.iter().any(Int::is_negative) || row.iter().all(Int::is_zero);
    let units = (0..dimension).map(|i| vector::unit(dimension, i));
    let lifted = |mut row: Vec<Int>| {
        row.push(Int::ONE);
        row
    };
    // By Gordan's theorem the point exists unless zero is a convex combination of the rows. A vector
    // (w, t) that separates (0, 1) from the lifted rows has ⟨w,u⟩ ≥ −t > 0.
    let mut columns: Vec<Vec<Int>> = units.chain(rows.iter().filter(needed).cloned()).map(lifted).collect();
    columns.push(vector::unit(dimension + 1, dimension));
    let mut point = Tableau::new(&columns, dimension + 1).separate(columns.len() - 1)?;
    point.pop();
    vector::make_primitive(&mut point);
    Some(point)
}
