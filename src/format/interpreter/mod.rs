//! Having Singular, Macaulay2 or Sage run a script and hand over its ideal.
//!
//! A driver in the system's own language runs the script and prints every ideal that it leaves.
//! `launch` prepares the files and the command, `process` runs it, `session_log` sorts its output,
//! `handover` reads the driver's part of that, and `choice` decides which ideal is meant. The generators then go through the reader, so
//! they are checked like any other input.
//!
//! No text of the user's becomes code: names and paths reach the driver in environment variables.

mod choice;
mod handover;
mod launch;
mod outline;
mod process;
mod session_log;

use std::path::{Path, PathBuf};

use super::read::{Input, Intent, Reader};
use super::system::System;
use crate::{Error, Monitor, Result};
use launch::Launch;
use outline::ScriptOutline;

/// Has a script's own system run it, and takes the ideal that it leaves.
///
/// The script runs with the rights of this process, and can do whatever its system can. The program
/// `Singular`, `M2` or `sage` is looked for on the `PATH`. On Unix, it and its children end when this
/// call does, or when this process dies.
///
/// ```no_run
/// use grofan::{Interpreter, Reader};
///
/// let script = b"R = QQ[s,t]; S = QQ[a..d]; I = ker map(R, S, {s^3, s^2*t, s*t^2, t^3})";
/// let input = Interpreter::new(Reader::new().pick("I")).run(script)?;
/// assert_eq!(input.ideal().generators().len(), 3);
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Interpreter {
    reader: Reader,
    system: Option<System>,
    folder: Option<PathBuf>,
    monitor: Option<Monitor>,
}

impl Interpreter {
    /// An interpreter that takes the script's name, the ideal to pick, and any other variables or
    /// field from `reader`.
    pub fn new(reader: Reader) -> Interpreter {
        Interpreter { reader, ..Interpreter::default() }
    }

    /// Sets the system, which is otherwise told by the script's name or content.
    pub fn system(self, system: System) -> Interpreter {
        Interpreter { system: Some(system), ..self }
    }

    /// Has the system look in `folder` too for the files that the script loads.
    pub fn folder(self, folder: impl Into<PathBuf>) -> Interpreter {
        Interpreter { folder: Some(folder.into()), ..self }
    }

    /// Lets [`Monitor::stop`] end the system from another thread.
    pub fn monitor(self, monitor: &Monitor) -> Interpreter {
        Interpreter { monitor: Some(monitor.clone()), ..self }
    }

    /// Runs `script`. A text that is no script of these systems is read by [`Reader::ideal`] instead.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the system is not installed, the script fails, or it leaves no ideal or
    /// several to choose from, or one that does not lie in a polynomial ring over Q or Z/p.
    /// [`Error::Stopped`] if the monitor has stopped it.
    pub fn run(&self, script: &[u8]) -> Result<Input> {
        let name = self.reader.name.as_deref().unwrap_or("the script");
        let extension = Path::new(name).extension().map(|ending| ending.to_string_lossy().to_lowercase());
        let (text, recognised) = self.reader.script_text(script)?;
        let system = self.system.or(recognised);
        let Some(system) = system.filter(|&system| system != System::Oscar) else {
            return self.read_instead(script, system);
        };
        let (outline, pick) = (ScriptOutline::new(&text, system), self.reader.pick.as_deref());
        let intent = if pick.is_some() { Intent::Open } else { self.reader.intent(&text, system)? };
        let is_python = extension.as_deref() == Some("py");
        let launch = Launch::new(system, &outline, is_python, pick, self.folder.as_deref())?;
        let log = launch.run(self.monitor.as_ref())?;
        let mut notes = log.warnings().to_vec();
        let offers = handover::parse(&log.into_records(name)?);
        let offer = match intent {
            Intent::Open => choice::choose(&offers, &outline, pick, &mut notes)?,
            intent => choice::follow(&offers, &intent, &mut notes)?,
        };
        let input = offer.read(&self.reader, &mut notes)?;
        Ok(input.with_notes(notes))
    }

    fn read_instead(&self, script: &[u8], system: Option<System>) -> Result<Input> {
        let cause = match system {
            Some(system) => format!("--run runs Singular, Macaulay2 and Sage, but not {system}"),
            None => "nothing was run, since the text is no script that --run knows".to_owned(),
        };
        match self.reader.ideal(script) {
            Ok(input) => Ok(input.with_notes([cause])),
            Err(error) if system.is_some() => Err(Error::Invalid(format!("{cause}. As it stands: {error}"))),
            Err(error) => Err(Error::Invalid(format!(
                "{cause}: name its system with --run=singular, --run=macaulay2 or --run=sage. As it \
                 stands: {error}"
            ))),
        }
    }
}
