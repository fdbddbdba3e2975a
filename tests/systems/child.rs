//! The life of the child process, with a shell script in Singular's place.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use crate::ScriptFile;
use crate::common::{outcome, success};

const SCRIPT: &str = "ring r = 0,(x,y),dp; ideal I = x2-y;";

/// `grofan basis` with a `Singular` that runs `body`, and with its temporary files in `tmp`.
fn with_stand_in(script: &ScriptFile, body: &str, flags: &[&str]) -> Command {
    let root = script.root.path();
    // A shell writes the program. If this process held it open while another test forked, it could not run.
    let install = r#"mkdir -p bin tmp; printf '#!/bin/sh\n%s\n' "$0" > bin/Singular; chmod +x bin/Singular"#;
    success(Command::new("sh").args(["-c", install, body]).current_dir(root));
    let mut command = script.basis(flags);
    command.env("PATH", format!("{}/bin:/usr/bin:/bin", root.display())).env("TMPDIR", root.join("tmp"));
    command
}

#[test]
fn nothing_is_run_without_the_flag() {
    let script = ScriptFile::new("a.sing", format!("{SCRIPT} execute(\"I = y;\");"));
    let (status, _, message) = outcome(&mut with_stand_in(&script, ": > ran", &[]));
    assert!(status == 2 && !script.root.path().join("ran").exists(), "{message}");
    outcome(&mut with_stand_in(&script, ": > ran", &["--run"]));
    assert!(script.root.path().join("ran").exists());
}

#[test]
fn a_system_that_is_not_installed_is_named() {
    for (name, program) in [("a.sing", "`Singular`"), ("a.m2", "`M2`"), ("a.sage", "`sage`")] {
        let script = ScriptFile::new(name, "1;");
        let (status, _, message) = outcome(script.basis(&["--run"]).env("PATH", script.root.path()));
        assert!(status == 2 && message.contains("not installed") && message.contains(program), "{message}");
    }
}

#[test]
fn a_text_that_is_no_script_is_read_as_it_stands() {
    let notes = ScriptFile::new("a.txt", "Q[x,y]{x^2-y}").means(&[], "Q[x,y]{x^2-y}");
    assert!(notes.contains("nothing was run"));
    ScriptFile::new("a.txt", "((").is_refused(&[], &["--run=singular"]);
}

#[test]
fn a_system_that_crashes_or_stops_short_gives_no_ideal() {
    let script = ScriptFile::new("a.sing", SCRIPT);
    let records = r"printf '@grofan %s\n' start 'value ideal I' 'field 0' 'variable x' 'generator v1'";
    for (ending, cause) in [("", "ended before"), ("echo '@grofan end'; kill -s SEGV $$", "SIGSEGV")] {
        let mut command = with_stand_in(&script, &format!("{records}; {ending}"), &["--run"]);
        let (status, printed, message) = outcome(&mut command);
        assert!(status == 2 && printed.is_empty() && message.contains(cause), "{message}");
    }
    let whole = format!("{records}; echo '@grofan end'");
    assert_eq!(success(&mut with_stand_in(&script, &whole, &["--run"])), "Q[x]\n{\nx}\n");
}

#[test]
fn the_child_and_its_children_end_with_grofan() {
    crate::common::stop_ignoring_signals();
    for signal in ["INT", "KILL"] {
        let script = ScriptFile::new("a.sing", SCRIPT);
        success(Command::new("mkfifo").arg("alive").current_dir(&script.root));
        // The pipe ends when the child and the grandchild, which both hold it, are gone.
        let body = "trap '' INT TERM; exec 5> alive; { sleep 60; echo late >&5; } & echo ready >&5; wait";
        let mut grofan = with_stand_in(&script, body, &["--run"]).stderr(Stdio::null()).spawn().unwrap();
        let mut alive = BufReader::new(fs::File::open(script.root.path().join("alive")).unwrap());
        let mut heard = String::new();
        alive.read_line(&mut heard).unwrap();
        success(Command::new("sh").args(["-c", &format!("kill -s {signal} {}", grofan.id())]));
        alive.read_to_string(&mut heard).unwrap();
        assert_eq!(heard, "ready\n");
        assert!(!grofan.wait().unwrap().success());
        assert_eq!(fs::read_dir(script.root.path().join("tmp")).unwrap().count(), 0);
    }
}
