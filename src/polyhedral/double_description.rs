//! Rays and facets of a pointed cone, in the narrowest integers that hold them.

use multiversion::multiversion;
use smallvec::{SmallVec, smallvec};

use super::ray_tableau::{Abandoned, RayTableau};
use super::row_set::RowSet;
use super::scalar::Scalar;
use super::{Inequalities, Point};
use crate::number::{Entry, Int};

/// The double description passed its bound.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooManyRays;

/// After an overflow, this many cones go straight to the wider integers, since neighbours are alike.
const PATIENCE: u32 = 32;

/// What the rays that lie on one cut have in common.
#[derive(Clone)]
struct CutIncidence<S> {
    /// The cuts that all of them lie on.
    cuts: S,
    /// Their sum as a short point.
    sum: [u64; 2],
}

#[derive(Default)]
struct Width<T: Scalar> {
    tableau: RayTableau<T>,
    faces: Vec<CutIncidence<T::Set>>,
    /// The short forms of the unit vectors.
    units: Vec<[u64; 2]>,
    /// How many more cones pass this width by.
    rest: u32,
}

/// One worker's buffers, and the description of the last cone.
#[derive(Default)]
pub(crate) struct DoubleDescription {
    narrow: Width<i32>,
    medium: Width<i64>,
    wide: Width<Int>,
    rays: Vec<Point>,
    facets: Vec<(usize, Point)>,
}

impl DoubleDescription {
    /// Describes the pointed cone of `inequalities`, unless it takes more than `ray_limit` rays.
    pub fn describe(&mut self, inequalities: &Inequalities, ray_limit: usize) -> Result<(), TooManyRays> {
        let (rays, facets) = (&mut self.rays, &mut self.facets);
        (describe(&mut self.narrow, inequalities, ray_limit, rays, facets))
            .or_else(|| describe(&mut self.medium, inequalities, ray_limit, rays, facets))
            .or_else(|| describe(&mut self.wide, inequalities, ray_limit, rays, facets))
            .unwrap_or_else(|| unreachable!("unbounded integers do not overflow"))
    }

    /// Describes the cone unless it has so many rays that linear programming is the quicker route
    /// to its facets or to a point inside it. This is the one rule that chooses between the two.
    pub fn describe_if_quick(&mut self, inequalities: &Inequalities) -> Result<(), TooManyRays> {
        // The `linear5x11` benchmark lies below this bound, and `hyperplane30` above it.
        self.describe(inequalities, (4 * inequalities.len()).clamp(512, 4096))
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
    match width.tableau.compute(inequalities, ray_limit) {
        Ok(()) => {
            width.read(inequalities.dimension(), rays, facets);
            Some(Ok(()))
        }
        Err(Abandoned::TooManyRays) => Some(Err(TooManyRays)),
        Err(Abandoned::Overflow) => {
            width.rest = PATIENCE;
            None
        }
    }
}

impl<T: Scalar> Width<T> {
    /// Reads off the rays and facets. A cut gives a facet if no other cut holds all its rays.
    #[inline(always)]
    fn read(&mut self, dimension: usize, rays: &mut Vec<Point>, facets: &mut Vec<(usize, Point)>) {
        let cuts = self.tableau.cuts();
        self.faces.clear();
        self.faces
            .resize(cuts.len(), CutIncidence { cuts: T::Set::all_but(cuts.len(), cuts.len()), sum: [0; 2] });
        if self.units.len() != dimension {
            self.units = Point::units(dimension).collect();
        }
        rays.clear();
        let bound = Point::bound(dimension);
        // No sum of rays has a coordinate beyond `total`.
        let mut total = 0_u64;
        for (ray, incidence) in self.tableau.rays() {
            let (mut largest, mut short) = (0, [0; 2]);
            for (value, &unit) in ray.as_flattened().iter().zip(&self.units) {
                let value = value.clone().into().saturated();
                largest = largest.max(value.unsigned_abs());
                short = Point::add(short, value, unit);
            }
            total = total.saturating_add(largest);
            if largest <= bound {
                rays.push(Point::Short(short));
            } else {
                rays.push(Point::new(ray.as_flattened()[..dimension].iter().cloned().map(T::into)));
            }
            incidence.for_each(|cut| {
                let face = &mut self.faces[cut];
                face.cuts = face.cuts.intersection(incidence);
                face.sum = Point::add(face.sum, 1, short);
            });
        }
        facets.clear();
        for (face, &row) in self.faces.iter().zip(cuts) {
            if face.cuts.len() == 1 && total <= bound {
                facets.push((row, Point::Short(face.sum)));
            } else if face.cuts.len() == 1 {
                facets.push((row, self.sum(&face.cuts, dimension)));
            }
        }
    }

    /// The sum of the rays that lie on `cuts`.
    fn sum(&self, cuts: &T::Set, dimension: usize) -> Point {
        let mut sum: SmallVec<[Int; 16]> = smallvec![Int::ZERO; dimension];
        for (ray, _) in self.tableau.rays().filter(|(_, incidence)| cuts.is_subset(incidence)) {
            sum.iter_mut().zip(ray.as_flattened()).for_each(|(sum, value)| *sum += &value.clone().into());
        }
        Point::new(sum.iter().cloned())
    }
}
