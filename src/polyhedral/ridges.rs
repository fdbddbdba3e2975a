//! The facets of a cone that meet one known facet, found without a double description.
//!
//! Each ridge of a facet lies in exactly one other facet. The rows that vanish at a point inside the
//! ridge span a plane, and the normal of that other facet is the extreme one among them. Two cones of
//! a fan share a facet together with its ridges, so the points of one cone serve its neighbour.

use fearless_simd::{Select, Simd, SimdBase, SimdFloat, SimdMask, f64x8, mask64x8};
use smallvec::SmallVec;

use super::lanes::{LANES, Lanes, at, vectorised};
use super::ray_tableau::RayTableau;
use super::row_set::RowSet;
use super::scalar::Scalar;
use super::{Inequalities, Point};

/// Sums of products of integers are exact in floats while they stay below this.
const EXACT: f64 = (1_u64 << 52) as f64;

/// A point in the relative interior of a facet. Its coordinates are integers below 2^52.
pub(crate) struct FacetCentre(pub(super) SmallVec<[f64; 16]>);

impl FacetCentre {
    /// The sum of the rays that lie on `cut`.
    #[inline]
    pub(super) fn of(tableau: &RayTableau<f64, u64>, cut: usize) -> FacetCentre {
        let RayTableau { table, rays, incidence, .. } = tableau;
        let mut coordinates = SmallVec::new();
        for chunk in 0..table.stride - table.height {
            let mut sum = [0.0; LANES];
            for (&ray, cuts) in rays.iter().zip(incidence) {
                let share = f64::from((cuts >> cut & 1) as u8);
                sum =
                    crate::number::zip_lanes(&sum, &table.coordinates(ray)[chunk], |sum, x| sum + share * x);
            }
            coordinates.extend_from_slice(&sum);
        }
        coordinates.truncate(table.dimension);
        FacetCentre(coordinates)
    }

    /// It is `None` if the coordinates of `point` are too long.
    pub fn at(point: &Point, dimension: usize) -> Option<FacetCentre> {
        let mut coordinates = SmallVec::new();
        point.for_each(dimension, |value| coordinates.extend(value.narrow::<i32>().map(f64::from)));
        (coordinates.len() == dimension).then_some(FacetCentre(coordinates))
    }

    /// Whether `row` vanishes here. It is `None` if the rows are too long.
    #[inline]
    pub fn lies_on(&self, inequalities: &Inequalities, row: usize) -> Option<bool> {
        let term = |(index, &value): (usize, &f64)| {
            i128::from(inequalities.column(index)[row]) * i128::from(value as i64)
        };
        inequalities.is_small().then(|| self.0.iter().enumerate().map(term).sum::<i128>() == 0)
    }
}

/// A point inside each ridge of one facet.
pub(crate) struct Ridges {
    /// For each eight cuts of the cone and then each coordinate: that coordinate of the sum of the rays
    /// which lie on the facet and on each of those cuts.
    points: Vec<Lanes<f64>>,
    /// A bound on the coordinates.
    largest: f64,
    /// The cut of the facet, and those of the other facets through its ridges.
    pub(super) cut: usize,
    pub(super) others: u64,
}

impl Ridges {
    /// The ridges of the facet that `cut` gives. `facet_cuts` are all that give facets.
    #[inline(always)]
    pub(super) fn of_facet<S: Simd>(
        simd: S,
        tableau: &RayTableau<f64, u64>,
        cut: usize,
        facet_cuts: u64,
        closures: &mut Vec<u64>,
    ) -> Ridges {
        let RayTableau { table, rays, incidence, cuts, .. } = tableau;
        u64::closures(simd, incidence, &(1 << cut), cuts.len(), closures);
        // A face that lies in just two facets is a ridge.
        let mut others = 0;
        for (other, closure) in closures.iter().enumerate() {
            others.insert_if(other, (closure & facet_cuts).count_ones() == 2);
        }
        let mut points = vec![Lanes::default(); cuts.len().div_ceil(LANES) * table.dimension];
        for (&ray, &cuts) in rays.iter().zip(incidence).filter(|(_, cuts)| *cuts >> cut & 1 == 1) {
            let coordinates = table.coordinates(ray);
            for (group, sums) in points.chunks_exact_mut(table.dimension).enumerate() {
                let holds = mask64x8::from_bitmask(simd, cuts >> (group * LANES));
                let shares = holds.select(f64x8::splat(simd, 1.0), f64x8::splat(simd, 0.0));
                for (index, sums) in sums.iter_mut().enumerate() {
                    *sums =
                        Lanes(shares.mul_add(*at(coordinates, index), f64::floats(simd, sums)).to_array());
                }
            }
        }
        Ridges { points, largest: table.cap * rays.len() as f64, cut, others: others & facet_cuts }
    }
}

/// The row of a plane that is extreme so far. It has the least `rise / value`.
#[derive(Clone, Copy)]
struct Extreme {
    row: usize,
    rise: i128,
    value: i128,
}

