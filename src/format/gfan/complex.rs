//! `_topolyhedralfan`: the fan of the cones that are given, with all its faces, in orbits.

use super::{GfanCall, Out, normals, read_permutations};
use crate::base::threads::cores;
use crate::format::read::Sequence;
use crate::format::write::Level;
use crate::format::write::gfan_fan::open_fan;
use crate::linalg::Echelon;
use crate::number::vector;
use crate::polyhedral::DoubleDescription;
use crate::polyhedral::RayLists;
use crate::report::fan::{ConeCollector, RayCoordinates};
use crate::{Error, Fan, Permutation, Result};

/// The generators of a group, and how each maps the numbers of a fan's rays.
pub(super) struct Action {
    generators: Vec<Permutation>,
    maps: Vec<Vec<u32>>,
}

pub(super) fn of_bases(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let mut generators = if call.has("--symmetry") { read_permutations(&mut input)? } else { Vec::new() };
    generators.retain(|generator| !generator.sources().is_sorted());
    let mut fan = read_cones(input, call.has("--restrict"))?;
    let image =
        |g: &Permutation| Echelon::new(fan.arity, fan.span.rows().iter().filter_map(|row| g.apply(row)));
    if let Some(generator) = generators.iter().find(|generator| image(generator) != fan.span) {
        return Err(Error::Invalid(format!("{generator} does not fix the lineality space of the fan")));
    }
    let maps = fan.complete_rays(&generators)?;
    fan.complete_cones(&maps)?;
    write(&fan, call.has("--symmetry").then_some(&Action { generators, maps }), call.has("--xml"), out)
}

/// The cones of a list of bases, with any repeats.
fn read_cones(input: Sequence<'_>, is_restricted: bool) -> Result<Fan> {
    let arity = input.ring().arity();
    let (mut coordinates, mut collector, mut description) =
        (None, ConeCollector::default(), DoubleDescription::default());
    for (list, number) in input.lists()?.zip(1_usize..) {
        let refuse = |cause: &str| Err(Error::Invalid(format!("basis {number} {cause}")));
        let bounds = (0..arity).filter(|_| is_restricted).map(|variable| vector::unit(arity, variable));
        let rows: Vec<_> = bounds.chain(normals(&list?)).collect();
        let span = Echelon::new(arity, rows.iter().cloned());
        let coordinates =
            coordinates.get_or_insert_with(|| RayCoordinates::of_given_cones(arity, span.clone()));
        if span != coordinates.span {
            return refuse("has another lineality space than the first");
        }
        let rays = coordinates.rays(&rows, &mut description)?;
        let centre = coordinates.space.sum(rays);
        if !rows.iter().all(|row| vector::dot(row, &centre).is_positive()) {
            return refuse("has a marking that no weights give");
        }
        collector.add_rays(rays)?;
    }
    assemble(&coordinates.ok_or_else(|| Error::Invalid("the list of bases is empty".into()))?, collector)
}

/// The fan of some cones, for all cores.
pub(super) fn assemble(coordinates: &RayCoordinates, cones: ConeCollector) -> Result<Fan> {
    Fan::assemble(coordinates, vec![cones], cores())
}

/// Writes `fan` with all its cones, in orbits if there is a `group`.
pub(super) fn write(fan: &Fan, group: Option<&Action>, is_xml: bool, out: Out<'_>) -> Result<()> {
    let faces = fan.faces()?;
    let maps = group.map_or(&[][..], |group| &group.maps);
    let orders: Vec<_> = faces.iter().map(|level| by_orbits(level, maps)).collect();
    let lineality = fan.arity - fan.span.rows().len();
    let level = |rank: usize, all: bool| {
        let shown = orders[rank].iter().filter(move |(_, is_first)| all || *is_first);
        let (faces, is_marked) = (&faces[rank], group.is_some());
        let cones = shown.map(move |&(index, is_first)| (faces.get(index), is_first && is_marked));
        Level { dimension: lineality + rank, cones: Box::new(cones) }
    };
    let (top, rays) = (faces.len() - 1, Some(fan.rays.len()));

    let mut writer = open_fan(fan, out, is_xml, &faces.iter().map(RayLists::len).collect::<Vec<_>>())?;
    if let Some(group) = group {
        writer.generators(&group.generators)?;
        let suffix = if is_xml { "REPS" } else { "ORBITS" };
        writer.graded_cones(&format!("CONES_{suffix}"), (0..=top).map(|rank| level(rank, false)), None)?;
        writer.cones(&format!("MAXIMAL_CONES_{suffix}"), level(top, false), None)?;
    }
    writer.graded_cones("CONES", (0..=top).map(|rank| level(rank, true)), rays)?;
    writer.cones("MAXIMAL_CONES", level(top, true), rays)?;
    Ok(writer.close()?)
}

/// The indices of the sorted `faces`, orbit after orbit, each with whether it begins one.
pub(super) fn by_orbits(faces: &RayLists, maps: &[Vec<u32>]) -> Vec<(usize, bool)> {
    let mut order = Vec::with_capacity(faces.len());
    let mut is_placed = vec![false; faces.len()];
    for first in 0..faces.len() {
        if std::mem::replace(&mut is_placed[first], true) {
            continue;
        }
        let mut next = order.len();
        order.push((first, true));
        while let Some(&(index, _)) = order.get(next) {
            for map in maps {
                let mut image: Vec<u32> = faces.get(index).iter().map(|&ray| map[ray as usize]).collect();
                image.sort_unstable();
                if let Some(found) = faces.find(&image).filter(|&found| !is_placed[found]) {
                    is_placed[found] = true;
                    order.push((found, false));
                }
            }
            next += 1;
        }
    }
    order
}
