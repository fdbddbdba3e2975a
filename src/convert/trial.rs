//! Lets several routes to one result take turns, and keeps the first that ends.
//!
//! The route that has done the least work goes next, where a handicap makes the work of an unpromising
//! route count several times. A step may take a multiple of all the work that its route has done, so a
//! step that runs out is retried with at least twice as much. The limit on memory doubles whenever the
//! total work has grown fourfold, and a route that has met it waits for that. So the trial costs a
//! bounded multiple of the best route's work, and a route that only swells cannot take all the memory.

use crate::base::{Budget, Budgeted, Interrupt};

/// The work that a first step may take.
const FIRST_WORK: u64 = 250_000;
/// The memory that a route may hold until the trial has done `FIRST_MEMORY_WORK`.
const FIRST_MEMORY: usize = 256 << 20;
const FIRST_MEMORY_WORK: u64 = 1 << 30;

/// What one step of a route has come to.
pub(super) enum StepOutcome<T> {
    Continuing,
    /// The route does not apply to this input.
    Withdrawn,
    Finished(T),
}

type RouteStep<'a, T> = dyn FnMut(&Budget) -> Budgeted<StepOutcome<T>> + 'a;

struct Entrant<'a, T> {
    /// It must be possible to call it again after an interruption.
    step: Box<RouteStep<'a, T>>,
    handicap: u64,
    /// What counts against it before it has done anything, so that a short route ends before it starts.
    delay: u64,
    /// The work that its first step may take.
    first_work: u64,
    spent: u64,
    /// The limit on memory that it has run into.
    refused: usize,
}

pub(super) struct RouteTrial<'a, T>(Vec<Entrant<'a, T>>);

impl<'a, T> RouteTrial<'a, T> {
    pub fn new() -> Self {
        RouteTrial(Vec::new())
    }

    /// Enters a route. Of two that are level, the earlier goes first.
    pub fn enter(
        &mut self,
        handicap: u64,
        delay: u64,
        step: impl FnMut(&Budget) -> Budgeted<StepOutcome<T>> + 'a,
    ) {
        self.0.push(Entrant {
            step: Box::new(step),
            handicap,
            delay,
            first_work: FIRST_WORK,
            spent: 0,
            refused: 0,
        });
    }

    /// Lets the first step of each route so far take this much more work.
    pub fn allow(&mut self, work: u64) {
        self.0.iter_mut().for_each(|entrant| entrant.first_work = entrant.first_work.saturating_add(work));
    }

    /// The result of the first route that ends, unless all withdraw.
    pub fn run(self, budget: &Budget) -> Budgeted<Option<T>> {
        let (mut entrants, mut total, mut memory) = (self.0, 0_u64, FIRST_MEMORY);
        while !entrants.is_empty() {
            let doublings = (total / FIRST_MEMORY_WORK + 1).ilog2() / 2;
            memory = memory.max(FIRST_MEMORY.saturating_mul(1 << doublings));
            let ready = (0..entrants.len()).filter(|&index| entrants[index].refused < memory);
            let score =
                |entrant: &Entrant<'_, T>| entrant.spent.saturating_mul(entrant.handicap) + entrant.delay;
            let Some(index) = ready.min_by_key(|&index| score(&entrants[index])) else {
                memory = memory.saturating_mul(2);
                continue;
            };
            let (is_alone, entrant) = (entrants.len() == 1, &mut entrants[index]);
            let work = (entrant.spent.saturating_mul(8) / entrant.handicap.min(4)).max(entrant.first_work);
            let allowance =
                if is_alone { budget.limited(u64::MAX, usize::MAX) } else { budget.limited(work, memory) };
            let outcome = (entrant.step)(&allowance);
            // Every step counts, so that a route that reports no work cannot hold up the others.
            let spent = allowance.spent() + 100;
            (entrant.spent, total) = (entrant.spent.saturating_add(spent), total.saturating_add(spent));
            match outcome {
                Ok(StepOutcome::Finished(result)) => return Ok(Some(result)),
                Ok(StepOutcome::Withdrawn) => drop(entrants.remove(index)),
                Ok(StepOutcome::Continuing) | Err(Interrupt::OutOfWork) => {}
                Err(Interrupt::OutOfMemory) => entrant.refused = memory,
                Err(Interrupt::Stopped) => return Err(Interrupt::Stopped),
            }
        }
        Ok(None)
    }
}
