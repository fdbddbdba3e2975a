//! The two searches by orbits against each other, whole and when they are stopped again and again.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;

use super::{JobStorage, SearchGroup, Shown, breadth_first_round};
use crate::base::worker_pool::WorkerPool;
use crate::search::oracle::FanContext;
use crate::search::tree::Tree;
use crate::search::{Cone, Task, Visitor};
use crate::{Ideal, Symmetry};

/// Breaks at every `period`th cone.
struct Interrupter {
    period: usize,
    bases: Vec<String>,
}

impl Visitor for Interrupter {
    fn visit(&mut self, cone: &mut Cone<'_>) -> ControlFlow<()> {
        self.bases.push(format!("{} {}", cone.orbit_size, cone.basis()));
        if self.bases.len().is_multiple_of(self.period) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum OrbitMethod {
    BreadthFirst,
    Reverse { ray_limit: Option<usize> },
}

const REVERSE: OrbitMethod = OrbitMethod::Reverse { ray_limit: None };

/// The sorted bases with the sizes that they stand for, and the number of rounds.
fn search(
    symmetry: &Symmetry,
    shown: Shown,
    method: OrbitMethod,
    threads: usize,
    period: usize,
) -> (Vec<String>, usize) {
    let (context, pool) = (FanContext::new(symmetry.basis()), WorkerPool::new(threads).unwrap());
    let group = SearchGroup::new(symmetry.clone(), shown, &context);
    let mut visitors: Vec<_> = (0..threads).map(|_| Interrupter { period, bases: Vec::new() }).collect();
    let is_reverse = matches!(method, OrbitMethod::Reverse { .. });
    let (mut jobs, mut rounds) =
        (vec![if is_reverse { group.root(&context) } else { group.breadth_first_job() }], 0);
    while !jobs.is_empty() {
        let visitors = visitors.iter_mut().map(|visitor| visitor as &mut dyn Visitor).collect();
        let halt = AtomicBool::new(false);
        jobs = match method {
            OrbitMethod::BreadthFirst => {
                breadth_first_round((&context, &group), &pool, jobs, visitors, &halt)
            }
            OrbitMethod::Reverse { ray_limit } => {
                Tree { context: &context, group: Some(&group), table: None, ray_limit }
                    .round(&pool, jobs, visitors, &halt)
            }
        };
        rounds += 1;
    }
    let mut bases: Vec<String> = visitors.into_iter().flat_map(|visitor| visitor.bases).collect();
    bases.sort();
    (bases, rounds)
}

fn group_of(text: &str) -> Symmetry {
    Symmetry::find(&text.parse::<Ideal>().unwrap())
}

const CYCLIC: &str = "Q[a,b,c,d]{a+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1}";
const CURVE: &str = "Q[a,b,c,d,e]{a*c-b^2, a*d-b*c, a*e-b*d, b*d-c^2, b*e-c*d, c*e-d^2}";

#[test]
fn rounds_neither_lose_nor_repeat_a_cone() {
    for (text, cones) in [(CYCLIC, 40), (CURVE, 42)] {
        let group = group_of(text);
        assert_eq!(search(&group, Shown::All, REVERSE, 1, usize::MAX).0.len(), cones);
        for shown in [Shown::Representative, Shown::All] {
            let (unbroken, _) = search(&group, shown, OrbitMethod::BreadthFirst, 1, usize::MAX);
            for method in [OrbitMethod::BreadthFirst, REVERSE] {
                assert!(search(&group, shown, method, 1, 1).1 >= unbroken.len());
                for (threads, period) in [(1, 1), (1, 3), (3, 1), (3, 2)] {
                    assert_eq!(search(&group, shown, method, threads, period).0, unbroken, "{method:?}");
                }
            }
        }
    }
}

/// Random generators, closed under a rotation and perhaps a reflection of the variables.
fn random_symmetric_ideal(rng: &mut fastrand::Rng, is_graded: bool) -> String {
    let (arity, is_dihedral) = (rng.usize(3..=4), rng.bool());
    let mut factors = |count: usize| (0..count).map(|_| rng.usize(..arity)).collect::<Vec<_>>();
    let sides = [factors(3), factors(if is_graded { 3 } else { 1 })];
    let maps =
        (0..arity).flat_map(|shift| [1, if is_dihedral { arity - 1 } else { 1 }].map(|step| (shift, step)));
    let generators = maps.map(|(shift, step)| {
        let side = |side: &Vec<usize>| {
            side.iter().map(|v| format!("*x{}", (v * step + shift) % arity)).collect::<String>()
        };
        format!("1{}-1{}", side(&sides[0]), side(&sides[1]))
    });
    let variables: Vec<String> = (0..arity).map(|v| format!("x{v}")).collect();
    format!("Q[{}]{{{}}}", variables.join(","), generators.collect::<Vec<_>>().join(","))
}

#[test]
fn reverse_search_finds_the_orbits_of_the_breadth_first_search() {
    let mut rng = fastrand::Rng::with_seed(6);
    let fixed = [
        "Q[a,b,c,d,e,f,g,h,i]{a*e-b*d, a*f-c*d, b*f-c*e, a*h-b*g, a*i-c*g, b*i-c*h, d*h-e*g, d*i-f*g, e*i-f*h}",
        "Q[a,b,c,d,e,f,u]{a*f-b*e+c*d}",
        "Q[a,b,c,d,e,f]{a+b+c+d+e+f+1}",
        "Q[x,y,s,t]{x*y-s, x^3+y^3-t}",
        "Q[x,y,s,t]{x^200-s*t, y^200-s*t}",
    ];
    let mut orbits = 0;
    for text in fixed
        .map(String::from)
        .into_iter()
        .chain((0..16).map(|i| random_symmetric_ideal(&mut rng, i % 2 == 0)))
    {
        let group = group_of(&text);
        let found = |method| search(&group, Shown::Representative, method, 1, usize::MAX).0;
        let expected = found(OrbitMethod::BreadthFirst);
        assert_eq!(found(REVERSE), expected, "{text}");
        assert_eq!(found(OrbitMethod::Reverse { ray_limit: Some(0) }), expected, "{text}");
        orbits += expected.len();
    }
    assert!(orbits > 60, "only {orbits} orbits were compared");
}

#[test]
fn the_breadth_first_search_is_kept_for_groups_whose_first_images_are_dear() {
    let is_reverse = |text: &str| {
        let symmetry = group_of(text);
        let context = FanContext::new(symmetry.basis());
        SearchGroup::new(symmetry, Shown::All, &context).first_job(&context, JobStorage::Checkpoint).task
            == Task::Subtree
    };
    assert!(is_reverse(CYCLIC) && is_reverse(CURVE));
    // The linear form fixes one variable, and leaves 6! images to be compared by their other monomials.
    assert!(!is_reverse(
        "Q[a,b,c,d,e,f,g]{a+b+c+d+e+f+g, a^2+b^2+c^2+d^2+e^2+f^2+g^2, a^3+b^3+c^3+d^3+e^3+f^3+g^3, a^4+b^4+c^4+d^4+e^4+f^4+g^4, a^5+b^5+c^5+d^5+e^5+f^5+g^5}"
    ));
}
