//! The reverse search against a plain graph traversal, on seeded random ideals.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;

use fastrand::Rng;
use hashbrown::HashSet;

use super::oracle::{FanContext, Oracle};
use super::table::WallTable;
use super::tree::Tree;
use super::{Cone, Job, Task, Visitor};
use crate::base::worker_pool::WorkerPool;
use crate::groebner::buchberger;
use crate::number::Int;
use crate::polynomial::{Basis, Exponents, Field, Monomial, Polynomial, Ring, Term, TermOrder};
use crate::{Ideal, Search};

/// Sparse generators of four kinds: differences, binomials, forms, and any.
fn random_ideal(rng: &mut Rng, round: usize) -> Ideal {
    let field =
        Field::prime(rng.choice([0, 0, 2, 5, 32003, (1 << 61) - 1]).unwrap()).unwrap_or(Field::RATIONALS);
    let (kind, arity) = (round % 4, rng.usize(3..=4) + usize::from(round % 4 < 3));
    let degree = if kind < 2 { 3 } else { 2 };
    let mut generator = |_| {
        let terms = if kind < 2 { 2 } else { rng.usize(2..=4) };
        let mut term = |index: usize| {
            let mut exponents = vec![0_u32; arity];
            let degree = if kind == 2 { degree } else { rng.usize(..=2 * degree).min(degree) };
            (0..degree).for_each(|_| exponents[rng.usize(..arity)] += 1);
            let coefficient =
                if kind == 0 { 1 - 2 * index as i32 } else { rng.choice([-3, -1, 1, 2, 7]).unwrap() };
            Term { coefficient: Int::from(coefficient).into(), monomial: exponents.into() }
        };
        Polynomial::sum(field, (0..terms).map(&mut term).collect())
    };
    let generators = (0..2 + round / 4 % 2).map(&mut generator).collect();
    Ideal::from_parts(Ring::new(field, (0..arity).map(|i| format!("x{i}"))).unwrap(), generators)
}

fn random_ideals(seed: u64, count: usize) -> impl Iterator<Item = Ideal> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |round| random_ideal(&mut rng, round))
}

struct Collect<'a> {
    bases: &'a Mutex<Vec<Basis>>,
    /// It breaks at every cone whose number is a multiple of this.
    period: usize,
}

impl Visitor for Collect<'_> {
    fn visit(&mut self, cone: &mut Cone<'_>) -> ControlFlow<()> {
        let mut bases = self.bases.lock().unwrap();
        bases.push(cone.basis());
        if bases.len().is_multiple_of(self.period) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

/// The bases that the tree holds, having checked that none is there twice.
fn searched(
    ideal: &Ideal,
    threads: usize,
    table_bytes: usize,
    ray_limit: Option<usize>,
    period: usize,
) -> HashSet<Basis> {
    let root = ideal.basis(&TermOrder::lex()).unwrap();
    let table = WallTable::new(table_bytes, threads);
    let tree = Tree { context: &FanContext::new(&root), group: None, table: Some(&table), ray_limit };
    let (pool, bases) = (WorkerPool::new(threads).unwrap(), Mutex::default());
    let mut jobs = vec![Job { basis: root, task: Task::Subtree }];
    while !jobs.is_empty() {
        let mut visitors: Vec<_> = (0..threads).map(|_| Collect { bases: &bases, period }).collect();
        let visitors = visitors.iter_mut().map(|visitor| visitor as &mut dyn Visitor).collect();
        jobs = tree.round(&pool, jobs, visitors, &AtomicBool::new(false));
    }
    let bases = bases.into_inner().unwrap();
    let distinct: HashSet<Basis> = bases.iter().cloned().collect();
    assert_eq!(distinct.len(), bases.len(), "a basis of {ideal} is repeated");
    distinct
}

fn plainly_searched(ideal: &Ideal) -> HashSet<Basis> {
    searched(ideal, 1, 0, None, usize::MAX)
}

/// Crosses every wall of every cone from the grevlex one on, and checks that flipping twice returns.
fn traversed(ideal: &Ideal) -> HashSet<Basis> {
    let start = buchberger(ideal, &TermOrder::grevlex());
    let mut oracle = Oracle::new(FanContext::new(&start));
    let (mut seen, mut open) = (HashSet::from([start.clone()]), vec![start]);
    while let Some(basis) = open.pop() {
        let node = oracle.load(&basis);
        for wall in node.walls() {
            let across = oracle.neighbour(&node, wall);
            let reversed: Vec<Int> = oracle.normal(&node, wall).into_iter().map(|entry| -entry).collect();
            let back = across.walls().iter().find(|back| oracle.normal(&across, back) == reversed).unwrap();
            assert_eq!(oracle.flip(&across, back).export(ideal.ring()), basis);
            let neighbour = across.basis.export(ideal.ring());
            if seen.insert(neighbour.clone()) {
                open.push(neighbour);
            }
        }
    }
    seen
}

#[test]
fn the_search_equals_a_plain_traversal() {
    let mut cones = 0;
    for ideal in random_ideals(1, 64) {
        let bases = plainly_searched(&ideal);
        assert_eq!(bases, traversed(&ideal), "{ideal}");
        cones += bases.len();
    }
    assert!(cones > 1000, "only {cones} cones were compared");
}

#[test]
fn the_bases_are_those_of_buchberger_at_interior_and_at_random_points() {
    let mut rng = Rng::with_seed(2);
    for ideal in random_ideals(3, 24) {
        let at = |weights| buchberger(&ideal, &TermOrder::grevlex().weighted(weights));
        let visit = |cone: &Cone<'_>| {
            assert!(cone.weights().iter().all(|weight| *weight > 0.into()));
            assert_eq!(cone.basis(), at(cone.weights()), "{ideal}");
            ControlFlow::Continue(())
        };
        Search::new(&ideal).threads(1).for_each(visit).unwrap();
        let bases = plainly_searched(&ideal);
        for _ in 0..10 {
            let weights = ideal.ring().variables().iter().map(|_| rng.u32(1..8).pow(2).into()).collect();
            assert!(bases.contains(&at(weights)), "{ideal}");
        }
    }
}

