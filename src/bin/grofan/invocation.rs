//! How this process was called. The Python package's command is a script, so it has to say.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::{env, io};

static GIVEN: OnceLock<(PathBuf, Vec<OsString>)> = OnceLock::new();

/// Replaces what the operating system would tell.
pub fn set(program: PathBuf, arguments: Vec<OsString>) {
    let _ = GIVEN.set((program, arguments));
}

/// The command line, from the name by which the program was called.
pub fn arguments() -> Vec<OsString> {
    GIVEN.get().map_or_else(|| env::args_os().collect(), |(_, arguments)| arguments.clone())
}

/// The file that starts this program, with no link in its path.
pub fn program() -> io::Result<PathBuf> {
    GIVEN.get().map_or_else(env::current_exe, |(program, _)| Ok(program.clone()))?.canonicalize()
}
