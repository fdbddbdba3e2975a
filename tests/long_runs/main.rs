//! Limits, progress, estimates, checkpoints and MPI, through the library and the binary.

#[path = "../common/mod.rs"]
pub mod common;

mod estimates;
mod files;
mod interruptions;
#[cfg(feature = "mpi")]
mod mpi;
mod progress;

use std::path::Path;
use std::process::{Command, Output};

/// The monomial curve `(t, t², …, tⁿ)`. For n = 6, 7, 8 and 9 it has 488, 4073, 25334 and 206444 bases.
fn curve(n: usize) -> String {
    let variables: Vec<_> = (1..=n).map(|i| format!("x{i}")).collect();
    let generators: Vec<_> = (2..=n).map(|i| format!("x1^{i}-x{i}")).collect();
    format!("Q[{}]{{{}}}", variables.join(","), generators.join(","))
}

/// The 2×2 minors of a 3×3 matrix: 108 bases in 5 orbits.
const MINORS: &str = "Q[a,b,c,d,e,f,g,h,i]{a*e-b*d, a*f-c*d, b*f-c*e, a*h-b*g, a*i-c*g, b*i-c*h, d*h-e*g, \
                      d*i-f*g, e*i-f*h}";

/// `grofan WORDS --ideal IDEAL`, to be run in `folder`.
fn grofan(folder: &Path, words: &str, ideal: &str) -> Command {
    let mut command = common::on_ideal(words, ideal);
    command.current_dir(folder);
    command
}

fn run(folder: &Path, words: &str, ideal: &str) -> Output {
    grofan(folder, words, ideal).output().unwrap()
}

fn errors(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into()
}

/// The standard output of a run that must succeed.
fn succeed(folder: &Path, words: &str, ideal: &str) -> String {
    common::success(&mut grofan(folder, words, ideal))
}

/// A form of any result in which the order of a list of bases does not show, but a repeat does.
fn canonical(result: &str) -> Vec<&str> {
    let list = result.split_once("]\n{").and_then(|(ring, list)| Some((ring, list.strip_suffix("\n}\n")?)));
    let Some((ring, list)) = list else { return vec![result] };
    let mut entries: Vec<_> = list.split("\n,\n").chain([ring]).collect();
    entries.sort_unstable();
    entries
}

fn file_names(folder: &Path) -> Vec<String> {
    let names =
        std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<_> = names.collect();
    names.sort();
    names
}
