//! Prints the errors of `grofan estimate` over many seeds as Markdown: `cargo bench --bench estimate`.
//!
//! The truth and the time of a full run come from counting each fan, on one thread like the estimates.

pub mod common;

use std::time::Duration;

use common::{ideal_text, timed};
use grofan::{Estimate, Ideal, Sampling, Search};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

const CASES: [&str; 7] =
    ["minors3-4x4", "graph-k6", "curve-1to9", "minors2-3x5", "grassmann2-6", "curve-1to10", "minors2-4x4"];
const SEEDS: u64 = 20;

/// The least, the median and the greatest.
fn spread(values: impl Iterator<Item = f64>) -> [f64; 3] {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    [values[0], values[values.len() / 2], values[values.len() - 1]]
}

fn holds(estimate: &Estimate, truth: &BigUint) -> bool {
    estimate.low() <= *truth && estimate.high().is_none_or(|high| *truth <= high)
}

fn main() -> grofan::Result<()> {
    println!(
        "| ideal | bases | least | median | greatest | interval holds | time of a count | predicted ÷ real time |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for name in CASES {
        let ideal: Ideal = ideal_text(name).parse()?;
        let search = Search::new(&ideal).threads(1);
        let (truth, full) = timed(|| search.count().unwrap());
        let run = |seed| {
            timed(|| search.estimate(&Sampling::default().seed(seed).time_limit(Duration::MAX)).unwrap())
        };
        let runs: Vec<(Estimate, f64)> = (0..SEEDS).map(run).collect();
        let float = |number: &BigUint| number.to_f64().unwrap_or(f64::NAN);
        let [least, median, greatest] =
            spread(runs.iter().map(|(run, _)| float(&run.bases()) / float(&truth)));
        let held = runs.iter().filter(|(run, _)| holds(run, &truth)).count();
        let [_, cost, _] = spread(runs.iter().map(|(_, seconds)| 100.0 * seconds / full));
        let [_, predicted, _] = spread(runs.iter().map(|(run, _)| run.seconds() / full));
        println!(
            "| {name} | {truth} | {least:.2} | {median:.2} | {greatest:.2} | {held} of {SEEDS} | {cost:.0}% | {predicted:.1} |"
        );
    }
    Ok(())
}
