//! Groups of symmetries and searches up to symmetry, against brute force and the plain search.

pub mod common;

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::process::Command;
use std::sync::Mutex;

use fastrand::Rng;
use grofan::{Cone, FanOptions, Ideal, Input, Listing, Permutation, Reader, Search, Symmetry};
use num_bigint::BigUint;

fn read(text: &str) -> Input {
    Reader::new().ideal(text.as_bytes()).unwrap()
}

fn ideal(field: &str, variables: usize, generators: &[String]) -> Ideal {
    let names: Vec<String> = (0..variables).map(|v| format!("x{v}")).collect();
    read(&format!("{field}[{}] {{{}}}", names.join(","), generators.join(","))).into_ideal()
}

fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..n).flat_map(move |i| (i + 1..n).map(move |j| (i, j)))
}

/// The 2×2 minors of a generic matrix.
fn minors(rows: usize, columns: usize) -> Ideal {
    let minor = |(a, b): (usize, usize), (i, j): (usize, usize)| {
        let (a, b) = (a * columns, b * columns);
        format!("x{}*x{}-x{}*x{}", a + i, b + j, a + j, b + i)
    };
    let all: Vec<String> = pairs(rows).flat_map(|r| pairs(columns).map(move |c| minor(r, c))).collect();
    ideal("Q", rows * columns, &all)
}

/// The Plücker relations of the lines in projective space with `n` coordinates.
fn grassmannian(field: &str, n: usize) -> Ideal {
    let p = |i, j| pairs(n).position(|pair| pair == (i, j)).unwrap();
    let relation = |((a, b), (c, d))| {
        format!("x{}*x{}-x{}*x{}+x{}*x{}", p(a, b), p(c, d), p(a, c), p(b, d), p(a, d), p(b, c))
    };
    let quadruples = pairs(n).flat_map(|ab| pairs(n).filter(move |cd| ab.1 < cd.0).map(move |cd| (ab, cd)));
    ideal(field, pairs(n).count(), &quadruples.map(relation).collect::<Vec<_>>())
}

fn factorial(n: u32) -> BigUint {
    (1..=n).product()
}

/// The ideal of the images of a short polynomial or two under the powers of a signed permutation.
fn random_symmetric_ideal(rng: &mut Rng) -> Ideal {
    let arity = rng.usize(2..=4);
    let mut targets: Vec<usize> = (0..arity).collect();
    rng.shuffle(&mut targets);
    let signs: Vec<i32> = (0..arity).map(|_| if rng.u8(..4) == 0 { -1 } else { 1 }).collect();
    let mut generators = Vec::new();
    for _ in 0..rng.usize(1..=2) {
        let lowest = rng.choice([0, 1, 2, 2]).unwrap();
        let term = |rng: &mut Rng| {
            let factors: Vec<usize> = (0..rng.usize(lowest..=2)).map(|_| rng.usize(..arity)).collect();
            (rng.choice([1, 1, -1, -1, 2]).unwrap(), factors)
        };
        let mut terms: Vec<(i32, Vec<usize>)> = (0..rng.usize(2..=3)).map(|_| term(rng)).collect();
        // The order of a signed permutation of four points divides 24.
        for _ in 0..24 {
            let mut text = String::new();
            for (coefficient, factors) in &mut terms {
                text += &format!("{coefficient:+}");
                for factor in factors {
                    text += &format!("*x{factor}");
                    (*coefficient, *factor) = (*coefficient * signs[*factor], targets[*factor]);
                }
            }
            generators.push(text);
        }
    }
    generators.sort();
    generators.dedup();
    ideal(rng.choice(["Q", "Q", "Z/2Z", "Z/3Z", "Z/32003Z"]).unwrap(), arity, &generators)
}

/// The number of permutations that fix `ideal` with some signs, by trying them all.
fn order_by_brute_force(ideal: &Ideal) -> usize {
    let arity = ideal.ring().variables().len();
    let digits = |code: usize, base: usize| (0..arity).map(move |place| code / base.pow(place as u32) % base);
    let has_signs = |permutation: &Permutation| {
        (0..1 << arity).any(|code| {
            let signed = permutation.clone().with_signs(digits(code, 2).map(|bit| [1, -1][bit]));
            Symmetry::new(ideal, [signed.unwrap()]).is_ok()
        })
    };
    let codes = 0..arity.pow(arity as u32);
    codes.filter_map(|code| Permutation::new(digits(code, arity)).ok()).filter(has_signs).count()
}

