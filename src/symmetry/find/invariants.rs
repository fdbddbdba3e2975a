//! The coloured graph that every symmetry of an ideal preserves.
//!
//! A symmetry acts as a signed permutation of the coordinates on two kinds of subspace: the span of
//! the cones' normals, whose coordinates are the variables, and the ideal's polynomials up to a
//! degree, whose coordinates are monomials. It therefore permutes the blocks that such a subspace
//! splits into, and preserves the orthogonal projection onto it up to the signs of the entries.

use hashbrown::{HashMap, HashSet};

use super::graph::ColouredGraph;
use super::linear::projection;
use super::residues::{LARGE_PRIME, ModularNormalForms};
use crate::base::CompactSort;
use crate::number::{Coefficients, Int, Modulus};
use crate::polynomial::{Basis, Exponents, Monomial};
use crate::symmetry::colour::{blend, exponent_colour};
use crate::symmetry::partition::Partition;

/// Variables that do not occur are left fixed when there are more than this many.
const MAX_UNUSED: usize = 100;
/// The most monomials that the pieces of the ideal may have together.
const MAX_MONOMIALS: usize = 20_000;
/// The most operations for the elimination in one subspace.
const MAX_ELIMINATION: usize = 1 << 26;
/// The most pairs of coordinates in one subspace that become edges.
const MAX_PAIRS: usize = 1 << 15;

/// A row of a reduced echelon form, as vertices with their entries. The pivot is first and is one.
type SparseResidues = Vec<(usize, u64)>;

/// The graph for the ideal with this reduced basis of a graded order, and whether it has every
/// symmetry of the ideal.
pub(super) fn graph(basis: &Basis, residues: &mut ModularNormalForms) -> (ColouredGraph, bool) {
    let is_used = basis.used_variables();
    let is_complete = is_used.iter().filter(|&&used| !used).count() <= MAX_UNUSED;
    let colour =
        |(variable, &used): (u64, &bool)| blend(used.into(), if used || is_complete { 0 } else { variable });
    let mut graph = ColouredGraph::new((0..).zip(&is_used).map(colour).collect());
    if let Some(rows) = normal_space(basis) {
        add_subspace(&mut graph, Modulus::new(LARGE_PRIME), rows);
    }
    add_pieces(&mut graph, residues, &is_used);
    (graph, is_complete)
}

/// The span of the normals, which is the same for all cones, modulo [`LARGE_PRIME`].
fn normal_space(basis: &Basis) -> Option<Vec<SparseResidues>> {
    let (arity, field) = (basis.ring().arity(), Modulus::new(LARGE_PRIME));
    let terms = basis.terms().count();
    if terms.saturating_mul(arity).saturating_mul(arity.min(terms)) > MAX_ELIMINATION {
        return None;
    }
    let span = basis.span();
    let sparse = |(row, &pivot): (&Vec<Int>, &usize)| {
        let scale = field.inverse(Some(field.residue(&row[pivot])).filter(|&entry| entry != 0)?);
        let entries = row.iter().map(|entry| field.product(field.residue(entry), scale));
        Some(entries.enumerate().filter(|&(_, entry)| entry != 0).collect())
    };
    span.rows().iter().zip(span.pivots()).map(sparse).collect()
}

/// Adds the ideal's polynomials up to each degree of the basis, for as long as there is room.
fn add_pieces(graph: &mut ColouredGraph, residues: &mut ModularNormalForms, is_used: &[bool]) {
    let arity = is_used.len();
    let unit = |variable| Exponents::variable(arity, variable);
    let variables: Vec<Exponents> = (0..arity).filter(|&variable| is_used[variable]).map(unit).collect();
    let mut degrees: Vec<Int> = residues.leads.iter().map(Monomial::degree).collect();
    degrees.dedup();
    let mut room = MAX_MONOMIALS;
    for degree in degrees {
        let Some(piece) = Subspace::new(residues, &variables, &degree, room) else { return };
        room -= piece.monomials.len();
        piece.add_to(graph, residues.field, exponent_colour(&degree));
    }
}

/// The ideal's polynomials up to a degree. Each monomial of the initial ideal gives a row: itself
/// minus its normal form.
struct Subspace {
    monomials: HashMap<Exponents, usize>,
    rows: Vec<SparseResidues>,
}

impl Subspace {
    /// `None` if it has more than `room` monomials, or too many entries.
    fn new(
        residues: &mut ModularNormalForms,
        variables: &[Exponents],
        degree: &Int,
        room: usize,
    ) -> Option<Subspace> {
        let mut piece = Subspace { monomials: HashMap::new(), rows: Vec::new() };
        let mut entries = 0;
        for pivot in multiples(&residues.leads, variables, degree, room)? {
            let remainder = residues.normal_form(&pivot);
            let tail = remainder.terms().map(|(monomial, &c)| (monomial.clone(), residues.field.negate(c)));
            let row: SparseResidues =
                [(pivot, 1)].into_iter().chain(tail).map(|(m, c)| (piece.number(m), c)).collect();
            entries += row.len();
            piece.rows.push(row);
            if piece.monomials.len() > room || entries > 16 * MAX_MONOMIALS {
                return None;
            }
        }
        Some(piece)
    }

