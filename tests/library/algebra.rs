//! Building polynomials, their arithmetic and their initial forms, with no text in between.

use grofan::{BigInt, BigRational, Field, Ideal, Polynomial, Ring, TermOrder};

fn ring(field: Field) -> Ring {
    Ring::new(field, ["x", "y", "z"]).unwrap()
}

fn random_polynomial(ring: &Ring, rng: &mut fastrand::Rng) -> Polynomial {
    let term = |_| {
        (
            BigRational::new(rng.i64(-9..10).into(), rng.i64(1..5).into()),
            vec![rng.u8(..3), rng.u8(..3), rng.u8(..2)],
        )
    };
    Polynomial::new(ring, (0..4).map(term)).unwrap()
}

/// The value at a point, by `num-rational` alone.
fn value(f: &Polynomial, point: [i64; 3]) -> BigRational {
    let term = |term: &grofan::Term| {
        let powers =
            point.iter().zip(term.exponents()).map(|(&x, e)| BigInt::from(x).pow(e.try_into().unwrap()));
        term.coefficient() * powers.product::<BigInt>()
    };
    f.terms().iter().map(term).sum()
}

#[test]
fn arithmetic_agrees_with_that_of_values() {
    let mut rng = fastrand::Rng::with_seed(12);
    for field in [Field::RATIONALS, Field::prime(7).unwrap(), Field::prime((1 << 61) - 1).unwrap()] {
        let ring = ring(field);
        for _ in 0..40 {
            let [f, g] = [(); 2].map(|()| random_polynomial(&ring, &mut rng));
            let (point, exponent) = ([(); 3].map(|()| rng.i64(-50..50)), rng.u32(..6));
            let (a, b) = (value(&f, point), value(&g, point));
            let results =
                [ring.add(&f, &g), ring.sub(&f, &g), ring.neg(&f), ring.mul(&f, &g), ring.pow(&f, exponent)];
            for (found, expected) in
                results.into_iter().zip([&a + &b, &a - &b, -&a, &a * &b, a.pow(exponent as i32)])
            {
                assert_eq!(
                    ring.constant(value(&found.unwrap(), point)).unwrap(),
                    ring.constant(expected).unwrap()
                );
            }
            assert_eq!(ring.mul(&f, &g).unwrap(), ring.mul(&g, &f).unwrap());
            assert!(ring.sub(&f, &f).unwrap().terms().is_empty());
        }
    }
}

#[test]
fn what_is_not_in_the_ring_is_refused() {
    let (rationals, line) = (ring(Field::RATIONALS), Ring::new(Field::RATIONALS, ["t"]).unwrap());
    let (x, half) = (rationals.variable("x").unwrap(), BigRational::new(1.into(), 2.into()));
    assert!(line.mul(&line.variable("t").unwrap(), &x).unwrap_err().to_string().contains("another ring"));
    assert!(line.variable("x").unwrap_err().to_string().contains("`x` is not a variable of Q[t]"));
    assert!(ring(Field::prime(2).unwrap()).constant(half).is_err());
    assert!(x.initial_form([1, 2]).unwrap_err().to_string().contains("2 weights for 3 variables"));
    assert!(Ideal::from_terms(line, [[(1, [1_u8, 2])]]).is_err());
}

#[test]
fn initial_ideals_lie_between_the_ideal_and_its_monomial_ideals() {
    let cubic: Ideal = "Q[a,b,c,d]{a*c-b^2, a*d-b*c, b*d-c^2}".parse().unwrap();
    let initial = |weights: [i32; 4]| cubic.initial_ideal(weights).unwrap().to_string().replace('\n', "");
    assert_eq!(
        cubic.initial_ideal([-3, -1, 1, 3]).unwrap(),
        cubic.basis(&TermOrder::grevlex().weighted([0, 2, 4, 6])).unwrap()
    );
    assert_eq!(initial([1, 0, 0, 0]), "Q[a,b,c,d]{c^2-b*d,a*d,a*c}");
    assert_eq!(initial([0, -1, -1, -1]), initial([1, 0, 0, 0]));
    assert_eq!(
        cubic.basis(&TermOrder::lex()).unwrap().initial_ideal(),
        "Q[a,b,c,d]{b*d,a*d,a*c}".parse().unwrap()
    );
    assert!("Q[x]{x-1}".parse::<Ideal>().unwrap().initial_ideal([-1]).is_err());
}
