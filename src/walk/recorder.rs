//! Coefficients modulo one prime that write down each operation, so that a walk can be replayed.
//!
//! A zero is recorded as a claim, which every replay checks. So a replay that succeeds has done valid
//! arithmetic, and its polynomials lie in the ideal modulo its primes.

use std::cell::RefCell;

use crate::linalg::modular::{Operation, StraightLineProgram};
use crate::number::{Coefficients, Int, Modulus, Rational};

/// The most operations that are kept, at 16 bytes each.
const LONGEST_TAPE: usize = 1 << 25;

/// A residue, and the index of the operation that gave it. Zero is always that of the first operation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Recorded {
    residue: u32,
    pub operation: u32,
}

const MINUS_ONE: u32 = 2;

#[derive(Default)]
struct Tape {
    operations: Vec<Operation>,
    /// The operations whose result was zero, in increasing order.
    zeros: Vec<u32>,
    inputs: u32,
    /// The last factor that was negated, and its negative. A row operation uses it many times.
    negated: (Recorded, Recorded),
}

thread_local! {
    /// The kernels copy their field freely, so the tape cannot belong to it.
    static TAPE: RefCell<Tape> = RefCell::default();
}

impl Tape {
    #[inline]
    fn push(&mut self, operation: Operation, residue: u64) -> Recorded {
        let index = self.operations.len() as u32;
        if self.operations.len() < LONGEST_TAPE {
            self.operations.push(operation);
            if residue == 0 {
                self.zeros.push(index);
            }
        }
        Recorded { residue: residue as u32, operation: if residue == 0 { 0 } else { index } }
    }

    /// `sum + a·b`.
    #[inline]
    fn multiply_add(&mut self, modulus: Modulus, sum: Recorded, a: Recorded, b: Recorded) -> Recorded {
        match (sum.operation, a.operation, b.operation) {
            (_, 0, _) | (_, _, 0) => sum,
            (0, 1, _) => b,
            (0, _, 1) => a,
            (0, MINUS_ONE, MINUS_ONE) => Recorder::ONE,
            (base, left, right) => {
                let residue =
                    modulus.reduce(u64::from(sum.residue) + u64::from(a.residue) * u64::from(b.residue));
                self.push(Operation::MultiplyAdd([base, left, right]), residue)
            }
        }
    }
}

/// The field of a prime below 2^31, recording on this thread.
#[derive(Clone, Copy, Debug)]
pub(super) struct Recorder(Modulus);

impl Recorder {
    /// Starts a new tape. Its inputs are the coefficients of the tails, in the order of their import.
    pub fn start(modulus: Modulus) -> Recorder {
        let operations = vec![Operation::Constant(0), Operation::Constant(1), Operation::Constant(-1)];
        TAPE.set(Tape { operations, ..Tape::default() });
        Recorder(modulus)
    }

    /// Ends the tape. It gives the program for the results of the operations `outputs`, unless it is too long.
    pub fn finish(self, outputs: &[u32]) -> Option<StraightLineProgram> {
        let Tape { operations, zeros, .. } = TAPE.take();
        (operations.len() < LONGEST_TAPE).then(|| StraightLineProgram::new(&operations, &zeros, outputs))
    }

    /// Ends the tape, and frees it.
    pub fn abandon(self) {
        TAPE.take();
    }

    fn minus_one(&self) -> Recorded {
        Recorded { residue: self.0.prime() as u32 - 1, operation: MINUS_ONE }
    }
}

impl Coefficients for Recorder {
    type Element = Recorded;
    const ONE: Recorded = Recorded { residue: 1, operation: 1 };

    #[inline]
    fn is_zero(a: &Recorded) -> bool {
        a.residue == 0
    }

    /// Only the constants count, since another value may be a sign modulo this prime alone.
    #[inline]
    fn is_sign(&self, a: &Recorded) -> bool {
        matches!(a.operation, 1 | MINUS_ONE)
    }

    fn negate(&self, a: Recorded) -> Recorded {
        self.multiply(&a, &self.minus_one())
    }

    #[inline]
    fn add_to(&self, sum: &mut Recorded, a: Recorded) {
        *sum = if sum.residue == 0 {
            a
        } else {
            TAPE.with_borrow_mut(|tape| tape.multiply_add(self.0, *sum, a, Self::ONE))
        };
    }

    #[inline]
    fn multiply(&self, a: &Recorded, b: &Recorded) -> Recorded {
        TAPE.with_borrow_mut(|tape| tape.multiply_add(self.0, Recorded::default(), *a, *b))
    }

    #[inline]
    fn sub_product(&self, sum: &mut Recorded, a: &Recorded, b: &Recorded) {
        TAPE.with_borrow_mut(|tape| {
            if tape.negated.0 != *a {
                tape.negated = (*a, tape.multiply_add(self.0, Recorded::default(), *a, self.minus_one()));
            }
            *sum = tape.multiply_add(self.0, *sum, tape.negated.1, *b);
        });
    }

    #[inline]
    fn cancel(&self, target: Recorded, marked: &Recorded) -> (Option<Recorded>, Recorded) {
        debug_assert_eq!(*marked, Self::ONE);
        (None, target)
    }

    fn normalise(&self, coefficients: &mut [Recorded]) {
        let Some((marked, tail)) = coefficients.split_first_mut() else { return };
        let inverse = match std::mem::replace(marked, Self::ONE) {
            sign if self.is_sign(&sign) => sign,
            Recorded { residue, operation } => TAPE.with_borrow_mut(|tape| {
                tape.push(Operation::Inverse(operation), self.0.inverse(residue.into()))
            }),
        };
        tail.iter_mut().for_each(|coefficient| *coefficient = self.multiply(coefficient, &inverse));
    }

    fn import<'a>(&self, values: impl Iterator<Item = &'a Rational> + Clone) -> Vec<Recorded> {
        debug_assert_eq!(values.clone().next(), Some(&Rational::ONE));
        let input = |value: &Rational| {
            TAPE.with_borrow_mut(|tape| {
                tape.inputs += 1;
                match (value.numerator(), value.denominator()) {
                    (Int::Small(1), Int::Small(1)) => Self::ONE,
                    (Int::Small(-1), Int::Small(1)) => self.minus_one(),
                    _ => {
                        tape.push(Operation::Input(tape.inputs - 1), self.0.image(value).unwrap_or_default())
                    }
                }
            })
        };
        [Self::ONE].into_iter().chain(values.skip(1).map(input)).collect()
    }

    fn export(&self, a: &Recorded, _marked: &Recorded) -> Rational {
        Int::from(a.residue).into()
    }

    fn writer(&self, _: &[Recorded]) -> impl FnMut(&Recorded, &mut String) {
        let mut write = self.0.writer(&[]);
        move |a, text| write(&a.residue.into(), text)
    }

    #[inline]
    fn heap_bytes(_: &Recorded) -> usize {
        0
    }
}
