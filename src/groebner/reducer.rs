//! The remainder `f^G` modulo marked polynomials, with no term order.
//!
//! A reducible monomial depends on the monomials that replace it. Since the marking comes from some
//! term order, these dependencies have no cycle, and a depth-first search sorts them so that each
//! monomial is eliminated once. Monomials are numbered, and the replacement of each is kept, so
//! the arithmetic runs on a dense array and later reductions by the same polynomials reuse the work.

use super::numbering::Numbering;
use super::{submasks, support_mask};
use crate::number::{Coefficients, Overflow};
use crate::polynomial::{Marked, Monomial};

/// From this many bytes of marked monomials on, their supports are compared before they are. Set on the
/// tropical Grassmannians.
const MASKED_BYTES: usize = 4096;

/// Why a reduction gave no remainder.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Halt {
    Overflow,
    /// It needs the divisor with this index, which the caller does not have yet.
    Needs(usize),
}

impl From<Overflow> for Halt {
    fn from(_: Overflow) -> Halt {
        Halt::Overflow
    }
}

#[derive(Clone, Copy)]
enum Rule {
    /// None of the first `checked` marked monomials divides it.
    Standard { checked: usize },
    /// A multiple of `divisor` cancels it; the slots of that multiple's tail are `rows[start..end]`.
    Reducible { divisor: usize, start: usize, end: usize },
}

struct Slot {
    rule: Rule,
    /// The last reduction that reached it.
    seen: u64,
}

pub(crate) struct Reducer<M, K: Coefficients> {
    field: K,
    monomials: Numbering<M>,
    slots: Vec<Slot>,
    rows: Vec<usize>,
    /// The supports of the first marked monomials.
    masks: Vec<u64>,
    /// The coefficient of each slot. All are zero between reductions.
    values: Vec<K::Element>,
    round: u64,
    /// The slots of the polynomial's own terms.
    loaded: Vec<usize>,
    /// The reducible slots that were reached, each after those that it depends on.
    reducible: Vec<usize>,
    standard: Vec<usize>,
    /// The search's path: a slot, and the part of its row that is left.
    path: Vec<(usize, std::ops::Range<usize>)>,
}

impl<M: Monomial, K: Coefficients> Reducer<M, K> {
    pub fn new(field: K) -> Self {
        Reducer {
            field,
            monomials: Numbering::new(),
            slots: Vec::new(),
            rows: Vec::new(),
            masks: Vec::new(),
            values: Vec::new(),
            round: 0,
            loaded: Vec::new(),
            reducible: Vec::new(),
            standard: Vec::new(),
            path: Vec::new(),
        }
    }

    /// Forgets what it knows of the divisors. Between two calls they may only be appended to.
    pub fn clear(&mut self) {
        self.monomials.clear();
        self.slots.clear();
        self.rows.clear();
        self.masks.clear();
        self.values.clear();
    }

