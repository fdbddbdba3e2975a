//! What `count`, `bases` and `fan` share around their search: progress, checkpoints and MPI.

use std::path::PathBuf;
use std::time::Duration;

use grofan::{Checkpoint, Cluster, Monitor, Search};

use crate::failure::Failure;
use crate::output::Output;
use crate::progress;
use crate::proof::ProofOption;
use crate::search::SearchOptions;
use crate::source::Source;
use crate::stopping::{self, StopGuard};
use crate::units::parse_seconds;

const HEADING: &str = "Long runs";

#[derive(clap::Args)]
pub struct RunOptions {
    #[command(flatten)]
    pub search: SearchOptions,

    #[command(flatten)]
    proof: ProofOption,

    /// Save progress to PATH, and resume from it if it exists. PATH.spool, PATH.new and PATH.lock are
    /// overwritten too, and all are removed once the result is out
    #[arg(long, value_name = "PATH", help_heading = HEADING)]
    checkpoint: Option<PathBuf>,

    /// Work for SECONDS between two checkpoints [default: 60, or more if saving is slow]
    #[arg(long, value_name = "SECONDS", requires = "checkpoint", value_parser = parse_seconds, help_heading = HEADING)]
    checkpoint_every: Option<Duration>,

    /// After SECONDS, save the checkpoint and exit with status 3, or with 1 if nothing new was saved
    #[arg(long, value_name = "SECONDS", requires = "checkpoint", value_parser = parse_seconds, help_heading = HEADING)]
    time_limit: Option<Duration>,

    /// Run on its own even if mpirun or srun started it with others
    #[arg(long, help_heading = HEADING)]
    no_mpi: bool,
}

impl RunOptions {
    pub fn has_checkpoint(&self) -> bool {
        self.checkpoint.is_some()
    }

    /// Sets up the search, and has `command` run it and write its result to `output`. On a rank other
    /// than 0 it works for rank 0 instead.
    pub fn run(
        &self,
        source: &Source,
        output: &Output,
        threads: usize,
        command: impl FnOnce(Search<'_>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let cluster = if self.no_mpi { None } else { Cluster::join()? };
        if let Some(cluster) = cluster.as_ref().filter(|cluster| cluster.rank() > 0) {
            if self.has_checkpoint() {
                stopping::leave_to_rank_zero()?;
            }
            return Ok(cluster.serve()?);
        }
        let monitor = self.has_checkpoint().then(Monitor::new);
        let guard = monitor.as_ref().map(|monitor| StopGuard::start(monitor, self.time_limit)).transpose()?;
        let input = source.read()?;
        output.check()?;
        let checkpoint = self.open_checkpoint(output)?;
        let search = self.search.search(&input, threads)?.prove(self.proof.proves(input.ideal()));
        let search = checkpoint.iter().fold(search, Search::checkpoint);
        let search = cluster.iter().fold(search, Search::cluster);
        let outcome = match &monitor {
            Some(monitor) => progress::of_monitored_search(monitor, || command(search.monitor(monitor))),
            None => progress::of_search(search, command),
        };
        guard.into_iter().for_each(|guard| guard.conclude(&outcome));
        outcome?;
        if let Some(checkpoint) = checkpoint {
            output.sync();
            checkpoint.remove()?;
        }
        Ok(())
    }

    fn open_checkpoint(&self, output: &Output) -> Result<Option<Checkpoint>, Failure> {
        let Some(path) = &self.checkpoint else { return Ok(None) };
        let checkpoint = self.checkpoint_every.into_iter().fold(Checkpoint::open(path)?, Checkpoint::every);
        match output.regular_file().filter(|file| checkpoint.claims(file)) {
            Some(file) => {
                Err(Failure::Usage(format!("the output {} is a file of the checkpoint", file.display())))
            }
            None => Ok(Some(checkpoint)),
        }
    }
}
