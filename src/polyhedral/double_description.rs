//! Rays and facets of a pointed cone, in the narrowest integers that hold them.

use smallvec::{SmallVec, smallvec};

use super::lanes::{at, vectorised};
use super::ray_tableau::{Abandoned, RayTableau};
use super::ridges::{FacetCentre, Ridges};
use super::row_set::{Growing, RowSet, TwoWords};
use super::scalar::Scalar;
use super::{Inequalities, Point};
use crate::number::{Entry, Int};

/// The double description passed its bound.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooManyRays;

/// After two overflows in a row, this many cones go straight to the wider integers, since neighbours
/// are alike.
const SKIPPED_AFTER_OVERFLOW: u32 = 32;

/// One worker's buffers, and the description of the last cone.
#[derive(Default)]
pub(crate) struct DoubleDescription {
    narrow: Description<f64, u64>,
    medium: Description<i64, TwoWords>,
    many_cuts: Description<i64, Growing>,
    wide: Description<Int, Growing>,
    /// Which of the four holds the last cone.
    width: usize,
    rays: Vec<Point>,
}

/// A facet of the last cone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FacetRow {
    /// One of the rows that give it.
    pub row: usize,
    /// The place of that row among the cuts.
    cut: usize,
}

/// Evaluates `body` on the description, of whichever width, that holds the last cone.
macro_rules! last {
    ($owner:expr, $description:pat => $body:expr) => {
        match $owner {
            DoubleDescription { width: 0, narrow: $description, .. } => $body,
            DoubleDescription { width: 1, medium: $description, .. } => $body,
            DoubleDescription { width: 2, many_cuts: $description, .. } => $body,
            DoubleDescription { wide: $description, .. } => $body,
        }
    };
}

impl DoubleDescription {
    /// Describes the pointed cone of `inequalities`, unless it takes more than `ray_limit` rays.
    pub fn describe(&mut self, inequalities: &Inequalities, ray_limit: usize) -> Result<(), TooManyRays> {
        self.find_facets(inequalities, Some(ray_limit))?;
        self.read_rays();
        Ok(())
    }

    /// Describes the cone unless it has so many rays that linear programming is the quicker route
    /// to its facets or to a point inside it.
    pub fn describe_if_quick(&mut self, inequalities: &Inequalities) -> Result<(), TooManyRays> {
        self.describe(inequalities, quick_ray_limit(inequalities))
    }

    /// The primitive rays, in no particular order.
    pub fn rays(&self) -> &[Point] {
        &self.rays
    }

    /// For each facet of a full-dimensional cone: one of the rows that give it, and the sum of its
    /// primitive rays. That point lies inside the facet, and so identifies it in any fan.
    pub fn facets(&self) -> Vec<(usize, Point)> {
        let facets = last!(self, description => &description.facets);
        facets.iter().map(|&facet| (facet.row, self.interior_point(facet))).collect()
    }

    /// The sum of the primitive rays of a facet of the last cone, whose rays have been read.
    pub fn interior_point(&self, facet: FacetRow) -> Point {
        last!(self, description => description.interior_point(facet.cut, &self.rays))
    }

    /// The first part of [`DoubleDescription::describe`], or without a limit that of
    /// [`DoubleDescription::describe_if_quick`]. It reads no rays.
    pub fn find_facets(
        &mut self,
        inequalities: &Inequalities,
        ray_limit: Option<usize>,
    ) -> Result<&[FacetRow], TooManyRays> {
        let ray_limit = ray_limit.unwrap_or_else(|| quick_ray_limit(inequalities));
        for width in 0.. {
            self.width = width;
            match last!(&mut *self, description => description.compute(inequalities, ray_limit)) {
                Ok(()) => break,
                Err(Abandoned::TooManyRays) => return Err(TooManyRays),
                Err(Abandoned::Overflow) => debug_assert!(width < 3, "unbounded integers do not overflow"),
            }
        }
        Ok(last!(&*self, description => &description.facets))
    }

    /// The primitive rays of the cone whose facets were found last, in no particular order.
    pub fn read_rays(&mut self) -> &[Point] {
        let mut rays = std::mem::take(&mut self.rays);
        last!(&mut *self, description => description.read_rays(&mut rays));
        self.rays = rays;
        &self.rays
    }

    /// Whether two facets of the last cone meet in a ridge on which no row but theirs vanishes.
    #[inline]
    pub fn is_simple_ridge(&mut self, a: FacetRow, b: FacetRow) -> bool {
        last!(self, description => description.count_tight_rows([a.cut, b.cut]) == 2)
    }

    /// The number of rays of the last cone.
    #[inline]
    pub fn ray_count(&self) -> usize {
        last!(self, description => description.tableau.rays.len())
    }

    /// Some point inside a facet of the last cone, unless its numbers are long or its facets many.
    #[inline]
    pub fn centre(&self, facet: FacetRow) -> Option<FacetCentre> {
        (self.width == 0).then(|| FacetCentre::of(&self.narrow.tableau, facet.cut))
    }

    /// The ridges that lie in a facet of the last cone, unless its numbers are long or its facets many.
    pub fn ridges(&mut self, facet: FacetRow) -> Option<Ridges> {
        let Description { tableau, closures, facet_cuts, .. } = &mut self.narrow;
        (self.width == 0 && tableau.table.dimension > 2)
            .then(|| vectorised!(simd => Ridges::of_facet(simd, tableau, facet.cut, *facet_cuts, closures)))
    }