/// One worker's buffers.
#[derive(Default)]
pub(crate) struct RidgeTest {
    /// For each eight rows, their entries at each coordinate.
    columns: Vec<Lanes<f64>>,
    /// The products of the rows with the point inside the facet.
    values: Vec<Lanes<f64>>,
    extremes: Vec<Option<Extreme>>,
    found: Vec<usize>,
}

impl RidgeTest {
    /// A row that gives the facet of `ridges`, followed by one for the other facet through each ridge.
    /// It is `None` if the numbers are too large.
    ///
    /// The cone has that facet. Rows that vanish on none of its ridges may be missing.
    pub fn adjacent_facets(&mut self, inequalities: &Inequalities, ridges: &Ridges) -> Option<&[usize]> {
        let dimension = inequalities.dimension();
        inequalities.is_small().then_some(())?;
        let shared = vectorised!(simd => self.load(simd, inequalities, ridges))?;
        // The unit vector at this coordinate, times `side`, points from the facet into the cone.
        let inward =
            (0..dimension).map(|index| inequalities.column(index)).find(|column| column[shared] != 0)?;
        let side = i128::from(inward[shared].signum());
        self.extremes.clear();
        self.extremes.resize(ridges.points.len() / dimension * LANES, None);
        let RidgeTest { columns, values, extremes, found } = self;
        // The extreme row falls fastest in that direction, relative to its value inside the facet.
        let mut compare = |cut: usize, row: usize| {
            let (rise, value) = (side * i128::from(inward[row]), i128::from(*at(values, row) as i64));
            if extremes[cut].is_none_or(|least| rise * least.value < least.rise * value) {
                extremes[cut] = Some(Extreme { row, rise, value });
            }
        };
        vectorised!(simd => for_each_tight_row(simd, (columns, values), ridges, dimension, &mut compare));
        found.clear();
        found.push(shared);
        found.extend(extremes.iter().flatten().map(|extreme| extreme.row));
        debug_assert_eq!(found.len(), 1 + ridges.others.len(), "each ridge lies in one other facet");
        Some(found)
    }

    /// Fills `columns` and `values`, and returns a row that vanishes inside the facet.
    #[inline(always)]
    fn load<S: Simd>(&mut self, simd: S, inequalities: &Inequalities, ridges: &Ridges) -> Option<usize> {
        let (dimension, height) = (inequalities.dimension(), inequalities.stride() / LANES);
        let centre = &ridges.points[ridges.cut / LANES * dimension..][..dimension];
        self.columns.resize(height * dimension, Lanes::default());
        self.values.resize(height, Lanes::default());
        let (small, mut largest, mut shared) = (inequalities.small(), f64x8::splat(simd, 0.0), usize::MAX);
        for (chunk, (columns, values)) in
            self.columns.chunks_exact_mut(dimension).zip(&mut self.values).enumerate()
        {
            let mut sum = f64x8::splat(simd, 0.0);
            for (coordinate, (lanes, centre)) in columns.iter_mut().zip(centre).enumerate() {
                *lanes = f64::load(inequalities, small, coordinate * height + chunk);
                largest = largest.max(f64::floats(simd, lanes).abs());
                sum = f64::floats(simd, lanes).mul_add(centre[ridges.cut % LANES], sum);
            }
            *values = Lanes(sum.to_array());
            let zeros = sum.simd_eq(0.0).to_bitmask();
            if zeros != 0 {
                shared = shared.min(chunk * LANES + zeros.trailing_zeros() as usize);
            }
        }
        let is_exact = largest.reduce_max() * dimension as f64 * ridges.largest < EXACT;
        (is_exact && shared < inequalities.len()).then_some(shared)
    }
}

/// Calls `visit(cut, row)` for each row that vanishes on the ridge of a cut, but not on the whole facet.
#[inline(always)]
fn for_each_tight_row<S: Simd>(
    simd: S,
    (columns, values): (&[Lanes<f64>], &[Lanes<f64>]),
    ridges: &Ridges,
    dimension: usize,
    visit: &mut impl FnMut(usize, usize),
) {
    for (group, points) in ridges.points.chunks_exact(dimension).enumerate() {
        // A byte for each ridge, with a bit for each of eight rows.
        let wanted = (0..LANES).fold(0, |bytes, lane| {
            bytes | ((ridges.others >> (group * LANES + lane) & 1) * 0xff) << (lane * LANES)
        });
        for (chunk, (columns, values)) in columns.chunks_exact(dimension).zip(values).enumerate() {
            let mut products = [f64x8::splat(simd, 0.0); LANES];
            for (entries, points) in columns.iter().zip(points) {
                for lane in 0..LANES {
                    products[lane] = f64::floats(simd, entries).mul_add(points[lane], products[lane]);
                }
            }
            let mut tight = 0;
            for (lane, products) in products.iter().enumerate() {
                tight |= products.simd_eq(0.0).to_bitmask() << (lane * LANES);
            }
            tight &= wanted & (f64::floats(simd, values).simd_gt(0.0).to_bitmask() * 0x0101_0101_0101_0101);
            while tight != 0 {
                let bit = tight.trailing_zeros() as usize;
                tight &= tight - 1;
                visit(group * LANES + bit / LANES, chunk * LANES + bit % LANES);
            }
        }
    }
}
