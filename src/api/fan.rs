//! The files of a [`Fan`].

use std::io::Write;

use crate::Result;
use crate::format::write::{gfan_fan, polymake};
use crate::report::fan::Fan;

impl Fan {
    /// Writes the fan as polymake's `fan::PolyhedralFan<Rational>`, in JSON. Its bases, if it has
    /// them, are the attachment `BASES`, and its orbits are `ORBITS` with `GROUP_GENERATORS`.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_polymake(&self, out: &mut dyn Write) -> Result<()> {
        polymake::write(self, out)
    }

    /// Writes the fan in gfan's text format, with `F_VECTOR` and `MAXIMAL_CONES` but without the
    /// list of all `CONES`. Its bases, if it has them, are the section `BASES`. Its orbits are
    /// `MAXIMAL_CONES_ORBITS`, with one cone and a comment on the size for each.
    ///
    /// # Errors
    /// If writing fails, or, before anything is written, if [`Fan::f_vector`] does.
    pub fn write_gfan(&self, out: &mut dyn Write) -> Result<()> {
        gfan_fan::write(self, out)
    }
}
