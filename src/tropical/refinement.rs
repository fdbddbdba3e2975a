//! The intersection of tropical hypersurfaces with a cone, depth first.
//!
//! A node is a half-open cone and the polynomials that it has yet to meet. Its children are the pieces
//! on which two given terms of one polynomial are the first to have the greatest weight. The pieces are
//! disjoint, so each point is found once, and the closure of each is a cone of the common refinement.
//! Terms that can no longer be greatest are dropped on the way down, and the polynomial with the fewest
//! choices is taken next (Jensen, Sommars and Verschelde).

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::limits::{check_cone, check_monitor};
use crate::Result;
use crate::base::CompactSort;
use crate::base::Monitor;
use crate::linalg::IntVector;
use crate::number::Int;
use crate::polyhedral::HalfOpenCone;

/// Hands out the pieces one at a time. Polynomials may be added on the way.
#[derive(Clone)]
pub(super) struct Refinement<'a> {
    /// The [normal](super::supports::Supports) of each term.
    normals: Vec<IntVector>,
    /// For each term, the number of the first term of its polynomial.
    owners: Vec<u32>,
    stack: Vec<RefinementNode>,
    /// Pieces of a smaller dimension are dropped.
    least_dimension: usize,
    monitor: &'a Monitor,
    /// The number of nodes that have been expanded.
    expanded: usize,
    /// The product of each term of one polynomial with each line and each ray of one cone, or a
    /// number that compares with those of the other terms as it does.
    products: Vec<i64>,
}

#[derive(Clone)]
pub(super) struct RefinementNode {
    cone: HalfOpenCone,
    /// The terms that may still be greatest, polynomial after polynomial.
    pending: Arc<[u32]>,
}

/// How a term compares with the others of its polynomial, on one cone.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    /// No other term is as heavy everywhere.
    Leading,
    /// An earlier term has the same weight everywhere.
    Twin,
    /// It is greatest at most where it ties with a leading term.
    Trailing,
    /// It is nowhere greatest.
    Beaten,
}

/// The polynomial to branch on.
struct Choice {
    /// An estimate of the number of children.
    children: usize,
    /// Its place among the pending terms.
    place: Range<usize>,
    standings: SmallVec<[Standing; 16]>,
}

impl<'a> Refinement<'a> {
    pub fn new(least_dimension: usize, monitor: &'a Monitor) -> Self {
        let (normals, owners, stack, products) = Default::default();
        Refinement { normals, owners, stack, least_dimension, monitor, expanded: 0, products }
    }

    /// Takes in a polynomial by the normals of its terms, and returns the numbers of those.
    pub fn add(&mut self, normals: impl IntoIterator<Item = IntVector>) -> Range<u32> {
        let first = self.normals.len() as u32;
        self.normals.extend(normals);
        self.owners.resize(self.normals.len(), first);
        first..self.normals.len() as u32
    }

    /// Has `cone` cut with the hypersurfaces of the polynomials that have these `terms`.
    pub fn push(&mut self, cone: HalfOpenCone, terms: impl IntoIterator<Item = u32>) {
        if cone.dimension() >= self.least_dimension {
            self.stack.push(RefinementNode { cone, pending: terms.into_iter().collect() });
        }
    }

    /// [`Refinement::push`] for all the polynomials that have been added.
    pub fn push_with_all(&mut self, cone: HalfOpenCone) {
        self.push(cone, 0..self.normals.len() as u32);
    }

    /// The normals of some terms.
    pub fn normals(&self, terms: &Range<u32>) -> &[IntVector] {
        &self.normals[terms.start as usize..terms.end as usize]
    }

    pub fn expanded(&self) -> usize {
        self.expanded
    }

    pub fn is_done(&self) -> bool {
        self.stack.is_empty()
    }

    /// The nodes that are left.
    pub fn nodes(&mut self) -> &mut Vec<RefinementNode> {
        &mut self.stack
    }

    /// The next piece.
    pub fn next(&mut self) -> Result<Option<HalfOpenCone>> {
        while !self.is_done() {
            if let Some(piece) = self.step()? {
                return Ok(Some(piece));
            }
        }
        Ok(None)
    }

    /// Expands one node, and returns its cone if that is a piece.
    pub fn step(&mut self) -> Result<Option<HalfOpenCone>> {
        let Some(RefinementNode { cone, pending }) = self.stack.pop() else { return Ok(None) };
        self.expanded += 1;
        let mut kept: Vec<u32> = Vec::with_capacity(pending.len());
        let mut best: Option<Choice> = None;
        let mut rest = &pending[..];
        while let Some(&first) = rest.first() {
            check_monitor(self.monitor)?;
            if best.as_ref().is_some_and(|best| best.children <= 1) {
                break;
            }
            let owner = self.owners[first as usize];
            let length = rest.iter().take_while(|&&term| self.owners[term as usize] == owner).count();
            let terms;
            (terms, rest) = rest.split_at(length);
            let mut standings = self.standings(&cone, terms)?;
            let mut counts = [0; 4];
            for &standing in &standings {
                counts[standing as usize] += 1;
            }
            let [leading, twins, trailing, _] = counts;
            if leading == 1 && twins > 0 {
                continue;
            }
            let children = leading * (leading - 1) / 2 + twins + trailing;
            if children == 0 {
                return Ok(None);
            }
            let start = kept.len();
            for (place, &standing) in standings.iter().enumerate() {
                if standing != Standing::Beaten {
                    kept.push(terms[place]);
                }
            }
            if best.as_ref().is_none_or(|best| children < best.children) {
                standings.retain(|standing| *standing != Standing::Beaten);
                best = Some(Choice { children, place: start..kept.len(), standings });
            }
        }
        let Some(Choice { place, standings, .. }) = best else { return Ok(Some(cone)) };
        kept.extend_from_slice(rest);
        let mut terms: SmallVec<[(Standing, u32); 16]> =
            standings.into_iter().zip(kept.drain(place)).collect();
        terms.compact_sort();
        self.branch(&cone, &terms, &kept.into())?;
        Ok(None)
    }

