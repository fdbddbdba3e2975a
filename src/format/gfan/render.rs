//! `_render`: the cones of a list of bases on a triangle of weights, as an xfig file.

use std::fmt::Write;

use super::{GfanCall, Out, normals};
use crate::Result;
use crate::format::read::Sequence;
use crate::number::Int;
use crate::report::picture::slice::{Slice, Vertex, barycentric};

/// Sage skips exactly these nine lines.
const HEADER: &str = "#FIG 3.2\nLandscape\nCenter\nInches\nLetter\n100.00\nSingle\n-2\n1200 2\n";

/// Draws one polygon for each basis, since Sage colours them by position. A cone that takes no area
/// of the triangle is a point at the top corner.
pub(super) fn figure(call: &GfanCall, input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let places = input.ring().arity().max(3);
    let variables = [0, 1, 2].map(|corner| (call.shift % places + corner) % places);
    // The corner of a variable is 1 + 3·reach there, less `reach` at all three.
    let reach = i32::from(call.has("-L"));
    let mut text = String::from(HEADER);
    for list in input.lists()? {
        // The values at the corners come first; the normal itself follows, to break ties.
        let rows = normals(&list?).into_iter().map(|normal| {
            let entries = variables.map(|variable| normal.get(variable).cloned().unwrap_or_default());
            let sum = entries.iter().cloned().sum::<Int>() * Int::from(reach);
            let values = entries.map(|entry| entry * Int::from(1 + 3 * reach) - &sum);
            values.into_iter().chain(normal).collect::<Vec<Int>>()
        });
        let mut polygon = Slice([0, 1, 2]).polygon(rows);
        if polygon.is_empty() {
            polygon = vec![[Int::ZERO, Int::ZERO, Int::ONE]; 3];
        }
        let _ = write!(text, "2 3 0 1 0 7 50 0 25 0.000 0 0 -1 0 0 {}\n        ", polygon.len() + 1);
        for [x, y] in polygon.iter().chain(polygon.first()).map(|vertex| position(vertex, reach.into())) {
            let _ = write!(text, " {x} {y}");
        }
        text.push('\n');
    }
    Ok(out.write_all(text.as_bytes())?)
}

/// The unit vectors go to the right, left and top corners of a triangle with sides of 10,000·√2.
fn position(vertex: &Vertex, reach: f64) -> [i64; 2] {
    let [right, left, top] = barycentric(vertex).map(|share| (1.0 + 3.0 * reach) * share - reach);
    let side = 10_000.0 * std::f64::consts::SQRT_2;
    [side * (right + top / 2.0), side * 0.75_f64.sqrt() * (right + left)].map(|length| length as i64)
}
