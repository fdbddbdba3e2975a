//! Rays and facets of a pointed cone, in the narrowest integers that hold them.

use multiversion::multiversion;

use super::double_description::{DoubleDescription, Stop};
use super::row_set::RowSet;
use super::scalar::Scalar;
use super::{Inequalities, Point};
use crate::number::Int;

/// The double description passed its bound.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooManyRays;

/// After an overflow, this many cones go straight to the wider integers, since neighbours are alike.
const PATIENCE: u32 = 32;

/// What the rays that lie on one cut have in common.
#[derive(Clone)]
struct Face<S> {
    /// The cuts that all of them lie on.
    cuts: S,
    /// Their sum as a short point.
    sum: u128,
}

#[derive(Default)]
struct Width<T: Scalar> {
    description: DoubleDescription<T>,
    faces: Vec<Face<T::Set>>,
    /// How many more cones pass this width by.
    rest: u32,
}

/// One worker's buffers, and the description of the last cone.
#[derive(Default)]
pub(crate) struct Describer {
    narrow: Width<i32>,
    medium: Width<i64>,
    wide: Width<Int>,
    rays: Vec<Point>,
    facets: Vec<(usize, Point)>,
}

impl Describer {
    /// Describes the pointed cone of `inequalities`, unless it takes more than `ray_limit` rays.
    pub fn describe(&mut self, inequalities: &Inequalities, ray_limit: usize) -> Result<(), TooManyRays> {
        let (rays, facets) = (&mut self.rays, &mut self.facets);
        (describe(&mut self.narrow, inequalities, ray_limit, rays, facets))
            .or_else(|| describe(&mut self.medium, inequalities, ray_limit, rays, facets))
            .or_else(|| describe(&mut self.wide, inequalities, ray_limit, rays, facets))
            .unwrap_or_else(|| unreachable!("unbounded integers do not overflow"))
    }

    /// The primitive rays, in no particular order.
    pub fn rays(&self) -> &[Point] {
        &self.rays
    }

    /// For each facet of a full-dimensional cone: one of the rows that give it, and the sum of its
    /// primitive rays. That point lies inside the facet, and so names it in any fan.
    pub fn facets(&self) -> &[(usize, Point)] {
        &self.facets
    }
}

/// `None` after an overflow.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt"))]
fn describe<T: Scalar>(
    width: &mut Width<T>,
    inequalities: &Inequalities,
    ray_limit: usize,
    rays: &mut Vec<Point>,
    facets: &mut Vec<(usize, Point)>,
) -> Option<Result<(), TooManyRays>> {
    if width.rest > 0 {
        width.rest -= 1;
        return None;
    }
    match width.description.compute(inequalities, ray_limit) {
        Ok(()) => {
            width.read(inequalities.dimension(), rays, facets);
            Some(Ok(()))
        }
        Err(Stop::TooManyRays) => Some(Err(TooManyRays)),
        Err(Stop::Overflow) => {
            width.rest = PATIENCE;
            None
        }
    }
}

impl<T: Scalar> Width<T> {
    /// Reads off the rays and facets. A cut gives a facet if no other cut holds all its rays.
    #[inline(always)]
    fn read(&mut self, dimension: usize, rays: &mut Vec<Point>, facets: &mut Vec<(usize, Point)>) {
        let cuts = self.description.cuts();
        self.faces.clear();
        self.faces.resize(cuts.len(), Face { cuts: T::Set::all_but(cuts.len(), cuts.len()), sum: 0 });
        rays.clear();
        let (bits, bound) = (Point::bits(dimension), Point::bound(dimension));
        // No sum of rays has a coordinate beyond `total`.
        let mut total = 0_u64;
        for (ray, incidence) in self.description.rays() {
            let words = ray.iter().map(|value| value.clone().into().to_i64().unwrap_or(i64::MAX));
            let largest = words.clone().map(i64::unsigned_abs).max().unwrap_or(0);
            total = total.saturating_add(largest);
            let packed = Point::pack(words, bits);
            rays.push(if largest <= bound {
                Point::short(packed)
            } else {
                Point::new(ray.iter().cloned().map(T::into))
            });
            incidence.for_each(|cut| {
                let face = &mut self.faces[cut];
                face.cuts = face.cuts.intersection(incidence);
                face.sum = face.sum.wrapping_add(packed);
            });
        }
        facets.clear();
        for (cut, face) in self.faces.iter().enumerate().filter(|(_, face)| face.cuts.len() == 1) {
            let point = if total <= bound { Point::short(face.sum) } else { self.sum(&face.cuts, dimension) };
            facets.push((cuts[cut], point));
        }
    }

    /// The sum of the rays that lie on `cuts`.
    fn sum(&self, cuts: &T::Set, dimension: usize) -> Point {
        let mut sum = vec![Int::ZERO; dimension];
        for (ray, _) in self.description.rays().filter(|(_, incidence)| cuts.is_subset(incidence)) {
            sum.iter_mut().zip(ray).for_each(|(sum, value)| *sum += &value.clone().into());
        }
        Point::new(sum.iter().cloned())
    }
}
