//! grofan in gfan's place: the protocol, the links, the real gfan's answers, and the real clients.
#![cfg(unix)]

#[path = "../common/mod.rs"]
pub mod common;

mod clients;
mod normal_form;
mod peer;
mod process;
mod protocol;
mod sage;
mod tropical;

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use common::GROFAN;
use tempfile::TempDir;

/// A folder with the links in `links`, and after them on the PATH a gfan that always fails.
struct Stage {
    folder: TempDir,
    /// What `gfan-links` printed.
    instructions: String,
}

impl Stage {
    fn new() -> Stage {
        let folder = tempfile::tempdir().unwrap();
        let made = Command::new(GROFAN).arg("gfan-links").arg(folder.path().join("links")).output().unwrap();
        let stage = Stage { folder, instructions: stdout(made) };
        stage.script("decoy/gfan", "echo \"decoy: $*\" >&2; exit 9");
        stage
    }

    /// The lines that `gfan-links` gives for `client`: its setting, and the one that shows who answers.
    fn advice(&self, client: &str) -> [String; 2] {
        let section = self.instructions.split("\n\n").find(|section| section.starts_with(client)).unwrap();
        let code = |part: &str| {
            part.lines()
                .filter_map(|line| line.strip_prefix("  "))
                .fold(String::new(), |code, line| code + line + "\n")
        };
        <[&str; 2]>::from(section.split_once("Who answers:").unwrap()).map(code)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// A shell writes the script. If this process held it open while another test forked, it could
    /// not be run.
    fn script(&self, name: &str, body: &str) {
        let line = format!("mkdir -p $(dirname {name}) && cat >{name} && chmod +x {name}");
        stdout(self.shell(&[], &line, &format!("#!/bin/sh\n{body}\n")));
    }

    /// These folders of the stage, and then the test's own PATH.
    fn search_path(&self, folders: &[&str]) -> OsString {
        let inherited = std::env::var_os("PATH").unwrap();
        let own = folders.iter().map(|name| self.path(name));
        std::env::join_paths(own.chain(std::env::split_paths(&inherited))).unwrap()
    }

    fn shell(&self, folders: &[&str], line: &str, input: &str) -> Output {
        fs::write(self.path("input"), input).unwrap();
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", line]).env("PATH", self.search_path(folders)).current_dir(&self.folder);
        shell.stdin(fs::File::open(self.path("input")).unwrap()).output().unwrap()
    }

    /// What grofan alone answers, which it must do without a word on standard error.
    fn answer(&self, line: &str, input: &str) -> String {
        let done = self.shell(&["links", "decoy"], line, input);
        assert_eq!(String::from_utf8_lossy(&done.stderr), "", "{line} on {input}");
        stdout(done)
    }
}

fn stdout(done: Output) -> String {
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8(done.stdout).unwrap()
}

/// The message of a run that ended with `status` and printed no result.
fn refusal(done: Output, status: i32) -> String {
    let message = String::from_utf8(done.stderr).unwrap();
    assert_eq!((done.status.code(), done.stdout.len()), (Some(status), 0), "{message}");
    message
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}
