//! The files and the command that make a system run a script under its driver.

use std::path::{self, Path};
use std::process::Command;
use std::{env, fs, io};

use tempfile::TempDir;

use super::outline::ScriptOutline;
use super::process::Process;
use super::session_log::SessionLog;
use crate::format::system::System;
use crate::{Error, Monitor, Result};

/// The name of the script's copy, without its extension. The driver for Macaulay2 knows it too.
pub(super) const SCRIPT: &str = "grofan-script";

/// Takes the place of Singular's `quit`, and ends every script. `_` is the last value printed.
const SINGULAR_EXIT: &str = r#"if (typeof(_) == "ideal") { grofan_hand_over(_); } grofan_hand_over()"#;

pub(super) struct Launch {
    system: System,
    command: Command,
    /// Holds the driver and a copy of the script, in UTF-8 and with Unix line ends.
    files: TempDir,
}

impl Launch {
    /// Sage runs a script that `is_python` without its preparser.
    pub fn new(
        system: System,
        outline: &ScriptOutline<'_>,
        is_python: bool,
        pick: Option<&str>,
        folder: Option<&Path>,
    ) -> Result<Launch> {
        let files = tempfile::Builder::new().prefix("grofan-").tempdir()?;
        let write = |name: &str, text: &str| -> io::Result<_> {
            let path = path::absolute(files.path().join(name))?;
            fs::write(&path, text.replace("\r\n", "\n").replace('\r', "\n")).map(|()| path)
        };
        let folder = folder.map(path::absolute).transpose()?;
        let mut command;
        match system {
            System::Singular => {
                let script = outline.replacing(&["quit", "exit", "$", "RETURN"], SINGULAR_EXIT);
                command = Command::new("Singular");
                command.args(["--quiet", "--no-tty"]);
                command.arg(write("driver.sing", include_str!("drivers/singular.sing"))?);
                command.arg(write(&format!("{SCRIPT}.sing"), &format!("{script}\n;{SINGULAR_EXIT};\n"))?);
                let inherited = env::var_os("SINGULARPATH");
                let folders = folder.iter().cloned().chain(inherited.iter().flat_map(env::split_paths));
                command.envs(env::join_paths(folders).ok().map(|list| ("SINGULARPATH", list)));
            }
            System::Macaulay2 => {
                // A real restart would run the driver, and so the script, again from the top.
                let script = outline.replacing(&["restart"], "clearAll");
                command = Command::new("M2");
                command.args(["--silent", "--stop", "--no-debug", "--no-readline", "--no-tty"]);
                command.arg(write("driver.m2", include_str!("drivers/macaulay2.m2"))?);
                command.env("GROFAN_SCRIPT", write(&format!("{SCRIPT}.m2"), &format!("{script}\n"))?);
            }
            System::Sage | System::Oscar => {
                debug_assert_eq!(system, System::Sage, "OSCAR has no driver");
                let name = format!("{SCRIPT}.{}", if is_python { "py" } else { "sage" });
                command = Command::new("sage");
                command.arg(write("driver.py", include_str!("drivers/run_sage.py"))?);
                command.env("GROFAN_SCRIPT", write(&name, outline.text())?);
            }
        }
        command.env("GROFAN_PICK", pick.unwrap_or_default()).env("GROFAN_FOLDER", folder.unwrap_or_default());
        Ok(Launch { system, command, files })
    }

    /// Runs the system until it ends or reports an error.
    pub fn run(self, monitor: Option<&Monitor>) -> Result<SessionLog> {
        let (system, program) = (self.system, self.command.get_program().to_string_lossy().into_owned());
        let mut process = Process::start(self.command, self.files.path()).map_err(|error| {
            Error::Invalid(match error.kind() {
                io::ErrorKind::NotFound => format!(
                    "--run needs {system}, which is not installed: there is no `{program}` on the PATH"
                ),
                _ => format!("--run needs {system}, but `{program}` does not start: {error}"),
            })
        })?;
        let mut log = SessionLog::new(system);
        while !process.is_over() && !log.has_whole_error() {
            if monitor.is_some_and(Monitor::is_stopping) {
                return Err(Error::Stopped);
            }
            process.next_line()?.into_iter().for_each(|line| log.add(line));
        }
        log.set_status(process.status());
        Ok(log)
    }
}
