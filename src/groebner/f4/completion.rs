//! The main loop of F4: which pairs make the next matrix, and when the basis is complete.
//!
//! Most rows reduce to zero, and random projections pick the others. That is a guess, so a basis is
//! complete only when its Hilbert series says so, or when its own pairs have all been reduced in full.

use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use super::store::{BlockLayout, CoefficientStore, new_store};
use super::symbolic::{BlockRow, Divisors, Multiple, TailBlock, preprocess};
use super::trace::{F4Trace, TraceStep};
use super::{F4Problem, F4Steps};
use crate::base::{Budget, Budgeted};
use crate::groebner::modular::RationalRow;
use crate::groebner::pairs::{CriticalPair, Pairs, minimal_monomials};
use crate::groebner::{Abort, HilbertNumerator};
use crate::linalg::modular::{SparseMatrix, TILE_LANES};
use crate::number::{Coefficients, Int, Modulus, Overflow};
use crate::polynomial::{Basis, Exponents, Monomial, MonomialSorter, Skeleton, Support};

/// The most pairs in one matrix, which bounds the memory of its remainders.
const MOST_PAIRS: usize = 8192;

/// What the Hilbert series says about the leading monomials that are still missing.
struct Deficit {
    /// The numerator for the leading monomials so far, less the expected one.
    numerator: HilbertNumerator,
    /// Whether the expected series is known. Otherwise it is that of a regular sequence, which the
    /// generators are if it is reached.
    is_known: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum F4Stage {
    /// Pairs are reduced, and those that seem to vanish are skipped.
    Completing,
    /// The pairs of a reduced candidate are reduced in full. Over Q their matrices are only recorded.
    Checking,
    Complete,
}

pub(super) struct F4Completion<M> {
    problem: Arc<F4Problem>,
    sorter: MonomialSorter,
    /// The generators have the first blocks.
    blocks: Vec<TailBlock<M>>,
    store: Box<dyn CoefficientStore>,
    /// The polynomial of each element of `pairs`.
    elements: Vec<BlockRow>,
    pairs: Pairs<M>,
    /// The generators that have not been in a matrix yet, with their degrees.
    generators: Vec<(Int, usize)>,
    /// Whether the monomials have one more variable, which makes the polynomials homogeneous.
    is_homogenised: bool,
    deficit: Option<Deficit>,
    stage: F4Stage,
    /// Whether a skipped row may not vanish after all.
    has_guessed: bool,
    /// Over Q, what has been done so far.
    trace: Option<F4Trace>,
}

impl<M: Monomial> F4Completion<M> {
    pub fn new(problem: &Arc<F4Problem>, modulus: Modulus) -> Result<Self, Overflow> {
        let (ring, generators, grading) =
            (problem.ideal.ring(), problem.ideal.generators(), &problem.grading);
        let sorter = MonomialSorter::new(&problem.order, ring.arity());
        let is_homogenised =
            problem.order.grading().as_ref() != Some(grading) && !grading.is_homogeneous(generators);
        let (mut blocks, mut store, mut waiting) = (Vec::new(), new_store(modulus), Vec::new());
        let mut trace = ring.field().modulus().is_none().then(|| F4Trace::new(ring.clone()));
        for generator in generators {
            let (terms, degree) = (generator.terms(), grading.top_degree(generator));
            let pack = |monomial: &Exponents| {
                M::pack(monomial.iter().chain(is_homogenised.then(|| &degree - &grading.degree(monomial))))
            };
            let monomials = terms.iter().map(|term| pack(&term.monomial)).collect::<Result<Vec<M>, _>>()?;
            let decreasing = sorter.decreasing(&monomials);
            let coefficients = decreasing.iter().map(|&index| &terms[index].coefficient);
            let mut residues = modulus.import(coefficients.clone());
            modulus.normalise(&mut residues);
            store.push(&residues[1..]);
            trace
                .iter_mut()
                .for_each(|trace| trace.generators.push(RationalRow::monic(coefficients.clone())));
            let mut tail: Vec<M> = decreasing.iter().map(|&index| monomials[index].clone()).collect();
            waiting.push((degree, blocks.len()));
            blocks.push(TailBlock { leads: vec![tail.remove(0)], tail, starts: vec![0] });
        }

        // The product for many generators of different degrees could have very many terms.
        let may_be_regular = generators.len() <= ring.arity().min(64)
            && waiting.iter().all(|(degree, _)| degree.is_positive() && *degree < Int::Small(1 << 10));
        let regular =
            || HilbertNumerator::of_regular_sequence(waiting.iter().map(|(degree, _)| degree.clone()));
        let deficit = problem.series.clone().or_else(|| may_be_regular.then(regular)).map(|expected| {
            let mut numerator = HilbertNumerator::of_regular_sequence([]);
            numerator.subtract(&Int::ZERO, &expected);
            Deficit { numerator, is_known: problem.series.is_some() }
        });
        Ok(F4Completion {
            problem: Arc::clone(problem),
            sorter,
            blocks,
            store,
            elements: Vec::new(),
            pairs: Pairs::new(grading.clone()),
            generators: waiting,
            is_homogenised,
            deficit,
            stage: F4Stage::Completing,
            has_guessed: false,
            trace,
        })
    }

