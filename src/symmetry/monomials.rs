//! A set of monomials in the sparse form that permutations act on, and its images as words.
//!
//! Neither depends on how the monomials were packed, so bases of different widths get equal images.

use super::Permutation;
use super::colour::{blend, exponent_colour};
use crate::number::Int;
use crate::polynomial::Monomial;

/// A variable that divides a monomial.
#[derive(Clone, Copy)]
struct Power {
    monomial: u32,
    variable: u32,
    /// The exponent, or its rank among all exponents if one of them is too large for a word.
    code: u64,
    colour: u64,
    /// The exponent, or the largest word if it is larger.
    exponent: u32,
}

#[derive(Default)]
pub(crate) struct Monomials {
    count: usize,
    powers: Vec<Power>,
    /// The bits that the largest code needs.
    bits: usize,
    /// The digits of the exponents that the ranks stand for, if the codes are ranks.
    legend: Vec<u64>,
    /// A word for each monomial, or for each word of each monomial.
    words: Vec<u64>,
    /// The word and the shift of each variable in an image.
    places: Vec<(u32, u32)>,
}

impl Monomials {
    /// Becomes the set of these distinct monomials.
    pub fn set<M: Monomial>(&mut self, monomials: &[M]) {
        self.legend.clear();
        if !self.encode(monomials, |exponent| exponent.narrow()) {
            let mut exponents = Vec::new();
            monomials.iter().for_each(|monomial| monomial.for_each_power(|_, e| exponents.push(e)));
            exponents.sort_unstable();
            exponents.dedup();
            self.encode(monomials, |exponent| Some(exponents.partition_point(|e| e <= exponent) as u64));
            self.legend.extend(exponents.iter().flat_map(|e| format!("{e},").into_bytes()).map(u64::from));
        }
    }

    /// Whether every exponent has a code.
    #[inline]
    fn encode<M: Monomial>(&mut self, monomials: &[M], code: impl Fn(&Int) -> Option<u64>) -> bool {
        self.count = monomials.len();
        self.powers.clear();
        let mut all = 1;
        for (monomial, factors) in (0..).zip(monomials) {
            factors.for_each_power(|variable, exponent| {
                let code = code(&exponent).unwrap_or(u64::MAX);
                all |= code;
                let colour = exponent_colour(&exponent);
                let exponent = exponent.narrow().unwrap_or(u32::MAX);
                self.powers.push(Power { monomial, variable: variable as u32, code, colour, exponent });
            });
        }
        self.bits = all.ilog2() as usize + 1;
        self.bits < 64
    }

    /// A hash of the monomials in their order.
    pub fn fingerprint(&self) -> u64 {
        let place = |power: &Power| u64::from(power.monomial) << 32 | u64::from(power.variable);
        let powers = self.powers.iter().fold(0, |hash, power| blend(blend(hash, place(power)), power.code));
        self.legend.iter().fold(powers, |hash, &word| blend(hash, word))
    }

    /// For each of the first `arity` variables, roughly the sum of its exponents.
    pub fn exponent_sums(&self, arity: usize) -> Vec<f64> {
        let mut sums = vec![0.0; arity];
        self.powers.iter().for_each(|power| sums[power.variable as usize] += power.code as f64);
        sums
    }

    /// Sets each variable's sum to a hash of the monomials that it divides, given the variables' colours.
    pub(super) fn gather(&mut self, colours: &[u64], sums: &mut [u64]) {
        self.words.clear();
        self.words.resize(self.count, 0);
        for power in &self.powers {
            let word = &mut self.words[power.monomial as usize];
            *word = word.wrapping_add(colours[power.variable as usize].wrapping_mul(power.colour));
        }
        self.words.iter_mut().for_each(|word| *word = blend(3, *word));
        sums.fill(0);
        for power in &self.powers {
            let sum = &mut sums[power.variable as usize];
            *sum = sum.wrapping_add(self.words[power.monomial as usize].wrapping_mul(power.colour));
        }
    }

    /// Sets each variable's sum to its exponents in the monomials of this `degree`, which is below 2^31.
    pub(super) fn sum_exponents(&mut self, grading: &[u32], degree: u64, sums: &mut [u64]) {
        self.words.clear();
        self.words.resize(self.count, 0);
        for power in &self.powers {
            let word = &mut self.words[power.monomial as usize];
            *word =
                word.saturating_add(u64::from(grading[power.variable as usize]) * u64::from(power.exponent));
        }
        sums.fill(0);
        for power in &self.powers {
            let counts = self.words[power.monomial as usize] == degree;
            sums[power.variable as usize] += u64::from(counts) * u64::from(power.exponent);
        }
    }

    /// Appends the image under `element`. Two sets have the same words exactly if they are equal.
    ///
    /// If `is_lex`, two images of one set compare as their lists of monomials in increasing lex order do.
    pub(super) fn write_image(&mut self, element: &Permutation, is_lex: bool, image: &mut Vec<u64>) {
        let (mut word, mut shift) = (0, 0);
        self.places.resize(element.degree(), (0, 0));
        for variable in element.sources() {
            if shift + self.bits > 64 {
                (word, shift) = (word + 1, 0);
            }
            self.places[variable] = (word as u32, if is_lex { 64 - self.bits - shift } else { shift } as u32);
            shift += self.bits;
        }
        let width = word + 1;
        self.words.clear();
        self.words.resize(self.count * width, 0);
        for power in &self.powers {
            let (word, shift) = self.places[power.variable as usize];
            self.words[power.monomial as usize * width + word as usize] |= power.code << shift;
        }
        image.push((self.count * 64 + self.bits) as u64);
        if width == 1 {
            self.words.sort_unstable();
            image.extend_from_slice(&self.words);
        } else {
            let mut rows: Vec<&[u64]> = self.words.chunks_exact(width).collect();
            rows.sort_unstable();
            image.extend(rows.into_iter().flatten());
        }
        image.extend_from_slice(&self.legend);
    }
}
