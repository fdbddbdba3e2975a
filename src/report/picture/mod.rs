//! Pictures of a fan: its cones as an SVG drawing, and its flip graph as DOT.
//!
//! Both sort the cones by their initial ideals, so the bytes do not depend on the threads.

mod graph;
mod layout;
mod palette;
mod route;
mod scene;
pub(crate) mod slice;
mod stress;
mod svg;
pub(crate) mod tropical;

use std::io::Write;

use crate::polynomial::{Exponents, Ring, text};
use crate::run::FanSearch;
use crate::{Result, TermOrder};
pub(crate) use graph::write_dot;
use scene::Scene;

/// The property of its basis by which a cone is coloured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Colouring {
    /// The number of polynomials.
    #[default]
    Size,
    /// The largest total degree of a term.
    Degree,
}

/// What [`Search::write_svg`](crate::Search::write_svg) draws.
///
/// The default is the quadrant for two variables, the triangle for three, the four faces of the
/// tetrahedron for four, and the triangle of the first three variables for more.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Picture {
    slice: Option<[String; 3]>,
    colouring: Colouring,
    walk: Option<[TermOrder; 2]>,
}

impl Picture {
    /// Draws the triangle of weights on these variables. The others weigh zero, and lex breaks ties.
    pub fn slice(self, variables: [impl Into<String>; 3]) -> Picture {
        Picture { slice: Some(variables.map(Into::into)), ..self }
    }

    /// Colours the cones by this property.
    pub fn colouring(self, colouring: Colouring) -> Picture {
        Picture { colouring, ..self }
    }

    /// Overlays the cones that the generic walk between two orders passes through.
    pub fn walk(self, from: TermOrder, to: TermOrder) -> Picture {
        Picture { walk: Some([from, to]), ..self }
    }
}

/// Searches the whole fan, without its group, and draws it.
pub(crate) fn write_svg(search: &FanSearch<'_>, picture: &Picture, out: &mut dyn Write) -> Result<()> {
    Ok(svg::write(&Scene::new(&search.without_group(), picture)?, out)?)
}

/// The monomial ideal with these generators, as in `⟨x^2, x*y⟩`. They are listed in reverse.
fn monomial_ideal(ring: &Ring, generators: &[Exponents]) -> String {
    let monomial = |generator| {
        let mut written = String::new();
        text::write_monomial(&mut written, ring, generator);
        written
    };
    let monomials: Vec<String> = generators.iter().rev().map(monomial).collect();
    format!("⟨{}⟩", if monomials.is_empty() { "0".into() } else { monomials.join(", ") })
}
