//! The line that shows a walk.
//!
//! The generic walk follows a perturbed segment, which passes many walls at one point of the page. The
//! line runs through the middle of each wall instead, so it meets the same cones in the same order.

use super::layout::{self, Place};
use super::scene::{Region, Scene};
use crate::polynomial::Exponents;
use crate::{Ideal, Method, Result, TermOrder, Walk, convert};

/// The initial ideals along the generic walk, from its start.
pub(super) fn cones(ideal: &Ideal, from: &TermOrder, to: &TermOrder) -> Result<Vec<Vec<Exponents>>> {
    let start = convert::basis(ideal, from)?;
    let mut cones = vec![start.leads()];
    let walk = Walk::to(to.clone()).from(from.clone()).method(Method::Generic);
    walk.trace(&start.into(), |step| cones.push(step.basis().leads()))?;
    Ok(cones)
}

#[derive(Default)]
pub(super) struct WalkLine {
    /// The stretches that stay in the picture. Each runs from a cone's centre to a cone's centre.
    pub legs: Vec<Vec<Place>>,
    /// Where they cross walls.
    pub gates: Vec<Place>,
    /// The ends, if their cones show.
    pub start: Option<Place>,
    pub end: Option<Place>,
}

impl WalkLine {
    pub fn new(scene: &Scene<'_>) -> WalkLine {
        let find = |leads| scene.regions.binary_search_by(|region| region.leads.cmp(leads)).ok();
        let stops: Vec<Option<&Region>> =
            scene.walk.iter().map(|leads| find(leads).map(|index| &scene.regions[index])).collect();
        let centre = |stop: Option<&Option<&Region>>| stop?.map(Region::centre);
        let mut route =
            WalkLine { start: centre(stops.first()), end: centre(stops.last()), ..WalkLine::default() };
        let between = |from: &Option<&Region>, to: &Option<&Region>| gate(scene, (*from)?, (*to)?);
        for run in stops.chunk_by(|from, to| between(from, to).is_some()) {
            let gates: Vec<Place> = run.windows(2).filter_map(|pair| between(&pair[0], &pair[1])).collect();
            if let (Some(first), Some(last)) = (centre(run.first()), centre(run.last())) {
                route.legs.push([&[first], &gates[..], &[last]].concat());
            }
            route.gates.extend(gates);
        }
        route
    }
}

/// The middle of the wall between the largest pieces of two cones, if they share one.
fn gate(scene: &Scene<'_>, from: &Region, to: &Region) -> Option<Place> {
    let (from, to) = (&from.pieces[0], &to.pieces[0]);
    let (_, corners) = scene.layout.panels()[from.panel];
    let shared = from.polygon.iter().filter(|vertex| to.polygon.contains(vertex));
    let ends: Vec<Place> = shared.map(|vertex| scene.layout.place(&corners, vertex)).collect();
    (from.panel == to.panel && ends.len() == 2).then(|| layout::mean(&ends))
}
