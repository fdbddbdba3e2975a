//! Places the vertices of a graph so that distances in the plane follow those in the graph.
//!
//! It is stress majorisation, one vertex at a time, from a few seeded starts. Only sums, products,
//! quotients and square roots are taken, so every machine finds the same places.

use std::collections::VecDeque;

use super::layout::Place;

/// About this many pairs of vertices are looked at in all.
const EFFORT: usize = 40_000_000;
const SWEEPS: usize = 100;
/// The room between a vertex and the edges that pass it, in lengths of an edge.
const CLEARANCE: f64 = 0.2;

/// A place for each vertex, with edges of about unit length. `halts` is asked after each sweep.
pub(super) fn places(neighbours: &[Vec<usize>], halts: impl Fn() -> bool) -> Option<Vec<Place>> {
    let count = neighbours.len();
    let distances: Vec<Vec<f64>> = (0..count).map(|source| distances_from(neighbours, source)).collect();
    let mut rng = fastrand::Rng::with_seed(0);
    let mut best: Option<(f64, Vec<Place>)> = None;
    for _ in 0..(EFFORT / SWEEPS / (count * count).max(1)).clamp(1, 24) {
        let mut places: Vec<Place> = (0..count).map(|_| [rng.f64(), rng.f64()]).collect();
        let mut stress = 0.0;
        for _ in 0..SWEEPS {
            stress = (0..count).map(|vertex| settle(&mut places, vertex, &distances[vertex])).sum();
            if halts() {
                return None;
            }
        }
        if best.as_ref().is_none_or(|(least, _)| stress < *least) {
            best = Some((stress, places));
        }
    }
    let (_, mut places) = best?;
    let edges =
        || (0..count).flat_map(|a| neighbours[a].iter().filter(move |&&b| a < b).map(move |&b| [a, b]));
    for _ in 0..(EFFORT / (count * edges().count()).max(1)).min(SWEEPS) {
        for ends in edges() {
            (0..count)
                .filter(|vertex| !ends.contains(vertex))
                .for_each(|vertex| step_aside(&mut places, vertex, ends));
        }
    }
    Some(places)
}

/// Moves `vertex` a little away from an edge that passes so near that it would seem to end there.
fn step_aside(places: &mut [Place], vertex: usize, [a, b]: [usize; 2]) {
    let towards = |to: usize| [places[to][0] - places[a][0], places[to][1] - places[a][1]];
    let ([x, y], [u, v]) = (towards(b), towards(vertex));
    let length = (x * x + y * y).sqrt().max(1e-9);
    let (along, aside) = ((u * x + v * y) / length, (v * x - u * y) / length);
    if 0.0 < along && along < length && aside.abs() < CLEARANCE {
        let step = (CLEARANCE - aside.abs()).copysign(aside) / (8.0 * length);
        places[vertex] = [places[vertex][0] - step * y, places[vertex][1] + step * x];
    }
}

/// Moves `vertex` to the weighted mean of where the others want it, and returns its stress before.
fn settle(places: &mut [Place], vertex: usize, distances: &[f64]) -> f64 {
    let ([x, y], mut sum, mut total, mut stress) = (places[vertex], [0.0; 2], 0.0, 0.0);
    for (&[u, v], &wanted) in places.iter().zip(distances).filter(|(_, wanted)| **wanted > 0.0) {
        let length = ((x - u) * (x - u) + (y - v) * (y - v)).sqrt().max(1e-9);
        let (weight, stretch) = (1.0 / (wanted * wanted), wanted / length);
        sum = [sum[0] + weight * (u + stretch * (x - u)), sum[1] + weight * (v + stretch * (y - v))];
        total += weight;
        stress += weight * (length - wanted) * (length - wanted);
    }
    if total > 0.0 {
        places[vertex] = sum.map(|coordinate| coordinate / total);
    }
    stress
}

/// A vertex of another component counts as one step beyond the farthest of its own.
fn distances_from(neighbours: &[Vec<usize>], source: usize) -> Vec<f64> {
    let (mut distances, mut queue) = (vec![None; neighbours.len()], VecDeque::from([(source, 0.0)]));
    let mut farthest = 1.0;
    while let Some((vertex, distance)) = queue.pop_front() {
        if distances[vertex].is_none() {
            (distances[vertex], farthest) = (Some(distance), f64::max(farthest, distance));
            queue.extend(neighbours[vertex].iter().map(|&next| (next, distance + 1.0)));
        }
    }
    distances.into_iter().map(|distance| distance.unwrap_or(farthest + 1.0)).collect()
}
