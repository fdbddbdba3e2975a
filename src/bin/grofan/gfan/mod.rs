//! `grofan gfan`, and the binary under the names `gfan` and `gfan_COMMAND`.

mod links;
mod relay;

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use grofan::GfanCall;

use crate::failure::{Failure, note};
use crate::invocation;
use crate::output::Output;
use crate::source::load;
pub use links::GfanLinksCommand;

/// Answer one of gfan's commands, with gfan's flags, input and output
///
/// The same happens when grofan is called through a link named gfan or gfan_COMMAND, which
/// `grofan gfan-links` makes. A command or flag that grofan does not have is passed to a real gfan
/// on the PATH. `grofan gfan _COMMAND --help` describes a command.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  echo 'Q[x,y]{x^2-y^3, x^3-y^2-x}' | grofan gfan _bases | grofan gfan _stats"
)]
pub struct GfanCommand {
    /// The command and its flags [default: _bases]
    #[arg(value_name = "_COMMAND", trailing_var_arg = true, allow_hyphen_values = true)]
    words: Vec<OsString>,
}

impl GfanCommand {
    /// This process's call, if its name is `gfan` or `gfan_COMMAND`.
    pub fn from_link() -> Option<GfanCommand> {
        let mut arguments = invocation::arguments().into_iter();
        let program = PathBuf::from(arguments.next()?);
        let command = program.file_stem()?.to_str()?.strip_prefix("gfan")?;
        let words = (!command.is_empty()).then(|| command.into()).into_iter().chain(arguments).collect();
        (command.is_empty() || command.starts_with('_')).then_some(GfanCommand { words })
    }

    pub fn run(self) -> Result<(), Failure> {
        let mut words = self.words.clone();
        let (input, path) = (take_path(&mut words, "--stdin"), take_path(&mut words, "--stdout"));
        let wants_help = words.extract_if(.., |word| word == "--help").count() > 0;
        let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
        let call = match words.split_first() {
            Some((command, flags)) if !command.starts_with('-') => GfanCall::new(command, flags),
            _ => GfanCall::new("_bases", &words),
        };
        match call {
            Err(refusal) => relay::pass_on(&self.words, &refusal),
            Ok(call) if wants_help => {
                note(call.help().trim_end());
                Ok(())
            }
            Ok(call) => answer(&call, input.as_deref(), &Output { path }),
        }
    }
}

fn answer(call: &GfanCall, input: Option<&Path>, output: &Output) -> Result<(), Failure> {
    let file = input.map(|path| load(Some(path))).transpose()?;
    output.write(|out| match &file {
        Some((_, bytes)) => Ok(call.run(&mut bytes.as_slice(), out)?),
        None => Ok(call.run(&mut io::stdin(), out)?),
    })
}

/// Takes `flag` and the path after it out of `words`.
fn take_path(words: &mut Vec<OsString>, flag: &str) -> Option<PathBuf> {
    let place = words.windows(2).position(|pair| pair[0] == flag)?;
    words.drain(place..place + 2).next_back().map(PathBuf::from)
}
