//! `grofan man`: one manual page for all commands, from the definitions that give their help.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use crate::Cli;
use crate::failure::Failure;
use crate::output::Output;

/// Print the manual page, in roff
#[derive(clap::Args)]
#[command(after_help = "Examples:
  grofan man | man -l -
  grofan man -o ~/.local/share/man/man1/grofan.1")]
pub struct ManCommand {
    #[command(flatten)]
    output: Output,
}

impl ManCommand {
    pub fn run(self) -> Result<(), Failure> {
        self.output.write(|out| Ok(page(Cli::command(), out)?))
    }
}

fn page(program: Command, out: &mut dyn Write) -> io::Result<()> {
    let man = Man::new(program.clone());
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    man.render_options_section(out)?;
    verbatim(&program, out)?;
    for command in program.get_subcommands().filter(|command| !command.is_hide_set()) {
        let name = format!("{} {}", program.get_name(), command.get_name());
        Roff::new().control("SH", [name.to_uppercase().as_str()]).to_writer(out)?;
        let man = Man::new(command.clone().bin_name(name).disable_help_flag(true));
        let mut sections = Vec::new();
        man.render_synopsis_section(&mut sections)?;
        man.render_description_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        // The sections of a command's own page become paragraphs of this one.
        for line in String::from_utf8_lossy(&sections).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
        verbatim(command, out)?;
    }
    Ok(())
}

/// The text after a command's help, with its lines kept as they are.
fn verbatim(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    let Some(text) = command.get_after_help() else { return Ok(()) };
    Roff::new()
        .control("PP", [])
        .control("nf", [])
        .text([roman(text.to_string())])
        .control("fi", [])
        .to_writer(out)
}
