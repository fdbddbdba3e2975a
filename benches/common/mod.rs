//! What the benchmarks share. Each declares this module `pub`, since it uses only a part.

pub mod process;

use std::path::Path;
use std::time::Instant;

/// The content of `benches/ideals/NAME.ideal`.
pub fn ideal_text(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("benches/ideals/{name}.ideal"));
    std::fs::read_to_string(path).unwrap()
}

/// Whether the command line, whose words select tables by name, asks for `table`.
pub fn is_wanted(table: &str) -> bool {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    words.is_empty() || words.iter().any(|word| word == table)
}

/// Prints the head of a Markdown table.
pub fn header(columns: &[&str]) {
    println!("\n| {} |\n|---{}|", columns.join(" | "), "|---:".repeat(columns.len() - 1));
}

/// The result of `work`, and its wall time in seconds.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

/// The least time of `runs` calls of `work`, in milliseconds. Each must give the `expected` result.
pub fn milliseconds<T: PartialEq>(runs: usize, expected: &T, work: impl Fn() -> grofan::Result<T>) -> f64 {
    let once = |_| {
        let (result, seconds) = timed(&work);
        assert!(result.unwrap() == *expected, "the methods disagree");
        1e3 * seconds
    };
    (0..runs).map(once).fold(f64::INFINITY, f64::min)
}
