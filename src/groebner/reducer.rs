//! The remainder `f^G` modulo marked polynomials, with no term order.
//!
//! A reducible monomial depends on the monomials that replace it. Since the marking comes from some
//! term order, these dependencies have no cycle, and a depth-first search sorts them so that each
//! monomial is eliminated once. Monomials are numbered, and the replacement of each is kept, so
//! the arithmetic runs on a dense array and later reductions by the same polynomials reuse the work.

use super::Abort;
use super::numbering::Numbering;
use super::squaring::lower_powers;
use super::{submasks, support_mask};
use crate::base::{Budget, Budgeted};
use crate::number::{Coefficients, Overflow};
use crate::polynomial::{Marked, Monomial};

/// From this many bytes of marked monomials on, their supports are compared before they are. Set on the
/// tropical Grassmannians.
const MASKED_BYTES: usize = 4096;
/// The work between two looks at the budget.
const POLL: usize = 1 << 14;
/// A reduction that meets this many new monomials tries to lower its powers by squaring.
const LONG_SEARCH: usize = 1 << 14;
/// From this many terms on, the multiples of a tail are looked up together, so that their cache misses
/// overlap. Set on `abr22-modp`.
const LONG_TAIL: usize = 128;

/// Why a reduction gave no remainder.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Halt {
    Aborted(Abort),
    /// It needs the divisor with this index, which the caller does not have yet.
    Needs(usize),
}

impl<T: Into<Abort>> From<T> for Halt {
    fn from(cause: T) -> Halt {
        Halt::Aborted(cause.into())
    }
}

/// Gives the divisor with an index, if it is at hand. As an object, it lets all callers share one reducer.
type DivisorAt<'a, 'f, M, K> = dyn Fn(usize) -> Option<&'a Marked<M, K>> + 'f;

#[derive(Clone, Copy)]
enum Rule {
    /// None of the first `checked` marked monomials divides it.
    Standard { checked: usize },
    /// A multiple of `divisor` cancels it; the slots of that multiple's tail are `rows[start..end]`.
    Reducible { divisor: usize, start: usize, end: usize },
}

pub(crate) struct Reducer<M, K: Coefficients> {
    field: K,
    monomials: Numbering<M>,
    /// The rule of each slot, and the last reduction that reached it. A search mostly reads only the
    /// latter, which therefore stands apart, where more of it stays in the cache.
    rules: Vec<Rule>,
    seen: Vec<u32>,
    rows: Vec<u32>,
    /// The supports of the first marked monomials.
    masks: Vec<u64>,
    /// The coefficient of each slot. All are zero between reductions.
    values: Vec<K::Element>,
    round: u32,
    /// The slots of the polynomial's own terms.
    loaded: Vec<usize>,
    /// The reducible slots that were reached, each after those that it depends on.
    reducible: Vec<usize>,
    standard: Vec<usize>,
    /// The search's path: a slot, and the part of its row that is left.
    path: Vec<(usize, std::ops::Range<usize>)>,
    /// The work that no budget has been told of yet.
    work: usize,
}

impl<M: Monomial, K: Coefficients> Reducer<M, K> {
    pub fn new(field: K) -> Self {
        Reducer {
            field,
            monomials: Numbering::new(),
            rules: Vec::new(),
            seen: Vec::new(),
            rows: Vec::new(),
            masks: Vec::new(),
            values: Vec::new(),
            round: 0,
            loaded: Vec::new(),
            reducible: Vec::new(),
            standard: Vec::new(),
            path: Vec::new(),
            work: 0,
        }
    }

    /// Forgets what it knows of the divisors. Between two calls they may only be appended to.
    pub fn clear(&mut self) {
        self.monomials.clear();
        self.rules.clear();
        self.seen.clear();
        self.rows.clear();
        self.masks.clear();
        self.values.clear();
    }

