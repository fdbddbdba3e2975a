//! The tropical prevariety: the common refinement of the tropical hypersurfaces of some polynomials.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use hashbrown::HashMap;

use super::Coordinates;
use super::cell::WeightedCone;
use super::limits::{CONE_LIMIT, check_monitor};
use super::refinement::{Refinement, RefinementNode};
use super::supports::{Supports, initial_terms};
use crate::base::CompactSort;
use crate::base::Monitor;
use crate::base::worker_pool::{Share, WorkerPool};
use crate::linalg::{AdaptedBasis, IntVector};
use crate::number::Int;
use crate::polyhedral::HalfOpenCone;
use crate::polynomial::Polynomial;
use crate::{Error, Result};

/// The maximal cones. Those of one polynomial have the lattice lengths of their edges as multiplicities,
/// and those of several have zero.
pub(crate) fn maximal_cones(
    coordinates: &Coordinates,
    polynomials: &[Polynomial],
    threads: usize,
    monitor: &Monitor,
) -> Result<Vec<WeightedCone>> {
    let supports = Supports::new(coordinates, polynomials);
    let mut refinement = Refinement::new(0, monitor);
    for normals in supports.polynomials() {
        refinement.add(normals.iter().cloned());
    }
    refinement.push_with_all(HalfOpenCone::subspace(IntVector::units(coordinates.dimension())));
    monitor.begin(None, 0);
    let mut cones = without_faces(pieces(refinement, threads, monitor)?, monitor)?;
    monitor.finish();
    if polynomials.len() == 1 {
        for cone in &mut cones {
            let edge = initial_terms(supports.normals(), &[coordinates.interior_point(&cone.rays)]);
            let line = AdaptedBasis::new(coordinates.dimension(), [&edge[0].minus(edge[1])]);
            let places = edge.iter().map(|normal| line.span_coordinates()[0].dot(normal));
            cone.multiplicity = places.clone().max().unwrap_or_default() - places.min().unwrap_or_default();
        }
    }
    Ok(cones)
}

struct RefinementWorker<'a> {
    refinement: Refinement<'a>,
    pieces: Vec<WeightedCone>,
    outcome: Result<()>,
}

/// The closures of all pieces.
fn pieces(mut refinement: Refinement<'_>, threads: usize, monitor: &Monitor) -> Result<Vec<WeightedCone>> {
    let (roots, pool) = (std::mem::take(refinement.nodes()), WorkerPool::new(threads)?);
    let worker = |_| RefinementWorker { refinement: refinement.clone(), pieces: Vec::new(), outcome: Ok(()) };
    let mut workers: Vec<RefinementWorker<'_>> = (0..pool.threads()).map(worker).collect();
    let (halt, found) = (AtomicBool::new(false), AtomicUsize::new(0));
    let search = |RefinementWorker { refinement, pieces, .. }: &mut RefinementWorker<'_>,
                  node,
                  share: &Share<RefinementNode>| {
        refinement.nodes().push(node);
        while !refinement.is_done() && !halt.load(Ordering::Relaxed) {
            if let Some(piece) = refinement.step()? {
                pieces.push(WeightedCone::new(&piece, Int::ZERO));
                Monitor::advance(monitor.meter(0), 1);
                if found.fetch_add(1, Ordering::Relaxed) >= CONE_LIMIT {
                    return Err(Error::Invalid(format!("this prevariety has more than {CONE_LIMIT} cones")));
                }
            }
            if refinement.nodes().len() > 1 && share.is_wanted() {
                share.give(refinement.nodes().remove(0));
            }
        }
        Ok(())
    };
    pool.share(roots, &mut workers, &halt, |worker, node, share| {
        if let Err(error) = search(worker, node, share) {
            worker.outcome = Err(error);
            halt.store(true, Ordering::Relaxed);
        }
    });
    let parts = workers.into_iter().map(|worker| worker.outcome.map(|()| worker.pieces));
    Ok(parts.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}

/// Drops the cones of a fan that are faces of others, which is when their rays are among the other's.
fn without_faces(mut cones: Vec<WeightedCone>, monitor: &Monitor) -> Result<Vec<WeightedCone>> {
    cones.compact_sort_by_key(|cone| std::cmp::Reverse(cone.rank));
    let (top, least) = (cones.first().map(|cone| cone.rank), cones.last().map(|cone| cone.rank));
    let mut is_maximal = vec![true; cones.len()];
    // For each ray, the maximal cones that hold it, in increasing order.
    let mut stars: HashMap<&IntVector, Vec<usize>> = HashMap::new();
    for (index, cone) in cones.iter().enumerate() {
        check_monitor(monitor)?;
        if Some(cone.rank) != top {
            let own: Vec<&[usize]> =
                cone.rays.iter().map(|ray| stars.get(ray).map_or(&[][..], Vec::as_slice)).collect();
            let holds_all = |other: &usize| own.iter().all(|star| star.binary_search(other).is_ok());
            is_maximal[index] =
                own.iter().min_by_key(|star| star.len()).is_some_and(|star| !star.iter().any(holds_all));
        }
        if is_maximal[index] && Some(cone.rank) != least {
            cone.rays.iter().for_each(|ray| stars.entry(ray).or_default().push(index));
        }
    }
    drop(stars);
    Ok(cones
        .into_iter()
        .zip(is_maximal)
        .filter_map(|(cone, is_maximal)| is_maximal.then_some(cone))
        .collect())
}
