//! The facets of a cone that is given by its rays.

use hashbrown::HashSet;

use super::simplex::Tableau;
use super::{DoubleDescription, Inequalities, TooManyRays};
use crate::linalg::Echelon;
use crate::number::Int;
use crate::number::vector;

/// A double description holds the product of each of its rays with each row, so the dual route takes
/// no more rows than this.
const FEW: usize = 128;

/// One worker's buffers.
#[derive(Default)]
pub(crate) struct Hull {
    description: DoubleDescription,
    inequalities: Inequalities,
}

impl Hull {
    /// The inner facet normals of the pointed, full-dimensional cone with these extreme `rays`,
    /// unless a cone on the way has more than `limit` rays.
    pub fn facets(
        &mut self,
        rays: &[&[Int]],
        dimension: usize,
        limit: usize,
    ) -> Result<Vec<Vec<Int>>, TooManyRays> {
        // The normals are the rays of the dual cone.
        if rays.len() <= FEW.max(dimension)
            && let Ok(normals) = self.rays(rays, dimension, None)
        {
            return Ok(normals);
        }
        self.facets_from_outside(rays, dimension, limit)
    }

    /// Cuts the whole space down to the cone. While a line or a ray of what is left is not the cone's,
    /// the simplex method separates it by a basic solution, which is a facet.
    fn facets_from_outside(
        &mut self,
        rays: &[&[Int]],
        dimension: usize,
        limit: usize,
    ) -> Result<Vec<Vec<Int>>, TooManyRays> {
        let mut vectors: Vec<Vec<Int>> = rays.iter().map(|ray| ray.to_vec()).collect();
        vectors.iter_mut().for_each(|ray| vector::make_primitive(ray));
        let own: HashSet<Vec<Int>> = vectors.iter().cloned().collect();
        let mut facets: Vec<Vec<Int>> = Vec::new();
        loop {
            let extremes = match Echelon::new(dimension, facets.iter().cloned()).kernel().pop() {
                Some(line) => vec![line.iter().map(|entry| -entry).collect(), line],
                None => self.rays(&facets, dimension, Some(limit))?,
            };
            let separate = |outside| {
                vectors.truncate(rays.len());
                vectors.push(outside);
                Tableau::new(&vectors, dimension).separate(rays.len())
            };
            match extremes.into_iter().filter(|extreme| !own.contains(extreme)).find_map(separate) {
                Some(facet) => facets.push(facet),
                None => return Ok(facets),
            }
        }
    }

    /// The rays of the cone with these rows. Without a `limit`, only if that is the quicker route.
    fn rays(
        &mut self,
        rows: &[impl AsRef<[Int]>],
        dimension: usize,
        limit: Option<usize>,
    ) -> Result<Vec<Vec<Int>>, TooManyRays> {
        let column = |index: usize| rows.iter().map(move |row| row.as_ref()[index].clone());
        self.inequalities.fill(dimension, &[], rows.len(), column);
        match limit {
            Some(limit) => self.description.describe(&self.inequalities, limit)?,
            None => self.description.describe_if_quick(&self.inequalities)?,
        }
        Ok(self.description.rays().iter().map(|ray| ray.unpack(dimension)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_routes_find_the_same_facets() {
        let (mut rng, mut hull) = (fastrand::Rng::with_seed(5), Hull::default());
        for _ in 0..100 {
            // The unit vectors and other vertices of a cube, at height 1.
            let dimension = rng.usize(1..=6);
            let is_kept = |bits: &u32| bits.count_ones() <= 1 || rng.bool();
            let lift = |bits: u32| (0..dimension).map(|i| Int::from((2 * bits + 1) >> i & 1)).collect();
            let rays: Vec<Vec<Int>> = (0..1 << (dimension - 1)).filter(is_kept).map(lift).collect();
            let rays: Vec<&[Int]> = rays.iter().map(Vec::as_slice).collect();
            let mut found = hull.facets_from_outside(&rays, dimension, usize::MAX).unwrap();
            let mut expected = hull.rays(&rays, dimension, Some(usize::MAX)).unwrap();
            found.sort();
            expected.sort();
            assert_eq!(found, expected);
        }
    }
}