    fn number(&mut self, monomial: Exponents) -> usize {
        let next = self.monomials.len();
        *self.monomials.entry(monomial).or_insert(next)
    }

    /// Adds a vertex for each monomial, joined to its variables, and the subspace on those vertices.
    fn add_to(mut self, graph: &mut ColouredGraph, field: Modulus, colour: u64) {
        let vertices: Vec<usize> = (0..self.monomials.len()).map(|_| graph.add_vertex(colour)).collect();
        for (monomial, &number) in &self.monomials {
            monomial.for_each_power(|variable, e| {
                graph.add_edge(variable, vertices[number], exponent_colour(&e))
            });
        }
        self.rows.iter_mut().flatten().for_each(|(number, _)| *number = vertices[*number]);
        add_subspace(graph, field, self.rows);
    }
}

/// The multiples of `leads` up to `degree`, unless they are more than `room`.
fn multiples(
    leads: &[Exponents],
    variables: &[Exponents],
    degree: &Int,
    room: usize,
) -> Option<Vec<Exponents>> {
    let mut list: Vec<Exponents> = leads.iter().filter(|lead| lead.degree() <= *degree).cloned().collect();
    let mut known: HashSet<Exponents> = list.iter().cloned().collect();
    let mut next = 0;
    while let Some(monomial) = list.get(next).cloned() {
        if monomial.degree() < *degree {
            let products = variables.iter().map(|variable| monomial.product(variable));
            list.extend(products.filter(|product| known.insert(product.clone())));
        }
        if list.len() > room {
            return None;
        }
        next += 1;
    }
    Some(list)
}

/// Adds a vertex for each block of a subspace, and the projection where it is affordable.
///
/// What is affordable depends on the sizes and ranks of the blocks alone, which symmetries preserve.
fn add_subspace(graph: &mut ColouredGraph, field: Modulus, rows: Vec<SparseResidues>) {
    let blocks = Block::split(rows);
    let share = blocks.len().max(1);
    for block in blocks {
        let (size, rank) = (block.vertices.len(), block.rows.len());
        let hub = graph.add_vertex(blend(size as u64, rank as u64));
        block.vertices.iter().for_each(|&vertex| graph.add_edge(hub, vertex, 0));
        let narrow = rank.min(size - rank);
        if narrow * narrow * size > MAX_ELIMINATION / share {
            continue;
        }
        let Some(entry) = projection(field, block.spanning_rows(&field)) else { continue };
        block.vertices.iter().enumerate().for_each(|(i, &vertex)| graph.tint(vertex, entry(i, i)));
        if size * size / 2 <= MAX_PAIRS / share {
            let pairs = (0..size).flat_map(|i| (0..i).map(move |j| (i, j)));
            let squares: Vec<u64> = pairs.clone().map(|(i, j)| field.power(entry(i, j), 2)).collect();
            if squares.iter().any(|&square| square != squares[0]) {
                for ((i, j), square) in pairs.zip(squares) {
                    graph.add_edge(block.vertices[i], block.vertices[j], blend(6, square));
                }
            }
        }
    }
}

/// A summand of a subspace on coordinates of its own, which does not split further.
struct Block {
    /// The pivots of the rows in their order, and then the other coordinates.
    vertices: Vec<usize>,
    rows: Vec<SparseResidues>,
}

impl Block {
    fn split(mut rows: Vec<SparseResidues>) -> Vec<Block> {
        let end = rows.iter().flatten().map(|&(vertex, _)| vertex + 1).max().unwrap_or(0);
        let mut linked = Partition::discrete(end);
        for row in &rows {
            row.iter().for_each(|&(vertex, _)| linked.join(row[0].0, vertex));
        }
        let leaders: Vec<usize> = (0..end).map(|vertex| linked.leader(vertex)).collect();
        rows.compact_sort_by_key(|row| leaders[row[0].0]);
        let block = |rows: &[SparseResidues]| {
            let mut free: Vec<usize> =
                rows.iter().flat_map(|row| &row[1..]).map(|&(vertex, _)| vertex).collect();
            free.compact_sort();
            free.dedup();
            Block { vertices: rows.iter().map(|row| row[0].0).chain(free).collect(), rows: rows.to_vec() }
        };
        rows.chunk_by(|a, b| leaders[a[0].0] == leaders[b[0].0]).map(block).collect()
    }

    /// Dense rows for the block `[1 | B]` or its complement `[−Bᵀ | 1]`, whichever has fewer.
    fn spanning_rows(&self, field: &Modulus) -> Vec<Vec<u64>> {
        let (size, rank) = (self.vertices.len(), self.rows.len());
        let complement = size - rank < rank;
        let pivots = if complement { rank..size } else { 0..rank };
        let unit = |pivot| (0..size).map(|column| u64::from(column == pivot)).collect();
        let mut dense: Vec<Vec<u64>> = pivots.map(unit).collect();
        for (index, row) in self.rows.iter().enumerate() {
            for &(vertex, entry) in &row[1..] {
                let free = self.vertices[rank..].partition_point(|&other| other < vertex);
                if complement {
                    dense[free][index] = field.negate(entry);
                } else {
                    dense[index][rank + free] = entry;
                }
            }
        }
        dense
    }
}
