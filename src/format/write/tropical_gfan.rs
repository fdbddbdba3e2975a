//! A tropical fan in gfan's format.

use std::fmt::Display;
use std::io::{self, Write};

use super::lines::{join, write_lines, write_number};
use super::{GfanWriter, Level};
use crate::Result;
use crate::linalg::Echelon;
use crate::number::Int;
use crate::polynomial::{Ideal, text};
use crate::tropical::TropicalFan;

/// Writes `fan` as text, with its maximal cones, and its initial ideals if it has them.
pub(crate) fn write(fan: &TropicalFan, out: &mut dyn Write) -> Result<()> {
    let mut writer = open(fan, out, false, &fan.f_vector()?)?;
    let all: Vec<(usize, bool)> = (0..fan.maximal_cones().len()).map(|index| (index, false)).collect();
    if let Some(group) = fan.group() {
        writer.generators(group.generators())?;
        write_multiplicities(fan, &mut writer, "MULTIPLICITIES_ORBITS", &all)?;
        writeln!(out, "\nMAXIMAL_CONES_ORBITS")?;
        write_lines(out, fan.maximal_cones().zip(fan.orbit_sizes()), |_, (cone, size), text| {
            text.push('{');
            join(text, cone, " ", write_number);
            *text += &format!("}}\t# Orbit size {size}\n");
        })?;
    } else {
        writer.graded_cones("MAXIMAL_CONES", maximal_levels(fan, &all), None)?;
        write_multiplicities(fan, &mut writer, "MULTIPLICITIES", &all)?;
    }
    if !fan.initial_ideals().is_empty() {
        writeln!(out, "\nINITIAL_IDEALS")?;
        write_lines(out, fan.initial_ideals(), |_, ideal, text| *text += &(one_line(ideal) + "\n"))?;
    }
    Ok(())
}

/// Writes the sections that come before the lists of cones. The empty fan has dimension −1 and no cone
/// of the dimension of its lineality space.
pub(crate) fn open<'a>(
    fan: &TropicalFan,
    out: &'a mut dyn Write,
    is_xml: bool,
    f_vector: &[impl Display],
) -> io::Result<GfanWriter<'a>> {
    let (arity, lineality, complex) = (fan.ring().arity(), fan.lineality(), &fan.weighted.complex);
    let mut writer = GfanWriter::open(out, is_xml, "fan", "SymmetricFan")?;
    writer.value("AMBIENT_DIM", arity)?;
    writer.value("DIM", fan.dimension().map_or(Int::from(-1), Int::from))?;
    writer.value("LINEALITY_DIM", lineality.rows().len())?;
    writer.numbered_matrix("RAYS", &fan.weighted.weights)?;
    writer.value("N_RAYS", complex.rays.len())?;
    writer.matrix("LINEALITY_SPACE", lineality.rows())?;
    writer.matrix("ORTH_LINEALITY_SPACE", Echelon::new(arity, lineality.kernel()).rows())?;
    if f_vector.is_empty() { writer.vector("F_VECTOR", &[0]) } else { writer.vector("F_VECTOR", f_vector) }?;
    writer.truth(
        "SIMPLICIAL",
        complex.cones.iter().zip(&complex.ranks).all(|(cone, &rank)| cone.len() == rank),
    )?;
    writer.truth("PURE", fan.is_pure())?;
    Ok(writer)
}

/// The maximal cones of each dimension. `order` has their indices, each with whether it opens an orbit.
pub(crate) fn maximal_levels<'a>(
    fan: &'a TropicalFan,
    order: &'a [(usize, bool)],
) -> impl Iterator<Item = Level<'a>> {
    let complex = &fan.weighted.complex;
    order.chunk_by(|a, b| complex.ranks[a.0] == complex.ranks[b.0]).map(move |level| Level {
        dimension: fan.lineality().rows().len() + complex.ranks[level[0].0],
        cones: Box::new(level.iter().map(|&(index, opens_orbit)| (complex.cones.get(index), opens_orbit))),
    })
}

/// Writes the multiplicities of the maximal cones in `order`, if the fan has any.
pub(crate) fn write_multiplicities(
    fan: &TropicalFan,
    writer: &mut GfanWriter<'_>,
    name: &str,
    order: &[(usize, bool)],
) -> io::Result<()> {
    let (multiplicities, ranks) = (&fan.weighted.multiplicities, &fan.weighted.complex.ranks);
    if multiplicities.len() < order.len() {
        return Ok(());
    } else if writer.is_xml() {
        return writer.matrix(
            name,
            &Vec::from_iter(order.iter().map(|&(cone, _)| vec![multiplicities[cone].clone()])),
        );
    }
    let mut last_rank = None;
    let mut lines = String::new();
    join(&mut lines, order, "\n", |&(cone, opens_orbit), line| {
        multiplicities[cone].write(line);
        *line += if opens_orbit { "\t# New orbit" } else { "" };
        if last_rank.replace(ranks[cone]) != Some(ranks[cone]) {
            *line += &format!("\t# Dimension {}", fan.lineality().rows().len() + ranks[cone]);
        }
    });
    writer.value(name, lines)
}

/// The generators, as in `{x*y-z,y^2-1}`.
pub(super) fn one_line(ideal: &Ideal) -> String {
    let mut line = String::from("{");
    join(&mut line, ideal.generators(), ",", |form, line| text::write_polynomial(line, ideal.ring(), form));
    line + "}"
}
