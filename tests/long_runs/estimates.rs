//! `grofan estimate`.

use std::path::Path;
use std::time::Duration;

use grofan::{Ideal, Permutation, Sampling, Search, Symmetry};

use crate::{curve, succeed};

#[test]
fn small_fans_are_counted() {
    for (ideal, count) in [("Q[x]{0}".into(), "1"), ("Q[x,y]{x-y}".into(), "2"), (curve(6), "488")] {
        let text = succeed(Path::new("."), "estimate -j 64 --time-limit 1000", &ideal);
        let lines: Vec<_> = text.lines().collect();
        assert_eq!(lines[..2], [count, "interval: exact"]);
        assert!(lines[2].starts_with("time: about ") && lines[2].ends_with(" with -j 64"));
    }
}

#[test]
fn a_large_fan_is_sampled_alike_on_any_threads() {
    let (ideal, sampling): (Ideal, _) =
        (curve(9).parse().unwrap(), Sampling::default().time_limit(Duration::MAX));
    let [one, three] =
        [1, 3].map(|threads| Search::new(&ideal).threads(threads).estimate(&sampling).unwrap());
    assert_eq!((one.bases(), one.low(), one.high()), (three.bases(), three.low(), three.high()));
    assert!(!one.is_exact() && one.bases() > 103_222_u32.into() && one.bases() < 412_888_u32.into());
    assert!(one.low() < one.bases() && one.high() > Some(one.bases()));
}

#[test]
fn without_time_there_is_only_a_lower_bound() {
    let text = succeed(Path::new("."), "estimate --time-limit 0", &curve(9));
    assert!(text.starts_with("1\ninterval: 1 or more") && text.contains("time: at least"), "{text}");
}

/// The fan is a grid of 101 by 101 cones, over which random walks spread very slowly.
#[test]
fn walks_that_have_not_mixed_give_no_upper_end() {
    let ideal: Ideal = "Q[a,b,c,d]{a*b-1, a^100-b, c*d-1, c^100-d}".parse().unwrap();
    let estimate =
        |time| Search::new(&ideal).threads(1).estimate(&Sampling::default().time_limit(time)).unwrap();
    let (truth, hurried) = (Search::new(&ideal).count().unwrap(), estimate(Duration::from_millis(500)));
    assert!(hurried.is_exact() || hurried.high().is_none());
    let patient = estimate(Duration::MAX);
    assert!(patient.is_exact() && patient.bases() == truth);
}

#[test]
fn orbits_are_estimated_and_help_to_estimate_the_bases() {
    for (words, count) in [("--orbits", "11"), ("--symmetry", "33")] {
        let text =
            succeed(Path::new("."), &format!("estimate {words}"), "Q[x,y,z]{x^2*y-z, y^2*z-x, z^2*x-y}");
        assert_eq!(text.lines().take(2).collect::<Vec<_>>(), [count, "interval: exact"]);
    }
    // Twenty disjoint binomials have 2^20 bases. Exchanging the sides of the first two leaves 2^18 orbits.
    let variables: Vec<String> = (0..40).map(|i| format!("x{i}")).collect();
    let binomials: Vec<String> = variables.chunks(2).map(|pair| pair.join("-")).collect();
    let ideal: Ideal = format!("Q[{}]{{{}}}", variables.join(","), binomials.join(",")).parse().unwrap();
    let exchange =
        |pair: usize| Permutation::new((0..40).map(|i| if i / 2 == pair { i ^ 1 } else { i })).unwrap();
    let group = Symmetry::new(&ideal, [exchange(0), exchange(1)]).unwrap();
    let (search, sampling) = (Search::new(&ideal), Sampling::default().time_limit(Duration::MAX));
    for (search, truth) in [(search.clone().orbits(&group), 1_u32 << 18), (search.symmetry(&group), 1 << 20)]
    {
        let estimate = search.unwrap().estimate_count(&sampling).unwrap();
        assert!(!estimate.is_exact() && estimate.high().is_some());
        assert!(estimate.bases() > (truth / 2).into() && estimate.bases() < (2 * truth).into());
    }
}
