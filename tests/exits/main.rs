//! The ways out of the process: output files, lack of memory, stopping, and progress on a terminal.
#![cfg(unix)]

#[path = "../common/mod.rs"]
pub mod common;

#[cfg(target_os = "linux")]
mod memory;
mod output;
mod progress;
mod proof;
mod stopping;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

/// An ideal with 7 bases.
const PAPER: &str = "Q[x,y]{x^2-y^3, x^3-y^2-x}";

/// The monomial curve `(t, t², …, tⁿ)`. Its search does not end for n = 16.
fn curve(n: usize) -> String {
    let variables: Vec<_> = (1..=n).map(|i| format!("x{i}")).collect();
    let generators: Vec<_> = (2..=n).map(|i| format!("x1^{i}-x{i}")).collect();
    format!("Q[{}]{{{}}}", variables.join(","), generators.join(","))
}

/// The cyclic 13-roots, of which no program finds a Gröbner basis in the time of a test.
fn intractable() -> String {
    const N: usize = 13;
    let product =
        |start: usize, length| Vec::from_iter((start..start + length).map(|i| format!("x{}", i % N)));
    let sum = |length| Vec::from_iter((0..N).map(|start| product(start, length).join("*"))).join("+");
    let sums: Vec<String> = (1..N).map(sum).collect();
    format!("Q[{}]{{{},{}-1}}", product(0, N).join(","), sums.join(","), product(0, N).join("*"))
}

/// An empty folder in which shell lines run.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
        names.sort();
        names
    }

    /// A shell that runs `line`, in which `$0` is grofan, `$1` is `ideal`, and `count` counts its bases.
    fn shell(&self, line: &str, ideal: &str) -> Command {
        self.shell_with(Path::new(common::GROFAN), line, ideal)
    }

    fn shell_with(&self, grofan: &Path, line: &str, ideal: &str) -> Command {
        common::stop_ignoring_signals();
        let mut shell = Command::new("sh");
        let script = format!("ideal=$1; count() {{ \"$0\" count --ideal \"$ideal\" \"$@\"; }}; {line}");
        shell.args(["-c", &script]).arg(grofan).arg(ideal).current_dir(&self.0).stdin(Stdio::null());
        shell
    }
}

fn signal(child: &Child, name: &str) {
    common::success(Command::new("sh").args(["-c", &format!("kill -s {name} {}", child.id())]));
}
