//! The result: a tropical variety or prevariety as a canonical fan.

use std::sync::{Arc, OnceLock};

use hashbrown::HashMap;
use num_bigint::{BigInt, BigUint};
use rayon::prelude::*;

use super::assembly::{WeightedComplex, assemble};
use super::cell::WeightedCone;
use super::limits::check_monitor;
use super::naming::{Namer, image};
use super::supports::initial_form;
use super::{Coordinates, Setting};
use crate::Result;
use crate::base::Monitor;
use crate::base::threads::pool;
use crate::linalg::Echelon;
use crate::number::Int;
use crate::number::vector::to_big;
use crate::polyhedral::RayLists;
use crate::polynomial::{Ideal, Polynomial, Ring};
use crate::symmetry::Symmetry;

/// A tropical variety or prevariety. Each cone is the sum of the lineality space and of the cone on some
/// rays. Initial forms take the terms of *greatest* weight.
///
/// Rays and cones are sorted, so the fan does not depend on the threads or on a group that was used to
/// find it.
#[derive(Clone, Debug)]
pub struct TropicalFan {
    pub(crate) weighted: WeightedComplex,
    source: TropicalSource,
    /// The group and the size of each cone's orbit, if there is only one cone of each.
    orbits: Option<(Symmetry, Vec<Int>)>,
    initial_ideals: Vec<Ideal>,
    monitor: Monitor,
    threads: usize,
}

#[derive(Clone, Debug)]
enum TropicalSource {
    Variety(Arc<Setting>),
    Prevariety(Arc<(Ideal, Coordinates)>),
}

impl TropicalFan {
    /// The variety whose maximal cones are the orbits of `cones`.
    pub(crate) fn variety(
        setting: Arc<Setting>,
        cones: &[WeightedCone],
        symmetry: Option<&Symmetry>,
        threads: usize,
    ) -> Result<Self> {
        let monitor = setting.monitor.clone();
        let weighted = assemble(&setting.coordinates, cones, symmetry, &monitor)?;
        let source = TropicalSource::Variety(setting);
        Ok(TropicalFan { weighted, source, orbits: None, initial_ideals: Vec::new(), monitor, threads })
    }

    /// The same, but with only the canonical cone of each orbit.
    pub(crate) fn orbits(
        setting: Arc<Setting>,
        cones: &[WeightedCone],
        symmetry: &Symmetry,
        threads: usize,
    ) -> Result<Self> {
        let coordinates = &setting.coordinates;
        let mut namer = Namer::new(coordinates, Some(symmetry));
        let mut canonical = cones.to_vec();
        for cone in &mut canonical {
            setting.check_monitor()?;
            if let Some(orbit) = namer.label(&cone.rays).orbit {
                cone.rays.iter_mut().for_each(|ray| *ray = image(coordinates, &orbit.element, ray));
            }
        }
        let fan = TropicalFan::variety(Arc::clone(&setting), &canonical, None, threads)?;
        let complex = &fan.weighted.complex;
        let sizes = complex
            .cones
            .iter()
            .map(|cone| namer.label(complex.rays_of(cone)).orbit_size().clone())
            .collect();
        Ok(TropicalFan { orbits: Some((symmetry.clone(), sizes)), ..fan })
    }

    /// The prevariety of the generators of `ideal`, whose maximal cones `find` returns.
    pub(crate) fn prevariety(
        ideal: &Ideal,
        threads: usize,
        monitor: Monitor,
        find: impl FnOnce(&Coordinates) -> Result<Vec<WeightedCone>>,
    ) -> Result<TropicalFan> {
        let arity = ideal.ring().arity();
        let coordinates = Coordinates::new(arity, arity, ideal.generators().iter());
        let cones = find(&coordinates)?;
        let mut weighted = assemble(&coordinates, &cones, None, &monitor)?;
        weighted.multiplicities.retain(|multiplicity| !multiplicity.is_zero());
        let source = TropicalSource::Prevariety(Arc::new((ideal.clone(), coordinates)));
        Ok(TropicalFan { weighted, source, orbits: None, initial_ideals: Vec::new(), monitor, threads })
    }

    /// The ring, whose variables are the coordinates.
    pub fn ring(&self) -> &Ring {
        match &self.source {
            TropicalSource::Variety(setting) => setting.ring(),
            TropicalSource::Prevariety(source) => source.0.ring(),
        }
    }

