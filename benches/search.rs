//! A flip, a cone, and whole fans. Each answer is checked before its time counts.
//!
//! `cargo bench --bench search -- TABLE` prints one of the tables `steps`, `fans` and `threads`.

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
    let tables: [(&str, fn()); 3] = [("steps", steps), ("fans", fans), ("threads", threads)];
    tables.into_iter().filter(|(name, _)| is_wanted(name)).for_each(|(_, table)| table());
}