    fn arity(&self) -> usize {
        self.problem.ideal.ring().arity()
    }

    fn lead(&self, row: BlockRow) -> &M {
        &self.blocks[row.block].leads[row.row]
    }

    /// The degree of the next matrix. It drops the pairs that the Hilbert series shows to vanish.
    fn next_degree(&mut self) -> Option<Int> {
        loop {
            let degrees = self.generators.iter().map(|(degree, _)| degree).chain(self.pairs.least_sugar());
            let degree = degrees.min().cloned();
            let Some(Deficit { numerator, is_known }) = &self.deficit else { return degree };
            let (missing, _) = numerator.lowest_term()?;
            match degree {
                Some(degree) if degree < *missing && *is_known => {
                    self.drop_rows(&degree, usize::MAX);
                    self.has_guessed = true;
                }
                Some(degree) if degree <= *missing => return Some(degree),
                _ => self.deficit = None,
            }
        }
    }

    /// Forgets the generators of this degree, and that many of its pairs.
    fn drop_rows(&mut self, degree: &Int, pairs: usize) {
        self.generators.retain(|(own, _)| own != degree);
        self.pairs.take(degree, pairs);
    }

    /// The oldest elements have the shortest tails. Preferring them takes less than half the work of
    /// preferring the newest on `katsura10`.
    fn divisors(&self, rows: impl Iterator<Item = BlockRow>) -> Divisors<M> {
        let rows: Vec<BlockRow> = rows.collect();
        Divisors {
            leads: rows.iter().map(|&row| self.lead(row).clone()).collect(),
            rows,
            fixed: HashMap::new(),
        }
    }

    /// The rows that stand for the generators and the pairs of this degree, and the divisors for them.
    fn candidates(&self, degree: &Int) -> (Vec<Multiple<M>>, Divisors<M>) {
        let mut divisors = self.divisors(self.pairs.minimal().iter().map(|&index| self.elements[index]));
        let pairs: Vec<&CriticalPair<M>> =
            self.pairs.waiting().iter().filter(|pair| pair.sugar == *degree).take(MOST_PAIRS).collect();
        let generators = self.generators.iter().filter(|(own, _)| own == degree);
        let generators = generators.map(|&(_, block)| BlockRow { block, row: 0 });
        let mut candidates: Vec<_> =
            generators.map(|of| Multiple { lead: self.lead(of).clone(), of }).collect();
        // Of the multiples with one leading monomial, the first is the reducer of that column.
        let (lcms, mut seen) =
            (pairs.iter().map(|pair| pair.lcm.clone()).collect::<Vec<_>>(), HashSet::new());
        for pair in self.sorter.decreasing(&lcms).into_iter().rev().map(|index| pairs[index]) {
            for of in [self.elements[pair.newer], self.elements[pair.older]] {
                let reducer = *divisors.fixed.entry(pair.lcm.clone()).or_insert(Some(of));
                let multiple = Multiple { lead: pair.lcm.clone(), of };
                if reducer != Some(of) && seen.insert(multiple.clone()) {
                    candidates.push(multiple);
                }
            }
        }
        (candidates, divisors)
    }

