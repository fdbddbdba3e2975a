//! The state polytope: a polytope, or polyhedron, whose inner normal fan is the Gröbner fan.
//!
//! A weight vector selects a basis exactly if it is least at that basis's vertex. Where the standard
//! monomials are finitely many, or finitely many in each degree, the vertex is [their sum](monomial_sums).
//! For a principal ideal it is minus the marked exponent. Any other ideal has its
//! [edge lengths](edge_lengths) solved for, and may have no such polyhedron at all.

mod edge_lengths;
mod monomial_sums;

use std::ops::ControlFlow;

use num_bigint::BigInt;
use rayon::prelude::*;

use super::fan::FanOptions;
use crate::base::CompactSort;
use crate::base::threads::pool;
use crate::number::{Int, vector};
use crate::polynomial::{Exponents, Monomial};
use crate::run::{FanSearch, FoldSink};
use crate::search::Cone;
use crate::search::orbits::Shown;
use crate::{Error, Result};
use monomial_sums::{MonomialSums, is_artinian};

/// A polytope with one vertex for each basis, whose inner normal fan is the Gröbner fan. If the ideal has no
/// positive grading, it is the sum of a polytope and the non-negative orthant, and its normal fan is the
/// Gröbner fan within that orthant.
#[derive(Clone, Debug)]
pub struct StatePolytope {
    pub(crate) arity: usize,
    pub(crate) vertices: Vec<Vec<Int>>,
    /// One for each vertex, or none.
    pub(crate) bases: Vec<String>,
    pub(crate) is_bounded: bool,
}

impl StatePolytope {
    /// The vertices in lexicographic order. Each weight vector is least at the vertex of its basis.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vec<BigInt>> + '_ {
        self.vertices.iter().map(|vertex| vector::to_big(vertex))
    }

    /// The basis of each vertex, as in `{y^2-x,x*y-1}`. There are none unless [`FanOptions::bases`] asked
    /// for them.
    pub fn bases(&self) -> impl ExactSizeIterator<Item = &str> {
        self.bases.iter().map(String::as_str)
    }

    /// Whether it is just the convex hull of the vertices. If not, the non-negative orthant is added.
    pub fn is_bounded(&self) -> bool {
        self.is_bounded
    }
}

/// What is kept of one cone.
struct InitialIdeal {
    generators: Vec<Exponents>,
    basis: String,
}

/// The state polytope of the ideal of `search`.
pub(crate) fn state_polytope(search: &FanSearch<'_>, options: &FanOptions) -> Result<StatePolytope> {
    if search.run.checkpoint.is_some() || search.run.cluster.is_some() {
        return Err(Error::Invalid("a state polytope is made without a checkpoint and without MPI".into()));
    }
    let (search, arity) = (search.showing(Shown::All).unlimited(), search.ideal.ring().arity());
    let keep = |ideals: &mut Vec<InitialIdeal>, cone: &mut Cone<'_>| {
        let (generators, basis) =
            (cone.basis().leads(), if options.bases { cone.basis_line() } else { String::new() });
        let has_formula = cone.context().space.bounds().is_empty()
            || generators.len() <= 1
            || is_artinian(&generators, arity);
        ideals.push(InitialIdeal { generators, basis });
        let is_hopeless = !has_formula && ideals.len() > edge_lengths::MOST_WALLS + 1;
        if is_hopeless { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let found = search.collect(FoldSink::new(keep))?;
    let space = &found.traversal.context.space;
    let mut ideals: Vec<InitialIdeal> = found.parts.into_iter().flatten().collect();
    ideals.compact_sort_by(|a, b| a.generators.cmp(&b.generators));
    let generators: Vec<&[Exponents]> = ideals.iter().map(|ideal| &ideal.generators[..]).collect();

    let grading = space.bounds().is_empty().then(|| space.grading());
    let vertices = match MonomialSums::new(&generators, arity, grading) {
        Some(sums) => {
            let threads = search.run.thread_count();
            pool(threads, threads)?
                .install(|| generators.par_iter().map(|ideal| sums.vertex(ideal)).collect())
        }
        None if generators[0].len() <= 1 => {
            let entry = |ideal: &[Exponents], i| ideal.first().map_or(Int::ZERO, |lead| -lead.exponent(i));
            generators.iter().map(|ideal| (0..arity).map(|i| entry(ideal, i)).collect()).collect()
        }
        None => edge_lengths::vertices(&search, &generators)?,
    };
    let mut pairs: Vec<(Vec<Int>, String)> =
        vertices.into_iter().zip(ideals).map(|(v, i)| (v, i.basis)).collect();
    pairs.compact_sort();
    debug_assert!(pairs.windows(2).all(|pair| pair[0].0 != pair[1].0), "each basis has a vertex of its own");
    let (vertices, mut bases): (_, Vec<String>) = pairs.into_iter().unzip();
    bases.retain(|_| options.bases);
    Ok(StatePolytope { arity, vertices, bases, is_bounded: grading.is_some() && !options.restricted })
}
