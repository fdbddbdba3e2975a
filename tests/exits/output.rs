//! `-o PATH` does what the shell's `>` does, except that a failed run leaves the file as it was.

use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, Stdio};

use crate::common::{GROFAN, outcome, success};
use crate::{Folder, PAPER, curve, signal};

/// The user `nobody`.
const NOBODY: u32 = 65534;

fn is_root(folder: &Folder) -> bool {
    fs::metadata(folder.path(".")).unwrap().uid() == 0
}

/// A shell whose user is bound by permissions, as root is not. It runs a copy of grofan in `folder`.
fn unprivileged(folder: &Folder, line: &str) -> Command {
    success(Command::new("cp").arg(GROFAN).arg(folder.path("grofan")));
    fs::set_permissions(folder.path("."), fs::Permissions::from_mode(0o777)).unwrap();
    let mut shell = folder.shell_with(&folder.path("grofan"), line, PAPER);
    if is_root(folder) {
        shell.uid(NOBODY).gid(NOBODY);
    }
    shell
}

#[test]
fn open_descriptors_are_written_in_place() {
    let lines = [
        "echo a > log; count -o /dev/stdout >> log; echo z >> log",
        "{ echo a; count -o /dev/stdout; echo z; } > log",
        "{ echo a >&2; count -o /dev/stderr; echo z >&2; } 2> log",
        "{ echo a >&5; count -o /dev/fd/5; echo z >&5; } 5> log",
        "ln -s /dev/stdout link; { echo a; count -o link --checkpoint state; echo z; } > log",
        "{ echo a; count -o /dev/stdout; echo z; } | cat > log",
    ];
    for line in lines {
        let folder = Folder::new();
        success(&mut folder.shell(line, PAPER));
        assert_eq!(folder.read("log"), "a\n7\nz\n", "{line}");
    }
}

#[test]
fn a_finished_checkpoint_is_appended_to_a_descriptor() {
    let folder = Folder::new();
    let line = r#"echo a > log; "$0" bases --ideal "$1" --checkpoint state -o /dev/stdout >> log"#;
    success(&mut folder.shell(line, PAPER));
    assert!(folder.read("log").starts_with("a\nQ[x,y]\n"));
}

#[test]
fn a_descriptor_that_is_not_open_for_writing_is_refused() {
    let folder = Folder::new();
    for line in ["echo a > log; count -o /dev/stdin < log", "count -o /dev/fd/9"] {
        let (status, _, message) = outcome(&mut folder.shell(line, PAPER));
        assert!(status == 1 && message.contains("not open for writing"), "{message}");
        assert_eq!(folder.read("log"), "a\n");
    }
}

#[test]
fn a_named_pipe_is_opened_once_and_stays_a_pipe() {
    let line = "mkfifo pipe; count -o pipe & cat pipe; wait; test -p pipe";
    assert_eq!(success(&mut Folder::new().shell(line, PAPER)), "7\n");
}

#[test]
fn links_lead_to_the_file_even_if_it_does_not_exist_yet() {
    let folder = Folder::new();
    let line = "mkdir a; ln -s ../second a/first; ln -s a/result second; count -o a/first; \
                test -L a/first && test -L second";
    success(&mut folder.shell(line, PAPER));
    assert_eq!(folder.read("a/result"), "7\n");
}

#[test]
fn what_the_shell_refuses_fails_before_the_search() {
    for path in ["loop", "missing/file", "new/", "."] {
        let folder = Folder::new();
        let line = format!("ln -s loop loop; count -o {path}");
        let (status, _, message) = outcome(&mut folder.shell(&line, &curve(16)));
        assert!(status == 1 && message.contains(&format!("cannot write {path}:")), "{message}");
        assert_eq!(folder.names(), ["loop"]);
    }
}

#[test]
fn a_file_keeps_its_other_names_its_mode_and_its_owner() {
    for (setup, old) in [("ln out twin", "a longer text\n"), ("ln out twin", "a"), ("ln -s out twin", "a")] {
        for words in ["count", "bases --checkpoint state"] {
            let folder = Folder::new();
            fs::write(folder.path("out"), old).unwrap();
            if is_root(&folder) {
                std::os::unix::fs::chown(folder.path("out"), Some(NOBODY), Some(NOBODY)).unwrap();
            }
            let owner = fs::metadata(folder.path("out")).unwrap().uid();
            let run = format!(r#""$0" {words} -j 1 --ideal "$1""#);
            let printed =
                success(&mut folder.shell(&format!("chmod 640 out; {setup}; {run} -o out; {run}"), PAPER));
            let after = fs::metadata(folder.path("out")).unwrap();
            assert_eq!((after.mode() & 0o777, after.uid()), (0o640, owner));
            assert_eq!([folder.read("out"), folder.read("twin")], [printed.as_str(); 2]);
            assert_eq!(folder.names(), ["out", "twin"]);
        }
    }
}

#[test]
fn permissions_are_those_of_the_file_and_not_of_its_folder() {
    let folder = Folder::new();
    let (status, _, message) =
        outcome(&mut unprivileged(&folder, "echo a > out; chmod 444 out; count -o out"));
    assert!(status == 1 && message.contains("cannot write out: Permission denied"), "{message}");
    assert_eq!(folder.read("out"), "a\n");

    success(&mut unprivileged(&folder, "mkdir d; echo a > d/out; chmod 555 d; count -o d/out; chmod 755 d"));
    assert_eq!(folder.read("d/out"), "7\n");
}

#[test]
fn a_signal_leaves_the_old_file_and_no_draft() {
    for (name, number) in [("INT", 2), ("TERM", 15), ("HUP", 1)] {
        let folder = Folder::new();
        let line = r#"echo a > out; exec "$0" bases -j 1 --ideal "$1" -o out --progress-every 0.02"#;
        let mut child = folder.shell(line, &curve(16)).stderr(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
        assert!(lines.any(|line| line.unwrap().contains(" bases")));
        signal(&child, name);
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!((folder.names(), folder.read("out")), (vec!["out".into()], "a\n".into()));
    }
}