#[test]
fn the_group_that_is_found_is_the_whole_group() {
    let mut rng = Rng::with_seed(21);
    for _ in 0..80 {
        let ideal = random_symmetric_ideal(&mut rng);
        let group = Symmetry::find(&ideal);
        assert!(group.is_complete(), "{ideal}");
        assert_eq!(group.order(), order_by_brute_force(&ideal).into(), "{ideal}");
    }
}

#[test]
fn the_groups_of_well_known_ideals_are_found() {
    let order = |ideal: Ideal| Symmetry::find(&ideal).order();
    assert_eq!(order(minors(3, 3)), 72_u32.into());
    assert_eq!(order(minors(2, 12)), factorial(12) * 2_u32);
    for field in ["Q", "Z/2Z", "Z/3Z"] {
        assert_eq!(order(grassmannian(field, 6)), factorial(6));
    }
    let sum: String = (0..30).map(|v| format!("x{v}+")).collect();
    assert_eq!(order(ideal("Q", 30, &[sum + "1"])), factorial(30));
    assert_eq!(order(read("Q[x,y,z] {x^5000000000-z, y^5000000000-z}").into_ideal()), factorial(2));
}

#[test]
fn the_group_does_not_depend_on_the_generators() {
    let [plain, mixed] = ["{x^2-y, y^2-z, z^2-x}", "{x^2-y+y*(y^2-z), 3*y^2-3*z+z^2-x, z^2-x}"]
        .map(|list| Symmetry::find(read(&format!("Q[x,y,z] {list}")).ideal()));
    assert_eq!(plain.order(), 3_u32.into());
    assert_eq!(plain.generators(), mixed.generators());
}

#[test]
fn a_symmetry_modulo_a_prime_alone_is_not_taken() {
    // The coefficients agree modulo 2^31 − 1, the prime of the guesses.
    let ideal = read("Q[x,y] {x^2-2, y^2-2147483649}").into_ideal();
    assert_eq!(Symmetry::find(&ideal).order(), 1_u32.into());
}

#[test]
fn listed_signs_apply_after_the_permutation() {
    let group = |signs| Symmetry::of(&read(&format!("Q[x,y,z] {{x-y+z}} {{(1,2,0)}} {{{signs}}}")));
    assert_eq!(group("(-1,-1,1)").unwrap().order(), 3_u32.into());
    assert!(group("(1,-1,-1)").is_err());
}

#[test]
fn a_bad_list_is_refused_by_name() {
    for (list, message) in [
        ("{(1,2,0),(1,0,2)}", "the permutation (1,0,2) does not fix the ideal"),
        ("{(1,2,0)} {(1,1,-1)}", "the permutation (1,2,0) with signs (1,1,-1) does not fix"),
        ("{(1,1,0)}", "(1,1,0) is no permutation"),
        ("{(1,3,0)}", "(1,3,0) is no permutation"),
        ("{(1,0)}", "(1,0)"),
        ("{(1,2,0)} {(1,1)}", "(1,1)"),
        ("{(1,2,0),(2,0,1)} {(1,1,1)}", "signs"),
    ] {
        let input = Reader::new().ideal(format!("Q[x,y,z] {{x^2*y-z, y^2*z-x, z^2*x-y}} {list}").as_bytes());
        let error = input.and_then(|input| Symmetry::of(&input)).unwrap_err().to_string();
        assert!(error.contains(message), "{list}: {error}");
    }
}

/// What `describe` says of each cone that `search` visits, sorted.
fn visits<T: Ord + Send>(search: &Search<'_>, describe: impl Fn(&Cone<'_>) -> T + Sync) -> Vec<T> {
    let found = Mutex::new(Vec::new());
    let visit = |cone: &Cone<'_>| {
        found.lock().unwrap().push(describe(cone));
        ControlFlow::Continue(())
    };
    search.for_each(visit).unwrap();
    let mut found = found.into_inner().unwrap();
    found.sort();
    found
}

