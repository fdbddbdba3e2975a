//! `grofan verify`.

use std::path::{Path, PathBuf};

use crate::failure::Failure;
use crate::output::Output;
use crate::progress;
use crate::source::{Source, load};

/// Check that a list holds every marked reduced Gröbner basis of an ideal, once
///
/// The list may be gfan's, or grofan's in any syntax. The check does not use the search. It exits with 0 if the list
/// is correct, and otherwise names the first fault and exits with 1.
#[derive(clap::Args)]
#[command(
    override_usage = "grofan verify [OPTIONS] <FILE> <BASES>\n       grofan verify [OPTIONS] --ideal <TEXT> <BASES>",
    mut_arg("ideal", |ideal| ideal.conflicts_with(clap::builder::Resettable::Reset).conflicts_with("bases")),
    mut_arg("file", |file| file.index(1).help("The ideal, in any format that the other commands read")),
    after_help = "Example:\n  grofan bases --ideal 'x^2-y, y^2-x' | grofan verify --ideal 'x^2-y, y^2-x' -"
)]
pub struct VerifyCommand {
    #[command(flatten)]
    source: Source,

    /// The list of bases, or - for standard input
    #[arg(value_name = "BASES", index = 2)]
    bases: Option<PathBuf>,

    #[command(flatten)]
    output: Output,
}

impl VerifyCommand {
    pub fn run(mut self) -> Result<(), Failure> {
        // A lone path is the list if --ideal takes the place of FILE.
        let bases = if self.source.ideal.is_some() { self.source.file.take() } else { self.bases };
        let Some(bases) = bases else {
            return Err(Failure::Usage("give the ideal and then the list: grofan verify FILE BASES".into()));
        };
        if bases == Path::new("-") && self.source.file.as_ref() == Some(&bases) {
            return Err(Failure::Usage("the ideal and the list cannot both be standard input".into()));
        }
        let input = self.source.read()?;
        let (name, bytes) = load(Some(&bases))?;
        let verdict = if bytes.trim_ascii().is_empty() {
            input.ideal().verify(std::iter::empty())?
        } else {
            let reader = self.source.reader().name(&name).default_ring(input.ideal().ring().clone());
            let lists = reader.lists(&bytes)?;
            progress::during("checking the list", || input.ideal().verify(lists))?
        };
        if !verdict.is_correct() {
            return Err(Failure::Failed(format!("{name}: {verdict}")));
        }
        self.output.write(|out| Ok(writeln!(out, "{verdict}")?))
    }
}
