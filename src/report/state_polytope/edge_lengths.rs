//! A polyhedron with a given normal fan, by linear programming.
//!
//! Each wall stands for an edge in the direction of its normal. The edges need positive lengths with
//! which every cycle of cones closes. Jensen's non-regular Gröbner fan shows that there may be none.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use crate::base::CompactSort;
use crate::linalg::Echelon;
use crate::number::{Int, vector};
use crate::polyhedral::Tableau;
use crate::polynomial::Exponents;
use crate::run::FanSearch;
use crate::search::Cone;
use crate::{Error, Result};

/// The program is dense, with an unknown for each wall, so its time grows with the cube of their number.
pub(super) const MOST_WALLS: usize = 3000;

/// A wall, with the numbers of the cones below and above it, and its inner normal in the lower one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    ends: [usize; 2],
    direction: Vec<Int>,
}

/// A vertex for each of the sorted initial `ideals`, which are all that `search` finds unless they are
/// too many.
pub(super) fn vertices(search: &FanSearch<'_>, ideals: &[&[Exponents]]) -> Result<Vec<Vec<Int>>> {
    let too_large = || {
        Error::Invalid(format!(
            "the state polyhedron of this ideal needs a linear program, which is limited to fans with \
             {MOST_WALLS} walls; a homogeneous, zero-dimensional or principal ideal needs none"
        ))
    };
    if ideals.len() > MOST_WALLS + 1 {
        return Err(too_large());
    }
    let edges = edges(search, ideals)?;
    if edges.len() > MOST_WALLS {
        return Err(too_large());
    }
    let (arity, paths) = (search.ideal.ring().arity(), paths(ideals.len(), &edges));
    let lengths = lengths(&edges, &paths, arity).ok_or_else(|| {
        Error::Invalid("this Gröbner fan is not regular: it is the normal fan of no polyhedron".into())
    })?;
    let coordinate = |path: &[(usize, i32)], index: usize| {
        path.iter()
            .map(|&(edge, sign)| Int::from(sign) * &lengths[edge] * &edges[edge].direction[index])
            .sum()
    };
    Ok(paths.iter().map(|path| (0..arity).map(|index| coordinate(path, index)).collect()).collect())
}

fn edges(search: &FanSearch<'_>, ideals: &[&[Exponents]]) -> Result<Vec<Edge>> {
    let number = |leads: Vec<Exponents>| ideals.partition_point(|ideal| **ideal < leads[..]);
    let parts = search.fold(|edges: &mut Vec<Edge>, cone: &mut Cone<'_>| {
        let (node, own) = (cone.node, number(cone.basis().leads()));
        for wall in node.up() {
            let other = number(cone.oracle.flip(node, wall).export(cone.ring()).leads());
            edges.push(Edge { ends: [own, other], direction: cone.oracle.normal(node, wall) });
        }
        ControlFlow::Continue(())
    })?;
    let mut edges: Vec<Edge> = parts.into_iter().flatten().collect();
    edges.compact_sort();
    Ok(edges)
}

/// A shortest path from the first cone to each, as edges with the signs of their directions.
fn paths(cones: usize, edges: &[Edge]) -> Vec<Vec<(usize, i32)>> {
    let mut exits = vec![Vec::new(); cones];
    for (number, Edge { ends: [lower, upper], .. }) in edges.iter().enumerate() {
        exits[*lower].push((*upper, (number, 1)));
        exits[*upper].push((*lower, (number, -1)));
    }
    let (mut paths, mut open) = (vec![Vec::new(); cones], VecDeque::from([0]));
    while let Some(cone) = open.pop_front() {
        for &(next, step) in &exits[cone] {
            if next != 0 && paths[next].is_empty() {
                paths[next] = [&paths[cone][..], &[step]].concat();
                open.push_back(next);
            }
        }
    }
    paths
}

/// Positive lengths with which each edge joins the ends of the paths to its two cones.
fn lengths(edges: &[Edge], paths: &[Vec<(usize, i32)>], arity: usize) -> Option<Vec<Int>> {
    let cycle = |(number, index): (usize, usize)| {
        let [lower, upper] = edges[number].ends.map(|cone| paths[cone].iter().copied());
        let mut equation = vec![Int::ZERO; edges.len()];
        for (edge, sign) in lower.chain([(number, 1)]).chain(upper.map(|(edge, sign)| (edge, -sign))) {
            equation[edge] += &(Int::from(sign) * &edges[edge].direction[index]);
        }
        equation
    };
    let equations =
        (0..edges.len()).flat_map(|number| (0..arity).map(move |index| (number, index))).map(cycle);
    let solutions = Echelon::new(edges.len(), equations).kernel();
    // By Gordan's theorem some solution is positive unless zero is a convex combination of these columns.
    let column = |edge: usize| solutions.iter().map(|solution| solution[edge].clone()).collect::<Vec<_>>();
    let mut lifted: Vec<Vec<Int>> =
        (0..edges.len()).map(|edge| [column(edge), vec![Int::ONE]].concat()).collect();
    lifted.push(vector::unit(solutions.len() + 1, solutions.len()));
    let factors = Tableau::new(&lifted, solutions.len() + 1).separate(edges.len())?;
    let mut lengths: Vec<Int> = (0..edges.len()).map(|edge| vector::dot(&column(edge), &factors)).collect();
    vector::make_primitive(&mut lengths);
    debug_assert!(lengths.iter().all(Int::is_positive));
    Some(lengths)
}
