//! A flip, a cone, and whole fans. Each answer is checked before its time counts.
//!
//! `cargo bench --bench search -- TABLE` prints one of the tables `steps`, `work`, `fans`, `shapes` and
//! `threads`.

pub mod common;

use std::process::Command;
use std::time::Instant;

use common::process::{GROFAN, best, run};
use common::{header, ideal_text, is_wanted};
use grofan::{Ideal, Probe};

/// The counts up to `curve-1to9` are those of Huber and Thomas's TiGERS. The others were found by a
/// separate program, modulo a prime, or by gfan.
const FANS: [(&str, u32); 12] = [
    ("curve-1to7", 4073),
    ("curve-1to8", 25_334),
    ("curve-1to9", 206_444),
    ("curve-1to10", 1_499_772),
    ("minors2-3x5", 376_200),
    ("minors2-4x4", 4_494_288),
    ("grassmann2-6", 752_400),
    ("cyclic5", 55_320),
    ("katsura4", 5445),
    ("design6-12", 2467),
    ("sparse3-31", 121),
    ("linear2x24", 276),
];

fn steps() {
    const STEPS: usize = 1000;
    header(&["ideal", "flip, µs", "cone, µs"]);
    for name in
        ["curve-1to9", "minors2-3x5", "grassmann2-6", "cyclic5", "katsura4", "linear5x11", "hyperplane30"]
    {
        let ideal: Ideal = ideal_text(name).parse().unwrap();
        let mut probe = Probe::new(&ideal, STEPS).unwrap();
        assert!(probe.is_reversible(), "{name}");
        let [flip, both] = [false, true].map(|examine| {
            let once = |_| {
                let start = Instant::now();
                probe.repeat(examine);
                start.elapsed().as_secs_f64() * 1e6 / STEPS as f64
            };
            (0..10).map(once).fold(f64::INFINITY, f64::min)
        });
        println!("| {name} | {flip:.1} | {:.1} |", both - flip);
    }
}

/// What the tests that need no table leave to be done, and what the table still saves.
fn work() {
    header(&["ideal", "upward walls", "flips", "µs a cone", "with `--table 0`"]);
    let names = ["curve-1to8", "minors2-3x5", "grassmann2-6", "cyclic5", "katsura4", "design6-12"];
    for (name, expected) in FANS.into_iter().filter(|(name, _)| names.contains(name)) {
        let [cones, walls, flips] = Probe::new(&ideal_text(name).parse().unwrap(), 1).unwrap().count_flips();
        assert_eq!(cones, expected as usize);
        let [with, without] = ["256M", "0"].map(|table| {
            let check = |output: &str| assert_eq!(output, format!("{expected}\n"));
            1e6 * best(&["count", "-j", "1", "--table", table], &ideal_text(name), check) / cones as f64
        });
        let [walls, flips] = [walls, flips].map(|count| count as f64 / cones as f64);
        println!("| {name} | {walls:.2} | {flips:.2} | {with:.1} | {without:.1} |");
    }
}

/// A fan that is one long path, and two whose cones all touch.
fn shapes() {
    header(&["ideal", "cones", "1 thread, s", "2 threads, s"]);
    let variables: Vec<String> = (1..=280).map(|index| format!("x{index}")).collect();
    let sum = |constant| format!("Q[{}]{{{}{constant}}}", variables.join(","), variables.join("+"));
    for (name, ideal, cones) in [
        ("`x*y-2, y^120000-x`", "Q[x,y]{x*y-2, y^120000-x}".into(), 120_001),
        ("`x1+…+x280`", sum(""), 280),
        ("`x1+…+x280+1`", sum("+1"), 280),
    ] {
        let check = |output: &str| assert_eq!(output, format!("{cones}\n"));
        let [one, two] = ["1", "2"].map(|threads| best(&["count", "-j", threads], &ideal, check));
        println!("| {name} | {cones} | {one:.2} | {two:.2} |");
    }
}

fn count(name: &str, expected: u32, threads: &str) -> f64 {
    best(&["count", "-j", threads], &ideal_text(name), |output| assert_eq!(output, format!("{expected}\n")))
}

/// The time of `count` on one thread, and its peak resident memory in MB from GNU time.
fn measured(name: &str, expected: u32) -> (f64, f64) {
    let report = tempfile::NamedTempFile::new().unwrap();
    let mut timed = Command::new("time");
    timed.args(["-f", "%M", "-o"]).arg(report.path()).args([GROFAN, "count", "-j", "1"]);
    let (seconds, output) = run(&mut timed, &ideal_text(name));
    assert_eq!(output, format!("{expected}\n"));
    let kilobytes: f64 = std::fs::read_to_string(&report).unwrap().trim().parse().unwrap();
    (if seconds < 3.0 { count(name, expected, "1") } else { seconds }, kilobytes / 1000.0)
}

fn fans() {
    header(&["ideal", "cones", "s", "µs a cone", "peak MB", "bytes a cone"]);
    for (name, cones) in FANS {
        let ((seconds, memory), each) = (measured(name, cones), 1e6 / f64::from(cones));
        println!(
            "| {name} | {cones} | {seconds:.3} | {:.1} | {memory:.0} | {:.0} |",
            seconds * each,
            memory * each
        );
    }
}

fn threads() {
    header(&["ideal", "1 thread, s", "2 threads, s", "ratio"]);
    for (name, cones) in
        FANS.into_iter().filter(|(name, _)| ["curve-1to9", "minors2-3x5", "cyclic5"].contains(name))
    {
        let [one, two] = ["1", "2"].map(|threads| count(name, cones, threads));
        println!("| {name} | {one:.3} | {two:.3} | {:.2} |", one / two);
    }
}

fn main() {
    let tables: [(&str, fn()); 5] =
        [("steps", steps), ("work", work), ("fans", fans), ("shapes", shapes), ("threads", threads)];
    tables.into_iter().filter(|(name, _)| is_wanted(name)).for_each(|(_, table)| table());
}
