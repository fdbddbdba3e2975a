//! Prints the simulated efficiency of a cluster as Markdown: `cargo bench --bench scaling`.
//!
//! It records a real search on one thread, and replays it under the real rule for sharing jobs.

pub mod common;

use grofan::{Ideal, Recording};

const CONES: usize = 1_499_772;
const LAYOUTS: [(u32, u32); 5] = [(2, 1), (64, 1), (4, 16), (1024, 1), (16, 64)];

fn main() -> grofan::Result<()> {
    let recording = Recording::new(&common::ideal_text("curve-1to10").parse::<Ideal>()?)?;
    println!("One worker: {:.1} s\n", recording.seconds());
    println!(
        "| time of a cone | ranks × threads | efficiency | flips and loads for each cone | ranks busy with those | rank 0 busy with reports |"
    );
    println!("|--:|--:|--:|--:|--:|--:|");
    for slowdown in [1.0, 1000.0] {
        for (ranks, threads) in LAYOUTS {
            let scale = slowdown / f64::from(threads);
            let replay = recording.replay(ranks as usize, scale);
            assert_eq!(replay.visits, CONES);
            let percent = |seconds: f64| 100.0 * seconds / replay.time;
            println!(
                "| ×{slowdown} | {ranks} × {threads} | {:.0}% | {:.2} | {:.0}% | {:.0}% |",
                percent(recording.seconds() * scale / f64::from(ranks)),
                replay.flips as f64 / CONES as f64,
                percent(replay.flipping / f64::from(ranks)),
                percent(replay.leading),
            );
        }
    }
    Ok(())
}
