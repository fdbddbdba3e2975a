//! Real ranks on this machine, under Open MPI's `mpirun`.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::{MINORS, canonical, curve, errors, succeed};

/// Each rank leaves its process id in the file `pid.RANK`. They talk through shared memory only.
fn mpirun(folder: &Path, ranks: usize, words: &str, ideal: &str) -> Command {
    let mut command = Command::new("mpirun");
    let flags = "--allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader \
                 --mca oob_tcp_if_include lo";
    command.current_dir(folder).args(flags.split_whitespace()).args(["-n", &ranks.to_string()]);
    command.args(["sh", "-c", "echo $$ > pid.$OMPI_COMM_WORLD_RANK; exec \"$0\" \"$@\""]);
    command.arg(crate::common::GROFAN).args(words.split_whitespace()).args(["--ideal", ideal]);
    command.stdin(Stdio::null());
    command
}

#[test]
#[ignore = "needs Open MPI"]
fn one_two_and_four_ranks_agree_with_one_process() {
    let (folder, ideal) = (tempfile::tempdir().unwrap(), curve(7));
    for words in ["count -j 1", "bases -j 2", "fan -j 1"] {
        let expected = succeed(folder.path(), words, &ideal);
        for ranks in [1, 2, 4] {
            let output = mpirun(folder.path(), ranks, words, &ideal).output().unwrap();
            assert!(output.status.success(), "{}", errors(&output));
            assert!(canonical(&String::from_utf8(output.stdout).unwrap()) == canonical(&expected), "{words}");
        }
    }
}

#[test]
#[ignore = "needs Open MPI"]
fn a_run_survives_the_death_of_any_rank_and_ends_without_mpi() {
    let (folder, ideal) = (tempfile::tempdir().unwrap(), curve(8));
    let (folder, words) = (folder.path(), "bases -j 1 -o out --checkpoint state");
    let eager = format!("{words} --checkpoint-every 0.005");
    let spooled = || fs::metadata(folder.join("state.spool")).map_or(0, |metadata| metadata.len());
    let mut deaths = 0;
    for (ranks, victim) in [(4, 2), (2, 0), (2, 1)] {
        let goal = spooled() + 100_000;
        let mut child = mpirun(folder, ranks, &eager, &ideal).stderr(Stdio::null()).spawn().unwrap();
        while spooled() < goal && child.try_wait().unwrap().is_none() {
            sleep(Duration::from_millis(1));
        }
        if child.try_wait().unwrap().is_none() {
            let kill = format!("kill -KILL $(cat pid.{victim})");
            Command::new("sh").current_dir(folder).args(["-c", &kill]).status().unwrap();
        }
        deaths += usize::from(!child.wait().unwrap().success());
    }
    assert!(deaths > 0);
    succeed(folder, words, &ideal);
    assert!(
        canonical(&fs::read_to_string(folder.join("out")).unwrap())
            == canonical(&succeed(folder, "bases", &ideal))
    );
}

#[test]
#[ignore = "needs Open MPI"]
fn the_time_limit_and_refusals_end_every_rank() {
    let folder = tempfile::tempdir().unwrap();
    let limited =
        mpirun(folder.path(), 2, "count -j 1 --checkpoint state --time-limit 0.2", &curve(14)).output();
    assert!(limited.unwrap().status.code() == Some(3) && folder.path().join("state").exists());
    let refused = mpirun(folder.path(), 2, "count --limit 5", MINORS).output().unwrap();
    assert!(refused.status.code() == Some(2) && errors(&refused).contains("cannot be combined"));
}

#[test]
#[ignore = "needs Open MPI"]
fn three_ranks_search_up_to_symmetry() {
    let folder = tempfile::tempdir().unwrap();
    for words in ["count --symmetry", "bases --symmetry -j 1", "bases --orbits -j 1", "fan --orbits -j 1"] {
        let output = mpirun(folder.path(), 3, words, MINORS).output().unwrap();
        assert!(output.status.success(), "{}", errors(&output));
        let expected = succeed(folder.path(), words, MINORS);
        assert!(canonical(&String::from_utf8(output.stdout).unwrap()) == canonical(&expected), "{words}");
    }
}

#[test]
#[ignore = "needs Open MPI"]
fn ranks_find_the_tropical_variety_of_one_process() {
    let (folder, ideal) =
        (tempfile::tempdir().unwrap(), include_str!("../../benches/ideals/graphic-k5.ideal"));
    for words in ["tropical -j 1", "tropical -j 2 --orbits --format gfan"] {
        let output = mpirun(folder.path(), 3, words, ideal).output().unwrap();
        assert!(output.status.success(), "{}", errors(&output));
        assert_eq!(String::from_utf8(output.stdout).unwrap(), succeed(folder.path(), words, ideal));
    }
}
