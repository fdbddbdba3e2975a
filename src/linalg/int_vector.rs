//! Integer vectors of any size whose small entries are treated sixteen at a time.
//!
//! The width is chosen for each vector and each operation, so a caller is neither generic over its
//! integers nor repeats a step after an overflow. A vector is padded with zeros to whole blocks and does
//! not know its dimension. The operands of one operation have the same dimension.

use std::slice;

use crate::number::{Int, vector};

const LANES: usize = 16;
/// The largest entry of a block. The product of two blocks then fits 31 bits.
const SMALL: i32 = (1 << 13) - 1;

type SmallBlock = [i16; LANES];

/// Its order is fixed, but has no meaning.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct IntVector(Entries);

/// The first form that holds the entries is used, so equality and hashing are the derived ones.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Entries {
    Block(SmallBlock),
    Blocks(Box<[SmallBlock]>),
    Unbounded(Box<[Int]>),
}

impl IntVector {
    pub fn zero(dimension: usize) -> IntVector {
        IntVector(match dimension.div_ceil(LANES) {
            0 | 1 => Entries::Block([0; LANES]),
            count => Entries::Blocks(vec![[0; LANES]; count].into()),
        })
    }

    /// The standard basis.
    pub fn units(dimension: usize) -> Vec<IntVector> {
        let unit = |index| {
            let mut unit = IntVector::zero(dimension);
            unit.lanes_mut()[index] = 1;
            unit
        };
        (0..dimension).map(unit).collect()
    }

    pub fn new(entries: &[Int]) -> IntVector {
        let mut result = IntVector::zero(entries.len());
        for (index, entry) in entries.iter().enumerate() {
            match entry.narrow::<i16>().filter(|&entry| i32::from(entry).abs() <= SMALL) {
                Some(small) => result.lanes_mut()[index] = small,
                None => {
                    let mut padded = entries.to_vec();
                    padded.resize(result.capacity(), Int::ZERO);
                    return IntVector(Entries::Unbounded(padded.into()));
                }
            }
        }
        result
    }

    #[inline]
    pub fn entry(&self, index: usize) -> Int {
        match &self.0 {
            Entries::Block(block) => Int::Small(block[index].into()),
            Entries::Blocks(blocks) => Int::Small(blocks.as_flattened()[index].into()),
            Entries::Unbounded(entries) => entries[index].clone(),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.blocks().is_some_and(|blocks| blocks.iter().all(|block| *block == [0; LANES]))
    }

    #[inline(always)]
    pub fn dot(&self, other: &IntVector) -> Int {
        match (&self.0, &other.0) {
            (Entries::Block(x), Entries::Block(y)) => Int::Small(block_dot(x, y).into()),
            _ => self.long_dot(other),
        }
    }

    #[inline(never)]
    fn long_dot(&self, other: &IntVector) -> Int {
        match (self.blocks(), other.blocks()) {
            (Some(x), Some(y)) => Int::Small(x.iter().zip(y).map(|(x, y)| i64::from(block_dot(x, y))).sum()),
            _ => (0..self.capacity()).map(|index| self.entry(index) * other.entry(index)).sum(),
        }
    }

    /// `self ← scale·self + factor·other`.
    #[inline]
    pub fn combine(&mut self, scale: &Int, factor: &Int, other: &IntVector) {
        if let (Entries::Block(x), Entries::Block(y)) = (&mut self.0, &other.0)
            && let (Some(a), Some(b)) = (scale.narrow(), factor.narrow())
            && let Some(block) = block_combination(a, x, b, y)
        {
            *x = block;
        } else {
            *self = self.long_combination(scale, factor, other);
        }
    }

    #[inline(never)]
    fn long_combination(&self, scale: &Int, factor: &Int, other: &IntVector) -> IntVector {
        if let (Entries::Blocks(x), Entries::Blocks(y)) = (&self.0, &other.0)
            && let (Some(a), Some(b)) = (scale.narrow(), factor.narrow())
            && let Some(blocks) = x.iter().zip(y).map(|(x, y)| block_combination(a, x, b, y)).collect()
        {
            return IntVector(Entries::Blocks(blocks));
        }
        let entry = |index| self.entry(index) * scale + other.entry(index) * factor;
        IntVector::new(&(0..self.capacity()).map(entry).collect::<Vec<_>>())
    }

    /// `self ← self + factor·other`.
    #[inline]
    pub fn add_multiple(&mut self, factor: &Int, other: &IntVector) {
        if !factor.is_zero() {
            self.combine(&Int::ONE, factor, other);
        }
    }

    #[inline]
    pub fn minus(&self, other: &IntVector) -> IntVector {
        let mut difference = self.clone();
        difference.combine(&Int::ONE, &Int::Small(-1), other);
        difference
    }

    pub fn negated(&self) -> IntVector {
        let mut negated = self.clone();
        negated.combine(&Int::ZERO, &Int::Small(-1), self);
        negated
    }

    pub fn sum<'a>(dimension: usize, vectors: impl IntoIterator<Item = &'a IntVector>) -> IntVector {
        let mut sum = IntVector::zero(dimension);
        vectors.into_iter().for_each(|vector| sum.add_multiple(&Int::ONE, vector));
        sum
    }

