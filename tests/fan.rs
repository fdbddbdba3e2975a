//! Fans: against the inequalities of their bases, and as files that other programs load.

pub mod common;

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use grofan::{Fan, FanOptions, Ideal, Listing, Search};
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

const PAPER: &str = "Q[x,y]{x^2-y^3, x^3-y^2-x}";

/// Complete fans, fans on the orthant, fans with other supports, and fans without rays.
const IDEALS: [&str; 10] = [
    PAPER,
    "Q[x,y,z]{x^2*y-z, y^2*z-x, z^2*x-y}",
    "Q[a,b,c,d,e]{a*c-b^2, b*d-c^2, c*e-d^2, a*e-c^2, a*d-b*c, b*e-c*d}",
    "Q[a,b,c,d,e]{a+b+c+d+e, a+2*b+3*c+4*d+5*e}",
    "Q[x,y]{x+y^2+1}",
    "Q[x,y,z]{x^3+y^3+x*y+x*y*z+x^2*y^2+z}",
    "Q[x,y,z]{x^2-y}",
    "Q[x,y]{x*y}",
    "Q[x,y]{1}",
    "Q[x,y]{}",
];

fn fan(text: &str, restricted: bool, threads: usize) -> Fan {
    let options = FanOptions::default().restricted(restricted).bases(true);
    Search::new(&text.parse().unwrap()).threads(threads).fan(&options).unwrap()
}

fn files(fan: &Fan) -> [String; 2] {
    let (mut json, mut text) = (Vec::new(), Vec::new());
    fan.write_polymake(&mut json).unwrap();
    fan.write_gfan(&mut text).unwrap();
    [json, text].map(|bytes| String::from_utf8(bytes).unwrap())
}

fn dot(a: &[BigInt], b: &[BigInt]) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn rank(mut rows: Vec<Vec<BigInt>>) -> usize {
    let Some(row) = rows.pop() else { return 0 };
    let Some(pivot) = row.iter().position(|entry| !entry.is_zero()) else { return rank(rows) };
    let clear = |other: &Vec<BigInt>| {
        other.iter().zip(&row).map(|(a, b)| a * &row[pivot] - b * &other[pivot]).collect()
    };
    1 + rank(rows.iter().map(clear).collect())
}

fn inequalities(basis: &Ideal, restricted: bool) -> Vec<Vec<BigInt>> {
    let arity = basis.ring().variables().len();
    let unit = |i| (0..arity).map(|j| BigInt::from(u8::from(i == j))).collect();
    let mut rows: Vec<Vec<BigInt>> = (0..arity).filter(|_| restricted).map(unit).collect();
    for terms in basis.generators().iter().map(|polynomial| polynomial.terms()) {
        for term in &terms[1..] {
            let pairs = terms[0].exponents().into_iter().zip(term.exponents());
            rows.push(pairs.map(|(a, b)| BigInt::from(a) - BigInt::from(b)).collect());
        }
    }
    rows
}

/// Checks each cone against its basis, and the f-vector against the set of all faces.
fn check(text: &str, restricted: bool) {
    let (ideal, fan) = (text.parse::<Ideal>().unwrap(), fan(text, restricted, 2));
    let (rays, lineality): (Vec<_>, _) = (fan.rays().collect(), fan.lineality_space());
    assert_eq!(Search::new(&ideal).count().unwrap(), fan.bases().len().into(), "{text}");
    assert!(rays.is_sorted() && fan.maximal_cones().is_sorted(), "{text}");
    assert!(rays.iter().all(|ray| lineality.iter().all(|line| dot(ray, line).is_zero())), "{text}");
    let mut faces = BTreeSet::new();
    for (cone, basis) in fan.maximal_cones().zip(fan.bases()) {
        let rows = inequalities(&format!("{}{basis}", ideal.ring()).parse().unwrap(), restricted);
        assert_eq!(rank(rows.clone()) + lineality.len(), fan.ambient_dimension(), "{text}");
        let product = |ray: u32, row: &[BigInt]| dot(&rays[ray as usize], row);
        let inside = |&ray: &u32| rows.iter().all(|row| !product(ray, row).is_negative());
        assert_eq!((0..rays.len() as u32).filter(inside).collect::<Vec<_>>(), cone, "{text}");
        let mut own = BTreeSet::from([cone.to_vec()]);
        for row in &rows {
            let cut = |face: &Vec<u32>| face.iter().copied().filter(|&r| product(r, row).is_zero()).collect();
            own.extend(own.iter().map(cut).collect::<Vec<_>>());
        }
        faces.extend(own);
    }
    let mut expected = vec![BigUint::ZERO; fan.ambient_dimension() - lineality.len() + 1];
    for face in faces {
        expected[rank(face.iter().map(|&ray| rays[ray as usize].clone()).collect())] += 1_u32;
    }
    assert_eq!(fan.f_vector().unwrap(), expected, "{text}, restricted: {restricted}");
}

fn random_ideal(rng: &mut fastrand::Rng) -> String {
    let (count, terms, degree) = if rng.bool() { (1, 7, 3) } else { (2, 2, 2) };
    let mut term = || ["a", "b", "c", "d"].map(|name| format!("{name}^{}", rng.u8(..=degree))).join("*");
    let mut polynomial = || (0..terms).map(|_| term()).collect::<Vec<_>>().join("+");
    format!("Z/101Z[a,b,c,d]{{{}}}", (0..count).map(|_| polynomial()).collect::<Vec<_>>().join(","))
}

