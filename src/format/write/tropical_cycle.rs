//! A tropical fan as a JSON file that polymake 4 loads as it is.

use std::io::{self, Write};

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::lines::{join, write_lines, write_number};
use super::polymake::write_matrix;
use super::tropical_gfan::one_line;
use crate::Result;
use crate::linalg::Echelon;
use crate::number::{Int, vector};
use crate::tropical::TropicalFan;

/// Writes a `Cycle` if polymake's definition allows that, and otherwise a `PolyhedralFan`.
pub(crate) fn write(fan: &TropicalFan, out: &mut dyn Write) -> Result<()> {
    let strings =
        |numbers: &mut dyn Iterator<Item = _>| numbers.map(|number: BigUint| number.to_string()).collect();
    let multiplicities: Value = strings(&mut fan.multiplicities());
    let mut attachments: Vec<(&str, &str, Value)> = Vec::new();
    writeln!(out, r#"{{"_ns": {{"polymake": ["https://polymake.org", "4.0"]}},"#)?;
    if fan.is_cycle() {
        write_cycle(fan, out)?;
        write!(out, ",\n\"WEIGHTS\": {multiplicities}")?;
    } else {
        write_fan(fan, out)?;
        attachments.push(("MULTIPLICITIES", "Array<Integer>", multiplicities));
    }
    if let Some(group) = fan.group() {
        let generators =
            group.generators().iter().map(|generator| json!(generator.sources().collect::<Vec<_>>()));
        attachments.push(("GROUP_GENERATORS", "Array<Array<Int>>", generators.collect()));
        attachments.push(("ORBIT_SIZES", "Array<Integer>", strings(&mut fan.orbit_sizes())));
    }
    attachments.push((
        "INITIAL_IDEALS",
        "Array<String>",
        fan.initial_ideals().iter().map(one_line).collect(),
    ));
    attachments.retain(|(_, _, list)| *list != json!([]));
    if !attachments.is_empty() {
        attachments.iter().try_for_each(|(name, _, list)| write!(out, ",\n\"{name}\": {list}"))?;
        let declare = |(name, kind, _): &(&str, &str, _)| {
            (name.to_string(), json!({"_type": kind, "attachment": true}))
        };
        write!(out, ",\n\"_attrs\": {}", attachments.iter().map(declare).collect::<Value>())?;
    }
    Ok(writeln!(out, "}}")?)
}

/// A cycle lies in a tropical projective torus, so it gets a first coordinate, with weight zero, unless
/// `(1,…,1)` is in its lineality space. Before that stands polymake's own: 1 for the apex, 0 for a ray.
fn write_cycle(fan: &TropicalFan, out: &mut dyn Write) -> io::Result<()> {
    let arity = fan.ring().arity();
    let mut ones = vec![Int::ONE; arity];
    fan.lineality().reduce(&mut ones);
    let zeros = if ones.iter().all(Int::is_zero) { 1 } else { 2 };
    let width = zeros + arity;
    let padded = |row: &Vec<Int>| [&vec![Int::ZERO; zeros][..], row].concat();
    let mut vertices: Vec<Vec<Int>> = fan.weighted.weights.iter().map(padded).collect();
    vertices.extend(fan.dimension().map(|_| vector::unit(width, 0)));
    // polymake wants the lineality space modulo (1,…,1), with a first weight of zero.
    let normalised = |mut row: Vec<Int>| {
        let first = row[1].clone();
        row[1..].iter_mut().for_each(|weight| *weight -= &first);
        row
    };
    let lines = fan.lineality().rows().iter().filter(|_| fan.dimension().is_some());
    let lineality = Echelon::new(width, lines.map(padded).map(normalised));
    writeln!(out, r#""_type": "tropical::Cycle<Max>","#)?;
    writeln!(out, r#""PROJECTIVE_AMBIENT_DIM": {},"#, width - 2)?;
    write_matrix(out, "PROJECTIVE_VERTICES", &vertices, width)?;
    write_matrix(out, "LINEALITY_SPACE", lineality.rows(), width)?;
    write_cones(fan, out, "MAXIMAL_POLYTOPES", vertices.len())
}

fn write_fan(fan: &TropicalFan, out: &mut dyn Write) -> io::Result<()> {
    let (arity, rays) = (fan.ring().arity(), &fan.weighted.weights);
    writeln!(out, r#""_type": "fan::PolyhedralFan<Rational>","#)?;
    writeln!(out, r#""FAN_AMBIENT_DIM": {arity},"#)?;
    write_matrix(out, "RAYS", rays, arity)?;
    write_matrix(out, "LINEALITY_SPACE", fan.lineality().rows(), arity)?;
    write_cones(fan, out, "MAXIMAL_CONES", rays.len())
}

/// The columns after those of the rays belong to every cone.
fn write_cones(fan: &TropicalFan, out: &mut dyn Write, name: &str, columns: usize) -> io::Result<()> {
    let apex: Vec<u32> = (fan.weighted.weights.len() as u32..columns as u32).collect();
    writeln!(out, r#""{name}": ["#)?;
    write_lines(out, fan.maximal_cones(), |_, cone, text| {
        text.push('[');
        join(text, cone.iter().chain(&apex), ",", write_number);
        text.push_str("],\n");
    })?;
    write!(out, r#"{{"cols": {columns}}}]"#)
}