    /// Appends to `result` the remainder of the terms of `sum` from `first` on, in no particular order.
    ///
    /// Over Q the remainder is scaled to avoid fractions, and the coefficients that `result` holds
    /// already are scaled with it. `divisor(i)` is the polynomial marked at `leads[i]`. After
    /// [`Halt::Needs`], `result` is as it was.
    pub fn reduce<'b>(
        &mut self,
        sum: &Marked<M, K>,
        first: usize,
        leads: &[M],
        divisor: &DivisorAt<'b, '_, M, K>,
        result: &mut Marked<M, K>,
        budget: Option<&Budget>,
    ) -> Result<(), Halt> {
        let mut limit = LONG_SEARCH;
        while !self.reduce_stepwise((sum, first), leads, divisor, result, limit, budget)? {
            let terms: Vec<_> = sum.terms().skip(first).collect();
            let most_terms = 4 * limit.isqrt();
            if lower_powers(self.field, &terms, most_terms, result, &mut |sum, rest| {
                self.reduce_stepwise((sum, 0), leads, divisor, rest, limit, budget)
            })? {
                break;
            }
            limit *= 4;
        }
        Ok(())
    }

    /// [`Reducer::reduce`] by one division step for each monomial. It gives up, returns false and leaves
    /// `result` as it was, if it meets more than `limit` new monomials.
    fn reduce_stepwise<'b>(
        &mut self,
        (sum, first): (&Marked<M, K>, usize),
        leads: &[M],
        divisor: &DivisorAt<'b, '_, M, K>,
        result: &mut Marked<M, K>,
        limit: usize,
        budget: Option<&Budget>,
    ) -> Result<bool, Halt> {
        let most_slots = self.rules.len() + limit;
        self.round = self.round.checked_add(1).unwrap_or_else(|| {
            self.seen.fill(0);
            1
        });
        self.loaded.clear();
        self.reducible.clear();
        self.standard.clear();
        for monomial in &sum.monomials[first..] {
            let slot = self.slot(monomial);
            self.loaded.push(slot);
            // Most terms are standard, and known to be so from an earlier polynomial.
            if !matches!(self.rules[slot], Rule::Standard { checked } if checked == leads.len()) {
                if !self.explore(slot, leads, divisor, most_slots + self.loaded.len(), budget)? {
                    return Ok(false);
                }
            } else if std::mem::replace(&mut self.seen[slot], self.round) != self.round {
                self.standard.push(slot);
            }
        }
        for (&slot, coefficient) in self.loaded.iter().zip(&sum.coefficients[first..]) {
            self.field.add_to(&mut self.values[slot], coefficient.clone());
        }
        self.work += 40 + 15 * self.loaded.len();
        self.eliminate(divisor, &mut result.coefficients, budget).inspect_err(|_| self.clear())?;
        result.monomials.reserve(self.standard.len());
        result.coefficients.reserve(self.standard.len());
        for &slot in &self.standard {
            if !K::is_zero(&self.values[slot]) {
                result.monomials.push(self.monomials[slot].clone());
                result.coefficients.push(std::mem::take(&mut self.values[slot]));
            }
        }
        Ok(true)
    }

    /// Tells `budget` of the work so far, once that is worth the trouble.
    #[inline(always)]
    fn poll(&mut self, budget: Option<&Budget>) -> Budgeted<()> {
        match budget {
            Some(budget) if self.work > POLL => {
                budget.hold(size_of_val(&self.rows[..]) + (size_of::<M>() + 100) * self.rules.len())?;
                budget.spend(std::mem::take(&mut self.work))
            }
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn slot(&mut self, monomial: &M) -> usize {
        let slot = self.monomials.number(monomial);
        if slot == self.rules.len() {
            self.add_slot();
        }
        slot
    }

    #[inline(always)]
    fn add_slot(&mut self) {
        self.rules.push(Rule::Standard { checked: 0 });
        self.seen.push(0);
        self.values.push(K::Element::default());
    }

    /// Files every slot that `root` depends on under `standard` or `reducible`, unless that takes more than
    /// `most_slots` in all.
    #[inline]
    fn explore<'b>(
        &mut self,
        root: usize,
        leads: &[M],
        divisor: &DivisorAt<'b, '_, M, K>,
        most_slots: usize,
        budget: Option<&Budget>,
    ) -> Result<bool, Halt> {
        self.path.clear();
        let mut slot = root;
        loop {
            if std::mem::replace(&mut self.seen[slot], self.round) != self.round {
                match self.rule(slot, leads, divisor)? {
                    Rule::Standard { .. } => self.standard.push(slot),
                    Rule::Reducible { start, end, .. } => {
                        if self.rules.len() > most_slots {
                            return Ok(false);
                        }
                        self.path.push((slot, start..end));
                        self.poll(budget)?;
                    }
                }
            }
            slot = loop {
                let Some((parent, row)) = self.path.last_mut() else { return Ok(true) };
                if let Some(place) = row.next() {
                    break self.rows[place] as usize;
                }
                self.reducible.push(*parent);
                self.path.pop();
            };
        }
    }

    /// The slot's rule, brought up to date with `leads`.
    #[inline]
    fn rule<'b>(
        &mut self,
        slot: usize,
        leads: &[M],
        divisor: &DivisorAt<'b, '_, M, K>,
    ) -> Result<Rule, Halt> {
        let (monomial, rule) = (&self.monomials[slot], &self.rules[slot]);
        let Rule::Standard { checked } = *rule else { return Ok(*rule) };
        let unchecked = &leads[checked..];
        let found = if size_of_val(unchecked) < MASKED_BYTES {
            unchecked.iter().position(|lead| lead.divides(monomial))
        } else {
            self.masks.extend(leads.iter().skip(self.masks.len()).map(support_mask));
            let mut candidates = submasks(&self.masks[checked..leads.len()], support_mask(monomial));
            candidates.find(|&offset| unchecked[offset].divides(monomial))
        };
        let cost = 1 + monomial.heap_bytes().min(1) * (8 + monomial.capacity() / 4);
        self.work += unchecked.len().min(MASKED_BYTES / size_of::<M>()) * cost / 2 + unchecked.len() / 4;
        let rule = match found {
            None => Rule::Standard { checked: leads.len() },
            Some(offset) => {
                let index = checked + offset;
                let start = self.rows.len();
                self.push_row(monomial.clone(), divisor(index).ok_or(Halt::Needs(index))?)?;
                self.work += 8 * cost * (2 + self.rows.len() - start);
                Rule::Reducible { divisor: index, start, end: self.rows.len() }
            }
        };
        self.rules[slot] = rule;
        Ok(rule)
    }

    fn push_row(&mut self, monomial: M, divisor: &Marked<M, K>) -> Result<(), Overflow> {
        if divisor.is_pure_binomial(&self.field) {
            let slot = self.slot(&monomial.rewrite_repeatedly(divisor.lead(), &divisor.tail()[0])?);
            self.rows.push(slot as u32);
            return Ok(());
        }
        let quotient = monomial.over(divisor.lead());
        if divisor.tail().len() >= LONG_TAIL {
            return self.push_long_row(divisor.tail(), &quotient);
        }
        for term in divisor.tail() {
            let slot = self.slot(&term.times(&quotient)?);
            self.rows.push(slot as u32);
        }
        Ok(())
    }

    #[inline(never)]
    fn push_long_row(&mut self, tail: &[M], quotient: &M) -> Result<(), Overflow> {
        let start = self.rows.len();
        let outcome = self.monomials.number_multiples(tail, quotient, &mut self.rows);
        self.rows[start..].reverse();
        (self.rules.len()..self.monomials.len()).for_each(|_| self.add_slot());
        outcome
    }

    /// Cancels the reducible slots from the top down, scaling `along` with the values.
    fn eliminate<'b>(
        &mut self,
        divisor: &DivisorAt<'b, '_, M, K>,
        along: &mut [K::Element],
        budget: Option<&Budget>,
    ) -> Budgeted<()> {
        let field = self.field;
        while let Some(slot) = self.reducible.pop() {
            let value = std::mem::take(&mut self.values[slot]);
            if !K::is_zero(&value)
                && let Rule::Reducible { divisor: index, start, end } = self.rules[slot]
                && let Some(Marked { coefficients, .. }) = divisor(index)
            {
                let (scale, factor) = field.cancel(value, &coefficients[0]);
                let (long, short) =
                    (K::heap_bytes(&factor), K::heap_bytes(&coefficients[coefficients.len() - 1]));
                let cost = if long + short == 0 { 5 } else { 60 + (8 + long) * (8 + short) / 64 };
                self.work += cost * (end - start + 1);
                if let Some(scale) = scale {
                    self.work += cost * (self.standard.len() + self.reducible.len());
                    for &other in self.standard.iter().chain(&self.reducible) {
                        if !K::is_zero(&self.values[other]) {
                            self.values[other] = field.multiply(&self.values[other], &scale);
                        }
                    }
                    along.iter_mut().for_each(|c| *c = field.multiply(c, &scale));
                }
                for (&target, coefficient) in self.rows[start..end].iter().zip(&coefficients[1..]) {
                    field.sub_product(&mut self.values[target as usize], &factor, coefficient);
                }
                self.poll(budget)?;
            }
        }
        self.poll(budget)
    }
}
