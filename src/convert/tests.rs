//! Compares every route with plain Buchberger, also when the primes are unlucky on purpose.

use fastrand::Rng;

use super::converter::Converter;
use super::first_basis::StartBasis;
use crate::base::Budget;
use crate::groebner::buchberger;
use crate::number::{Int, is_prime};
use crate::polynomial::{Basis, Exponents, Field, Ideal, Polynomial, Ring, Term, TermOrder};
use crate::walk::path::Path;

fn parsed(text: &str) -> Ideal {
    text.parse().unwrap()
}

/// Random generators, which are homogeneous for the weights 1, 2, 1, ... if `is_homogeneous`.
fn random_ideal(rng: &mut Rng, field: Field, is_homogeneous: bool) -> Ideal {
    let arity = rng.usize(2..5);
    let ring = Ring::new(field, (0..arity).map(|variable| format!("x{variable}"))).unwrap();
    let generators = (0..rng.usize(1..=arity + 1)).map(|_| {
        let top = rng.u32(2..if arity == 2 { 5 } else { 3 + u32::from(is_homogeneous) });
        let terms = (0..rng.usize(2..6)).map(|_| {
            let (mut exponents, mut left) =
                (vec![0; arity], if is_homogeneous { top } else { rng.u32(..=top + 1).min(top) });
            while left > 0 {
                let variable = rng.usize(..arity);
                if let Some(rest) = left.checked_sub(if is_homogeneous { 1 + variable as u32 % 2 } else { 1 })
                {
                    (left, exponents[variable]) = (rest, exponents[variable] + 1);
                }
            }
            Term { coefficient: Int::from(rng.i32(-9..=9)).into(), monomial: Exponents::from(exponents) }
        });
        Polynomial::sum(field, terms.collect())
    });
    Ideal::from_parts(ring, generators.collect())
}

fn random_order(rng: &mut Rng, arity: usize) -> TermOrder {
    let named = rng.choice([TermOrder::lex(), TermOrder::grlex(), TermOrder::grevlex()]).unwrap();
    if rng.bool() { named } else { named.weighted((0..arity).map(|_| rng.u32(..4))) }
}

/// Checks each route to `order`. The walk is made to go through primes, however short it is.
fn check_routes(converter: &Converter<'_>, ideal: &Ideal, order: &TermOrder) {
    let start = StartBasis { basis: buchberger(ideal, &TermOrder::grevlex()), order: TermOrder::grevlex() };
    let expected = buchberger(&start.basis.clone().into(), order);
    let check = |route: &str, basis: Basis| assert_eq!(basis, expected, "{route} to {order} on {ideal}");
    assert_eq!(converter.direct(ideal, &start.order, false).unwrap(), start.basis, "F4 on {ideal}");
    check("F4", converter.direct(ideal, order, false).unwrap());
    check("the trial", converter.basis(ideal, None, order).unwrap());
    check("the Hilbert series", converter.by_hilbert_series(&start, order).unwrap());
    if ideal.ring().field() == Field::RATIONALS {
        let path = Path::generic(ideal.ring().arity(), &start.order, order);
        check("the replayed walk", converter.walk_by_primes(&start.basis, &path).unwrap());
    }
    match converter.by_fglm(&start.basis, order) {
        Ok(basis) => check("FGLM", basis),
        Err(error) => assert!(error.to_string().contains("zero-dimensional"), "{error}"),
    }
}

#[test]
fn every_route_agrees_with_buchberger() {
    let (mut rng, budget) = (Rng::with_seed(1), Budget::new(None));
    for round in 0..600 {
        let prime = rng.choice([0, 0, 0, 2, 3, 32003, (1 << 31) - 1, (1 << 63) - 25]).unwrap();
        let ideal = random_ideal(&mut rng, Field::prime(prime).unwrap_or(Field::RATIONALS), round % 3 == 0);
        let converter = Converter { proves: round % 4 != 0, ..Converter::new(&budget) };
        check_routes(&converter, &ideal, &random_order(&mut rng, ideal.ring().arity()));
    }
}

#[test]
fn small_primes_do_not_change_the_answer() {
    let (mut rng, budget) = (Rng::with_seed(2), Budget::new(None));
    let mut primes: Vec<u64> = (2..150).filter(|&number| is_prime(number)).collect();
    for round in 0..120 {
        // Either the first prime is small, and so quite often unlucky, or the first batches are too.
        rng.shuffle(&mut primes[..10]);
        let first_primes = &primes[..if round % 2 == 0 { 4 } else { primes.len() }];
        let ideal = random_ideal(&mut rng, Field::RATIONALS, round % 3 == 0);
        let order = random_order(&mut rng, ideal.ring().arity());
        check_routes(&Converter { first_primes, ..Converter::new(&budget) }, &ideal, &order);
    }
}

