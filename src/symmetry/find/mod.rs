//! Finds the permutations that fix an ideal up to changes of sign.
//!
//! A coloured graph that every symmetry preserves proposes them: variables are singled out and the
//! colours refined until each variable has its own. A proposal gets its signs modulo a prime and is
//! then proved exactly. The search goes from the smallest stabiliser up to the whole group, and its
//! effort is bounded, so what it has when it gives up is a subgroup.

mod graph;
mod invariants;
mod linear;
mod residues;

use graph::ColouredGraph;
use residues::ModularNormalForms;

use super::Permutation;
use super::partition::Partition;
use super::proof::first_that_moves;
use crate::base::CompactSort;
use crate::polynomial::{Basis, Ideal, Monomial, Polynomial};

/// The bound on the whole search, in operations on colours and exponents: a second or so.
const EFFORT: usize = 1 << 29;
/// The bound on the search for one generator, so that a hopeless one leaves effort for the others.
const EFFORT_EACH: usize = EFFORT / 8;

pub(super) struct FoundGenerators {
    pub generators: Vec<Permutation>,
    /// Whether every possibility was tried, so that they generate the whole group.
    pub is_complete: bool,
}

/// Generators for the symmetries of `ideal`, which depend only on its reduced grevlex `basis`.
pub(super) fn find(ideal: &Ideal, basis: &Basis) -> FoundGenerators {
    let mut residues = ModularNormalForms::new(basis);
    let (graph, is_complete) = invariants::graph(basis, &mut residues);
    let mut finder = Finder { ideal, basis, graph, residues, path: Vec::new(), spent: 0, limit: EFFORT };
    let mut found = FoundGenerators { generators: Vec::new(), is_complete };
    if finder.lay_path().is_err() {
        found.is_complete = false;
        return found;
    }
    let mut orbits = Partition::discrete(basis.ring().arity());
    for depth in (0..finder.path.len()).rev() {
        finder.complete_level(depth, &mut orbits, &mut found);
    }
    found
}

/// The effort is used up.
struct Exhausted;

/// A node of the first path down the tree, with which all other paths are compared.
struct RefinedNode {
    colours: Vec<u64>,
    /// The variables of one colour, the first of which the path singles out. A leaf has none.
    cell: Vec<usize>,
}

struct Finder<'a> {
    ideal: &'a Ideal,
    basis: &'a Basis,
    graph: ColouredGraph,
    residues: ModularNormalForms,
    path: Vec<RefinedNode>,
    spent: usize,
    limit: usize,
}

impl Finder<'_> {
    fn arity(&self) -> usize {
        self.basis.ring().arity()
    }

    fn is_unused(&self, variable: usize) -> bool {
        let mut terms = self.basis.polynomials().iter().flat_map(Polynomial::terms);
        terms.all(|term| term.monomial.exponent(variable).is_zero())
    }

    fn check_effort(&self) -> Result<(), Exhausted> {
        if self.spent > self.limit { Err(Exhausted) } else { Ok(()) }
    }

    fn lay_path(&mut self) -> Result<(), Exhausted> {
        let mut colours = self.graph.colours(&mut self.spent);
        loop {
            self.check_effort()?;
            let sorted = by_colour(&colours[..self.arity()]);
            let cells = sorted.chunk_by(|&a, &b| colours[a] == colours[b]).filter(|cell| cell.len() > 1);
            let Some(cell) = cells.min_by_key(|cell| cell[0]).map(<[_]>::to_vec) else {
                self.path.push(RefinedNode { colours, cell: Vec::new() });
                return Ok(());
            };
            let next = self.graph.single_out(&colours, cell[0], &mut self.spent);
            self.path.push(RefinedNode { colours: std::mem::replace(&mut colours, next), cell });
        }
    }

    /// Looks for a symmetry to each variable of the cell at `depth` that those found do not reach.
    fn complete_level(&mut self, depth: usize, orbits: &mut Partition, found: &mut FoundGenerators) {
        let RefinedNode { colours, cell } = &self.path[depth];
        let (colours, cell) = (colours.clone(), cell.clone());
        let mut tried: Vec<usize> = cell.iter().take(1).copied().collect();
        for variable in cell {
            if tried.iter().any(|&other| orbits.are_joined(variable, other)) {
                continue;
            }
            self.limit = EFFORT.min(self.spent + EFFORT_EACH);
            match self.follow(depth, &colours, variable) {
                Ok(Some(symmetry)) => {
                    orbits.absorb(&symmetry);
                    found.generators.push(symmetry);
                }
                Ok(None) => tried.push(variable),
                Err(Exhausted) => found.is_complete = false,
            }
        }
    }

    /// A symmetry that takes the first path to one that has `colours` at `depth` and singles out
    /// `variable` there.
    fn follow(
        &mut self,
        depth: usize,
        colours: &[u64],
        variable: usize,
    ) -> Result<Option<Permutation>, Exhausted> {
        self.check_effort()?;
        let colours = self.graph.single_out(colours, variable, &mut self.spent);
        let model = &self.path[depth + 1];
        let total = |colours: &[u64]| colours.iter().fold(0_u64, |sum, &colour| sum.wrapping_add(colour));
        if total(&colours) != total(&model.colours) {
            return Ok(None);
        }
        let Some(wanted) = model.cell.first().map(|&variable| model.colours[variable]) else {
            return self.try_leaf(&colours);
        };
        for next in (0..self.arity()).filter(|&next| colours[next] == wanted) {
            if let Some(symmetry) = self.follow(depth + 1, &colours, next)? {
                return Ok(Some(symmetry));
            }
            // Variables that occur nowhere are interchangeable, so if one fails they all do.
            if self.is_unused(next) {
                break;
            }
        }
        Ok(None)
    }

    /// The permutation that matches `colours` with those of the first leaf, if it is a symmetry.
    fn try_leaf(&mut self, colours: &[u64]) -> Result<Option<Permutation>, Exhausted> {
        let sorting = |colours: &[u64]| Permutation::from_sources(by_colour(&colours[..self.arity()]));
        let first = sorting(&self.path[self.path.len() - 1].colours);
        let proposal = sorting(colours).then(&first.inverse());
        let signed = self.residues.find_signs(proposal, &mut self.spent, self.limit)?;
        Ok(signed.filter(|signed| {
            first_that_moves(self.ideal, self.basis, std::slice::from_ref(signed)).is_none()
        }))
    }
}

/// The indices of `colours`, sorted by colour and then by index.
fn by_colour(colours: &[u64]) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..colours.len()).collect();
    indices.compact_sort_by_key(|&index| colours[index]);
    indices
}
