//! The exact polygon in which a cone meets a triangle of weights.
//!
//! The triangle holds the non-negative weights on three variables. All other variables weigh zero,
//! and lex breaks the ties that this leaves, so the polygons of a fan tile the triangle.

use crate::number::{Int, vector};

/// A point of the triangle: the primitive, non-negative weights of its three variables.
pub(crate) type Vertex = [Int; 3];

/// The variables at the corners of a triangle.
///
/// An index past the last variable stands for the zero weight vector. With two variables, the
/// triangle `[0, 1, 2]` is therefore the quadrant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slice(pub [usize; 3]);

impl Slice {
    /// The vertices of the cone with these inner `normals`, in the cyclic order of the corners.
    /// There are none if the cone takes no area of the triangle.
    pub fn polygon(&self, normals: impl IntoIterator<Item = impl AsRef<[Int]>>) -> Vec<Vertex> {
        let corner = |index: usize| std::array::from_fn(|i| Int::from(u32::from(i == index)));
        let mut polygon: Vec<Vertex> = (0..3).map(corner).collect();
        for normal in normals {
            let normal = normal.as_ref();
            let row = self.0.map(|variable| normal.get(variable).cloned().unwrap_or_default());
            if !row.iter().all(Int::is_zero) {
                polygon = clip(polygon, &row);
            } else if vector::lex_sign(normal).is_lt() {
                polygon.clear();
            }
            if polygon.is_empty() {
                break;
            }
        }
        polygon
    }
}

/// The part of a convex polygon where `⟨row,v⟩ ≥ 0`, or nothing if that has no area.
fn clip(polygon: Vec<Vertex>, row: &[Int; 3]) -> Vec<Vertex> {
    let values: Vec<Int> = polygon.iter().map(|vertex| vector::dot(vertex, row)).collect();
    if !values.iter().any(Int::is_positive) {
        return Vec::new();
    }
    if !values.iter().any(Int::is_negative) {
        return polygon;
    }
    let mut clipped = Vec::with_capacity(polygon.len() + 1);
    for (index, (vertex, value)) in polygon.iter().zip(&values).enumerate() {
        let next = (index + 1) % polygon.len();
        if !value.is_negative() {
            clipped.push(vertex.clone());
        }
        if (value * &values[next]).is_negative() {
            // The row vanishes at |⟨row,b⟩|·a + |⟨row,a⟩|·b.
            let mut crossing = vertex.clone();
            vector::eliminate(&mut crossing, &values[next].abs(), &-value.abs(), &polygon[next]);
            clipped.push(crossing);
        }
    }
    clipped
}

/// The weights of `vertex` scaled to sum to 1, each rounded down to a multiple of 2^−52.
pub(crate) fn barycentric(vertex: &Vertex) -> [f64; 3] {
    const SCALE: i64 = 1 << 52;
    let sum: Int = vertex.iter().cloned().sum();
    vertex.each_ref().map(|weight| {
        let scaled = weight * &Int::from(SCALE) / &sum;
        scaled.to_i64().unwrap_or(SCALE) as f64 / SCALE as f64
    })
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;
    use crate::Ideal;
    use crate::number::Rational;
    use crate::run::FanSearch;

    /// The signed share of the triangle that a polygon takes.
    fn area(polygon: &[Vertex]) -> Rational {
        let sum = |vertex: &Vertex| vertex.iter().cloned().sum::<Int>();
        let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
        edges.fold(Int::ZERO.into(), |area, (a, b)| {
            &area + &Rational::new(&(&a[0] * &b[1] - &a[1] * &b[0]), &(sum(a) * sum(b)))
        })
    }

    #[test]
    fn the_polygons_of_a_fan_tile_the_triangle() {
        for (text, corners) in [
            ("Q[x,y]{x^2-y^3, x^3-y^2-x}", [0, 1, 2]),
            ("Q[x,y,z]{x^2*y-z, y^2*z-x, z^2*x-y}", [0, 1, 2]),
            ("Q[a,b,c,d]{a*c-b^2, a*d-b*c, b*d-c^2}", [3, 0, 2]),
            ("Q[a,b,c,d,e]{a*b-c^2, d^2-e, a*e-b}", [0, 1, 2]),
        ] {
            let ideal: Ideal = text.parse().unwrap();
            let parts = FanSearch::new(&ideal).fold(|polygons: &mut Vec<_>, cone| {
                polygons.push(Slice(corners).polygon(cone.basis().normals()));
                ControlFlow::Continue(())
            });
            let polygons = parts.unwrap().concat();
            let areas: Vec<Rational> = polygons.iter().filter(|p| !p.is_empty()).map(|p| area(p)).collect();
            assert!(areas.iter().all(|area| area.numerator().is_positive()), "{text}");
            assert_eq!(
                areas.iter().fold(Rational::from(Int::ZERO), |sum, area| &sum + area),
                Rational::ONE,
                "{text}"
            );
        }
    }
}
