//! From collectors to the canonical fan: each distinct ray is projected once, and all is sorted.

use hashbrown::HashMap;
use rayon::prelude::*;

use super::collector::check_ray_count;
use super::{ConeCollector, Fan, RayCoordinates, RayLists, in_pool};
use crate::Result;
use crate::base::CompactSort;
use crate::linalg::Echelon;
use crate::number::Int;
use crate::number::vector;
use crate::polyhedral::Point;

impl Fan {
    /// The fan of the cones in `parts`, which hold no cone twice.
    pub(crate) fn assemble(
        coordinates: &RayCoordinates,
        mut parts: Vec<ConeCollector>,
        threads: usize,
    ) -> Result<Fan> {
        in_pool(threads, || {
            let rays = number_rays(coordinates, &mut parts)?;
            let (cones, bases) = sort_cones(parts);
            let RayCoordinates { arity, is_convex, .. } = *coordinates;
            Ok(Fan {
                arity,
                span: coordinates.span.clone(),
                rays,
                cones,
                bases,
                orbits: None,
                is_convex,
                threads,
            })
        })
    }
}

/// Returns the sorted rays, and has the cones of all parts refer to them.
fn number_rays(coordinates: &RayCoordinates, parts: &mut [ConeCollector]) -> Result<Vec<Vec<Int>>> {
    let own: Vec<_> = parts.iter_mut().map(|part| std::mem::take(&mut part.rays)).collect();
    let mut numbers: HashMap<&Point, u32> = own.iter().flat_map(HashMap::keys).map(|ray| (ray, 0)).collect();
    check_ray_count(numbers.len())?;
    let projection = Projection::new(&coordinates.span, coordinates.arity);
    let entries: Vec<_> = numbers.iter_mut().collect();
    let mut rays: Vec<_> =
        entries.into_par_iter().map(|(point, number)| (projection.ray(point), number)).collect();
    rays.compact_sort_by(|a, b| a.0.cmp(&b.0));
    let numbered = |((ray, number), index): ((Vec<Int>, &mut u32), u32)| {
        *number = index;
        ray
    };
    let rays = rays.into_iter().zip(0..).map(numbered).collect();
    parts.par_iter_mut().zip(&own).for_each(|(part, own)| {
        let mut new = vec![0; own.len()];
        own.iter().for_each(|(point, &old)| new[old as usize] = numbers[point]);
        part.cones.renumber(&new);
    });
    Ok(rays)
}

fn sort_cones(mut parts: Vec<ConeCollector>) -> (RayLists, Vec<String>) {
    let mut bases: Vec<String> = parts.iter_mut().flat_map(|part| std::mem::take(&mut part.bases)).collect();
    let cones = parts.iter().flat_map(|part| part.cones.iter()).enumerate();
    // The first rays settle most comparisons without a visit to the lists.
    let prefix = |cone: &[u32]| (0..4).fold(0, |key, i| key << 32 | u128::from(*cone.get(i).unwrap_or(&0)));
    let mut sorted: Vec<_> = cones.map(|(place, cone)| (prefix(cone), cone, place)).collect();
    sorted.par_sort_unstable();
    let bases = sorted.iter().filter_map(|&(_, _, place)| bases.get_mut(place).map(std::mem::take)).collect();
    (sorted.iter().map(|&(_, cone, _)| cone).collect(), bases)
}

/// The orthogonal projection onto a subspace, of vectors that are zero outside its pivot columns.
pub(super) struct Projection {
    /// The images of the unit vectors at the pivots, all scaled by one positive number.
    images: Vec<Vec<Int>>,
    arity: usize,
}

impl Projection {
    /// With an orthogonal basis `b` of the subspace, `w` goes to `Σ b·⟨w,b⟩/⟨b,b⟩`.
    pub fn new(span: &Echelon, arity: usize) -> Projection {
        let mut axes: Vec<(Vec<Int>, Int)> = Vec::new();
        for mut row in span.rows().iter().cloned() {
            for (axis, norm) in &axes {
                let product = vector::dot(&row, axis);
                if !product.is_zero() {
                    vector::eliminate(&mut row, norm, &product, axis);
                }
            }
            let norm = vector::dot(&row, &row);
            axes.push((row, norm));
        }
        let scale = axes.iter().fold(Int::ONE, |scale, (_, norm)| scale.lcm(norm));
        let mut entries = vec![Int::ZERO; axes.len() * arity];
        for (image, &pivot) in entries.chunks_mut(arity.max(1)).zip(span.pivots()) {
            axes.iter().for_each(|(axis, norm)| add_multiple(image, &(&scale / norm * &axis[pivot]), axis));
        }
        vector::make_primitive(&mut entries);
        Projection { images: entries.chunks(arity.max(1)).map(<[Int]>::to_vec).collect(), arity }
    }

    /// The primitive image of the vector with the entries of `point` at the pivots.
    pub fn ray(&self, point: &Point) -> Vec<Int> {
        let mut ray = vec![Int::ZERO; self.arity];
        for (factor, image) in point.unpack(self.images.len()).iter().zip(&self.images) {
            add_multiple(&mut ray, factor, image);
        }
        vector::make_primitive(&mut ray);
        ray
    }
}

fn add_multiple(sum: &mut [Int], factor: &Int, vector: &[Int]) {
    if !factor.is_zero() {
        sum.iter_mut().zip(vector).for_each(|(sum, entry)| *sum += &(factor * entry));
    }
}
