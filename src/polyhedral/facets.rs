//! The facets of one cone from its plain normals, by whichever route suits it.

use super::{DoubleDescription, FacetTest, Point, Space, TooManyRays};
use crate::base::CompactSort;
use crate::number::{Int, vector};

/// A facet that is not one of the space's bounds.
pub(crate) struct Facet {
    /// The primitive inner normal.
    pub normal: Vec<Int>,
    /// The sum of its primitive rays, unless the cone has too many.
    pub interior_point: Option<Point>,
}

impl DoubleDescription {
    /// The facets of the cone with these `normals`, which is pointed and full-dimensional in `space`.
    /// No normal is parallel to a bound. The order of the facets depends on the cone alone.
    pub fn facets_of(&mut self, space: &Space, normals: impl Iterator<Item = Vec<Int>>) -> Vec<Facet> {
        let normals: Vec<Vec<Int>> = normals.collect();
        let (inequalities, bounds) = (space.inequalities(&normals), space.bounds().len());
        let facet = |row: usize, interior_point| {
            let mut normal = normals[row.checked_sub(bounds)?].clone();
            vector::make_primitive(&mut normal);
            Some(Facet { normal, interior_point })
        };
        let mut facets: Vec<Facet> = match self.describe_if_quick(&inequalities) {
            Ok(()) => self
                .facets()
                .into_iter()
                .filter_map(|(row, interior_point)| facet(row, Some(interior_point)))
                .collect(),
            Err(TooManyRays) => {
                let mut test = FacetTest::new(&inequalities);
                let rows = (bounds..inequalities.len()).filter(|&row| test.is_facet(row));
                rows.filter_map(|row| facet(row, None)).collect()
            }
        };
        facets.compact_sort_by(|a, b| a.normal.cmp(&b.normal));
        facets
    }
}
