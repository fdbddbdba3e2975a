//! Seeded random ideals, prime or not, against slow methods that share nothing with the traversal.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use grofan::{Ideal, Polynomial, Search, TermOrder};
use num_bigint::BigInt;

use crate::{cones, ideal, small, variety};

type Vector = Vec<i64>;

/// A form of this degree in a, b, c and d, with few terms and coefficients that often cancel.
fn form(rng: &mut Rng, degree: usize) -> String {
    let term = |_| {
        let factors: String = (0..degree).map(|_| format!("*{}", rng.char('a'..='d'))).collect();
        format!("{:+}{factors}", rng.choice([-2, -1, 1, 1, 3]).unwrap())
    };
    format!("({})", (0..3).map(term).collect::<String>())
}

/// A curve, an intersection with too many equations, or a union of two curves or of a surface and a curve.
fn random_ideal(rng: &mut Rng) -> String {
    let field = rng.choice(["Q", "Q", "Z/5Z", "Z/32003Z"]).unwrap();
    let kind = rng.u8(..5);
    let [f, g, h, k, q, r] = [1, 1, 1, 1, 2, 2].map(|degree| form(rng, degree));
    let generators = match kind {
        0 => format!("{q}, {r}"),
        1 => format!("{q}*{f}, {r}"),
        2 => format!("{f}*{g}, {f}*{q}"),
        3 => format!("{f}*{h}, {f}*{k}, {g}*{h}, {g}*{k}"),
        _ => format!("a*{f}, a*{q}, b*{f}, {g}*{q}"),
    };
    format!("{field}[a,b,c,d]{{{generators}}}")
}

fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn sum<'a>(vectors: impl IntoIterator<Item = &'a Vector>, length: usize) -> Vector {
    vectors.into_iter().fold(vec![0; length], |sum, v| sum.iter().zip(v).map(|(a, b)| a + b).collect())
}

fn primitive(vector: Vector) -> Vector {
    let gcd = vector.iter().fold(0, |mut a: i64, &entry| {
        let mut b = entry.abs();
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a
    });
    vector.iter().map(|entry| entry / gcd).collect()
}

fn exponents(polynomial: &Polynomial) -> Vec<Vector> {
    let vector = |term: &grofan::Term| term.exponents().iter().map(|e| e.try_into().unwrap()).collect();
    polynomial.terms().iter().map(vector).collect()
}

/// The leading exponents of the part of `ideal` in the torus, cut by the `others`.
fn torus_leads(ideal: &Ideal, others: &str) -> Vec<Vector> {
    let text =
        ideal.to_string().replacen(']', ",t]", 1).replacen('{', &format!("{{a*b*c*d*t-1, {others},"), 1);
    let basis =
        crate::ideal(&text.replace(",\n}", "}").replace(",}", "}")).basis(&TermOrder::grevlex()).unwrap();
    basis.polynomials().iter().map(|polynomial| exponents(polynomial).remove(0)).collect()
}

fn is_in_variety(ideal: &Ideal, weights: &[i64]) -> bool {
    // Enough of a grading makes the weights positive. It is (2,2,2,1) where d stands for its square.
    let is_standard = ideal
        .generators()
        .iter()
        .all(|g| exponents(g).windows(2).all(|e| e[0].iter().sum::<i64>() == e[1].iter().sum::<i64>()));
    let (grading, lift) = (
        if is_standard { [1; 4] } else { [2, 2, 2, 1] },
        weights.iter().map(|weight| weight.abs()).max().unwrap(),
    );
    let initial =
        ideal.initial_ideal(weights.iter().zip(grading).map(|(weight, step)| weight + lift * step)).unwrap();
    torus_leads(&initial.into(), "d-1") != [[0; 5]]
}

/// The maximal faces of the whole Gröbner fan whose initial ideals hold no monomial.
fn by_brute_force(ideal: &Ideal) -> BTreeSet<Vec<Vector>> {
    let mut faces = BTreeSet::<Vec<Vector>>::new();
    for cone in Search::new(ideal).threads(1).cones().unwrap() {
        let cone = cone.unwrap();
        let mut own =
            BTreeSet::from([cone.rays().unwrap().iter().map(|ray| small(ray)).collect::<BTreeSet<_>>()]);
        for normal in cone.facets().iter().map(|normal| small(normal)) {
            let cut =
                |face: &BTreeSet<Vector>| face.iter().filter(|ray| dot(ray, &normal) == 0).cloned().collect();
            own.extend(own.iter().map(cut).collect::<Vec<_>>());
        }
        faces.extend(own.into_iter().map(Vec::from_iter));
    }
    let mut known = BTreeMap::new();
    let mut holds =
        |point: Vector| *known.entry(point.clone()).or_insert_with(|| is_in_variety(ideal, &point));
    faces.retain(|face| face.iter().all(|ray| holds(ray.clone())) && holds(sum(face, 4)));
    let is_maximal = |face: &&Vec<Vector>| {
        !faces.iter().any(|other| other != *face && face.iter().all(|ray| other.contains(ray)))
    };
    faces.iter().filter(is_maximal).cloned().collect()
}

