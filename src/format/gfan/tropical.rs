//! The commands for tropical varieties, prevarieties and bases.

use hashbrown::HashMap;

use super::complex::by_orbits;
use super::{GfanCall, Out, check_length, list_text, read_list, read_permutations};
use crate::base::CompactSort;
use crate::format::read::Sequence;
use crate::format::write::tropical_gfan::{maximal_levels, open, write_multiplicities};
use crate::format::write::{GfanWriter, Level};
use crate::number::{Int, vector};
use crate::polyhedral::RayLists;
use crate::report::tropical;
use crate::run::FanSearch;
use crate::search::orbits::Shown;
use crate::tropical::{TropicalFan, single_cone, tropical_basis};
use crate::{Error, Ideal, Permutation, Result, Symmetry};

/// `_tropicalstartingcone`. Macaulay2 takes the unit ideal to mean that there is none.
pub(super) fn starting_cone(_: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let ideal = read_list(&mut input)?;
    let pair = single_cone::starting_pair(&tropical::setting(&FanSearch::new(&ideal), &[])?)?;
    let lists = pair
        .map_or_else(|| "{\n1}\n".repeat(2), |pair| pair.map(|list| list_text(ideal.ring(), &list)).concat());
    Ok(write!(out, "{}\n{lists}", ideal.ring())?)
}

/// `_tropicaltraverse`. The second list of the pair generates the ideal, which is all that is needed.
pub(super) fn traverse(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    read_list(&mut input)?;
    let ideal = read_list(&mut input)?;
    let mut search = FanSearch::new(&ideal);
    let mut generators = call.has("--symmetry").then(|| read_permutations(&mut input)).transpose()?;
    if let Some(generators) = &mut generators {
        if call.has("--symsigns") {
            *generators = with_signs(generators, &mut input)?;
        }
        let group = if call.has("--disableSymmetryTest") { Symmetry::unchecked } else { Symmetry::new };
        search = search.up_to(&group(&ideal, generators.clone())?, Shown::All)?;
    }
    let sections = Sections { generators, lists_all: !call.has("--nocones"), ..Sections::of(call) };
    sections.write(&tropical::variety(&search)?, out)
}

fn with_signs(generators: &[Permutation], input: &mut Sequence<'_>) -> Result<Vec<Permutation>> {
    let lists = input.read(|parser| parser.vectors())?;
    let (wanted, found) = (generators.len(), lists.len());
    if wanted != found {
        return Err(Error::Invalid(format!(
            "{wanted} permutations need as many vectors of signs, not {found}"
        )));
    }
    let signed = |(generator, signs): (&Permutation, &Vec<Int>)| {
        check_length("vector of signs", signs, input.ring())?;
        let sign = |sign: &Int| sign.narrow().ok_or_else(|| Error::Invalid(format!("{sign} is not a sign")));
        generator.clone().with_signs(signs.iter().map(sign).collect::<Result<Vec<i8>>>()?)
    };
    generators.iter().zip(&lists).map(signed).collect()
}

/// `_tropicalbruteforce`. Macaulay2 fails if it is given multiplicities.
pub(super) fn brute_force(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let mut fan = tropical::variety(&FanSearch::new(&read_list(&mut input)?))?;
    fan.weighted.multiplicities.clear();
    Sections::of(call).write(&fan, out)
}

/// `_tropicalintersection`. Macaulay2 and polymake need gfan's multiplicities, which are all one.
pub(super) fn intersection(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let ideal = read_list(&mut input)?;
    if call.has("--tropicalbasistest") {
        let setting = tropical::setting(&FanSearch::new(&ideal), ideal.generators())?;
        let outside = tropical_basis::counterexample(&setting, ideal.generators())?;
        return Ok(writeln!(
            out,
            "{}",
            outside.map_or("1".into(), |point| format!("0\n({})", vector::joined(&point)))
        )?);
    }
    let has_group = call.has("--symmetryExploit") || call.has("--symmetryPrinting");
    let generators = has_group.then(|| read_permutations(&mut input)).transpose()?;
    let mut fan = tropical::prevariety(&FanSearch::new(&ideal))?;
    fan.weighted.multiplicities = vec![Int::ONE; fan.weighted.complex.cones.len()];
    Sections { generators, lists_all: !call.has("--nocones"), ..Sections::of(call) }.write(&fan, out)
}

/// `_tropicalhypersurface`.
pub(super) fn hypersurface(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let ideal = read_list(&mut input)?;
    match ideal.generators().len() {
        1 => Sections::of(call).write(&tropical::prevariety(&FanSearch::new(&ideal))?, out),
        count => {
            Err(Error::Invalid(format!("a hypersurface needs one polynomial that is not zero, not {count}")))
        }
    }
}

/// `_tropicalmultiplicity`.
pub(super) fn multiplicity(_: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let setting = tropical::setting(&FanSearch::new(&read_list(&mut input)?), &[])?;
    Ok(writeln!(out, "{}", single_cone::multiplicity(&setting)?)?)
}

/// `_tropicalbasis`.
pub(super) fn basis(_: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let ideal = read_list(&mut input)?;
    let setting = tropical::setting(&FanSearch::new(&ideal), ideal.generators())?;
    let basis = tropical_basis::completed(&setting, ideal.generators())?;
    Ok(writeln!(out, "{}", Ideal::from_parts(ideal.ring().clone(), basis))?)
}

