//! Status 3 means that a run got further and saved it.

use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use crate::common::{outcome, success};
use crate::{Folder, curve, intractable, signal};

/// The manual's loop, which prints each status and gives up after a thousand rounds.
const LOOP: &str = "for i in $(seq 1000); do count -j 1 --checkpoint state --time-limit 0; status=$?; \
                    echo \"status $status\"; [ $status -eq 3 ] || break; done";

#[test]
fn the_restart_loop_ends_if_the_first_basis_outlasts_the_limit() {
    let (_, statuses, message) = outcome(&mut Folder::new().shell(LOOP, &intractable()));
    assert_eq!(statuses, "status 1\n");
    assert!(message.contains("longer --time-limit"), "{message}");
}

#[test]
fn the_restart_loop_ends_with_the_result_however_short_the_limit() {
    let printed = success(&mut Folder::new().shell(LOOP, &curve(6)));
    assert!(printed.ends_with("488\nstatus 0\n"), "{printed}");
}

#[test]
fn a_signal_during_the_first_basis_ends_the_run_as_a_signal_does() {
    let folder = Folder::new();
    let line = r#"exec "$0" count -j 1 --ideal "$1" --checkpoint state --progress-every 0.02"#;
    let mut child = folder.shell(line, &intractable()).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.contains("first basis")));
    signal(&child, "TERM");
    assert!(lines.any(|line| line.contains("this run has added nothing")));
    assert_eq!(child.wait().unwrap().signal(), Some(15));
}
