//! Scripts of other systems: those that `--run` has them run, and those that `--syntax` writes.
//!
//! The tests with Singular, Macaulay2 and Sage are ignored by default, and find them on the `PATH`.
#![cfg(unix)]

#[path = "../common/mod.rs"]
pub mod common;

mod child;
mod macaulay2;
mod sage;
mod singular;
mod syntax;

use std::fs;
use std::process::Command;

use grofan::{Ideal, TermOrder};
use tempfile::TempDir;

/// A script in a folder of its own. The folder's name would do harm in a shell or a string.
struct ScriptFile {
    root: TempDir,
    path: String,
}

impl ScriptFile {
    const FOLDER: &str = "a \"b\" $(c) 'd' \\e";

    fn new(name: &str, text: impl AsRef<[u8]>) -> ScriptFile {
        let script =
            ScriptFile { root: tempfile::tempdir().unwrap(), path: format!("{}/{name}", Self::FOLDER) };
        fs::create_dir(script.root.path().join(Self::FOLDER)).unwrap();
        script.beside(name, text)
    }

    /// Adds a file to the script's folder.
    fn beside(self, name: &str, text: impl AsRef<[u8]>) -> ScriptFile {
        fs::write(self.root.path().join(Self::FOLDER).join(name), text).unwrap();
        self
    }

    /// `grofan basis SCRIPT FLAGS`, run outside the script's folder.
    fn basis(&self, flags: &[&str]) -> Command {
        let mut command = common::command(&["basis", &self.path]);
        command.args(flags).current_dir(&self.root);
        command
    }

    /// Asserts that `--run` gives the ideal `meant`, and returns the notes.
    #[track_caller]
    fn means(&self, flags: &[&str], meant: &str) -> String {
        let (status, printed, notes) = common::outcome(self.basis(flags).arg("--run"));
        let basis = meant.parse::<Ideal>().unwrap().basis(&TermOrder::grevlex()).unwrap();
        assert_eq!((status, printed), (0, format!("{basis}\n")), "{notes}");
        notes
    }

    /// Asserts that the script gives the ideal `meant`, whether it is run or only read.
    #[track_caller]
    fn means_either_way(&self, meant: &str) {
        self.means(&[], meant);
        assert_eq!(common::outcome(&mut self.basis(&[])).1, common::outcome(&mut self.basis(&["--run"])).1);
    }

    /// Asserts that `--run` refuses, with a message that holds each of `causes`.
    #[track_caller]
    fn is_refused(&self, flags: &[&str], causes: &[&str]) {
        let (status, printed, message) = common::outcome(self.basis(flags).arg("--run"));
        assert_eq!((status, printed.as_str()), (2, ""), "{message}");
        assert!(causes.iter().all(|cause| message.contains(cause)), "{message}");
    }
}
