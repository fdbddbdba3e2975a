//! The `grofan` command: a thin shell over the library.
//!
//! The Python package compiles this file as a library too, and calls its public functions.

mod bases;
mod basis;
mod completions;
mod count;
mod draw;
mod estimate;
mod failure;
mod fan;
mod gfan;
mod graph;
mod invocation;
mod knapsack;
mod man;
mod memory;
mod output;
mod progress;
mod proof;
mod run;
mod search;
mod source;
mod stats;
mod stopping;
mod symmetries;
mod syntax;
mod terminal;
mod termination;
mod tropical;
mod units;
mod verify;
mod walk;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;
pub use memory::before_exhaustion;

#[global_allocator]
static ALLOCATOR: memory::Allocator = memory::Allocator;

/// Lists every reduced Gröbner basis of a polynomial ideal, and converts between them.
#[derive(Parser)]
#[command(name = "grofan", version)]
struct Cli {
    #[command(subcommand)]
    command: CliCommand,

    /// Use N threads [default: all cores]
    #[arg(short = 'j', long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,

    #[command(flatten)]
    progress: progress::ProgressOptions,
}

#[derive(Subcommand)]
enum CliCommand {
    Count(count::CountCommand),
    Bases(bases::BasesCommand),
    Fan(fan::FanCommand),
    Tropical(tropical::TropicalCommand),
    Estimate(estimate::EstimateCommand),
    Knapsack(knapsack::KnapsackCommand),
    Basis(basis::BasisCommand),
    Walk(walk::WalkCommand),
    Symmetries(symmetries::SymmetriesCommand),
    Gfan(gfan::GfanCommand),
    GfanLinks(gfan::GfanLinksCommand),
    Stats(stats::StatsCommand),
    Draw(draw::DrawCommand),
    Graph(graph::GraphCommand),
    Verify(verify::VerifyCommand),
    Completions(completions::CompletionsCommand),
    Man(man::ManCommand),
}

/// Conversions run on rayon's global pool. Sized through the environment, it starts only if it is
/// used, which spares a short run the wait for its threads.
#[allow(unsafe_code)]
fn size_global_pool(threads: usize) {
    if threads > 0 {
        // SAFETY: no other thread has been started yet, so none can be reading the environment.
        unsafe { std::env::set_var("RAYON_NUM_THREADS", threads.to_string()) };
    }
}

fn run(cli: Cli) -> Result<(), Failure> {
    // Zero stands for all cores.
    let threads = cli.threads.map_or(0, usize::from);
    size_global_pool(threads);
    cli.progress.apply();
    match cli.command {
        CliCommand::Count(command) => command.run(threads),
        CliCommand::Bases(command) => command.run(threads),
        CliCommand::Fan(command) => command.run(threads),
        CliCommand::Tropical(command) => command.run(threads),
        CliCommand::Estimate(command) => command.run(threads),
        CliCommand::Knapsack(command) => command.run(),
        CliCommand::Basis(command) => command.run(),
        CliCommand::Walk(command) => command.run(),
        CliCommand::Symmetries(command) => command.run(),
        CliCommand::Gfan(command) => command.run(),
        CliCommand::GfanLinks(command) => command.run(),
        CliCommand::Stats(command) => command.run(threads),
        CliCommand::Draw(command) => command.run(threads),
        CliCommand::Graph(command) => command.run(threads),
        CliCommand::Verify(command) => command.run(),
        CliCommand::Completions(command) => command.run(),
        CliCommand::Man(command) => command.run(),
    }
}

fn exit_status() -> u8 {
    memory::ask_for_huge_pages();
    memory::report_failed_threads();
    let outcome = gfan::GfanCommand::from_link()
        .map_or_else(|| run(Cli::parse_from(invocation::arguments())), gfan::GfanCommand::run);
    outcome.map_or_else(Failure::report, |()| 0)
}

/// Runs the command line `arguments` as if the file `program` were this executable.
pub fn run_as(program: PathBuf, arguments: Vec<OsString>) -> u8 {
    invocation::set(program, arguments);
    let status = exit_status();
    // Only the end of a Rust program's own `main` would do this.
    let _ = io::stdout().flush();
    status
}

/// Runs this process's command line.
pub fn main() -> ExitCode {
    exit_status().into()
}
