//! A straight-line program of field operations, which runs modulo a batch of primes.
//!
//! A chain of additions of products becomes one inner product, with one reduction at its end. Results
//! that nothing needs are dropped, and a register is reused once its value is dead.

use super::{LANES, LaneArithmetic, LanePack, Moduli, vectorised};
use crate::base::{Budget, Budgeted};

/// The instructions between two looks at the budget.
const POLL: usize = 1 << 16;
const UNASSIGNED: u32 = u32::MAX;

/// An operation on the results of earlier ones, which it names by their indices.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operation {
    /// 0, 1 or −1.
    Constant(i8),
    Input(u32),
    Inverse(u32),
    /// The first result, plus the product of the other two.
    MultiplyAdd([u32; 3]),
}

/// An operation on registers.
#[derive(Clone, Copy)]
enum Instruction {
    Constant(i8),
    Input(u32),
    Inverse(u32),
    /// A register plus the next so many products.
    Sum {
        base: u32,
        products: u32,
    },
    /// Ends the run unless the target is zero.
    CheckZero,
}

pub(crate) struct StraightLineProgram {
    /// Each with its target.
    instructions: Vec<(u32, Instruction)>,
    products: Vec<[u32; 2]>,
    registers: usize,
    outputs: Vec<u32>,
}

/// Assigns registers from the end of a program back, so the first use that it meets is the last one.
struct RegisterAllocator {
    of_operation: Vec<u32>,
    free: Vec<u32>,
    count: u32,
}

impl RegisterAllocator {
    #[inline]
    fn read(&mut self, operation: u32) -> u32 {
        let register = &mut self.of_operation[operation as usize];
        if *register == UNASSIGNED {
            *register = self.free.pop().unwrap_or(self.count);
            self.count = self.count.max(*register + 1);
        }
        *register
    }
}

impl StraightLineProgram {
    /// The program that computes `outputs`, and checks that the `zeros`, which are sorted, are zero.
    pub fn new(operations: &[Operation], mut zeros: &[u32], outputs: &[u32]) -> Self {
        // A sum that is only added to, and only once, counts 1. It is merged into its user.
        let mut uses = vec![0_u8; operations.len()];
        zeros.iter().chain(outputs).for_each(|&index| uses[index as usize] = 2);
        for operation in operations {
            match *operation {
                Operation::Inverse(value) => uses[value as usize] = 2,
                Operation::MultiplyAdd([base, left, right]) => {
                    uses[base as usize] = uses[base as usize].min(1) + 1;
                    (uses[left as usize], uses[right as usize]) = (2, 2);
                }
                Operation::Constant(_) | Operation::Input(_) => {}
            }
        }
        let mut registers = RegisterAllocator {
            of_operation: vec![UNASSIGNED; operations.len()],
            free: Vec::new(),
            count: 0,
        };
        let outputs = outputs.iter().map(|&output| registers.read(output)).collect();
        let (mut instructions, mut products) = (Vec::new(), Vec::new());
        for (index, operation) in operations.iter().enumerate().rev() {
            if zeros.last() == Some(&(index as u32)) {
                zeros.split_off_last();
                instructions.push((registers.read(index as u32), Instruction::CheckZero));
            }
            let target = registers.of_operation[index];
            if target == UNASSIGNED {
                continue;
            }
            registers.free.push(target);
            let instruction = match *operation {
                Operation::Constant(value) => Instruction::Constant(value),
                Operation::Input(input) => Instruction::Input(input),
                Operation::Inverse(value) => Instruction::Inverse(registers.read(value)),
                Operation::MultiplyAdd(_) => {
                    let (before, mut base) = (products.len(), index as u32);
                    while let Operation::MultiplyAdd([next, left, right]) = operations[base as usize]
                        && (base as usize == index || uses[base as usize] == 1)
                    {
                        products.push([registers.read(left), registers.read(right)]);
                        base = next;
                    }
                    Instruction::Sum {
                        base: registers.read(base),
                        products: (products.len() - before) as u32,
                    }
                }
            };
            instructions.push((target, instruction));
        }
        instructions.reverse();
        products.reverse();
        StraightLineProgram { instructions, products, registers: registers.count as usize, outputs }
    }

    /// The outputs, or `None` if a divisor is zero or a check fails modulo some prime.
    pub fn run(
        &self,
        moduli: &Moduli<u32>,
        inputs: &[LanePack<u32>],
        budget: &Budget,
    ) -> Budgeted<Option<Vec<LanePack<u32>>>> {
        let (mut registers, mut rest) = (vec![[0; LANES]; self.registers], &self.products[..]);
        for instructions in self.instructions.chunks(POLL) {
            budget.spend(20 * instructions.len())?;
            let outcome = vectorised!(moduli, u32, |arithmetic| {
                for &(target, instruction) in instructions {
                    registers[target as usize] = match instruction {
                        Instruction::Sum { base, products } => {
                            let (own, mut sum);
                            ((own, rest), sum) = (
                                rest.split_at(products as usize),
                                arithmetic.unpack(&registers[base as usize]),
                            );
                            for &[left, right] in own {
                                let (left, right) = (&registers[left as usize], &registers[right as usize]);
                                sum = arithmetic.accumulate(
                                    sum,
                                    arithmetic.product(arithmetic.unpack(left), arithmetic.unpack(right)),
                                );
                            }
                            arithmetic.pack(arithmetic.residue(sum))
                        }
                        Instruction::Constant(-1) => moduli.negated(&moduli.one()),
                        Instruction::Constant(value) => [value as u32; LANES],
                        Instruction::Input(input) => inputs[input as usize],
                        Instruction::Inverse(value) => moduli.inverse(&registers[value as usize])?,
                        Instruction::CheckZero => {
                            Some(registers[target as usize]).filter(|value| moduli.is_zero(value))?
                        }
                    };
                }
                Some(())
            });
            if outcome.is_none() {
                return Ok(None);
            }
        }
        Ok(Some(self.outputs.iter().map(|&register| registers[register as usize]).collect()))
    }
}
