//! The limit, the monitor and the log lines.

use std::io::{BufRead, BufReader};
use std::ops::ControlFlow;
use std::path::Path;
use std::process::Stdio;

use grofan::{Error, Ideal, Monitor, Phase, Search};

use crate::{MINORS, canonical, curve, errors, grofan, run, succeed};

#[test]
fn the_limit_is_exact_with_any_threads() {
    let (here, curve) = (Path::new("."), curve(6));
    for (flags, ideal, total) in [("", &*curve, 488), ("--sorted", &curve, 488), ("--symmetry", MINORS, 108)]
    {
        let all = succeed(here, "bases", ideal);
        let all = canonical(&all);
        for (limit, threads) in [(1, 4), (57, 1), (57, 4), (total, 3), (1000, 2)] {
            let text = succeed(here, &format!("bases {flags} --limit {limit} -j {threads}"), ideal);
            let mut found = canonical(&text);
            assert_eq!(found.len(), 1 + limit.min(total));
            found.dedup();
            assert!(found.len() == 1 + limit.min(total) && found.iter().all(|entry| all.contains(entry)));
        }
    }
    assert_eq!(succeed(here, "count --limit 57 --symmetry", MINORS), "57\n");
    assert_eq!(succeed(here, "count --limit 500", &curve), "488\n");
}

#[test]
fn a_monitor_stops_a_search_that_would_not_end() {
    let (ideal, monitor): (Ideal, _) = (curve(14).parse().unwrap(), Monitor::new());
    let stopped = Search::new(&ideal).threads(2).monitor(&monitor).for_each(|_| {
        monitor.stop();
        ControlFlow::Continue(())
    });
    assert!(matches!(stopped, Err(Error::Stopped)));
    assert!(monitor.phase() == Phase::Searching && monitor.bases() > 0);
}

#[test]
fn progress_is_logged_only_when_asked_for() {
    assert_eq!(errors(&run(Path::new("."), "count", &curve(6))), "");
    let mut command = grofan(Path::new("."), "count -j 1 --progress-every 0.02", &curve(14));
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let line = lines.find(|line| line.ends_with("/s"));
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(line.is_some_and(|line| line.starts_with("[00:") && line.contains(" bases, ")));
}

#[cfg(not(feature = "mpi"))]
#[test]
fn a_build_without_mpi_does_not_run_once_for_each_rank() {
    let launched =
        |words| grofan(Path::new("."), words, MINORS).env("OMPI_COMM_WORLD_SIZE", "2").output().unwrap();
    assert!(errors(&launched("count")).contains("built without `--features mpi`"));
    assert_eq!(launched("count --no-mpi").stdout, b"108\n");
}