fn text(search: &Search<'_>) -> String {
    let mut text = Vec::new();
    search.write_bases(&Listing::default().sorted(true), &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

/// Compares both kinds of search under the group of `ideal` with the plain search.
fn assert_agrees_with_plain_search(ideal: &Ideal, threads: usize) {
    let group = Symmetry::find(ideal);
    let plain = Search::new(ideal).threads(threads);
    let (all, orbits) = (plain.clone().symmetry(&group).unwrap(), plain.clone().orbits(&group).unwrap());
    let with_walls = |cone: &Cone<'_>| (cone.basis().to_string(), cone.walls());
    let cones = visits(&plain, with_walls);
    assert_eq!(visits(&all, with_walls), cones, "{ideal}");
    assert_eq!(text(&all), text(&plain), "{ideal}");
    assert_eq!(all.count().unwrap(), cones.len().into(), "{ideal}");
    assert_eq!(all.universal_basis().unwrap(), plain.universal_basis().unwrap(), "{ideal}");

    // The orbits of the representatives' initial ideals are disjoint, and have the stated sizes.
    let leads = |cone: &Cone<'_>| -> BTreeSet<Vec<BigUint>> {
        cone.basis().polynomials().iter().map(|polynomial| polynomial.terms()[0].exponents()).collect()
    };
    let mut reached = BTreeSet::new();
    for (representative, size) in visits(&orbits, |cone| (leads(cone), cone.orbit_size())) {
        let (before, mut waiting) = (reached.len(), vec![representative]);
        while let Some(leads) = waiting.pop() {
            if reached.insert(leads.clone()) {
                let image = |g: &Permutation| leads.iter().map(|lead| g.apply(lead).unwrap()).collect();
                waiting.extend(group.generators().iter().map(image));
            }
        }
        assert_eq!(size, (reached.len() - before).into(), "{ideal}");
    }
    assert!(reached.into_iter().eq(visits(&plain, leads)), "{ideal}");
    assert_eq!(text(&orbits), text(&orbits.clone().threads(1)), "{ideal}");
}

#[test]
fn random_symmetric_ideals_have_the_same_bases_up_to_symmetry() {
    let mut rng = Rng::with_seed(22);
    for round in 0..120 {
        assert_agrees_with_plain_search(&random_symmetric_ideal(&mut rng), 1 + round % 3);
    }
}

#[test]
fn well_known_ideals_have_the_same_bases_up_to_symmetry() {
    let texts = [
        "Q[a,b,c,d] {a+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1}",
        // Neighbours need monomials of different widths.
        "Q[x,y,z] {x^12-y, z^12-y, x^6*z^6-y}",
        "Q[x,y,z] {x^50000000000000000000-z, y^50000000000000000000+z}",
        "Q[s,x,t,y,u] {x^2+y^2+1}",
        "Q[x,y] {}",
        "Q[x,y] {1}",
    ];
    let plane = ideal("Q", 20, &[(0..20).map(|v| format!("x{v}+")).collect::<String>() + "1"]);
    let built = [minors(3, 3), minors(2, 5), grassmannian("Q", 5), grassmannian("Z/3Z", 5), plane];
    for ideal in texts.map(|text| read(text).into_ideal()).into_iter().chain(built) {
        assert_agrees_with_plain_search(&ideal, 3);
    }
}

#[test]
fn the_fan_is_the_same_and_lists_its_orbits() {
    let mut rng = Rng::with_seed(23);
    let ideals =
        (0..30).map(|_| random_symmetric_ideal(&mut rng)).chain([minors(3, 3), grassmannian("Q", 5)]);
    for (round, ideal) in ideals.enumerate() {
        let options = FanOptions::default().restricted(round % 3 == 2).bases(round % 2 == 1);
        let (plain, group) = (Search::new(&ideal).threads(2), Symmetry::find(&ideal));
        let file = |search: &Search<'_>| {
            let mut text = Vec::new();
            search.fan(&options).unwrap().write_polymake(&mut text).unwrap();
            serde_json::from_slice::<serde_json::Value>(&text).unwrap()
        };
        let whole = file(&plain);
        assert_eq!(file(&plain.clone().symmetry(&group).unwrap()), whole, "{ideal}");

        let orbits = plain.orbits(&group).unwrap();
        let marked = file(&orbits);
        assert!(["RAYS", "MAXIMAL_CONES", "BASES"].iter().all(|key| marked[key] == whole[key]), "{ideal}");
        let members: Vec<Vec<usize>> = serde_json::from_value(marked["ORBITS"].clone()).unwrap();
        assert!(orbits.fan(&options).unwrap().orbits().eq(&members));
        let mut sizes: Vec<BigUint> = members.iter().map(|orbit| orbit.len().into()).collect();
        sizes.sort();
        assert_eq!(sizes, visits(&orbits, |cone| cone.orbit_size()), "{ideal}");
    }
}

#[test]
fn counts_pass_any_machine_word() {
    for columns in [12, 21] {
        let ideal = minors(2, columns as usize);
        let search = Search::new(&ideal).symmetry(&Symmetry::find(&ideal)).unwrap();
        assert_eq!(search.count().unwrap(), factorial(columns));
    }
}

#[test]
fn the_expansion_of_a_huge_orbit_stops_when_asked() {
    let ideal = minors(2, 12);
    let search = Search::new(&ideal).threads(1).symmetry(&Symmetry::find(&ideal)).unwrap();
    let seen = Mutex::new(BTreeSet::new());
    let visit = |cone: &Cone<'_>| {
        let mut seen = seen.lock().unwrap();
        assert!(seen.insert(cone.basis().to_string()));
        if seen.len() < 50 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    search.for_each(visit).unwrap();
    assert_eq!(seen.into_inner().unwrap().len(), 50);
}

