//! Whole runs of `grofan walk` on hard systems, alone and beside msolve and Singular.

use std::process::Command;

use grofan::Ideal;

use crate::common::process::{best, run};
use crate::common::{header, ideal_text};

/// What is asked of a system.
#[derive(Clone, Copy)]
enum Request {
    Order(&'static str),
    /// The whole basis for the order that first compares the degree in these variables.
    Block(&'static str),
    Eliminate(&'static str),
}
use Request::{Block, Eliminate, Order};

/// A system, the request, the size of the answer, and Singular's quickest exact method if one ends in 20 s.
type Benchmark = (&'static str, Request, usize, Option<&'static str>);

const BENCHMARKS: [Benchmark; 23] = [
    ("katsura8", Order("grevlex"), 143, Some("std")),
    ("cyclic7", Order("grevlex"), 209, None),
    ("eco10", Order("grevlex"), 203, None),
    ("quadrics6", Order("grevlex"), 39, Some("std")),
    ("runge-kutta", Order("grevlex"), 78, Some("std")),
    ("cyclic8-modp", Order("grevlex"), 372, None),
    ("reimer6-modp", Order("grevlex"), 95, Some("slimgb")),
    ("katsura10-modp", Order("grevlex"), 537, None),
    ("teapot13", Eliminate("u,v"), 1, None),
    ("cubic-surface", Eliminate("a,b"), 1, None),
    ("teapot17-modp", Eliminate("u,v"), 1, None),
    ("quartic-surface-modp", Eliminate("a,b"), 1, None),
    ("six-quadrics-modp", Eliminate("a,b,c,d,e"), 1, None),
    ("agk4", Block("u,v"), 30, Some("stdhilb")),
    ("agk6", Block("u,v"), 46, None),
    ("teapot1", Block("u,v"), 46, None),
    ("tran3", Block("x"), 20, None),
    ("abr22-modp", Block("s,t,u,v,w"), 38, Some("stdhilb")),
    ("cumulants8", Order("lex"), 8, None),
    ("katsura7", Order("lex"), 8, None),
    ("eco10", Order("lex"), 10, None),
    ("noon6", Order("lex"), 29, None),
    ("katsura10-modp", Order("lex"), 11, None),
];

fn ideal(name: &str) -> Ideal {
    ideal_text(name).parse().unwrap()
}

/// The weights that are 1 on `variables` and 0 on the others.
fn weights(ideal: &Ideal, variables: &str) -> String {
    let weight = |name: &String| if variables.split(',').any(|other| other == name) { "1" } else { "0" };
    ideal.ring().variables().iter().map(weight).collect::<Vec<_>>().join(",")
}

fn generators(ideal: &Ideal) -> String {
    ideal.generators().iter().map(|g| g.display(ideal.ring()).to_string()).collect::<Vec<_>>().join(",\n")
}

fn label(&(name, request, ..): &Benchmark) -> String {
    match request {
        Order(order) => format!("{name}, {order}"),
        Block(variables) => format!("{name}, {variables} first"),
        Eliminate(variables) => format!("{name}, without {variables}"),
    }
}

fn seconds(&(name, request, size, _): &Benchmark, flags: &[&str]) -> f64 {
    let (flag, value) = match request {
        Order(order) => ("--to", order.to_string()),
        Block(variables) => ("--to", format!("weight:{}:grevlex", weights(&ideal(name), variables))),
        Eliminate(variables) => ("--eliminate", variables.to_string()),
    };
    let check = |output: &str| assert_eq!(output.lines().count(), 2 + size, "{name}");
    best(&[&["walk", flag, &value], flags].concat(), &ideal_text(name), check)
}

fn is_rational(benchmark: &Benchmark) -> bool {
    ideal(benchmark.0).ring().field().characteristic() == 0
}

pub fn own_times() {
    header(&["system", "size", "one thread, s", "of which the proof", "two threads, s"]);
    for benchmark in &BENCHMARKS {
        let [one, two] = ["1", "2"].map(|threads| seconds(benchmark, &["-j", threads]));
        let proof =
            is_rational(benchmark).then(|| (one - seconds(benchmark, &["-j", "1", "--no-proof"])).max(0.0));
        let proof = proof.map_or(String::new(), |proof| format!("{proof:.3}"));
        println!("| {} | {} | {one:.3} | {proof} | {two:.3} |", label(benchmark), benchmark.2);
    }
}

/// Prints a table of the peer's and grofan's seconds.
fn compare(peer: &str, times: impl Iterator<Item = (String, f64, f64)>) {
    header(&["system", &format!("{peer}, s"), "grofan, s", "ratio"]);
    let mut logarithms = Vec::new();
    for (label, theirs, ours) in times {
        println!("| {label} | {theirs:.3} | {ours:.3} | {:.1} |", theirs / ours);
        logarithms.push((theirs / ours).ln());
    }
    println!(
        "| geometric mean | | | {:.1} |",
        (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
    );
}

/// msolve has grevlex and eliminations, and proves nothing over Q. It gets the better of two of its modes.
pub fn against_msolve() {
    let times = |benchmark @ &(name, request, ..): &Benchmark| {
        let eliminated: Vec<&str> = match request {
            Order("grevlex") => Vec::new(),
            Eliminate(variables) if name != "six-quadrics-modp" => variables.split(',').collect(),
            _ => return None,
        };
        let (ideal, count) = (ideal(name), eliminated.len().to_string());
        let kept =
            ideal.ring().variables().iter().map(String::as_str).filter(|name| !eliminated.contains(name));
        let variables = eliminated.iter().copied().chain(kept).collect::<Vec<_>>().join(",");
        let file = tempfile::NamedTempFile::new().unwrap();
        let text =
            format!("{variables}\n{}\n{}\n", ideal.ring().field().characteristic(), generators(&ideal));
        std::fs::write(&file, text).unwrap();
        let msolve = |mode| {
            run(Command::new("msolve").args(["-g", "2", "-e", &count, "-l", mode, "-f"]).arg(file.path()), "")
                .0
        };
        let flags: &[&str] = if is_rational(benchmark) { &["-j", "1", "--no-proof"] } else { &["-j", "1"] };
        Some((label(benchmark), msolve("44").min(msolve("2")), seconds(benchmark, flags)))
    };
    compare("msolve", BENCHMARKS.iter().filter_map(times));
}

/// Singular's start-up is not counted.
pub fn against_singular() {
    let singular = |script: &str| run(Command::new("Singular").arg("-q"), script).0;
    let times = |benchmark @ &(name, request, _, method): &Benchmark| {
        let (ideal, method) = (ideal(name), method?);
        let order = if let Block(variables) = request {
            format!("(a({}),dp)", weights(&ideal, variables))
        } else {
            "dp".into()
        };
        let (prime, variables) = (ideal.ring().field().characteristic(), ideal.ring().variables().join(","));
        let script = format!(
            "option(redSB); option(redTail); ring R={prime},({variables}),{order}; short=0; ideal I={};\n\
             print(string(simplify({method}(I),35))); quit;\n",
            generators(&ideal)
        );
        Some((label(benchmark), singular(&script) - singular("quit;"), seconds(benchmark, &["-j", "1"])))
    };
    compare("Singular", BENCHMARKS.iter().filter_map(times));
}
