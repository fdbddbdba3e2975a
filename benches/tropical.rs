//! Tropical varieties and prevarieties: whole processes on one thread, beside gfan if it is installed.
//!
//! A time counts only if the f-vector is the known one. `cargo bench --bench tropical -- TABLE` prints
//! one of the tables `small`, where gfan takes seconds, and `large`, which is G(3,7) with its group.

pub mod common;

use std::process::Command;

use common::process::{best, run};
use common::{header, ideal_text, is_wanted};

/// Each ideal, whether its prevariety is wanted, and the f-vector that gfan 0.6.2 finds.
const SMALL: [(&str, bool, &str); 11] = [
    ("grassmann2-6", false, "1 25 105 105"),
    ("grassmann2-7", false, "1 56 490 1260 945"),
    ("grassmann3-6", false, "1 65 550 1395 1035"),
    ("hankel3-4x4", false, "1 16 28"),
    ("symmetric3-4x4", false, "1 20 75 75"),
    ("linear4x9", false, "1 9 36 84 126"),
    ("graphic-k5", false, "1 25 105 105"),
    ("grassmann2-6", true, "1 25 105 105"),
    ("cyclic8", true, "1 94 108 48"),
    ("cyclic9", true, "1 276 222 54"),
    ("sparse6", true, "1 128 364 293"),
];

/// As published by Herrmann, Jensen, Joswig and Sturmfels.
const LARGE: &str = "1 721 16800 124180 386155 522585 252000";

fn check(output: &str, f_vector: &str) {
    assert!(output.contains(&format!("\nF_VECTOR\n{f_vector}\n")), "the f-vector is not {f_vector}");
}

/// The ideal, and the permutations and signs that follow it.
fn split(text: &str) -> (&str, &str) {
    text.split_at(text.find('}').unwrap() + 1)
}

fn ours(text: &str, is_prevariety: bool, f_vector: &str) -> f64 {
    let mut words = vec!["tropical", "--format", "gfan", "-j", "1"];
    words.extend(is_prevariety.then_some("--prevariety"));
    words.extend(split(text).1.contains('{').then_some("--symmetry"));
    best(&words, text, |output| check(output, f_vector))
}

fn gfan(text: &str, is_prevariety: bool, f_vector: &str) -> f64 {
    let (ideal, group) = split(text);
    let (seconds, output) = if is_prevariety {
        run(Command::new("gfan").arg("_tropicalintersection"), ideal)
    } else {
        let (start, pair) = run(Command::new("gfan").arg("_tropicalstartingcone"), ideal);
        let flags = &["--symmetry", "--symsigns"][..group.matches('{').count()];
        let (rest, output) = run(Command::new("gfan").arg("_tropicaltraverse").args(flags), &(pair + group));
        (start + rest, output)
    };
    check(&output, f_vector);
    seconds
}

fn small() {
    let has_gfan = Command::new("gfan").arg("_version").output().is_ok();
    header(&["ideal", "f-vector", "gfan, s", "grofan, ms", "ratio"]);
    let mut logarithms = 0.0;
    for (name, is_prevariety, f_vector) in SMALL {
        let text = ideal_text(name);
        let ours = ours(&text, is_prevariety, f_vector);
        let peer = if has_gfan { gfan(&text, is_prevariety, f_vector) } else { f64::NAN };
        let kind = if is_prevariety { ", prevariety" } else { "" };
        println!("| {name}{kind} | {f_vector} | {peer:.2} | {:.1} | {:.0} |", 1e3 * ours, peer / ours);
        logarithms += (peer / ours).ln();
    }
    println!("| geometric mean | | | | {:.0} |", (logarithms / SMALL.len() as f64).exp());
}

fn main() {
    if is_wanted("small") {
        small();
    }
    if is_wanted("large") {
        header(&["ideal", "f-vector", "grofan, s"]);
        println!("| grassmann3-7 | {LARGE} | {:.1} |", ours(&ideal_text("grassmann3-7"), false, LARGE));
    }
}
