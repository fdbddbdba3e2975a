//! A search that is stopped and resumed again and again visits what an unbroken one does.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;

use super::{Orbits, Shown};
use crate::base::worker_pool::WorkerPool;
use crate::search::{Cone, Visitor};
use crate::{Ideal, Symmetry};

/// Breaks at every `period`th cone.
struct Interrupter {
    period: usize,
    bases: Vec<String>,
}

impl Visitor for Interrupter {
    fn visit(&mut self, cone: &mut Cone<'_>) -> ControlFlow<()> {
        self.bases.push(cone.basis().to_string());
        if self.bases.len().is_multiple_of(self.period) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

/// The sorted bases, and the number of rounds.
fn search(group: &Symmetry, shown: Shown, threads: usize, period: usize) -> (Vec<String>, usize) {
    let (orbits, pool) = (Orbits::new(group, shown), WorkerPool::new(threads).unwrap());
    let mut visitors: Vec<_> = (0..threads).map(|_| Interrupter { period, bases: Vec::new() }).collect();
    let (mut jobs, mut rounds) = (orbits.start(), 0);
    while !jobs.is_empty() {
        let visitors = visitors.iter_mut().map(|visitor| visitor as &mut dyn Visitor).collect();
        jobs = orbits.round(&pool, jobs, visitors, &AtomicBool::new(false));
        rounds += 1;
    }
    let mut bases: Vec<String> = visitors.into_iter().flat_map(|visitor| visitor.bases).collect();
    bases.sort();
    (bases, rounds)
}

#[test]
fn rounds_neither_lose_nor_repeat_a_cone() {
    let cyclic = "Q[a,b,c,d]{a+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1}";
    let curve = "Q[a,b,c,d,e]{a*c-b^2, a*d-b*c, a*e-b*d, b*d-c^2, b*e-c*d, c*e-d^2}";
    for (text, cones) in [(cyclic, 40), (curve, 42)] {
        let group = Symmetry::find(&text.parse::<Ideal>().unwrap());
        assert_eq!(search(&group, Shown::All, 1, usize::MAX).0.len(), cones);
        for shown in [Shown::Representative, Shown::All] {
            let (unbroken, _) = search(&group, shown, 1, usize::MAX);
            assert!(search(&group, shown, 1, 1).1 >= unbroken.len());
            for (threads, period) in [(1, 1), (1, 3), (3, 1), (3, 2)] {
                assert_eq!(search(&group, shown, threads, period).0, unbroken);
            }
        }
    }
}
