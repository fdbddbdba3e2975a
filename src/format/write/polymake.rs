//! A fan or a polytope as a JSON file that polymake 4 loads as it is.

use std::io::{self, Write};

use super::lines::{join, write_lines, write_number};
use crate::Result;
use crate::number::{Int, vector};
use crate::report::fan::{ConeOrbits, Fan};
use crate::report::state_polytope::StatePolytope;

/// Writes `fan` with its bases and orbits, if it has them, as attachments.
pub(crate) fn write(fan: &Fan, out: &mut dyn Write) -> Result<()> {
    writeln!(out, r#"{{"_ns": {{"polymake": ["https://polymake.org", "4.0"]}},"#)?;
    writeln!(out, r#""_type": "fan::PolyhedralFan<Rational>","#)?;
    writeln!(out, r#""FAN_AMBIENT_DIM": {},"#, fan.arity)?;
    write_matrix(out, "RAYS", &fan.rays, fan.arity)?;
    write_matrix(out, "LINEALITY_SPACE", fan.lineality().rows(), fan.arity)?;
    writeln!(out, r#""MAXIMAL_CONES": ["#)?;
    write_lines(out, fan.cones.iter(), |_, cone, text| {
        text.push('[');
        join(text, cone, ",", write_number);
        text.push_str("],\n");
    })?;
    write!(out, r#"{{"cols": {}}}]"#, fan.rays.len())?;
    let mut attachments = Vec::new();
    if !fan.bases.is_empty() {
        write!(out, ",\n\"BASES\": [")?;
        for (index, basis) in fan.bases.iter().enumerate() {
            out.write_all(separator(index).as_bytes())?;
            serde_json::to_writer(&mut *out, basis).map_err(io::Error::from)?;
        }
        write!(out, "]")?;
        attachments.push(("BASES", "Array<String>"));
    }
    if let Some(ConeOrbits { generators, members }) = &fan.orbits {
        let generators: Vec<Vec<usize>> = generators.iter().map(|g| g.sources().collect()).collect();
        // polymake would take gfan's name, SYMMETRY_GENERATORS, for an action on the rays as vectors.
        for (name, lists) in [("GROUP_GENERATORS", &generators), ("ORBITS", members)] {
            write!(out, ",\n\"{name}\": ")?;
            serde_json::to_writer(&mut *out, lists).map_err(io::Error::from)?;
            attachments.push((name, "Array<Array<Int>>"));
        }
    }
    if !attachments.is_empty() {
        let declare = |(name, kind)| format!(r#""{name}": {{"_type": "{kind}", "attachment": true}}"#);
        let declared: Vec<String> = attachments.into_iter().map(declare).collect();
        write!(out, ",\n\"_attrs\": {{{}}}", declared.join(", "))?;
    }
    Ok(writeln!(out, "}}")?)
}

/// Writes the vertices, and then the unit vectors as rays if `polytope` is not bounded. polymake puts a 1
/// before the coordinates of a vertex, and a 0 before those of a ray.
pub(crate) fn write_polytope(polytope: &StatePolytope, out: &mut dyn Write) -> Result<()> {
    writeln!(out, r#"{{"_ns": {{"polymake": ["https://polymake.org", "4.0"]}},"#)?;
    writeln!(out, r#""_type": "polytope::Polytope<Rational>","#)?;
    let (width, rays) = (polytope.arity + 1, if polytope.is_bounded { 0 } else { polytope.arity });
    let vertices = polytope.vertices.iter().map(|vertex| [&[Int::ONE], &vertex[..]].concat());
    let rows: Vec<Vec<Int>> = vertices.chain((1..=rays).map(|index| vector::unit(width, index))).collect();
    write_matrix(out, "VERTICES", &rows, width)?;
    write_matrix(out, "LINEALITY_SPACE", &[], width)?;
    if !polytope.bases.is_empty() {
        let labels: Vec<&str> = polytope.bases().chain(std::iter::repeat_n("ray", rays)).collect();
        writeln!(out, r#""VERTEX_LABELS": {},"#, serde_json::json!(labels))?;
    }
    Ok(writeln!(out, r#""CONE_AMBIENT_DIM": {width}}}"#)?)
}

/// Entries are strings, which hold integers of any size. A matrix without rows states its width.
pub(super) fn write_matrix(
    out: &mut dyn Write,
    name: &str,
    rows: &[Vec<Int>],
    width: usize,
) -> io::Result<()> {
    write!(out, r#""{name}": ["#)?;
    if rows.is_empty() {
        write!(out, r#"{{"cols": {width}}}"#)?;
    }
    write_lines(out, rows, |index, row, text| {
        text.push_str(separator(index));
        text.push_str("[\"");
        join(text, row, "\",\"", Int::write);
        text.push_str("\"]");
    })?;
    writeln!(out, "],")
}

fn separator(index: usize) -> &'static str {
    if index == 0 { "\n" } else { ",\n" }
}