    /// Divides by the greatest common divisor of the entries.
    #[inline]
    pub fn make_primitive(&mut self) {
        let has_unit = |block: &SmallBlock| {
            let mut found = false;
            for entry in block {
                found |= entry.abs() == 1;
            }
            found
        };
        if !self.blocks().is_some_and(|blocks| blocks.iter().any(has_unit)) {
            self.divide_by_content();
        }
    }

    fn divide_by_content(&mut self) {
        if let Entries::Unbounded(entries) = &mut self.0 {
            vector::make_primitive(entries);
            *self = IntVector::new(entries);
            return;
        }
        let (lanes, mut content) = (self.lanes_mut(), 0);
        for entry in &*lanes {
            let mut rest = entry.abs();
            while rest != 0 {
                (content, rest) = (rest, content % rest);
            }
            if content == 1 {
                return;
            }
        }
        for entry in lanes {
            if *entry != 0 {
                *entry /= content;
            }
        }
    }

    /// Makes `self` primitive and a zero of the linear form that has the value `value` on it, by a
    /// positive multiple of it and a multiple of `pivot`, on which the form has the positive `pivot_value`.
    #[inline]
    pub fn eliminate(&mut self, value: &Int, pivot: &IntVector, pivot_value: &Int) {
        debug_assert!(pivot_value.is_positive());
        if !value.is_zero() {
            self.combine(pivot_value, &-value, pivot);
            self.make_primitive();
        }
    }

    fn capacity(&self) -> usize {
        match &self.0 {
            Entries::Block(_) => LANES,
            Entries::Blocks(blocks) => LANES * blocks.len(),
            Entries::Unbounded(entries) => entries.len(),
        }
    }

    #[inline]
    fn blocks(&self) -> Option<&[SmallBlock]> {
        match &self.0 {
            Entries::Block(block) => Some(slice::from_ref(block)),
            Entries::Blocks(blocks) => Some(blocks),
            Entries::Unbounded(_) => None,
        }
    }

    /// The entries, if they are small.
    #[inline]
    fn lanes_mut(&mut self) -> &mut [i16] {
        match &mut self.0 {
            Entries::Block(block) => block,
            Entries::Blocks(blocks) => blocks.as_flattened_mut(),
            Entries::Unbounded(_) => &mut [],
        }
    }
}

#[inline(always)]
fn block_dot(x: &SmallBlock, y: &SmallBlock) -> i32 {
    let mut sum = 0;
    for lane in 0..LANES {
        sum += i32::from(x[lane]) * i32::from(y[lane]);
    }
    sum
}

/// `a·x + b·y`, if it is small.
#[inline(always)]
fn block_combination(a: i16, x: &SmallBlock, b: i16, y: &SmallBlock) -> Option<SmallBlock> {
    let (mut block, mut is_large) = ([0; LANES], false);
    // Most factors are so small that the arithmetic can stay within 16 bits.
    if i32::from(a).abs() + i32::from(b).abs() <= 4 {
        for lane in 0..LANES {
            block[lane] = a * x[lane] + b * y[lane];
            is_large |= block[lane].abs() > SMALL as i16;
        }
    } else {
        for lane in 0..LANES {
            let entry = i32::from(a) * i32::from(x[lane]) + i32::from(b) * i32::from(y[lane]);
            is_large |= entry.abs() > SMALL;
            block[lane] = entry as i16;
        }
    }
    (!is_large).then_some(block)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_width_agrees_with_plain_vectors() {
        let mut rng = fastrand::Rng::with_seed(15);
        for _ in 0..3000 {
            let dimension = rng.choice([1, 3, 16, 17, 40]).unwrap();
            let bound = rng.choice([2, 90, i64::from(SMALL), i64::from(SMALL) + 1, i64::MAX]).unwrap();
            let mut number = |bound: i64| match rng.u8(..3) {
                0 => Int::from(rng.choice([-bound, 0, bound]).unwrap()),
                _ => Int::from(rng.i64(-bound..=bound)),
            };
            let [x, y] = [(); 2].map(|()| (0..dimension).map(|_| number(bound)).collect::<Vec<_>>());
            let (a, b) = (number(3), number(bound.min(40_000)));
            let (mut u, v) = (IntVector::new(&x), IntVector::new(&y));
            assert_eq!(u.dot(&v), vector::dot(&x, &y));
            assert!(u.minus(&u).is_zero());

            let mut plain: Vec<Int> = x.iter().zip(&y).map(|(x, y)| &a * x + &b * y).collect();
            u.combine(&a, &b, &v);
            assert!(plain.iter().enumerate().all(|(index, entry)| u.entry(index) == *entry));
            assert_eq!(u, IntVector::new(&plain));
            u.make_primitive();
            vector::make_primitive(&mut plain);
            assert_eq!(u, IntVector::new(&plain));
        }
    }
}
