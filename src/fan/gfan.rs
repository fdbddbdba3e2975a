//! A fan in gfan's text format: named sections, with a blank line before each.

use std::fmt::Write as _;
use std::io::Write;

use super::{Fan, Orbits, join, write_lines, write_number};
use crate::Result;
use crate::number::Int;

impl Fan {
    /// Writes the fan in gfan's text format, with `F_VECTOR` and `MAXIMAL_CONES` but without the
    /// list of all `CONES`. Its bases, if it has them, are the section `BASES`. Its orbits are
    /// `MAXIMAL_CONES_ORBITS`, with one cone and a comment on the size for each.
    ///
    /// # Errors
    /// If writing fails, or, before anything is written, if [`Fan::f_vector`] does.
    pub fn write_gfan(&self, out: &mut dyn Write) -> Result<()> {
        let f_vector: Vec<String> = self.f_vector()?.iter().map(ToString::to_string).collect();
        let row = |row: &Vec<Int>, text: &mut String| join(text, row, " ", Int::write);
        writeln!(out, "_application fan\n_version 2.2\n_type SymmetricFan")?;
        writeln!(
            out,
            "\nAMBIENT_DIM\n{0}\n\nDIM\n{0}\n\nLINEALITY_DIM\n{1}\n\nRAYS",
            self.arity,
            self.arity - self.rank()
        )?;
        write_lines(out, &self.rays, |index, ray, text| {
            row(ray, text);
            let _ = writeln!(text, "\t# {index}");
        })?;
        writeln!(out, "\nN_RAYS\n{}", self.rays.len())?;
        for (name, space) in [("LINEALITY_SPACE", &self.lineality()), ("ORTH_LINEALITY_SPACE", &self.span)] {
            writeln!(out, "\n{name}")?;
            write_lines(out, space.rows(), |_, vector, text| {
                row(vector, text);
                text.push('\n');
            })?;
        }
        let simplicial = u8::from(self.cones.iter().all(|cone| cone.len() == self.rank()));
        writeln!(
            out,
            "\nF_VECTOR\n{}\n\nSIMPLICIAL\n{simplicial}\n\nPURE\n1\n\nMAXIMAL_CONES",
            f_vector.join(" ")
        )?;
        write_lines(out, self.cones.iter(), |index, cone, text| {
            text.push('{');
            join(text, cone, " ", write_number);
            let _ = if index == 0 {
                writeln!(text, "}}\t# Dimension {}", self.arity)
            } else {
                writeln!(text, "}}")
            };
        })?;
        if let Some(Orbits { generators, members }) = &self.orbits {
            writeln!(out, "\nSYMMETRY_GENERATORS")?;
            write_lines(out, generators, |_, generator, text| {
                join(text, generator.sources().map(|source| source as u32), " ", |s, text| {
                    write_number(&s, text)
                });
                text.push('\n');
            })?;
            writeln!(out, "\nMAXIMAL_CONES_ORBITS")?;
            write_lines(out, members, |_, orbit, text| {
                text.push('{');
                join(text, self.cones.get(orbit[0]), " ", write_number);
                let _ = writeln!(text, "}}\t# Orbit size {}", orbit.len());
            })?;
        }
        if !self.bases.is_empty() {
            writeln!(out, "\nBASES")?;
            self.bases.iter().try_for_each(|basis| writeln!(out, "{basis}"))?;
        }
        Ok(())
    }
}