#[test]
fn the_variety_is_the_subfan_without_monomials() {
    let (mut rng, mut kinds) = (Rng::with_seed(15), BTreeSet::new());
    for round in 0..80 {
        let text = random_ideal(&mut rng).replace("*d", if round % 4 == 3 { "*d^2" } else { "*d" });
        let fan = variety(&text);
        let found: BTreeSet<_> = cones(&fan).into_iter().map(|(rays, _)| rays).collect();
        assert_eq!(found, by_brute_force(&ideal(&text)), "{text}");
        kinds.insert((fan.dimension(), fan.is_pure()));
    }
    assert!(
        [(None, true), (Some(2), true), (Some(3), false)].iter().all(|kind| kinds.contains(kind)),
        "{kinds:?}"
    );
}

/// The primitive vector in Z^3 on the ray of a weight vector modulo (1,1,1,1).
fn affine(ray: &[i64]) -> Vector {
    primitive(ray[..3].iter().map(|weight| weight - ray[3]).collect())
}

#[test]
fn curves_balance_and_have_the_degree_of_a_plane_section() {
    let (mut rng, mut curves) = (Rng::with_seed(16), 0);
    for _ in 0..50 {
        let text = random_ideal(&mut rng).replace("Z/5Z", "Z/32003Z");
        let fan = variety(&text);
        if fan.dimension() != Some(2) || fan.lineality_space().len() != 1 {
            continue;
        }
        // With its greatest weight at zero, the weighted sum of the rays is −degree·(1,1,1,1).
        let weighted = |(rays, multiplicity): (Vec<Vector>, i64)| {
            let ray = [affine(&rays[0]), vec![0]].concat();
            ray.iter().map(|weight| multiplicity * (ray.iter().max().unwrap() - weight)).collect()
        };
        let total = sum(&cones(&fan).into_iter().map(weighted).collect::<Vec<Vector>>(), 4);
        let leads = torus_leads(&ideal(&text), "d-1, 101*a+1009*b-37*c+5003");
        let monomials =
            (0..7_i64.pow(5)).map(|code| [0, 1, 2, 3, 4].map(|place| code / 7_i64.pow(place) % 7));
        let degree =
            monomials.filter(|m| !leads.iter().any(|lead| lead.iter().zip(m).all(|(a, b)| a <= b))).count();
        assert_eq!(total, [degree as i64; 4], "{text}");
        curves += 1;
    }
    assert!(curves >= 15, "{curves}");
}

#[test]
fn surfaces_balance_and_are_the_hypersurface_of_their_equation() {
    let (mut rng, mut ridges) = (Rng::with_seed(17), 0);
    for _ in 0..30 {
        let [f, g] = [2, rng.usize(1..3)].map(|degree| form(&mut rng, degree));
        let text = format!("Q[a,b,c,d]{{{f}*{g}^2}}");
        let fan = variety(&text);
        assert_eq!(
            cones(&fan),
            cones(&Search::new(&ideal(&text)).threads(1).prevariety().unwrap()),
            "{text}"
        );
        // Around a ray, the primitive normals of the cones add up to zero.
        let mut sums = BTreeMap::<Vector, Vector>::new();
        for (rays, multiplicity) in cones(&fan).into_iter().filter(|(rays, _)| rays.len() == 2) {
            for (u, v) in [(0, 1), (1, 0)].map(|(u, v)| (affine(&rays[u]), affine(&rays[v]))) {
                let normal =
                    primitive([(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i]).to_vec());
                let total = sums.entry(u).or_insert(vec![0; 3]);
                total.iter_mut().zip(normal).for_each(|(total, entry)| *total += multiplicity * entry);
            }
        }
        assert!(sums.values().all(|total| *total == [0; 3]), "{text}");
        ridges += sums.len();
    }
    assert!(ridges >= 50, "{ridges}");
}