    /// The greatest dimension of a cone, or `None` if the fan is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.cone_dimensions().last()
    }

    /// Whether all maximal cones have the same dimension.
    pub fn is_pure(&self) -> bool {
        self.weighted.complex.ranks.first() == self.weighted.complex.ranks.last()
    }

    /// A basis of the subspace that lies in every cone, in reduced row echelon form.
    pub fn lineality_space(&self) -> Vec<Vec<BigInt>> {
        self.lineality().rows().iter().map(|row| to_big(row)).collect()
    }

    /// The rays in lexicographic order. Each is primitive and orthogonal to the lineality space.
    pub fn rays(&self) -> impl ExactSizeIterator<Item = Vec<BigInt>> + '_ {
        self.weighted.weights.iter().map(|ray| to_big(ray))
    }

    /// The maximal cones, each as the increasing numbers of its rays. They are sorted by their
    /// dimensions, and then lexicographically.
    pub fn maximal_cones(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.weighted.complex.cones.iter()
    }

    /// The dimension of each maximal cone, with its lineality space.
    pub fn cone_dimensions(&self) -> impl ExactSizeIterator<Item = usize> + '_ {
        let lineality = self.lineality().rows().len();
        self.weighted.complex.ranks.iter().map(move |rank| lineality + rank)
    }

    /// The multiplicity of each maximal cone. A prevariety has none, unless it is one hypersurface.
    pub fn multiplicities(&self) -> impl ExactSizeIterator<Item = BigUint> + '_ {
        self.weighted.multiplicities.iter().map(Int::magnitude)
    }

    /// The size of the orbit of each maximal cone, if [`Search::orbits`](crate::Search::orbits) has asked
    /// for only one cone of each. Otherwise there are none.
    pub fn orbit_sizes(&self) -> impl ExactSizeIterator<Item = BigUint> + '_ {
        self.orbits.as_ref().map_or(&[][..], |(_, sizes)| sizes).iter().map(Int::magnitude)
    }

    /// The number of cones of each dimension, from the lineality space up. It counts every member of an
    /// orbit, and is empty for the empty fan.
    ///
    /// # Errors
    /// If more than 2^26 faces would have to be listed, or the monitor is stopped.
    pub fn f_vector(&self) -> Result<Vec<BigUint>> {
        match &self.orbits {
            None => Ok(self.faces()?.iter().map(|level| level.len().into()).collect()),
            Some((symmetry, _)) => self.f_vector_by_orbits(symmetry),
        }
    }

    /// Computes the [`TropicalFan::initial_ideals`], which the fan's files then hold too.
    ///
    /// # Errors
    /// If the threads cannot be started, or the monitor is stopped.
    pub fn with_initial_ideals(mut self) -> Result<TropicalFan> {
        let complex = &self.weighted.complex;
        let first = OnceLock::new();
        let initial_ideal = |index: usize| {
            let point = [self.coordinates().interior_point(complex.rays_of(complex.cones.get(index)))];
            let form = |polynomial| initial_form(self.coordinates(), polynomial, &point);
            let forms = match &self.source {
                TropicalSource::Variety(setting) => {
                    let basis = first.get_or_init(|| setting.first_basis()).converted(setting, &point)?;
                    let form = |element| setting.shown(&initial_form(&setting.coordinates, &element, &point));
                    basis.polynomials(setting).into_iter().map(form).collect()
                }
                TropicalSource::Prevariety(source) => source.0.generators().iter().map(form).collect(),
            };
            Ok(Ideal::from_parts(self.ring().clone(), forms))
        };
        let all = || (0..complex.cones.len()).into_par_iter().map(initial_ideal).collect::<Result<Vec<_>>>();
        self.initial_ideals = pool(self.threads, self.threads)?.install(all)?;
        Ok(self)
    }

    /// Generators for the initial ideal of each maximal cone, once [`TropicalFan::with_initial_ideals`]
    /// has made them. For a prevariety they are the initial forms of its polynomials.
    pub fn initial_ideals(&self) -> &[Ideal] {
        &self.initial_ideals
    }

    /// Whether it is a whole fan that is pure and has multiplicities, which then balance.
    pub(crate) fn is_cycle(&self) -> bool {
        let is_weighted = match &self.source {
            TropicalSource::Variety(_) => self.orbits.is_none(),
            TropicalSource::Prevariety(source) => source.0.generators().len() == 1,
        };
        is_weighted && self.is_pure()
    }

    pub(crate) fn is_variety(&self) -> bool {
        matches!(self.source, TropicalSource::Variety(_))
    }

    /// The grevlex basis of a variety, or the generators of a prevariety.
    pub(crate) fn polynomials(&self) -> &[Polynomial] {
        match &self.source {
            TropicalSource::Variety(setting) => setting.grevlex.polynomials(),
            TropicalSource::Prevariety(source) => source.0.generators(),
        }
    }

    pub(crate) fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    pub(crate) fn lineality(&self) -> &Echelon {
        self.coordinates().lineality()
    }

    /// The group, if there is only one cone of each of its orbits.
    pub(crate) fn group(&self) -> Option<&Symmetry> {
        self.orbits.as_ref().map(|(symmetry, _)| symmetry)
    }

    /// The faces of each dimension, from the lineality space up, in no particular order.
    pub(crate) fn faces(&self) -> Result<Vec<RayLists>> {
        self.weighted.complex.faces(&self.monitor)
    }

    fn coordinates(&self) -> &Coordinates {
        match &self.source {
            TropicalSource::Variety(setting) => &setting.coordinates,
            TropicalSource::Prevariety(source) => &source.1,
        }
    }

    /// Goes down from the maximal cones through one face of each orbit.
    fn f_vector_by_orbits(&self, symmetry: &Symmetry) -> Result<Vec<BigUint>> {
        let complex = &self.weighted.complex;
        let mut namer = Namer::new(self.coordinates(), Some(symmetry));
        let (mut counts, mut faces) = (Vec::new(), Vec::<Vec<u32>>::new());
        for rank in (0..complex.ranks.last().map_or(0, |top| top + 1)).rev() {
            let maximal = complex.cones.iter().zip(&complex.ranks).filter(|(_, other)| **other == rank);
            faces.extend(maximal.map(|(cone, _)| cone.to_vec()));
            let mut sizes = HashMap::new();
            for face in std::mem::take(&mut faces) {
                check_monitor(&self.monitor)?;
                let label = namer.label(complex.rays_of(&face));
                if sizes.insert(label.name.clone(), label.orbit_size().clone()).is_none() {
                    complex.for_each_facet(&face, rank, |facet| faces.push(facet.to_vec()));
                }
            }
            counts.insert(0, sizes.into_values().sum::<Int>().magnitude());
        }
        Ok(counts)
    }
}