#[test]
fn an_unchecked_group_needs_no_signs() {
    let ideal = grassmannian("Q", 5);
    let signed = Symmetry::find(&ideal);
    let unsigned = || signed.generators().iter().map(|g| Permutation::new(g.sources()).unwrap());
    assert!(Symmetry::new(&ideal, unsigned()).is_err());
    let group = Symmetry::unchecked(&ideal, unsigned()).unwrap();
    let search = Search::new(&ideal);
    assert_eq!(search.clone().symmetry(&group).unwrap().count().unwrap(), 132_u32.into());
    let basis = |cone: &Cone<'_>| cone.basis().to_string();
    let all = visits(&search, basis);
    assert!(visits(&search.orbits(&group).unwrap(), basis).iter().all(|basis| all.contains(basis)));
}

#[test]
fn a_group_belongs_to_one_ideal() {
    let [one, other] = ["Q[x,y] {x-y}", "Q[x,y] {x-y^2}"].map(|text| read(text).into_ideal());
    assert!(Search::new(&other).symmetry(&Symmetry::find(&one)).is_err());
    assert!(Symmetry::unchecked(&other, [Permutation::new([1, 0]).unwrap()]).is_err());
}

fn run(words: &str, ideal: &str) -> (i32, String, String) {
    common::outcome(&mut common::on_ideal(words, ideal))
}

#[test]
fn the_commands_find_the_group_and_read_it_back() {
    let ideal = "Q[a,b,c,d,e,f] {a*f-b*e+c*d}";
    let found = "note: found a symmetry group of order 48\n";
    assert_eq!(run("count --symmetry", ideal), (0, "3\n".into(), found.into()));
    assert!(run("bases --orbits --sizes", ideal).1.contains("# orbit size:3\n"));
    assert!(run("bases --orbits --sizes --json", ideal).1.ends_with(",\"orbit_size\":3}\n"));
    let group = run("symmetries", ideal).1;
    assert!(group.starts_with("# order 48\n"));
    assert_eq!(run("count --orbits", &format!("{ideal}\n{group}")), (0, "1\n".into(), String::new()));
    let (status, output, message) = run("bases --symmetry", &format!("{ideal} {{(1,0,2,3,4,5)}}"));
    assert!(status == 2 && output.is_empty() && message.contains("(1,0,2,3,4,5)"), "{message}");
}

#[test]
#[ignore = "needs polymake"]
fn polymake_loads_the_orbits() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"use application "fan";
        my $fan = load("fan.json");
        my @lists = map { scalar @{$fan->get_attachment($_)} } qw(ORBITS GROUP_GENERATORS);
        print join("|", $fan->N_MAXIMAL_CONES, $fan->F_VECTOR, @lists);"#;
    std::fs::write(folder.path().join("load.pl"), script).unwrap();
    for (ideal, expected) in
        [("Q[x,y,z]{x+y+z} {(1,2,0)}", "3|3 3|1|1"), ("Q[x,y]{x^2-y^3, x^3-y^2-x}", "7|8 7|7|0")]
    {
        std::fs::write(folder.path().join("fan.json"), run("fan --orbits", ideal).1).unwrap();
        let done =
            Command::new("polymake").current_dir(&folder).args(["--script", "./load.pl"]).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&done.stdout), expected);
        assert!(!String::from_utf8_lossy(&done.stderr).contains("WARNING"));
    }
}

#[test]
fn unused_variables_do_not_exhaust_the_search() {
    let unused: Vec<String> = (1..=13).map(|index| format!("u{index}")).collect();
    let ideal: Ideal = format!("Q[a,b,c,e,{}]{{b+a*c,c*e^510+a}}", unused.join(",")).parse().unwrap();
    assert!(Symmetry::find(&ideal).is_complete());
}

#[test]
fn a_fan_whose_orbits_are_too_large_to_expand_is_refused() {
    let minor = |(i, j)| format!("a{i}*b{j}-a{j}*b{i}");
    let minors: Vec<String> = (1..=12).flat_map(|j| (1..j).map(move |i| (i, j))).map(minor).collect();
    let ideal: Ideal = minors.join(",").parse().unwrap();
    let search = Search::new(&ideal).symmetry(&Symmetry::find(&ideal)).unwrap();
    let refusal = search.fan(&grofan::FanOptions::default()).err().unwrap();
    assert!(refusal.to_string().contains("479001600 maximal cones"), "{refusal}");
}