#[test]
fn an_ideal_without_a_grading_has_the_cones_of_its_homogenisation() {
    let (mut rng, mut compared) = (Rng::with_seed(18), 0);
    for _ in 0..30 {
        let affine_text = random_ideal(&mut rng).replace(",d]", "]").replace("*d", "");
        let basis = ideal(&affine_text).basis(&TermOrder::grevlex()).unwrap();
        let ring = grofan::Ring::new(basis.ring().field(), ["a", "b", "c", "d"]).unwrap();
        let homogenised = |polynomial: &Polynomial| {
            let degree: i64 = exponents(polynomial)[0].iter().sum();
            let padded =
                |e: Vector| e.iter().chain([&(degree - e.iter().sum::<i64>())]).map(|&e| e as u64).collect();
            let coefficients = polynomial.terms().iter().map(grofan::Term::coefficient);
            Polynomial::new(&ring, coefficients.zip(exponents(polynomial).into_iter().map(padded))).unwrap()
        };
        let closure = Ideal::new(ring.clone(), basis.polynomials().iter().map(homogenised)).unwrap();
        let projective = variety(&closure.to_string());
        if projective.lineality_space().len() == 1 {
            let sliced = |(rays, m): (Vec<Vector>, i64)| {
                (rays.iter().map(|ray| affine(ray)).collect::<BTreeSet<_>>(), m)
            };
            let found =
                cones(&variety(&affine_text)).into_iter().map(|(rays, m)| (BTreeSet::from_iter(rays), m));
            assert_eq!(
                BTreeSet::from_iter(found),
                cones(&projective).into_iter().map(sliced).collect(),
                "{affine_text}"
            );
            compared += 1;
        }
    }
    assert!(compared >= 15, "{compared}");
}

/// For each generator, the terms that have the greatest weight.
fn greatest_terms(supports: &[Vec<Vector>], weights: &[i64]) -> Vec<BTreeSet<usize>> {
    let greatest = |terms: &Vec<Vector>| {
        let top = terms.iter().map(|term| dot(term, weights)).max();
        (0..terms.len()).filter(|&term| Some(dot(&terms[term], weights)) == top).collect()
    };
    supports.iter().map(greatest).collect()
}

#[test]
fn a_prevariety_holds_the_points_where_no_initial_form_is_a_monomial() {
    let mut rng = Rng::with_seed(19);
    for _ in 0..40 {
        let polynomial = |rng: &mut Rng| {
            let terms = (0..rng.usize(2..8))
                .map(|_| format!("+a^{}*b^{}*c^{}*d^{}", rng.u8(..3), rng.u8(..3), rng.u8(..2), rng.u8(..2)));
            terms.collect::<String>()
        };
        let generators: Vec<String> = (0..rng.usize(1..4)).map(|_| polynomial(&mut rng)).collect();
        let ideal = ideal(&format!("Q[a,b,c,d]{{{}}}", generators.join(",")));
        let supports: Vec<Vec<Vector>> = ideal.generators().iter().map(exponents).collect();
        let fan = Search::new(&ideal).threads(2).prevariety().unwrap();
        let maximal: Vec<_> =
            cones(&fan).iter().map(|(rays, _)| greatest_terms(&supports, &sum(rays, 4))).collect();
        let holders = |terms: &[BTreeSet<usize>]| {
            maximal.iter().filter(|cone| cone.iter().zip(terms).all(|(a, b)| a.is_subset(b))).count()
        };
        assert!(maximal.iter().all(|terms| holders(terms) == 1), "{ideal}");
        for code in 0..625 {
            let terms = greatest_terms(&supports, &[1, 5, 25, 125].map(|place| code / place % 5 - 2));
            assert_eq!(holders(&terms) > 0, terms.iter().all(|tied| tied.len() > 1), "{ideal} at {code}");
        }
    }
}

#[test]
fn a_counterexample_is_one_and_a_completed_basis_has_none() {
    let (mut rng, mut failures) = (Rng::with_seed(20), 0);
    for _ in 0..25 {
        let ideal = ideal(&random_ideal(&mut rng));
        let search = Search::new(&ideal).threads(1);
        let outside: Option<Vec<BigInt>> = search.tropical_basis_counterexample().unwrap();
        if let Some(point) = outside.as_deref().map(small) {
            let supports: Vec<Vec<Vector>> = ideal.generators().iter().map(exponents).collect();
            assert!(greatest_terms(&supports, &point).iter().all(|tied| tied.len() > 1), "{ideal}");
            assert!(!is_in_variety(&ideal, &point), "{ideal}");
            failures += 1;
        }
        let basis = search.tropical_basis().unwrap();
        assert_eq!(basis == ideal, outside.is_none(), "{ideal}");
        assert_eq!(basis.basis(&TermOrder::grevlex()).unwrap(), ideal.basis(&TermOrder::grevlex()).unwrap());
        let prevariety = Search::new(&basis).threads(1).prevariety().unwrap();
        assert!(cones(&prevariety).iter().all(|(rays, _)| is_in_variety(&ideal, &sum(rays, 4))), "{ideal}");
    }
    assert!((5..25).contains(&failures), "{failures}");
}