    fn compute_products(&mut self, cone: &HalfOpenCone, terms: &[u32]) {
        let width = cone.lines().len() + cone.rays().len();
        let mut are_words = true;
        self.products.clear();
        for &term in terms {
            let normal = &self.normals[term as usize];
            for generators in [cone.lines(), cone.rays()] {
                for generator in generators {
                    let product = generator.dot(normal).to_i64();
                    are_words &= product.is_some();
                    self.products.push(product.unwrap_or(0));
                }
            }
        }
        if !are_words {
            for (column, generator) in cone.lines().iter().chain(cone.rays()).enumerate() {
                let exact: Vec<Int> =
                    terms.iter().map(|&term| generator.dot(&self.normals[term as usize])).collect();
                for (row, product) in exact.iter().enumerate() {
                    self.products[row * width + column] =
                        exact.iter().filter(|&other| other < product).count() as i64;
                }
            }
        }
    }

    fn standings(&mut self, cone: &HalfOpenCone, terms: &[u32]) -> Result<SmallVec<[Standing; 16]>> {
        let (lines, width) = (cone.lines().len(), cone.lines().len() + cone.rays().len());
        self.compute_products(cone, terms);
        let products = |term: usize| self.products[term * width..][..width].split_at(lines);
        let mut standings: SmallVec<[Standing; 16]> = SmallVec::from_elem(Standing::Leading, terms.len());
        for later in 1..terms.len() {
            check_monitor(self.monitor)?;
            let (later_lines, later_rays) = products(later);
            for earlier in 0..later {
                let (earlier_lines, earlier_rays) = products(earlier);
                // A term that another one stands in for need not be compared again.
                if standings[earlier] != Standing::Leading
                    || compare(earlier_lines, later_lines) != Some(Ordering::Equal)
                {
                    continue;
                }
                let Some(sign) = compare(earlier_rays, later_rays) else { continue };
                if sign.is_eq() {
                    standings[later] = standings[later].max(Standing::Twin);
                } else {
                    let is_beaten = cone.lacks_face(|ray| earlier_rays[ray] == later_rays[ray]);
                    let loser = &mut standings[if sign.is_lt() { later } else { earlier }];
                    *loser = (*loser).max(if is_beaten { Standing::Beaten } else { Standing::Trailing });
                }
            }
        }
        // A twin of a term that has fallen behind since is no better than trailing.
        for twin in 0..terms.len() {
            let leads =
                |term: usize| standings[term] == Standing::Leading && products(term) == products(twin);
            if standings[twin] == Standing::Twin && !(0..twin).any(leads) {
                standings[twin] = Standing::Trailing;
            }
        }
        Ok(standings)
    }

    /// Pushes the children of `cone` for a polynomial whose leading `terms` come first.
    fn branch(&mut self, cone: &HalfOpenCone, terms: &[(Standing, u32)], pending: &Arc<[u32]>) -> Result<()> {
        let leading = terms.partition_point(|&(standing, _)| standing == Standing::Leading);
        let normal = |index: usize| &self.normals[terms[index].1 as usize];
        'regions: for first in 0..leading.min(terms.len() - 1) {
            // The region in which `first` is the first of the greatest terms.
            let mut region = cone.clone();
            for other in (0..leading).filter(|&other| other != first) {
                check_cone(&region, self.monitor)?;
                let is_left = region.cut(&normal(other).minus(normal(first)), other < first);
                if !is_left || region.dimension() < self.least_dimension {
                    continue 'regions;
                }
            }
            // A later term ties with it on a face. Large faces go first, since they hold small ones.
            let count = region.rays().len();
            let mut ties: SmallVec<[bool; 256]> = SmallVec::new();
            let mut faces: SmallVec<[(usize, usize); 16]> = SmallVec::new();
            for second in first + 1..terms.len() {
                let (row, start) = (normal(second).minus(normal(first)), ties.len());
                let mut missing = 0;
                for ray in region.rays() {
                    let is_tied = ray.dot(&row).is_zero();
                    missing += usize::from(!is_tied);
                    ties.push(is_tied);
                }
                faces.push((missing, start));
            }
            faces.compact_sort();
            for (missing, start) in faces {
                let members = &ties[start..];
                let is_member = |ray: usize| members[ray];
                if missing == 0 {
                    self.stack.push(RefinementNode { cone: region, pending: Arc::clone(pending) });
                    break;
                }
                if region.lines().len() + count - missing >= self.least_dimension
                    && let Some(face) = region.face(is_member)
                    && face.dimension() >= self.least_dimension
                {
                    self.stack.push(RefinementNode { cone: face, pending: Arc::clone(pending) });
                    region.remove_face(is_member);
                }
            }
        }
        Ok(())
    }
}

/// The order of two vectors entry by entry, unless each has a greater entry.
#[inline(always)]
fn compare(a: &[i64], b: &[i64]) -> Option<Ordering> {
    let (mut has_less, mut has_greater) = (false, false);
    for (place, &entry) in a.iter().enumerate() {
        has_less |= entry < b[place];
        has_greater |= entry > b[place];
        if has_less && has_greater {
            return None;
        }
    }
    Some(has_greater.cmp(&has_less))
}
