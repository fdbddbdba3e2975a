//! Seeded properties: printed ideals read back, expressions keep their values, nothing panics.

use fastrand::Rng;
use grofan::{Field, Ideal, Polynomial, Reader, Ring};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::samples;

fn random_ideal(rng: &mut Rng) -> Ideal {
    let mut names = ["x", "x1", "x10", "xx", "y", "e", "E2", "f", "alpha", "p_01", "x_1_2", "θ"];
    rng.shuffle(&mut names);
    let field = rng.choice([0, 2, 32003, (1 << 61) - 1]).map(|p| Field::prime(p).unwrap_or(Field::RATIONALS));
    let ring = Ring::new(field.unwrap(), names[..rng.usize(1..6)].iter().copied()).unwrap();
    let term = |rng: &mut Rng| {
        let numerator = BigInt::from(rng.i128(..) >> rng.choice([0, 64, 125, 127]).unwrap());
        let coefficient = BigRational::new(numerator, rng.choice([1, 1, 3, 35]).unwrap().into());
        let exponents = ring.variables().iter().map(|_| rng.choice([0, 0, 1, 2, 1 << 32, u64::MAX]).unwrap());
        (coefficient, exponents.collect())
    };
    let generators: Vec<_> = (0..rng.usize(1..4))
        .map(|_| {
            Polynomial::new::<u64>(&ring, (0..rng.usize(1..5)).map(|_| term(rng)).collect::<Vec<_>>())
                .unwrap()
        })
        .collect();
    Ideal::new(ring, generators).unwrap()
}

/// The ideal in each format that declares its ring.
fn spellings(ideal: &Ideal) -> Vec<String> {
    let ring = ideal.ring();
    let (p, names) = (ring.field().characteristic(), ring.variables().join(","));
    let generators = ideal.generators().iter().map(|f| format!("{},\n", f.display(ring)));
    let list = generators.collect::<String>() + "0";
    let field = if p == 0 { "QQ".into() } else { format!("GF({p})") };
    vec![
        ideal.to_string(),
        format!("{names}\n{p}\n{list}\n"),
        format!("ring r={p},({names}),dp;\nideal i={list};"),
        format!("R={field}[{names}]\nI=ideal({list})"),
        format!("R.<{names}>={field}[]\nI=R.ideal([{}])", list.replace('^', "**")),
        format!(
            "R,({names},)=polynomial_ring({field},[:{}])\nI=ideal(R,[{}])",
            names.replace(',', ",:"),
            list.replace('/', "//")
        ),
    ]
}

#[test]
fn an_ideal_reads_back_from_every_format() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..400 {
        let ideal = random_ideal(&mut rng);
        for text in spellings(&ideal) {
            assert_eq!(
                text.parse::<Ideal>().unwrap_or_else(|error| panic!("{error}\n{text}")),
                ideal,
                "{text}"
            );
        }
    }
}

/// A random expression in x and y, and its value at `point`.
fn random_expression(rng: &mut Rng, depth: usize, point: &[BigRational; 2]) -> (String, BigRational) {
    let number = |n: i32| BigRational::from(BigInt::from(n));
    if depth == 0 {
        let [x, y] = point;
        let n = rng.i32(0..50);
        let leaves = [
            ("x".into(), x.clone()),
            ("y²".into(), y * y),
            (format!("{n}x2y"), number(n) * x * x * y),
            (format!("{n}.25"), number(4 * n + 1) / number(4)),
            (format!("{n}/7y"), number(n) / number(7) * y),
        ];
        return rng.choice(leaves).unwrap();
    }
    let [(a, s), (b, t)] = [(); 2].map(|()| {
        let depth = rng.usize(..depth);
        random_expression(rng, depth, point)
    });
    let n = rng.i32(1..4);
    match rng.u8(..6) {
        0 => (format!("{a} + {b}"), s + t),
        1 => (format!("{a} − ({b})"), s - t),
        2 => (format!("({a})*({b})"), s * t),
        3 => (format!("-({a})({b})"), -s * t),
        4 => (format!("({a})**{n}"), s.pow(n)),
        _ => (format!("({a})/{n}*y"), s / number(n) * &point[1]),
    }
}

#[test]
fn an_expression_has_the_value_of_its_expansion() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..500 {
        let point = [(); 2].map(|()| BigRational::new(rng.i32(-99..99).into(), rng.i32(1..9).into()));
        let (text, value) = random_expression(&mut rng, 4, &point);
        let ideal: Ideal = format!("Q[x,y]{{{text}}}").parse().unwrap_or_else(|error| panic!("{error}"));
        let terms = ideal.generators().iter().flat_map(Polynomial::terms).map(|term| {
            let powers = point.iter().zip(term.exponents()).map(|(base, e)| base.pow(e.to_i32().unwrap()));
            term.coefficient() * powers.product::<BigRational>()
        });
        assert_eq!(terms.sum::<BigRational>(), value, "{text}");
    }
}

#[test]
fn a_damaged_sample_is_refused_briefly_or_reads_back() {
    let mut rng = Rng::with_seed(3);
    let samples = samples();
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut bytes = rng.choice(&samples).unwrap().1.clone().into_bytes();
        for _ in 0..rng.usize(1..4) {
            let donor = rng.choice(&samples).unwrap().1.as_bytes();
            let (at, from) = (rng.usize(..=bytes.len()), rng.usize(..donor.len()));
            let removed = at..bytes.len().min(at + rng.usize(..4));
            bytes.splice(removed, donor[from..].iter().copied().take(rng.usize(..8)));
        }
        match Reader::new().ideal(&bytes) {
            Ok(input) => {
                assert_eq!(&input.ideal().to_string().parse::<Ideal>().unwrap(), input.ideal());
                accepted += 1;
            }
            Err(error) => assert!(error.to_string().len() < 1000),
        }
    }
    assert!(accepted > 500);
}
