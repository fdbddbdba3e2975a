//! Runs that are killed, signalled or stopped, and then finished.

use std::fs;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::{MINORS, canonical, curve, errors, file_names, grofan, run, succeed};

/// Waits until the checkpoint has been replaced `times` times. Returns whether the run is still alive.
fn await_saves(child: &mut Child, state: &Path, mut times: usize) -> bool {
    let mut last = fs::read(state).ok();
    while times > 0 && child.try_wait().unwrap().is_none() {
        sleep(Duration::from_micros(200));
        let current = fs::read(state).ok();
        times -= usize::from(current != last);
        last = current;
    }
    times == 0
}

#[test]
fn a_hundred_kills_lose_and_repeat_nothing() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(6));
    let (folder, large, small) = (folder.path(), curve(7), curve(6));
    let cases = [("bases", &*large), ("bases --symmetry", MINORS), ("fan", &small), ("count", &small)];
    let expected = cases.map(|(words, ideal)| succeed(folder, words, ideal));
    let mut kills = 0;
    for ((words, ideal), expected) in cases.iter().zip(&expected).cycle() {
        let words = format!("{words} -o out --checkpoint state --checkpoint-every 0.001");
        fs::write(folder.join("out"), "old").unwrap();
        for _ in 0..50 {
            let threads = random.usize(1..4).to_string();
            let mut child =
                grofan(folder, &words, ideal).args(["-j", &threads]).stderr(Stdio::null()).spawn().unwrap();
            await_saves(&mut child, &folder.join("state"), random.usize(..3));
            sleep(Duration::from_micros(random.u64(..4000)));
            child.kill().unwrap();
            let (status, out) = (child.wait().unwrap(), fs::read_to_string(folder.join("out")).unwrap());
            assert!(out == "old" || canonical(&out) == canonical(expected), "{words} left a partial output");
            if status.success() {
                break;
            }
            assert!(cfg!(not(unix)) || status.code().is_none(), "{words} failed by itself: {status}");
            kills += 1;
        }
        succeed(folder, &words, ideal);
        assert!(
            canonical(&fs::read_to_string(folder.join("out")).unwrap()) == canonical(expected),
            "{words}"
        );
        assert!(!file_names(folder).iter().any(|name| name.starts_with("state")));
        if kills >= 100 && words.starts_with("count") {
            break;
        }
    }
}

#[test]
fn every_result_is_the_same_after_many_time_limits() {
    let (folder, curve) = (tempfile::tempdir().unwrap(), curve(6));
    let folder = folder.path();
    let cases = [
        ("bases --sorted --weights", &*curve),
        ("bases --universal", &curve),
        ("fan --restrict --bases", &curve),
        ("bases --initial", "Q[x,y,z]{x^2*y-3/2*z+1, y^2-z*x, z^2-x}"),
        ("count --symmetry", MINORS),
        ("count --orbits", MINORS),
        ("bases --orbits --sorted", MINORS),
        ("fan --symmetry", MINORS),
        ("bases", "Q[x]{0}"),
    ];
    for (words, ideal) in cases {
        let limited = |attempt: usize| {
            let flags = "--checkpoint state --checkpoint-every 0.002 --time-limit 0";
            run(folder, &format!("{words} {flags} -j {}", 1 + attempt % 2), ideal)
        };
        let mut outputs = (0..).map(limited);
        let last =
            outputs.find(|output| output.status.code() != Some(3) || !output.stdout.is_empty()).unwrap();
        assert!(last.status.success(), "{words}: {}", errors(&last));
        let found = String::from_utf8(last.stdout).unwrap();
        assert!(canonical(&found) == canonical(&succeed(folder, words, ideal)), "{words}");
        assert!(file_names(folder).is_empty());
    }
}

#[cfg(unix)]
fn signal(child: &Child, name: &str) {
    assert!(
        Command::new("sh").args(["-c", &format!("kill -{name} {}", child.id())]).status().unwrap().success()
    );
}

#[cfg(unix)]
#[test]
fn signals_save_and_exit_with_3_and_a_second_run_is_kept_out() {
    let (folder, endless) = (tempfile::tempdir().unwrap(), curve(14));
    let (folder, state) = (folder.path(), folder.path().join("state"));
    for name in ["INT", "TERM", "USR1"] {
        let words = "count -j 1 --checkpoint state --checkpoint-every 0.01";
        let mut child = grofan(folder, words, &endless).stderr(Stdio::piped()).spawn().unwrap();
        assert!(await_saves(&mut child, &state, 3));
        let second = run(folder, words, &endless);
        signal(&child, name);
        let first = child.wait_with_output().unwrap();
        assert_eq!(first.status.code(), Some(3));
        assert!(errors(&first).contains("checkpoint saved"));
        assert!(second.status.code() == Some(1) && errors(&second).contains("another run is using"));
    }
}

#[cfg(unix)]
#[test]
fn a_signal_ends_a_run_that_has_not_begun_to_search() {
    let folder = tempfile::tempdir().unwrap();
    crate::common::stop_ignoring_signals();
    let mut command = Command::new(crate::common::GROFAN);
    command.current_dir(&folder).args(["count", "--checkpoint", "state"]);
    let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // This is more than a pipe holds, so the run has begun to read, and will wait for the rest.
    let mut input = child.stdin.take().unwrap();
    std::io::Write::write_all(&mut input, &vec![b' '; 2 << 20]).unwrap();
    signal(&child, "INT");
    let output = child.wait_with_output().unwrap();
    assert!(output.status.code().is_none() && errors(&output).contains("before the search had begun"));
}
