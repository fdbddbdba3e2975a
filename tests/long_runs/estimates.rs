//! `grofan estimate`.

use std::path::Path;
use std::time::Duration;

use grofan::{Ideal, Sampling, Search};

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