    /// Reduces the generators and the pairs of one degree, and adds what remains.
    fn reduce_degree(&mut self, degree: &Int, budget: &Budget) -> Result<(), Abort> {
        let (order, size) = (&self.problem.order, self.pairs.minimal().len());
        budget.announce(format_args!("F4 for {order}: degree {degree}, {size} polynomials"));
        budget.hold(
            self.blocks.iter().map(|block| block.tail.len() * (4 * block.leads.len() + size_of::<M>())).sum(),
        )?;
        let (candidates, divisors) = self.candidates(degree);
        let (mut matrix, mut free) = preprocess(&self.blocks, &candidates, &divisors, &self.sorter, budget)?;
        let mut useful: Vec<usize> = (0..candidates.len()).collect();
        if let (F4Stage::Checking, Some(trace)) = (self.stage, &mut self.trace) {
            trace.criterion.push(matrix);
            self.drop_rows(degree, MOST_PAIRS);
            return Ok(());
        }

        let missing = self.deficit.as_ref().filter(|deficit| deficit.is_known);
        let missing = missing.and_then(|deficit| deficit.numerator.lowest_term()?.1.narrow::<usize>());
        // Finding a useful row costs as much as reducing one.
        let is_worth_guessing = useful.len() > 2 * missing.unwrap_or(0).max(TILE_LANES);
        if self.trace.is_some() || (self.stage == F4Stage::Completing && is_worth_guessing) {
            useful = self.store.useful(
                &matrix,
                missing.unwrap_or(usize::MAX),
                self.blocks.len() as u64,
                budget,
            )?;
        }
        let has_guessed = useful.len() < candidates.len();
        if self.trace.is_some() && has_guessed && !useful.is_empty() {
            let columns = matrix.keep_candidates(&useful);
            free = columns.into_iter().map(|column| free[column].clone()).collect();
            useful = (0..useful.len()).collect();
        }
        let layouts = self.store.reduce(&matrix, &useful, budget)?;

        // The step is not repeated from here on, so only a stop may interrupt it.
        budget.charge(layouts.iter().map(|layout| layout.pivots.len()).sum::<usize>() * self.pairs.work());
        self.has_guessed |= has_guessed;
        self.drop_rows(degree, MOST_PAIRS);
        let budget = budget.for_task(1);
        for row in self.add_blocks(matrix, layouts, &free) {
            self.add_element(row, degree, &budget)?;
        }
        Ok(())
    }

    /// Records the blocks that the store has just made, and returns their rows in decreasing order.
    fn add_blocks(&mut self, matrix: SparseMatrix, layouts: Vec<BlockLayout>, free: &[M]) -> Vec<BlockRow> {
        let mut rows = vec![None; free.len()];
        for layout in &layouts {
            for (row, &pivot) in layout.pivots.iter().enumerate() {
                rows[pivot] = Some(BlockRow { block: self.blocks.len(), row });
            }
            let monomials = |columns: &[usize]| columns.iter().map(|&column| free[column].clone()).collect();
            let (leads, tail) = (monomials(&layout.pivots), monomials(&layout.tail));
            self.blocks.push(TailBlock { leads, tail, starts: layout.starts() });
        }
        if let Some(trace) = self.trace.as_mut().filter(|_| !layouts.is_empty()) {
            trace.steps.push(TraceStep { matrix, layouts });
        }
        rows.into_iter().flatten().collect()
    }

    /// Adds an element that a matrix of this degree has given.
    fn add_element(&mut self, row: BlockRow, degree: &Int, budget: &Budget) -> Budgeted<()> {
        budget.spend(0)?;
        let (lead, grading) = (self.lead(row).clone(), &self.problem.grading);
        let arity = self.arity() + usize::from(self.is_homogenised);
        // After a fall in degree, the leading forms of the generators are no regular sequence.
        self.deficit.take_if(|_| grading.degree(&lead) != *degree);
        if let Some(deficit) = &mut self.deficit {
            let others = self.pairs.minimal().iter().map(|&index| &self.pairs.leads()[index]);
            deficit.numerator.add_generator(&lead, others, (grading, arity), budget)?;
        }
        let is_constant = (0..self.arity()).all(|variable| lead.exponent(variable).is_zero());
        self.insert(row);
        if is_constant {
            self.generators.clear();
            self.pairs = Pairs::new(self.problem.grading.clone());
            self.elements.clear();
            self.insert(row);
            self.deficit = Some(Deficit { numerator: HilbertNumerator::default(), is_known: true });
        }
        Ok(())
    }

    fn insert(&mut self, row: BlockRow) {
        let block = &self.blocks[row.block];
        self.pairs.insert(block.leads[row.row].clone(), &Int::ZERO, block.starts[row.row] < block.tail.len());
        self.elements.push(row);
    }

    /// Sets the homogenising variable to 1. The monomials of a block keep their order.
    fn dehomogenise(&mut self) -> Result<(), Overflow> {
        let arity = self.arity();
        for block in &mut self.blocks {
            for monomial in block.leads.iter_mut().chain(&mut block.tail) {
                *monomial = M::pack((0..arity).map(|variable| monomial.exponent(variable)))?;
            }
        }
        self.is_homogenised = false;
        Ok(())
    }