    /// Visits, in order, the rows that vanish on one of the `ridges` of the last cone.
    pub fn for_each_row_on(&mut self, ridges: &Ridges, visit: impl FnMut(usize)) {
        let description = &mut self.narrow;
        description.find_tight_rows();
        let mut rows: Growing = smallvec![0; description.rows.div_ceil(64)];
        ridges.others.for_each(|other| {
            let tight = description.tableau.tight_rows([ridges.cut, other], description.rows);
            rows.iter_mut().zip(tight).for_each(|(all, tight)| *all |= tight);
        });
        RowSet::for_each(&rows, visit);
    }
}

/// The one rule that chooses between rays and linear programming. The `curve-1to11` and `linear5x11`
/// benchmarks set it.
fn quick_ray_limit(inequalities: &Inequalities) -> usize {
    (4 * inequalities.len()).clamp(512, 4096)
}

/// The description of a cone with one type of numbers, and one of sets of cuts.
#[derive(Default)]
struct Description<T, R> {
    tableau: RayTableau<T, R>,
    rows: usize,
    facets: Vec<FacetRow>,
    facet_cuts: R,
    closures: Vec<R>,
    has_tight_rows: bool,
    /// The short forms of the unit vectors.
    units: Vec<[u64; 2]>,
    /// Whether the rays that were read last are so short that any sum of them is a short point.
    has_short_sums: bool,
    has_overflowed: bool,
    /// How many more cones pass this width by.
    to_skip: u32,
}

impl<T: Scalar, R: RowSet> Description<T, R> {
    fn compute(&mut self, inequalities: &Inequalities, ray_limit: usize) -> Result<(), Abandoned> {
        if self.to_skip > 0 {
            self.to_skip -= 1;
            return Err(Abandoned::Overflow);
        }
        let Description { tableau, closures, .. } = self;
        let outcome = vectorised!(if R::CAPACITY < usize::MAX, simd => {
            let outcome = tableau.compute(simd, inequalities, ray_limit);
            if outcome.is_ok() {
                R::closures(simd, &tableau.incidence, &R::default(), tableau.cuts.len(), closures);
            }
            outcome
        });
        let overflows = matches!(outcome, Err(Abandoned::Overflow));
        if std::mem::replace(&mut self.has_overflowed, overflows) && overflows {
            self.to_skip = SKIPPED_AFTER_OVERFLOW;
        }
        outcome?;
        (self.rows, self.has_tight_rows, self.facet_cuts) = (inequalities.len(), false, R::default());
        self.facets.clear();
        // A cut gives a facet if no other cut holds all its rays.
        for (cut, (closure, &row)) in self.closures.iter().zip(&self.tableau.cuts).enumerate() {
            if closure.len() == 1 {
                self.facets.push(FacetRow { row, cut });
                self.facet_cuts.insert(cut);
            }
        }
        Ok(())
    }

    #[inline]
    fn find_tight_rows(&mut self) {
        if !std::mem::replace(&mut self.has_tight_rows, true) {
            vectorised!(if T::IS_FLOAT, simd => self.tableau.find_tight_rows(simd));
        }
    }

    #[inline]
    fn count_tight_rows(&mut self, cuts: [usize; 2]) -> u32 {
        self.find_tight_rows();
        self.tableau.tight_rows(cuts, self.rows).map(u64::count_ones).sum()
    }

    fn read_rays(&mut self, points: &mut Vec<Point>) {
        let RayTableau { table, rays, .. } = &mut self.tableau;
        vectorised!(if T::IS_FLOAT, simd => for &ray in &*rays {
            table.make_primitive(simd, ray);
        });
        let (dimension, bound) = (table.dimension, Point::bound(table.dimension));
        if self.units.len() != dimension {
            self.units = Point::units(dimension).collect();
        }
        points.clear();
        let mut total = 0_u64;
        for &ray in &*rays {
            let coordinates = (0..dimension).map(|index| at(table.coordinates(ray), index).to_int());
            let (mut largest, mut short) = (0, [0; 2]);
            for (value, &unit) in coordinates.clone().map(|value| value.saturated()).zip(&self.units) {
                (largest, short) = (largest.max(value.unsigned_abs()), Point::add(short, value, unit));
            }
            points.push(if largest <= bound { Point::Short(short) } else { Point::new(coordinates) });
            total = total.saturating_add(largest);
        }
        self.has_short_sums = total <= bound;
    }

    /// The sum of the rays on `cut`. They have just been read as `points`.
    fn interior_point(&self, cut: usize, points: &[Point]) -> Point {
        let RayTableau { table, rays, incidence, .. } = &self.tableau;
        debug_assert_eq!(points.len(), rays.len());
        if self.has_short_sums {
            let add = |sum, (point, cuts): (&Point, &R)| match point {
                Point::Short(words) => Point::add(sum, cuts.contains(cut).into(), *words),
                _ => unreachable!("each ray is short"),
            };
            return Point::Short(points.iter().zip(incidence).fold([0; 2], add));
        }
        let mut sum: SmallVec<[Int; 16]> = smallvec![Int::ZERO; table.dimension];
        for (&ray, _) in rays.iter().zip(incidence).filter(|(_, cuts)| cuts.contains(cut)) {
            sum.iter_mut()
                .enumerate()
                .for_each(|(index, sum)| *sum += &at(table.coordinates(ray), index).to_int());
        }
        Point::new(sum.iter().cloned())
    }
}