    /// Appends to `result` the remainder of the sum of `terms`, in no particular order.
    ///
    /// Over Q the remainder is scaled to avoid fractions, and the coefficients that `result` holds
    /// already are scaled with it. `divisor(i)` is the polynomial marked at `leads[i]`. After an
    /// error, `result` is as it was.
    pub fn reduce<'a, 'b>(
        &mut self,
        terms: impl Iterator<Item = (&'a M, &'a K::Element)> + Clone,
        leads: &[M],
        divisor: impl Fn(usize) -> Option<&'b Marked<M, K>>,
        result: &mut Marked<M, K>,
    ) -> Result<(), Halt> {
        self.round += 1;
        self.loaded.clear();
        self.reducible.clear();
        self.standard.clear();
        for (monomial, _) in terms.clone() {
            let slot = self.slot(monomial);
            self.loaded.push(slot);
            let Slot { rule, seen } = &mut self.slots[slot];
            // Most terms are standard, and known to be so from an earlier polynomial.
            if !matches!(rule, Rule::Standard { checked } if *checked == leads.len()) {
                self.explore(slot, leads, &divisor)?;
            } else if std::mem::replace(seen, self.round) != self.round {
                self.standard.push(slot);
            }
        }
        for (&slot, (_, coefficient)) in self.loaded.iter().zip(terms) {
            self.field.add_to(&mut self.values[slot], coefficient.clone());
        }
        self.eliminate(&divisor, &mut result.coefficients);
        result.monomials.reserve(self.standard.len());
        result.coefficients.reserve(self.standard.len());
        for &slot in &self.standard {
            if !K::is_zero(&self.values[slot]) {
                result.monomials.push(self.monomials[slot].clone());
                result.coefficients.push(std::mem::take(&mut self.values[slot]));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn slot(&mut self, monomial: &M) -> usize {
        let slot = self.monomials.number(monomial);
        if slot == self.slots.len() {
            self.slots.push(Slot { rule: Rule::Standard { checked: 0 }, seen: 0 });
            self.values.push(K::Element::default());
        }
        slot
    }

    /// Files every slot that `root` depends on under `standard` or `reducible`.
    #[inline]
    fn explore<'b>(
        &mut self,
        root: usize,
        leads: &[M],
        divisor: &impl Fn(usize) -> Option<&'b Marked<M, K>>,
    ) -> Result<(), Halt> {
        self.path.clear();
        let mut slot = root;
        loop {
            if std::mem::replace(&mut self.slots[slot].seen, self.round) != self.round {
                match self.rule(slot, leads, divisor)? {
                    Rule::Standard { .. } => self.standard.push(slot),
                    Rule::Reducible { start, end, .. } => self.path.push((slot, start..end)),
                }
            }
            slot = loop {
                let Some((parent, row)) = self.path.last_mut() else { return Ok(()) };
                if let Some(place) = row.next() {
                    break self.rows[place];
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
        divisor: &impl Fn(usize) -> Option<&'b Marked<M, K>>,
    ) -> Result<Rule, Halt> {
        let (monomial, rule) = (&self.monomials[slot], &self.slots[slot].rule);
        let Rule::Standard { checked } = *rule else { return Ok(*rule) };
        let unchecked = &leads[checked..];
        let found = if size_of_val(unchecked) < MASKED_BYTES {
            unchecked.iter().position(|lead| lead.divides(monomial))
        } else {
            self.masks.extend(leads.iter().skip(self.masks.len()).map(support_mask));
            let mut candidates = submasks(&self.masks[checked..leads.len()], support_mask(monomial));
            candidates.find(|&offset| unchecked[offset].divides(monomial))
        };
        let rule = match found {
            None => Rule::Standard { checked: leads.len() },
            Some(offset) => {
                let index = checked + offset;
                let start = self.rows.len();
                self.push_row(monomial.clone(), divisor(index).ok_or(Halt::Needs(index))?)?;
                Rule::Reducible { divisor: index, start, end: self.rows.len() }
            }
        };
        self.slots[slot].rule = rule;
        Ok(rule)
    }

    fn push_row(&mut self, monomial: M, divisor: &Marked<M, K>) -> Result<(), Overflow> {
        if divisor.is_pure_binomial(&self.field) {
            let slot = self.slot(&monomial.rewrite_repeatedly(divisor.lead(), &divisor.tail()[0])?);
            self.rows.push(slot);
            return Ok(());
        }
        let quotient = monomial.over(divisor.lead());
        for term in divisor.tail() {
            let slot = self.slot(&term.times(&quotient)?);
            self.rows.push(slot);
        }
        Ok(())
    }

    /// Cancels the reducible slots from the top down, scaling `along` with the values.
    fn eliminate<'b>(
        &mut self,
        divisor: &impl Fn(usize) -> Option<&'b Marked<M, K>>,
        along: &mut [K::Element],
    ) {
        let field = self.field;
        while let Some(slot) = self.reducible.pop() {
            let value = std::mem::take(&mut self.values[slot]);
            if !K::is_zero(&value)
                && let Rule::Reducible { divisor: index, start, end } = self.slots[slot].rule
                && let Some(Marked { coefficients, .. }) = divisor(index)
            {
                let (scale, factor) = field.cancel(value, &coefficients[0]);
                if let Some(scale) = scale {
                    for &other in self.standard.iter().chain(&self.reducible) {
                        if !K::is_zero(&self.values[other]) {
                            self.values[other] = field.multiply(&self.values[other], &scale);
                        }
                    }
                    along.iter_mut().for_each(|c| *c = field.multiply(c, &scale));
                }
                for (&target, coefficient) in self.rows[start..end].iter().zip(&coefficients[1..]) {
                    field.sub_product(&mut self.values[target], &factor, coefficient);
                }
            }
        }
    }
}
