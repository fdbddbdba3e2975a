//! The commands that print one cone, which may have any dimension.

use super::{GfanCall, Out, complex, normals, read_list};
use crate::base::CompactSort;
use crate::format::read::Sequence;
use crate::format::write::GfanWriter;
use crate::linalg::Echelon;
use crate::number::Int;
use crate::number::vector;
use crate::polyhedral::{self, DoubleDescription, FacetTest, Space};
use crate::report::fan::{ConeCollector, RayCoordinates};
use crate::{Error, Fan, Ideal, Result};

/// `_groebnercone`.
pub(super) fn of_marking(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let arity = input.ring().arity();
    let forms = call.has("--pair").then(|| read_list(&mut input)).transpose()?;
    let list = read_list(&mut input)?;
    let leads = |list: &Ideal| list.generators().iter().map(|p| p.lead().clone()).collect::<Vec<_>>();
    if forms.as_ref().is_some_and(|forms| leads(forms) != leads(&list)) {
        return Err(Error::Invalid(
            "the two lists must have the same marked terms, in the same order".into(),
        ));
    }
    let mut inequalities = normals(&list);
    if call.has("--restrict") {
        inequalities.extend((0..arity).map(|variable| vector::unit(arity, variable)));
    }
    let cone = Canonical::new(arity, forms.iter().flat_map(normals).collect(), inequalities);
    if call.has("--asfan") {
        return complex::write(&cone.fan()?, None, call.has("--xml"), out);
    }
    cone.write(call.has("--xml"), out)
}

/// `_homogeneityspace`.
pub(super) fn of_gradings(call: &GfanCall, mut input: Sequence<'_>, out: Out<'_>) -> Result<()> {
    let list = read_list(&mut input)?;
    Canonical::new(list.ring().arity(), normals(&list), Vec::new()).write(call.has("--xml"), out)
}

/// A cone in the form that gfan prints.
struct Canonical {
    arity: usize,
    /// All equations that hold on it.
    equations: Echelon,
    /// Primitive, sorted, and zero at the pivots of the equations.
    facets: Vec<Vec<Int>>,
    /// A point of the relative interior.
    inside: Vec<Int>,
}

impl Canonical {
    fn new(arity: usize, equations: Vec<Vec<Int>>, mut rows: Vec<Vec<Int>>) -> Canonical {
        rows.extend(both_ways(&Echelon::new(arity, equations)));
        let inside = polyhedral::relative_interior_point(&rows, arity);
        let tight = rows.extract_if(.., |row| vector::dot(row, &inside).is_zero());
        let equations = Echelon::new(arity, tight.collect::<Vec<_>>());
        rows.iter_mut().for_each(|row| equations.reduce(row));
        rows.compact_sort();
        rows.dedup();
        let inequalities = Space::unrestricted(arity, Echelon::new(arity, rows.clone())).inequalities(&rows);
        let mut test = FacetTest::new(&inequalities);
        let facets = rows.into_iter().enumerate().filter(|&(row, _)| test.is_facet(row)).map(|(_, row)| row);
        Canonical { arity, equations, facets: facets.collect(), inside }
    }

    /// Inequalities that give the cone, and their span.
    fn rows(&self) -> (Vec<Vec<Int>>, Echelon) {
        let rows: Vec<_> = both_ways(&self.equations).chain(self.facets.iter().cloned()).collect();
        let span = Echelon::new(self.arity, rows.iter().cloned());
        (rows, span)
    }

    fn fan(&self) -> Result<Fan> {
        let (rows, span) = self.rows();
        let (coordinates, mut collector) =
            (RayCoordinates::of_given_cones(self.arity, span), ConeCollector::default());
        collector.add_rays(coordinates.rays(&rows, &mut DoubleDescription::default())?)?;
        complex::assemble(&coordinates, collector)
    }

    fn write(&self, is_xml: bool, out: Out<'_>) -> Result<()> {
        let (rows, span) = self.rows();
        let lineality = Echelon::new(self.arity, span.kernel());
        // The sum of the rays is the customary point, where they are few enough to list.
        let (space, mut description) = (Space::unrestricted(self.arity, span), DoubleDescription::default());
        let described = description.describe_if_quick(&space.inequalities(&rows));
        let mut inside = described.map_or_else(|_| self.inside.clone(), |()| space.sum(description.rays()));
        vector::make_primitive(&mut inside);

        let mut writer = GfanWriter::open(out, is_xml, "PolyhedralCone", "PolyhedralCone")?;
        writer.value("AMBIENT_DIM", self.arity)?;
        writer.value("DIM", self.arity - self.equations.rows().len())?;
        writer.matrix("IMPLIED_EQUATIONS", self.equations.rows())?;
        writer.value("LINEALITY_DIM", lineality.rows().len())?;
        writer.matrix("LINEALITY_SPACE", lineality.rows())?;
        writer.matrix("FACETS", &self.facets)?;
        writer.vector("RELATIVE_INTERIOR_POINT", &inside)?;
        Ok(writer.close()?)
    }
}

/// Each equation as two inequalities.
fn both_ways(equations: &Echelon) -> impl Iterator<Item = Vec<Int>> + use<> {
    let opposite: Vec<Vec<Int>> = equations.rows().iter().map(|row| vector::negated(row)).collect();
    equations.rows().to_vec().into_iter().chain(opposite)
}