#[test]
fn threads_tables_routes_and_interruptions_change_nothing() {
    let large: Ideal = "Q[a,b,c,d,e,f]{a^2-b,a^3-c,a^4-d,a^5-e,a^6-f}".parse().unwrap();
    for ideal in random_ideals(4, 40).chain([large]) {
        let expected = plainly_searched(&ideal);
        for (threads, table, ray_limit, period) in [
            (1, 1 << 24, None, usize::MAX),
            (1, 3000, None, usize::MAX),
            (3, 300_000, None, 7),
            (1, 0, Some(0), usize::MAX),
            (2, 1 << 20, Some(5), 50),
            (4, 0, None, 7),
            (1, 0, None, 1),
        ] {
            let found = searched(&ideal, threads, table, ray_limit, period);
            assert!(found == expected, "{ideal} with {threads}, {table}, {ray_limit:?}, {period}");
        }
    }
}

/// For each upward wall of each cone: whether it leads to a child, and whether it is a candidate.
fn verdicts(ideal: &Ideal, ray_limit: Option<usize>) -> Vec<(bool, bool)> {
    let bases = traversed(ideal);
    let context = FanContext::new(bases.iter().next().unwrap());
    let (mut oracle, mut plain) = (Oracle::new(context.clone()), Oracle::new(context));
    oracle.ray_limit = ray_limit;
    let mut verdicts = Vec::new();
    for basis in &bases {
        let node = oracle.load(basis);
        let candidates = oracle.candidates(&node, 0..node.up().len());
        for (index, wall) in node.walls().iter().enumerate().skip(node.down().len()) {
            let across = plain.neighbour(&node, wall);
            let is_child = plain.flip(&across, &across.down()[0]).export(ideal.ring()) == *basis;
            let candidate = candidates.iter().find(|candidate| candidate.wall == index);
            let child = candidate.and_then(|c| oracle.child(&node, c, plain.flip(&node, wall), None));
            assert_eq!(child.is_some(), is_child, "wall {index} of {basis}");
            verdicts.push((is_child, candidate.is_some()));
        }
    }
    verdicts
}

/// The ideals have commuting binomials, triangles, long tails, and too many rays, in this order.
#[test]
fn most_neighbours_that_are_no_children_are_rejected_without_a_flip() {
    for (text, ray_limit) in [
        ("Q[a,b,c,d,e,f]{a^2-b, a^3-c, a^4-d, a^5-e, a^6-f}", None),
        ("Q[a,b,c,d,e,f]{a+b+c+d+e+f, a+2*b+4*c+8*d+16*e+32*f}", None),
        ("Z/32003Z[a,b,c]{a^3+b^2+c-1, b^3+a*c+a-2, c^3+a*b+b-3}", None),
        ("Q[a,b,c,d,e,f]{a+b+c+d+e+f+1}", Some(0)),
    ] {
        let verdicts = verdicts(&text.parse().unwrap(), ray_limit);
        let count = |kind| verdicts.iter().filter(|&&verdict| verdict == kind).count();
        assert!(count((false, false)) > count((false, true)), "{text}");
    }
}

/// Substitutes `x^factor` for each variable `x`, and puts `padding` new variables before them.
fn stretched(polynomials: &[Polynomial], factor: &Int, padding: usize) -> Vec<Polynomial> {
    let term = |term: &Term| {
        let exponents = term.monomial.iter().map(|exponent| exponent * factor);
        let monomial: Exponents = std::iter::repeat_n(Int::ZERO, padding).chain(exponents).collect();
        Term { coefficient: term.coefficient.clone(), monomial }
    };
    polynomials.iter().map(|p| Polynomial::from_distinct(p.terms().iter().map(term).collect())).collect()
}

/// The substitution carries reduced bases to reduced bases. Its factors start some searches in each
/// width and make others overflow on the way, in their monomials and in their rays.
#[test]
fn every_width_gives_the_same_bases() {
    let shapes = [(20, 0), (31, 9), (6000, 20), (25, 60), (1, 130), (400_000_000, 0), (1_i64 << 62, 0)];
    for (ideal, (factor, padding)) in random_ideals(5, 84).zip(shapes.into_iter().cycle()) {
        let (factor, arity) = (Int::from(factor), ideal.ring().arity() + padding);
        let ring = Ring::new(ideal.ring().field(), (0..arity).map(|i| format!("y{i}"))).unwrap();
        let wide = Ideal::from_parts(ring.clone(), stretched(ideal.generators(), &factor, padding));
        assert!(wide.generators().iter().all(|generator| generator.lead().capacity() == arity));
        let image = |basis: &Basis| {
            Basis::from_reduced(ring.clone(), stretched(basis.polynomials(), &factor, padding))
        };
        assert_eq!(plainly_searched(&wide), plainly_searched(&ideal).iter().map(image).collect(), "{wide}");
    }
}
