//! grofan beside gfan, Singular and 4ti2: whole processes, one thread each, the same input.
//!
//! A time counts only if both programs give the same answer. A table is left out if its program is
//! not installed. `cargo bench --bench peers -- TABLE` prints one of the tables `fans`, `orbits`,
//! `conversions` and `knapsacks`.

pub mod common;

use std::collections::BTreeSet;
use std::process::Command;

use common::process::{best, run};
use common::{header, ideal_text, is_wanted};
use grofan::{Ideal, Polynomial, Reader};

/// Each list of a file as a set of printed polynomials.
fn lists(text: &str) -> BTreeSet<BTreeSet<String>> {
    Reader::new().lists(text.as_bytes()).unwrap().map(|list| polynomials(&list.unwrap())).collect()
}

fn polynomials(list: &Ideal) -> BTreeSet<String> {
    list.generators().iter().map(|p: &Polynomial| p.display(list.ring()).to_string()).collect()
}

fn one_list(text: &str) -> BTreeSet<String> {
    polynomials(&text.parse().unwrap())
}

/// Prints rows of a name, a size, the peer's seconds and ours, and then their geometric mean.
fn table(columns: [&str; 3], rows: impl Iterator<Item = (&'static str, usize, f64, f64)>) {
    header(&[columns[0], columns[1], &format!("{}, s", columns[2]), "grofan, s", "ratio"]);
    let ratio = |(name, size, peer, ours): (&str, usize, f64, f64)| {
        println!("| {name} | {size} | {peer:.3} | {ours:.4} | {:.0} |", peer / ours);
        (peer / ours).ln()
    };
    let logarithms: Vec<f64> = rows.map(ratio).collect();
    println!(
        "| geometric mean | | | | {:.0} |",
        (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
    );
}

/// gfan is often quicker with `--symmetry` and the trivial group, so it gets the better of two runs.
fn fans() {
    let cases = [
        "curve-1to7",
        "curve-247",
        "normal-curve6",
        "minors2-2x6",
        "minors2-3x4",
        "minors3-3x5",
        "hankel3-3x4",
        "design5-12",
        "sparse4-33",
        "sturmfels",
        "sturmfels-mod32003",
        "seventy-variables",
        "linear5x11",
        "hyperplane30",
    ];
    let row = |name| {
        let text = ideal_text(name);
        let arity = text.parse::<Ideal>().unwrap().ring().variables().len();
        let identity: Vec<String> = (0..arity).map(|index| index.to_string()).collect();
        let with_group = format!("{text}{{({})}}", identity.join(","));
        let (grouped, _) = run(Command::new("gfan").args(["_bases", "--symmetry"]), &with_group);
        let (plain, answer) = run(Command::new("gfan").arg("_bases"), &text);
        let answer = lists(&answer);
        let ours = best(&["bases", "-j", "1"], &text, |ours| assert!(lists(ours) == answer, "{name}"));
        (name, answer.len(), plain.min(grouped), ours)
    };
    table(["ideal", "bases", "gfan"], cases.into_iter().map(row));
}

/// The programs choose different representatives, so their numbers are compared.
fn orbits() {
    let row = |name| {
        let text = ideal_text(name);
        let (peer, answer) = run(Command::new("gfan").args(["_bases", "--symmetry"]), &text);
        let orbits = lists(&answer).len();
        (
            name,
            orbits,
            peer,
            best(&["bases", "--orbits", "-j", "1"], &text, |ours| assert_eq!(lists(ours).len(), orbits)),
        )
    };
    table(
        ["ideal", "orbits", "gfan"],
        ["graph-k6", "minors2-3x5", "minors3-4x4", "symmetric2-4x4"].into_iter().map(row),
    );
}

/// From grevlex to lex. Singular's quickest method for these is `fglm`, and its start-up is taken off.
fn conversions() {
    let singular = |script: &str| run(Command::new("Singular").arg("-q"), &format!("{script} quit;"));
    let start_up = (0..3).map(|_| singular("").0).fold(f64::INFINITY, f64::min);
    let row = |name| {
        let text = ideal_text(name);
        let ideal: Ideal = text.parse().unwrap();
        let (ring, names) = (ideal.ring(), ideal.ring().variables().join(","));
        let generators = Vec::from_iter(polynomials(&ideal)).join(",");
        let (peer, answer) = singular(&format!(
            "option(redSB); option(redTail); ring S=0,({names}),dp; ideal I={generators}; I=std(I);
             ring T=0,({names}),lp; short=0; print(\"{ring}{{\"+string(simplify(fglm(S,I),3))+\"}}\");"
        ));
        let answer = one_list(&answer);
        let arguments = ["walk", "--from", "grevlex", "--to", "lex", "-j", "1"];
        (
            name,
            answer.len(),
            peer - start_up,
            best(&arguments, &text, |ours| assert!(one_list(ours) == answer, "{name}")),
        )
    };
    let cases = ["cyclic6", "katsura5", "katsura6"];
    table(["ideal", "size", "Singular"], cases.into_iter().map(row));
}

/// Test sets of Aardal and Lenstra's knapsacks. 4ti2 prints vectors, so the sizes are compared.
fn knapsacks() {
    let cases = [
        ("cuww1", "12223,12224,36674,61119,85569"),
        ("cuww4", "13211,13212,39638,52844,66060,79268,92482"),
        ("prob2", "11948,23330,30635,44197,92754,123389,136951,140745"),
        ("prob10", "45276,70778,86911,92634,97839,125941,134269,141033,147279,153525"),
    ];
    let row = |(name, weights): (&'static str, &str)| {
        let folder = tempfile::tempdir().unwrap();
        let width = weights.split(',').count() + 1;
        let cost = |row: usize| {
            (0..width).map(move |column| {
                if row != column {
                    "0 "
                } else if row == 0 {
                    "1 "
                } else {
                    "-1 "
                }
            })
        };
        let costs: String = (0..width - 1).flat_map(cost).collect();
        std::fs::write(folder.path().join("k.mat"), format!("1 {width}\n1 {}\n", weights.replace(',', " ")))
            .unwrap();
        std::fs::write(folder.path().join("k.cost"), format!("{} {width}\n{costs}\n", width - 1)).unwrap();
        let (peer, _) =
            run(Command::new("4ti2-groebner").arg("--precision=64").arg(folder.path().join("k")), "");
        let size = std::fs::read_to_string(folder.path().join("k.gro")).unwrap().lines().count() - 1;
        (
            name,
            size,
            peer,
            best(&["knapsack", weights, "-j", "1"], "", |ours| assert_eq!(one_list(ours).len(), size)),
        )
    };
    table(["knapsack", "size", "4ti2"], cases.into_iter().map(row));
}

fn main() {
    let tables: [(&str, &str, fn()); 4] = [
        ("fans", "gfan", fans),
        ("orbits", "gfan", orbits),
        ("conversions", "Singular", conversions),
        ("knapsacks", "4ti2-groebner", knapsacks),
    ];
    let path = std::env::var_os("PATH").unwrap_or_default();
    for (name, program, table) in tables.into_iter().filter(|(name, ..)| is_wanted(name)) {
        if std::env::split_paths(&path).any(|folder| folder.join(program).is_file()) {
            table();
        } else {
            println!("\nThe table `{name}` needs {program}, which is not on the path.");
        }
    }
}
