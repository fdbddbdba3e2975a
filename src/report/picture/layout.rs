//! Which triangles of weights a picture shows, and where they lie on the page.

use super::slice::{Slice, Vertex, barycentric};
use crate::number::Int;
use crate::{Error, Result, Ring};

/// A place on the page, in pixels from the top left.
pub(super) type Place = [f64; 2];

pub(super) const WIDTH: f64 = 880.0;
pub(super) const HEIGHT: f64 = 900.0;
const TOP: f64 = 104.0;
const BOTTOM: f64 = 780.0;
/// The corners of an equilateral triangle: left, right, top.
const TRIANGLE: [Place; 3] = [[50.0, BOTTOM], [830.0, BOTTOM], [440.0, TOP]];
/// The side of the square that stands for the quadrant, and its origin.
const SIDE: f64 = BOTTOM - TOP - 16.0;
pub(super) const ORIGIN: Place = [(WIDTH - SIDE) / 2.0, BOTTOM];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    Quadrant,
    Triangle(Slice),
    /// The faces of the tetrahedron of four weights, unfolded around that of the first three. If the
    /// ideal has a positive grading, every cone meets them.
    Net,
}

impl Layout {
    pub fn new(ring: &Ring, names: Option<&[String; 3]>) -> Result<Layout> {
        let Some(names) = names else {
            return match ring.arity() {
                1 => {
                    Err(Error::Invalid(format!("a picture needs two or more variables, and {ring} has one")))
                }
                2 => Ok(Layout::Quadrant),
                4 => Ok(Layout::Net),
                _ => Ok(Layout::Triangle(Slice([0, 1, 2]))),
            };
        };
        let mut corners = [0; 3];
        for (index, name) in names.iter().enumerate() {
            if names[..index].contains(name) {
                return Err(Error::Invalid(format!("the slice names {name} twice")));
            }
            corners[index] =
                ring.variables().iter().position(|variable| variable == name).ok_or_else(|| {
                    Error::Invalid(format!("the slice names `{name}`, which is not a variable of {ring}"))
                })?;
        }
        Ok(Layout::Triangle(Slice(corners)))
    }

    /// Each triangle of weights, with the places of its corners.
    pub fn panels(self) -> Vec<(Slice, [Place; 3])> {
        let [left, right, top] = TRIANGLE;
        match self {
            Layout::Quadrant => {
                let [x, y] = ORIGIN;
                vec![(Slice([0, 1, 2]), [[x + SIDE, y], [x, y - SIDE], ORIGIN])]
            }
            Layout::Triangle(slice) => vec![(slice, TRIANGLE)],
            Layout::Net => {
                let [a, b, c] = [mean(&[left, top]), mean(&[right, top]), mean(&[left, right])];
                vec![
                    (Slice([0, 1, 2]), [a, b, c]),
                    (Slice([0, 1, 3]), [a, b, top]),
                    (Slice([0, 2, 3]), [a, c, left]),
                    (Slice([1, 2, 3]), [b, c, right]),
                ]
            }
        }
    }

    /// The place of `vertex` in the panel with these `corners`. A ray of the quadrant ends on the square.
    pub fn place(self, corners: &[Place; 3], vertex: &Vertex) -> Place {
        let shares = barycentric(vertex);
        if self == Layout::Quadrant && vertex[2].is_zero() {
            let scale = SIDE / shares[0].max(shares[1]);
            return [ORIGIN[0] + scale * shares[0], ORIGIN[1] - scale * shares[1]];
        }
        [0, 1].map(|axis| shares.iter().zip(corners).map(|(share, corner)| share * corner[axis]).sum())
    }

    /// The outline of `polygon`. In the quadrant it takes in the square's corner if that lies inside.
    pub fn outline(self, corners: &[Place; 3], polygon: &[Vertex]) -> Vec<Place> {
        let mut outline = Vec::new();
        for (vertex, next) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            outline.push(self.place(corners, vertex));
            if self == Layout::Quadrant && vertex[0] > vertex[1] && next[0] < next[1] {
                outline.push(self.place(corners, &[Int::ONE, Int::ONE, Int::ZERO]));
            }
        }
        outline
    }

    /// What the picture shows of the weights on `ring`.
    pub fn caption(self, ring: &Ring) -> String {
        match self {
            Layout::Quadrant => "the quadrant of non-negative weights".into(),
            Layout::Triangle(_) if ring.arity() == 3 => "the non-negative weights that sum to 1".into(),
            Layout::Triangle(Slice(corners)) => {
                let [a, b, c] = corners.map(|variable| &ring.variables()[variable]);
                format!("the slice where only {a}, {b} and {c} have weight")
            }
            Layout::Net => "the faces of the tetrahedron of weights, unfolded".into(),
        }
    }
}

pub(super) fn mean(places: &[Place]) -> Place {
    [0, 1].map(|axis| places.iter().map(|place| place[axis]).sum::<f64>() / places.len() as f64)
}

pub(super) fn area(outline: &[Place]) -> f64 {
    let edges = outline.iter().zip(outline.iter().cycle().skip(1));
    edges.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>().abs() / 2.0
}
