//! Passing a call on to a real gfan.
//!
//! What looks like one may be a copy of grofan, or a script that calls it. So the environment lists
//! the programs that the call has been through, and none gets it twice.

use std::env::{self, consts::EXE_SUFFIX};
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::failure::Failure;
use crate::invocation;

const TRIED: &str = "GROFAN_GFAN_TRIED";

/// Replaces this process by the first other gfan on the PATH. Returns only if that fails.
pub fn pass_on(words: &[OsString], refusal: &grofan::Error) -> Result<(), Failure> {
    let listed = |name| env::var_os(name).map_or(Vec::new(), |list| env::split_paths(&list).collect());
    let mut tried = listed(TRIED);
    let own = invocation::program()?;
    let candidates = listed("PATH").into_iter().filter(|folder: &PathBuf| folder.is_absolute());
    let found = candidates.map(|folder| folder.join(format!("gfan{EXE_SUFFIX}"))).find(|path| {
        !tried.contains(path) && is_executable(path) && path.canonicalize().is_ok_and(|real| real != own)
    });
    let Some(program) = found else {
        return Err(Failure::Usage(format!("{refusal}, and there is no other gfan on the PATH")));
    };
    tried.push(program.clone());
    let tried = env::join_paths(tried).map_err(io::Error::other)?;
    let error = replace_process(Command::new(&program).args(words).env(TRIED, tried));
    Err(Failure::Failed(format!("{refusal}, and {} does not start: {error}", program.display())))
}

#[cfg(unix)]
fn is_executable(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    path.metadata().is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
}

#[cfg(unix)]
fn replace_process(command: &mut Command) -> io::Error {
    std::os::unix::process::CommandExt::exec(command)
}

#[cfg(not(unix))]
fn is_executable(path: &Path) -> bool {
    path.is_file()
}

#[cfg(not(unix))]
fn replace_process(command: &mut Command) -> io::Error {
    command.status().map_or_else(|error| error, |status| std::process::exit(status.code().unwrap_or(1)))
}