#[test]
fn cones_and_faces_are_those_of_the_bases() {
    let mut rng = fastrand::Rng::with_seed(11);
    for text in IDEALS.map(String::from).into_iter().chain((0..30).map(|_| random_ideal(&mut rng))) {
        check(&text, false);
        check(&text, true);
    }
}

#[test]
fn the_files_do_not_depend_on_the_threads() {
    for (text, restricted) in [(IDEALS[1], false), (IDEALS[2], false), (IDEALS[2], true)] {
        assert_eq!(files(&fan(text, restricted, 1)), files(&fan(text, restricted, 5)));
    }
}

#[test]
fn rays_may_exceed_a_machine_word() {
    let text = "Q[x,y,z]{x^100000000000000000000-y^3+z}";
    check(text, false);
    assert!(files(&fan(text, true, 1))[0].contains(r#"["3","100000000000000000000","0"]"#));
}

#[test]
fn the_files_have_their_documented_layout() {
    let manual = include_str!("../docs/formats.md");
    for file in files(&fan("Q[x,y]{x+y^2+1}", false, 1)) {
        assert!(manual.contains(&file), "{file}");
    }
}

fn hyperplane(arity: usize) -> String {
    let names: Vec<String> = (0..arity).map(|index| format!("x{index}")).collect();
    format!("Q[{}]{{{}+1}}", names.join(","), names.join("+"))
}

#[test]
fn simplicial_cones_are_counted_without_listing_their_faces() {
    // The normal fan of a simplex has a face for each proper subset of its 41 rays. One maximal
    // cone, that of the term 1, is no Gröbner cone.
    let mut expected = vec![BigUint::from(1_u32)];
    (0..40_u32).for_each(|k| expected.push(&expected[k as usize] * (41 - k) / (k + 1)));
    expected[40] -= 1_u32;
    assert_eq!(fan(&hyperplane(40), false, 2).f_vector().unwrap(), expected);
}

#[test]
fn the_faces_of_cones_over_cubes_are_counted() {
    // A face says which j weights are positive, and which rank − 1 of those are not the greatest.
    let choose = |n: u32, k: u32| (0..k).fold(1, |product, i| product * (n - i) / (i + 1));
    let faces = |rank: u32| (rank..=9).map(|j| choose(9, j) * choose(j, rank - 1)).sum::<u32>();
    let expected: Vec<BigUint> = [1].into_iter().chain((1..=9).map(faces)).map(BigUint::from).collect();
    assert_eq!(fan(&hyperplane(9), true, 2).f_vector().unwrap(), expected);
}

#[test]
fn a_cone_with_too_many_rays_is_refused() {
    let ideal: Ideal = hyperplane(30).parse().unwrap();
    let refusal = Search::new(&ideal).threads(1).fan(&FanOptions::default().restricted(true)).unwrap_err();
    assert!(refusal.to_string().contains("more than 20000 rays"), "{refusal}");
}

#[test]
fn the_command_passes_its_flags_on() {
    let run = |flags: &[&str]| common::success(common::on_ideal("fan", IDEALS[4]).args(flags));
    assert_eq!(run(&["--bases"]), files(&fan(IDEALS[4], false, 1))[0]);
    assert_eq!(run(&["--bases", "--restrict", "--format", "gfan"]), files(&fan(IDEALS[4], true, 1))[1]);
    assert!(serde_json::from_str::<serde_json::Value>(&run(&[])).unwrap().get("BASES").is_none());
}

#[test]
#[ignore = "needs polymake"]
fn polymake_loads_the_files_and_finds_the_same_f_vector() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"use application "fan";
        for (@ARGV) {
            my $fan = load($_);
            print join("|", $fan->N_MAXIMAL_CONES, $fan->LINEALITY_DIM, $fan->F_VECTOR,
                @{$fan->get_attachment("BASES")}), "\n";
        }"#;
    fs::write(folder.path().join("load.pl"), script).unwrap();
    let (mut polymake, mut expected) = (Command::new("polymake"), Vec::new());
    polymake.current_dir(&folder).args(["--script", "./load.pl"]);
    for fan in IDEALS.iter().flat_map(|text| [false, true].map(|restricted| fan(text, restricted, 2))) {
        let name = format!("{}.json", expected.len());
        fs::write(folder.path().join(&name), &files(&fan)[0]).unwrap();
        polymake.arg(name);
        let counts: Vec<String> = fan.f_vector().unwrap()[1..].iter().map(BigUint::to_string).collect();
        let (cones, lines) = (fan.maximal_cones().len(), fan.lineality_space().len());
        let bases: Vec<&str> = fan.bases().collect();
        expected.push(format!("{cones}|{lines}|{}|{}", counts.join(" "), bases.join("|")));
    }
    assert_eq!(common::success(&mut polymake).lines().collect::<Vec<_>>(), expected);
}

#[test]
#[ignore = "needs gfan"]
fn gfan_reads_the_bases_and_finds_the_same_f_vector() {
    let f_vector =
        |text: &str| text.lines().skip_while(|line| *line != "F_VECTOR").nth(1).unwrap().to_owned();
    for text in IDEALS {
        let mut list = tempfile::NamedTempFile::new().unwrap();
        Search::new(&text.parse().unwrap()).write_bases(&Listing::default(), &mut list).unwrap();
        let theirs =
            common::success(Command::new("gfan").arg("_topolyhedralfan").stdin(list.reopen().unwrap()));
        assert_eq!(f_vector(&theirs), f_vector(&files(&fan(text, false, 2))[1]), "{text}");
    }
}
