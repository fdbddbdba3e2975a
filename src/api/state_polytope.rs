//! The [`StatePolytope`] of a [`Search`], and its file.

use std::io::Write;

use crate::format::write::polymake;
use crate::report::state_polytope::{StatePolytope, state_polytope};
use crate::{FanOptions, Result, Search};

impl Search<'_> {
    /// The polytope, or polyhedron, whose inner normal fan is the Gröbner fan. It is held in memory.
    ///
    /// [`FanOptions::restricted`] adds the orthant even to a polytope, and [`FanOptions::bases`] keeps the
    /// basis of each vertex. A group only makes the search quicker.
    ///
    /// ```
    /// use grofan::{BigInt, FanOptions, Ideal, Search};
    ///
    /// let ideal: Ideal = "Q[x,y]{x^2-y, y^2-1}".parse()?;
    /// let polytope = Search::new(&ideal).state_polytope(&FanOptions::default())?;
    /// // The standard monomials are 1, x, y and xy for one basis, and 1, x, x² and x³ for the other.
    /// assert!(polytope.vertices().eq([[2, 2], [6, 0]].map(|vertex| vertex.map(BigInt::from))));
    /// assert!(!polytope.is_bounded());
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the search has a checkpoint or a cluster. An ideal that is neither homogeneous for positive weights,
    /// nor zero-dimensional, nor principal, may have no such polyhedron, and is refused beyond 3,000 walls.
    pub fn state_polytope(&self, options: &FanOptions) -> Result<StatePolytope> {
        state_polytope(&self.0, options)
    }
}

impl StatePolytope {
    /// Writes a JSON file that polymake 4 loads as a `Polytope`. Bases become its `VERTEX_LABELS`.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_polymake(&self, out: &mut dyn Write) -> Result<()> {
        polymake::write_polytope(self, out)
    }
}
