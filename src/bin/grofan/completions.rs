//! `grofan completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::Cli;
use crate::failure::Failure;
use crate::output::Output;

/// Print a script that completes grofan's commands and options in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  grofan completions bash -o ~/.local/share/bash-completion/completions/grofan
  grofan completions fish -o ~/.config/fish/completions/grofan.fish")]
pub struct CompletionsCommand {
    /// The shell
    shell: Shell,

    #[command(flatten)]
    output: Output,
}

impl CompletionsCommand {
    pub fn run(self) -> Result<(), Failure> {
        // The generator panics if writing fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "grofan", &mut script);
        self.output.write(|out| Ok(out.write_all(&script)?))
    }
}