#[test]
fn an_unlucky_first_prime_does_not_change_the_answer() {
    const P: u64 = 1_000_003;
    let budget = Budget::new(None);
    for text in [
        // Modulo the prime the second generator vanishes, and no replay can notice that.
        format!("Q[x,y,z]{{x^2+y*z+1, x^2+{}*y*z+1}}", P + 1),
        // Modulo the prime there is a solution, but over Q there is none.
        format!("Q[x,y]{{x*y-1, x^2-y, y^2-{}*x}}", P + 1),
        // Modulo the prime the ideal is the whole ring, but over Q there is a point.
        format!("Q[x,y]{{x+y+1, x+{}*y+2}}", P + 1),
        // Modulo the prime two points have the same y, so the lex basis has other monomials.
        format!("Q[x,y]{{x^2+x*y+2*y^2+3*x+5*y+7, y^3+x*y+y^2-x+y-3+{P}}}"),
        format!("Q[x,y,z]{{x^2+x*y+2*y^2+3*x+5*y+7, y^3+x*y+y^2-x+y-3+{P}}}"),
    ] {
        let ideal = parsed(&text);
        let modulo = parsed(&text.replacen('Q', &format!("Z/{P}Z"), 1));
        assert_ne!(
            buchberger(&modulo, &TermOrder::lex()).leads(),
            buchberger(&ideal, &TermOrder::lex()).leads()
        );
        check_routes(&Converter { first_primes: &[P], ..Converter::new(&budget) }, &ideal, &TermOrder::lex());
    }
}

#[test]
fn a_wrong_candidate_is_rejected_by_the_proof() {
    // Modulo the first prime and the first batch, the long coefficient is 2.
    let primes: Vec<u64> = (1 << 29..).filter(|&number| is_prime(number)).take(9).collect();
    let long = primes.iter().fold(Int::ONE, |product, &prime| product * Int::from(prime)) + Int::from(2);
    let budget = Budget::new(None);
    for text in ["Q[x,y]{y^2-x, x^2-C}", "Q[x,y,z]{y^2-x, x^2-C*z}", "Q[x,y,z]{x*y-z, x*z-C*y, y*z-x}"] {
        let [ideal, decoy] = [&long.to_string(), "2"].map(|value| parsed(&text.replace('C', value)));
        let converter = Converter { first_primes: &primes, ..Converter::new(&budget) };
        check_routes(&converter, &ideal, &TermOrder::lex());

        // Without the proof, each route does fall for it.
        let (trusting, lex) = (Converter { proves: false, ..converter }, TermOrder::lex());
        let start =
            StartBasis { basis: buchberger(&ideal, &TermOrder::grevlex()), order: TermOrder::grevlex() };
        let wrong = buchberger(&decoy, &lex);
        assert_eq!(trusting.direct(&ideal, &lex, false).unwrap(), wrong);
        assert_eq!(trusting.by_hilbert_series(&start, &lex).unwrap(), wrong);
    }
}

#[test]
fn larger_systems_agree_with_buchberger_on_any_number_of_threads() {
    let cyclic = "[a,b,c,d,e]{a+b+c+d+e, a*b+b*c+c*d+d*e+e*a, a*b*c+b*c*d+c*d*e+d*e*a+e*a*b,
        a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c, a*b*c*d*e-1}";
    // Many pairs of one degree, so that random forms pick the rows.
    let minors =
        (0..8).flat_map(|i| (0..i).map(move |j| format!("a{i}*b{j}-a{j}*b{i}+a0*b0*{}", (i + j) % 2)));
    let names: Vec<String> = (0..16).map(|i| format!("{}{}", ["a", "b"][i / 8], i % 8)).collect();
    let minors = format!("[{}]{{{}}}", names.join(","), minors.collect::<Vec<_>>().join(","));
    for (field, threads) in [("Q", 3), ("Z/2Z", 1), ("Z/32003Z", 2)] {
        let budget = Budget::new(None).on_threads(threads).unwrap();
        // For lex, plain Buchberger would take minutes.
        let order = TermOrder::grevlex().weighted([3, 1, 2, 1, 1]);
        check_routes(&Converter::new(&budget), &parsed(&format!("{field}{cyclic}")), &order);
        let (ideal, order) = (parsed(&format!("{field}{minors}")), TermOrder::grevlex());
        assert_eq!(
            Converter::new(&budget).direct(&ideal, &order, false).unwrap(),
            buchberger(&ideal, &order)
        );
    }
}
