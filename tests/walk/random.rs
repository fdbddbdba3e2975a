//! Seeded random ideals and orders.

use std::collections::BTreeSet;

use fastrand::Rng;
use grofan::{Field, Ideal, Method, Polynomial, Ring, TermOrder, Walk};
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::WALKS;
use crate::oracle::Textbook;

fn ring(field: Field, arity: usize) -> Ring {
    Ring::new(field, (0..arity).map(|i| format!("x{i}"))).unwrap()
}

fn polynomial(rng: &mut Rng, ring: &Ring, terms: usize, degree: usize) -> Polynomial {
    let term = |_| {
        let mut exponents = vec![0_u32; ring.variables().len()];
        (0..rng.usize(..=degree + 1).min(degree))
            .for_each(|_| exponents[rng.usize(..ring.variables().len())] += 1);
        (BigRational::from_integer(rng.i32(-4..=4).into()), exponents)
    };
    Polynomial::new(ring, (0..terms).map(term)).unwrap()
}

fn ideal(rng: &mut Rng, ring: &Ring, generators: usize, terms: usize, degree: usize) -> Ideal {
    Ideal::new(ring.clone(), (0..generators).map(|_| polynomial(rng, ring, terms, degree))).unwrap()
}

/// A named order after up to two rows of weights, which may be zero, huge, or negative where they can be.
fn order(rng: &mut Rng, arity: usize) -> TermOrder {
    let named = rng.choice([TermOrder::lex(), TermOrder::grlex(), TermOrder::grevlex()]).unwrap();
    let scale = BigInt::from(10).pow(rng.choice([0, 0, 0, 18, 30]).unwrap());
    let first: Vec<BigInt> = (0..arity).map(|_| &scale * rng.i32(0..4) + rng.i32(0..2)).collect();
    let second: Vec<i32> = first.iter().map(|w| rng.i32(if *w == 0.into() { 0..3 } else { -3..3 })).collect();
    match rng.usize(..3) {
        0 => named,
        1 => named.weighted(first),
        _ => named.weighted(second).weighted(first),
    }
}

#[test]
fn buchberger_and_normal_forms_agree_with_the_textbook() {
    let mut rng = Rng::with_seed(1);
    for round in 0..60 {
        let ring = ring(Field::RATIONALS, 2 + round % 2);
        let ideal = ideal(&mut rng, &ring, 2, 3, 3);
        let weights: Vec<i64> = ring.variables().iter().map(|_| rng.i64(1..4)).collect();
        let walk = Walk::to(TermOrder::lex().weighted(weights.clone())).method(Method::Buchberger);
        let (basis, textbook) = (walk.run(&ideal).unwrap(), Textbook(vec![weights]));
        let found: Vec<_> = basis.polynomials().iter().map(|element| textbook.terms(element)).collect();
        assert_eq!(BTreeSet::from_iter(found.clone()), textbook.reduced_basis(ideal.generators()), "{ideal}");

        let f = polynomial(&mut rng, &ring, 4, 5);
        assert_eq!(
            textbook.terms(&basis.reduce(&f).unwrap()),
            textbook.remainder(textbook.terms(&f), &found)
        );
    }
}

/// Compares every method with Buchberger's algorithm, and tells whether FGLM applied.
fn methods_agree(ideal: &Ideal, from: &TermOrder, to: &TermOrder) -> bool {
    let walk = |method| Walk::to(to.clone()).from(from.clone()).method(method);
    let expected = walk(Method::Buchberger).run(ideal).unwrap();
    for method in WALKS {
        assert_eq!(walk(method).run(ideal).unwrap(), expected, "{method} from {from} to {to} on {ideal}");
    }
    let printed = Ideal::from(ideal.basis(from).unwrap());
    let onward = Walk::to(to.clone()).method(Method::Generic).run(&printed).unwrap();
    assert_eq!(onward, expected, "from the marked basis for {from} to {to} on {ideal}");
    walk(Method::Fglm).run(ideal).is_ok_and(|basis| {
        assert_eq!(basis, expected, "fglm from {from} to {to} on {ideal}");
        true
    })
}

#[test]
fn every_method_gives_the_basis_that_buchberger_gives() {
    let mut rng = Rng::with_seed(2);
    let mut finite = 0;
    for round in 0..400 {
        let prime = rng.choice([0, 0, 2, 7, 32003, (1 << 31) - 1, (1 << 32) - 5, (1 << 63) - 25]).unwrap();
        let ring = ring(Field::prime(prime).unwrap_or(Field::RATIONALS), 1 + round % 4);
        let (arity, generators, terms) = (ring.variables().len(), rng.usize(..4), rng.usize(2..5));
        // Buchberger's algorithm in lex would take minutes on larger ideals.
        let degree = if arity < 3 || (arity == 3 && prime != 0) { 3 } else { 2 };
        let ideal = ideal(&mut rng, &ring, generators, terms, degree);
        finite += usize::from(methods_agree(&ideal, &order(&mut rng, arity), &order(&mut rng, arity)));
    }
    assert!((100..300).contains(&finite), "{finite} of the ideals are zero-dimensional");
}

#[test]
fn dense_systems_convert_alike_by_the_walk_and_by_fglm() {
    let mut rng = Rng::with_seed(3);
    for prime in [0, 3, 32003, (1 << 31) - 1, (1 << 63) - 25] {
        let ring = ring(Field::prime(prime).unwrap_or(Field::RATIONALS), 4);
        let ideal = ideal(&mut rng, &ring, 4, 60, 2);
        let by = |method| Walk::to(TermOrder::lex()).method(method).run(&ideal).unwrap();
        let lex = by(Method::Generic);
        assert_eq!(lex, by(Method::Fglm), "{ideal}");
        let [there, back] = [&ideal, &lex.into()].map(|ideal| ideal.basis(&TermOrder::grevlex()).unwrap());
        assert_eq!(there, back, "{ideal}");
        assert!(
            ideal.generators().iter().all(|generator| there.reduce(generator).unwrap().terms().is_empty())
        );
    }
}

#[test]
fn each_step_of_the_generic_walk_reaches_a_new_reduced_basis() {
    let mut rng = Rng::with_seed(4);
    let mut steps = 0;
    for _ in 0..80 {
        let ideal = ideal(&mut rng, &ring(Field::prime(101).unwrap(), 3), 2, 4, 3);
        let grevlex = ideal.basis(&TermOrder::grevlex()).unwrap();
        let mut bases = Vec::new();
        Walk::to(order(&mut rng, 3)).trace(&ideal, |step| bases.push(step.basis())).unwrap();
        for (index, basis) in bases.iter().enumerate() {
            assert!(!bases[..index].contains(basis));
            let again = Walk::to(TermOrder::grevlex()).method(Method::Buchberger).run(&basis.clone().into());
            assert_eq!(again.unwrap(), grevlex);
        }
        steps += bases.len();
    }
    assert!(steps > 50);
}
