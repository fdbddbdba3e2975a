//! A fan in gfan's format.

use std::fmt::Display;
use std::io::{self, Write};

use super::{Fan, Level, Orbits, Sheet, join, write_lines, write_number};
use crate::Result;

impl Fan {
    /// Writes the fan in gfan's text format, with `F_VECTOR` and `MAXIMAL_CONES` but without the
    /// list of all `CONES`. Its bases, if it has them, are the section `BASES`. Its orbits are
    /// `MAXIMAL_CONES_ORBITS`, with one cone and a comment on the size for each.
    ///
    /// # Errors
    /// If writing fails, or, before anything is written, if [`Fan::f_vector`] does.
    pub fn write_gfan(&self, out: &mut dyn Write) -> Result<()> {
        let mut sheet = self.open_sheet(out, false, &self.f_vector()?)?;
        let cones = Box::new(self.cones.iter().map(|cone| (cone, false)));
        sheet.cones("MAXIMAL_CONES", Level { dimension: self.arity, cones }, None)?;
        if let Some(Orbits { generators, members }) = &self.orbits {
            sheet.generators(generators)?;
            writeln!(out, "\nMAXIMAL_CONES_ORBITS")?;
            write_lines(out, members, |_, orbit, text| {
                text.push('{');
                join(text, self.cones.get(orbit[0]), " ", write_number);
                *text += &format!("}}\t# Orbit size {}\n", orbit.len());
            })?;
        }
        if !self.bases.is_empty() {
            writeln!(out, "\nBASES")?;
            self.bases.iter().try_for_each(|basis| writeln!(out, "{basis}"))?;
        }
        Ok(())
    }

    /// Writes the sections that come before the lists of cones.
    pub(crate) fn open_sheet<'a>(
        &self,
        out: &'a mut dyn Write,
        is_xml: bool,
        f_vector: &[impl Display],
    ) -> io::Result<Sheet<'a>> {
        let (lineality, rank) = (self.lineality(), f_vector.len() - 1);
        let mut sheet = Sheet::open(out, is_xml, "fan", "SymmetricFan")?;
        sheet.value("AMBIENT_DIM", self.arity)?;
        sheet.value("DIM", lineality.rows().len() + rank)?;
        sheet.value("LINEALITY_DIM", lineality.rows().len())?;
        sheet.numbered_matrix("RAYS", &self.rays)?;
        sheet.value("N_RAYS", self.rays.len())?;
        sheet.matrix("LINEALITY_SPACE", lineality.rows())?;
        sheet.matrix("ORTH_LINEALITY_SPACE", self.span.rows())?;
        sheet.vector("F_VECTOR", f_vector)?;
        sheet.truth("SIMPLICIAL", self.cones.iter().all(|cone| cone.len() == rank))?;
        sheet.truth("PURE", true)?;
        Ok(sheet)
    }
}
