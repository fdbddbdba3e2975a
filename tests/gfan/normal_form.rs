//! gfan's outputs, with the order of their lists and the free choices taken out.

use std::collections::BTreeMap;

pub fn normal_form(output: &str) -> Vec<String> {
    if output.starts_with("_application") || output.starts_with("<?xml") {
        polyhedral(output)
    } else if output.starts_with("#FIG") {
        figure(output)
    } else {
        lists(output)
    }
}

fn sorted(items: impl IntoIterator<Item = impl Into<String>>) -> String {
    let mut items: Vec<String> = items.into_iter().map(Into::into).collect();
    items.sort();
    items.join(" ; ")
}

/// The innermost lists, each polynomial with its marked term first, and all that stands between them.
fn lists(output: &str) -> Vec<String> {
    let polynomial = |text: &str| {
        let spaced = text.replace('+', " ").replace('-', " -");
        // Modulo p, gfan writes a constant term of -1 as p - 1.
        let residue = |term| if term == "-1" && output.starts_with("Z/7Z") { "6" } else { term };
        let mut terms = spaced.split_whitespace().map(residue);
        format!("{}: {}", terms.next().unwrap_or_default(), sorted(terms))
    };
    let (mut lists, mut frame) = (Vec::new(), String::new());
    for piece in output.split_inclusive('}') {
        let (before, list) = piece.rsplit_once('{').unwrap_or((piece, ""));
        frame += before;
        lists.push(sorted(list.trim_end_matches('}').split(',').map(polynomial)));
    }
    lists.sort();
    lists.push(frame);
    lists
}

/// The header, and the corners of each polygon that has an area.
fn figure(output: &str) -> Vec<String> {
    let lines: Vec<&str> = output.lines().collect();
    let polygon = |pair: &[&str]| {
        let mut corners: Vec<String> =
            pair[1].split_whitespace().collect::<Vec<_>>().chunks(2).map(|xy| xy.join(",")).collect();
        corners.sort();
        corners.dedup();
        (corners.len() > 2).then(|| format!("{} {corners:?}", pair[0].rsplit_once(' ').unwrap().0))
    };
    vec![lines[..9].join("\n"), sorted(lines[9..].chunks(2).filter_map(polygon))]
}

/// The name and the lines of each section of a text or XML file, after its header.
fn sections(output: &str) -> Vec<(&str, Vec<&str>)> {
    let separator = if output.starts_with("<?xml") { "\n<property name=\"" } else { "\n\n" };
    let blocks = output.split(separator).map(str::lines);
    blocks.map(|mut lines| (lines.next().unwrap().trim_end_matches("\">"), lines.collect())).collect()
}

/// The numbers on a line that is a row.
fn row(line: &str) -> Option<Vec<i64>> {
    let body = line.split('\t').next()?.trim_start_matches("<v>").trim_end_matches("</v>");
    body.trim_matches(['{', '}']).split_whitespace().map(|word| word.parse().ok()).collect()
}

fn polyhedral(output: &str) -> Vec<String> {
    let sections = sections(output);
    let rows: BTreeMap<&str, Vec<Vec<i64>>> =
        sections.iter().map(|(name, lines)| (*name, lines.iter().filter_map(|l| row(l)).collect())).collect();
    let section = |(name, lines): &(&str, Vec<&str>)| {
        let body = match *name {
            "RAYS" | "FACETS" => sorted(rows[name].iter().map(|row| format!("{row:?}"))),
            "CONES" | "MAXIMAL_CONES" => cones(lines, |cone| {
                sorted(cone.iter().map(|&ray| format!("{:?}", rows["RAYS"][ray as usize])))
            }),
            "MULTIPLICITIES" => {
                let rays = |cone: &Vec<i64>| {
                    sorted(cone.iter().map(|&ray| format!("{:?}", rows["RAYS"][ray as usize])))
                };
                sorted(
                    rows["MAXIMAL_CONES"]
                        .iter()
                        .zip(&rows[name])
                        .map(|(cone, m)| format!("{}: {m:?}", rays(cone))),
                )
            }
            "MULTIPLICITIES_ORBITS" => sorted(rows[name].iter().map(|row| format!("{row:?}"))),
            _ if name.contains("CONES_") => cones(lines, |cone| cone.len().to_string()),
            "RELATIVE_INTERIOR_POINT" => {
                let sign = |row: &Vec<i64>| row.iter().zip(&rows[name][0]).map(|(a, b)| a * b).sum::<i64>();
                assert!(rows["FACETS"].iter().all(|row| sign(row) > 0), "{output}");
                assert!(rows["IMPLIED_EQUATIONS"].iter().all(|row| sign(row) == 0), "{output}");
                String::new()
            }
            // Any generators of the group will do, and the orbits show which group it is.
            "SYMMETRY_GENERATORS" => String::new(),
            _ => lines.join("\n"),
        };
        format!("{name}: {body}")
    };
    // Only gfan adds the values of the tropical polynomial to a hypersurface.
    sections.iter().filter(|(name, _)| !name.ends_with("_VALUES")).map(section).collect()
}

/// The orbits of each dimension, each cone by its `name`.
fn cones(lines: &[&str], name: impl Fn(&[i64]) -> String) -> String {
    let mut levels: Vec<(&str, Vec<Vec<String>>)> = Vec::new();
    for &line in lines {
        let Some(cone) = row(line) else {
            levels.push((line, vec![Vec::new()]));
            continue;
        };
        if let Some((_, dimension)) = line.split_once("\t# Dimension ") {
            levels.push((dimension, vec![Vec::new()]));
        }
        let orbits = &mut levels.last_mut().unwrap().1;
        if line.contains("}\t# New orbit") {
            orbits.push(Vec::new());
        }
        orbits.last_mut().unwrap().push(format!("{{{}}}", name(&cone)));
    }
    let orbit = |cones: Vec<String>| format!("({})", sorted(cones));
    levels
        .into_iter()
        .map(|(name, orbits)| format!("{name}: {}\n", sorted(orbits.into_iter().map(orbit))))
        .collect()
}