/// What is printed of a fan.
struct Sections {
    is_xml: bool,
    /// The group by whose orbits the cones are listed.
    generators: Option<Vec<Permutation>>,
    /// Whether all cones are listed, besides one of each orbit.
    lists_all: bool,
}

/// The indices of some cones in the order of printing, each with whether it opens an orbit.
type Arrangement = Vec<(usize, bool)>;

impl Sections {
    fn of(call: &GfanCall) -> Sections {
        Sections { is_xml: call.has("--xml"), generators: None, lists_all: true }
    }

    fn write(&self, fan: &TropicalFan, out: Out<'_>) -> Result<()> {
        if fan.dimension().is_none() {
            return Ok(writeln!(out, "Polyhedral fan is empty. Printing not supported.")?);
        }
        let maps = self.generators.iter().flatten().map(|generator| ray_map(fan, generator));
        let maps = maps.collect::<Result<Vec<_>>>()?;
        let faces: Vec<RayLists> = fan.faces()?.iter().map(sorted).collect();
        let arrange = |cones: &RayLists| -> Arrangement {
            let order = by_orbits(cones, &maps).into_iter();
            order.map(|(index, is_first)| (index, is_first && self.generators.is_some())).collect()
        };
        let orders: Vec<Arrangement> = faces.iter().map(arrange).collect();
        let (complex, mut maximal) = (&fan.weighted.complex, Arrangement::new());
        for level in complex.ranks.chunk_by(|a, b| a == b) {
            let start = maximal.len();
            let order = arrange(&complex.cones.iter().skip(start).take(level.len()).collect());
            maximal.extend(order.into_iter().map(|(index, is_first)| (start + index, is_first)));
        }

        let mut writer = open(fan, out, self.is_xml, &faces.iter().map(RayLists::len).collect::<Vec<_>>())?;
        if let Some(generators) = &self.generators {
            writer.generators(generators)?;
            let firsts =
                |order: &Arrangement| order.iter().copied().filter(|&(_, is_first)| is_first).collect();
            let suffixes = [if self.is_xml { "_REPS" } else { "_ORBITS" }, "_ORBITS"];
            let lists = ConeLists {
                faces: &faces,
                orders: &orders.iter().map(firsts).collect::<Vec<_>>(),
                maximal: &firsts(&maximal),
            };
            self.write_lists(fan, &mut writer, &lists, suffixes, None)?;
        }
        if self.lists_all {
            let lists = ConeLists { faces: &faces, orders: &orders, maximal: &maximal };
            self.write_lists(fan, &mut writer, &lists, ["", ""], Some(complex.rays.len()))?;
        }
        Ok(writer.close()?)
    }

    /// Writes the cones, the maximal cones and their multiplicities, under names with these suffixes.
    fn write_lists(
        &self,
        fan: &TropicalFan,
        writer: &mut GfanWriter<'_>,
        lists: &ConeLists<'_>,
        [of_cones, of_multiplicities]: [&str; 2],
        rays: Option<usize>,
    ) -> Result<()> {
        let levels = (fan.lineality().rows().len()..).zip(lists.faces.iter().zip(lists.orders));
        let levels = levels.map(|(dimension, (faces, order))| Level {
            dimension,
            cones: Box::new(order.iter().map(|&(index, is_first)| (faces.get(index), is_first))),
        });
        writer.graded_cones(&format!("CONES{of_cones}"), levels, rays)?;
        let (name, levels) = (format!("MAXIMAL_CONES{of_cones}"), maximal_levels(fan, lists.maximal));
        if self.is_xml {
            // XML has one matrix for all dimensions, and does not show them.
            writer.cones(
                &name,
                Level { dimension: 0, cones: Box::new(levels.flat_map(|level| level.cones)) },
                rays,
            )?;
        } else {
            writer.graded_cones(&name, levels, rays)?;
        }
        Ok(write_multiplicities(fan, writer, &format!("MULTIPLICITIES{of_multiplicities}"), lists.maximal)?)
    }
}

/// The cones that one group of sections lists.
struct ConeLists<'a> {
    faces: &'a [RayLists],
    orders: &'a [Arrangement],
    maximal: &'a Arrangement,
}

fn sorted(faces: &RayLists) -> RayLists {
    let mut lists: Vec<&[u32]> = faces.iter().collect();
    lists.compact_sort();
    lists.into_iter().collect()
}

/// The number of the image of each ray, if `generator` maps the fan to itself.
fn ray_map(fan: &TropicalFan, generator: &Permutation) -> Result<Vec<u32>> {
    let (rays, lineality) = (&fan.weighted.weights, fan.lineality());
    let numbers: HashMap<&Vec<Int>, u32> = rays.iter().zip(0..).collect();
    let map: Option<Vec<u32>> = rays.iter().map(|ray| numbers.get(&generator.apply(ray)?).copied()).collect();
    let is_line = |mut image: Vec<Int>| {
        lineality.reduce(&mut image);
        image.iter().all(Int::is_zero)
    };
    let cones = sorted(&fan.weighted.complex.cones);
    let keeps_cones = |map: &Vec<u32>| {
        let mut images = cones.clone();
        images.renumber(map);
        sorted(&images) == cones
    };
    let keeps_lines = lineality.rows().iter().all(|line| generator.apply(line).is_some_and(is_line));
    map.filter(|map| keeps_lines && keeps_cones(map))
        .ok_or_else(|| Error::Invalid(format!("{generator} does not map the fan to itself")))
}