    /// The reduced basis of the minimal elements. If `is_final`, it lacks those that are eliminated.
    fn interreduce(&mut self, is_final: bool, budget: &Budget) -> Result<Vec<BlockRow>, Abort> {
        let is_wanted = |row: &BlockRow| {
            !is_final
                || self
                    .problem
                    .eliminated
                    .iter()
                    .all(|&variable| self.lead(*row).exponent(variable).is_zero())
        };
        let rows = self.pairs.minimal().iter().map(|&index| self.elements[index]).filter(is_wanted);
        let minimal = minimal_monomials(rows.map(|row| (self.lead(row).clone(), row)));
        let mut divisors = self.divisors(minimal.iter().map(|(_, row)| *row));

        // For each block, the number of its monomials up to the last reducible one.
        let mut reducible: HashMap<usize, usize> = HashMap::new();
        let (mut reduced, mut stale) = (Vec::new(), Vec::new());
        for (lead, row) in minimal {
            let block = &self.blocks[row.block];
            if !reducible.contains_key(&row.block) {
                budget.spend(block.tail.len() * divisors.leads.len() / 2)?;
                let last = block.tail.iter().rposition(|monomial| divisors.preferred(monomial).is_some());
                reducible.insert(row.block, last.map_or(0, |last| last + 1));
            }
            if block.starts[row.row] < reducible[&row.block] {
                divisors.fixed.insert(lead.clone(), None);
                stale.push(Multiple { lead, of: row });
            } else {
                reduced.push(row);
            }
        }
        if !stale.is_empty() {
            let (matrix, free) = preprocess(&self.blocks, &stale, &divisors, &self.sorter, budget)?;
            let layouts = self.store.reduce(&matrix, &(0..stale.len()).collect::<Vec<_>>(), budget)?;
            reduced.extend(self.add_blocks(matrix, layouts, &free));
        }
        Ok(reduced)
    }

    /// Interreduces when no pair is left, and starts the check if one is needed.
    fn conclude(&mut self, budget: &Budget) -> Result<(), Abort> {
        // `next_degree` leaves a deficit in place only if it is zero. Over Q, even a row that does vanish
        // modulo the prime has to be checked.
        let is_doubtful = if self.trace.is_some() { self.problem.is_checked } else { self.has_guessed };
        let is_final = self.deficit.is_some() || !is_doubtful;
        if self.is_homogenised {
            self.dehomogenise()?;
        }
        let basis = self.interreduce(is_final, budget)?;
        self.trace.iter_mut().for_each(|trace| trace.has_reached_series = self.deficit.is_some());
        self.generators.clear();
        self.pairs = Pairs::new(self.problem.grading.clone());
        (self.has_guessed, self.deficit) = (false, None);
        if is_final {
            (self.elements, self.stage) = (basis, F4Stage::Complete);
            return Ok(());
        }
        self.elements.clear();
        let leads: Vec<M> = basis.iter().map(|&row| self.lead(row).clone()).collect();
        self.sorter.decreasing(&leads).into_iter().rev().for_each(|index| self.insert(basis[index]));
        let generators = self.blocks[..self.problem.ideal.generators().len()].iter().enumerate();
        self.generators =
            generators.map(|(index, block)| (self.problem.grading.degree(&block.leads[0]), index)).collect();
        self.stage = F4Stage::Checking;
        Ok(())
    }

    /// The monomials of each element, and the place of its tail in its block.
    fn skeletons(&self) -> Vec<(Skeleton, BlockRow)> {
        let mut supports: HashMap<usize, Arc<Support>> = HashMap::new();
        let skeleton = |&row: &BlockRow| {
            let block = &self.blocks[row.block];
            let unpack = |monomial: &M| monomial.unpack(self.arity());
            let support = supports
                .entry(row.block)
                .or_insert_with(|| Support::new(block.tail.iter().map(unpack).collect()));
            let lead = unpack(&block.leads[row.row]);
            (Skeleton { lead, support: Arc::clone(support), start: block.starts[row.row] }, row)
        };
        self.elements.iter().map(skeleton).collect()
    }
}

impl<M: Monomial> F4Steps for F4Completion<M> {
    fn step(&mut self, budget: &Budget) -> Result<bool, Abort> {
        if self.stage != F4Stage::Complete {
            match self.next_degree() {
                Some(degree) => self.reduce_degree(&degree, budget)?,
                None if self.stage == F4Stage::Checking && self.trace.is_some() => {
                    self.stage = F4Stage::Complete
                }
                None => self.conclude(budget)?,
            }
        }
        Ok(self.stage == F4Stage::Complete)
    }

    fn basis(&self, budget: &Budget) -> Budgeted<Basis> {
        let skeletons = self.skeletons();
        let terms: usize = skeletons.iter().map(|(skeleton, _)| skeleton.tail().len()).sum();
        let polynomials = budget.map(skeletons.len(), 30 * terms, |index| {
            let (skeleton, row) = &skeletons[index];
            budget.spend(30 * skeleton.tail().len())?;
            Ok(self.store.polynomial(
                skeleton,
                row.block,
                row.row * self.blocks[row.block].tail.len() + skeleton.start,
            ))
        })?;
        Ok(Basis::from_reduced(self.problem.ideal.ring().clone(), polynomials))
    }

    fn into_trace(self: Box<Self>) -> F4Trace {
        let basis = self.skeletons();
        let trace = self.trace.unwrap_or_else(|| unreachable!("a run over Q has a trace"));
        F4Trace { basis, ..trace }
    }
}
