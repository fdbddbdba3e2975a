//! Covers a tropical prevariety with Gröbner cones, and shrinks it where that fails.
//!
//! A generic point of each piece either lies in a cone of the tropical variety, which is then cut away
//! from the piece, or has a *witness*: a polynomial of the ideal whose initial form there is a monomial,
//! and with whose hypersurface the piece is then cut. There are finitely many cones and witnesses, so
//! this ends, and by then it has met every maximal cone of the variety. It asks nothing of the ideal.

use std::ops::Range;

use super::Setting;
use super::cone_basis::ConeBasis;
use super::multiplicity::Length;
use super::probe::{GenericCone, generic_point};
use super::refinement::Refinement;
use super::supports::{Supports, initial_terms};
use crate::Result;
use crate::linalg::IntVector;
use crate::polyhedral::HalfOpenCone;
use crate::polynomial::Polynomial;

pub(super) struct Cover<'a> {
    setting: &'a Setting,
    generators: ConeBasis,
    pub refinement: Refinement<'a>,
    /// The duals of the cones that are known to lie in the variety.
    known: Vec<HalfOpenCone>,
    /// Each witness, with the numbers of its terms in the refinement.
    witnesses: Vec<(Polynomial, Range<u32>)>,
}

pub(super) enum Finding {
    /// A cone of the variety that was not known.
    Inside(GenericCone, HalfOpenCone),
    /// A piece whose generic points are not in the variety, and a witness for them.
    Outside(HalfOpenCone, Polynomial),
}

impl<'a> Cover<'a> {
    /// For the pieces of at least this dimension in the prevariety of `members`, which are polynomials
    /// of the ideal of `generators` or of its saturation.
    pub fn new(
        setting: &'a Setting,
        generators: &ConeBasis,
        members: &Supports,
        least_dimension: usize,
    ) -> Self {
        let mut refinement = Refinement::new(least_dimension, &setting.monitor);
        for normals in members.polynomials() {
            refinement.add(normals.iter().cloned());
        }
        refinement.push_with_all(setting.space());
        Cover {
            setting,
            generators: generators.clone(),
            refinement,
            known: Vec::new(),
            witnesses: Vec::new(),
        }
    }

    /// Takes note of a cone of the variety by its generators.
    pub fn add_known<'r>(&mut self, generators: impl IntoIterator<Item = &'r IntVector>) {
        self.known.push(HalfOpenCone::dual(IntVector::units(self.setting.dimension()), generators));
    }

    /// The next finding.
    pub fn next(&mut self) -> Result<Option<Finding>> {
        while !self.refinement.is_done() {
            if let Some(finding) = self.step()? {
                return Ok(Some(finding));
            }
        }
        Ok(None)
    }

    /// Does a little work.
    pub fn step(&mut self) -> Result<Option<Finding>> {
        let Some(piece) = self.refinement.step()? else { return Ok(None) };
        let setting = self.setting;
        let point = generic_point(setting, &piece);
        if let Some(index) = self.known.iter().position(|dual| holds(dual, &point)) {
            self.cut_away(piece, index);
            return Ok(None);
        }
        if self.shortest_witness(&point).is_none() {
            let probe = GenericCone::new(setting, &self.generators, None, &point)?;
            if probe.length != Length::Zero {
                let cone = probe.cone(setting)?;
                let opposites: Vec<IntVector> = cone.lines().iter().map(IntVector::negated).collect();
                self.add_known(cone.rays().iter().chain(cone.lines()).chain(&opposites));
                self.cut_away(piece, self.known.len() - 1);
                return Ok(Some(Finding::Inside(probe, cone)));
            }
            for witness in probe.witnesses(setting)? {
                let terms =
                    self.refinement.add(Supports::new(&setting.coordinates, [&witness]).normals().to_vec());
                self.witnesses.push((witness, terms));
            }
        }
        let (witness, terms) =
            self.shortest_witness(&point).unwrap_or_else(|| unreachable!("one was added")).clone();
        self.refinement.push(piece.clone(), terms);
        Ok(Some(Finding::Outside(piece, witness)))
    }

    fn shortest_witness(&self, point: &[IntVector]) -> Option<&(Polynomial, Range<u32>)> {
        let applies =
            |(_, terms): &&(_, Range<u32>)| initial_terms(self.refinement.normals(terms), point).len() == 1;
        self.witnesses.iter().filter(applies).min_by_key(|(_, terms)| terms.len())
    }

    /// Keeps the parts of `piece` that lie beyond the facets of a known cone.
    fn cut_away(&mut self, mut piece: HalfOpenCone, known: usize) {
        for normal in self.known[known].rays() {
            let is_negative = |ray: &IntVector| ray.dot(normal).is_negative();
            if piece.rays().iter().any(is_negative)
                || piece.lines().iter().any(|line| !line.dot(normal).is_zero())
            {
                let mut beyond = piece.clone();
                if beyond.cut(&normal.negated(), true) {
                    self.refinement.push(beyond, []);
                }
                let is_left = piece.cut(normal, false);
                debug_assert!(is_left, "the generic point lies in the known cone");
            }
        }
    }
}

/// Whether the cone with this `dual` holds a point that is given by its coefficients of 1, ε, ε², …
fn holds(dual: &HalfOpenCone, point: &[IntVector]) -> bool {
    let sign = |form: &IntVector| point.iter().map(|part| part.dot(form).sign()).find(|sign| sign.is_ne());
    dual.lines().iter().all(|equation| sign(equation).is_none())
        && dual.rays().iter().all(|normal| sign(normal).is_none_or(std::cmp::Ordering::is_gt))
}
