//! A fan in gfan's format.

use std::fmt::Display;
use std::io::{self, Write};

use super::lines::{join, write_lines, write_number};
use super::{GfanWriter, Level};
use crate::Result;
use crate::report::fan::{ConeOrbits, Fan};

/// Writes `fan` as text, with its maximal cones, and its bases and orbits if it has them.
pub(crate) fn write(fan: &Fan, out: &mut dyn Write) -> Result<()> {
    let mut writer = open_fan(fan, out, false, &fan.f_vector()?)?;
    let cones = Box::new(fan.cones.iter().map(|cone| (cone, false)));
    writer.cones("MAXIMAL_CONES", Level { dimension: fan.arity, cones }, None)?;
    if let Some(ConeOrbits { generators, members }) = &fan.orbits {
        writer.generators(generators)?;
        writeln!(out, "\nMAXIMAL_CONES_ORBITS")?;
        write_lines(out, members, |_, orbit, text| {
            text.push('{');
            join(text, fan.cones.get(orbit[0]), " ", write_number);
            *text += &format!("}}\t# Orbit size {}\n", orbit.len());
        })?;
    }
    if !fan.bases.is_empty() {
        writeln!(out, "\nBASES")?;
        fan.bases.iter().try_for_each(|basis| writeln!(out, "{basis}"))?;
    }
    Ok(())
}

/// Writes the sections that come before the lists of cones.
pub(crate) fn open_fan<'a>(
    fan: &Fan,
    out: &'a mut dyn Write,
    is_xml: bool,
    f_vector: &[impl Display],
) -> io::Result<GfanWriter<'a>> {
    let (lineality, rank) = (fan.lineality(), f_vector.len() - 1);
    let mut writer = GfanWriter::open(out, is_xml, "fan", "SymmetricFan")?;
    writer.value("AMBIENT_DIM", fan.arity)?;
    writer.value("DIM", lineality.rows().len() + rank)?;
    writer.value("LINEALITY_DIM", lineality.rows().len())?;
    writer.numbered_matrix("RAYS", &fan.rays)?;
    writer.value("N_RAYS", fan.rays.len())?;
    writer.matrix("LINEALITY_SPACE", lineality.rows())?;
    writer.matrix("ORTH_LINEALITY_SPACE", fan.span.rows())?;
    writer.vector("F_VECTOR", f_vector)?;
    writer.truth("SIMPLICIAL", fan.cones.iter().all(|cone| cone.len() == rank))?;
    writer.truth("PURE", true)?;
    Ok(writer)
}
