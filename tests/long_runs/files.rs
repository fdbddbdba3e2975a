//! The files of a checkpoint: those of format 1, unfit ones, and those that cannot be written.
//!
//! The fixtures are runs that were stopped part way. They must stay as they are: if one no longer
//! resumes to the right result, then the encoding or the search tree has changed, and users'
//! checkpoints have gone wrong with it.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::{MINORS, canonical, curve, errors, file_names, run, succeed};

/// A folder with the fixture `name` as the checkpoint `state`.
fn resumable(name: &str) -> TempDir {
    let (folder, fixtures) = (tempfile::tempdir().unwrap(), Path::new("tests/long_runs/fixtures"));
    fs::copy(fixtures.join(name), folder.path().join("state")).unwrap();
    let spool = fixtures.join(format!("{name}.spool"));
    if spool.exists() {
        fs::copy(spool, folder.path().join("state.spool")).unwrap();
    }
    folder
}

#[test]
fn checkpoints_of_format_1_resume() {
    let fixtures = [
        ("v1-count", "count", curve(7)),
        ("v1-bases", "bases", curve(6)),
        ("v1-fan", "fan", curve(6)),
        ("v1-symmetry", "bases --symmetry", MINORS.into()),
    ];
    for (name, words, ideal) in fixtures {
        let folder = resumable(name);
        let resumed = succeed(folder.path(), &format!("{words} --checkpoint state"), &ideal);
        assert!(canonical(&resumed) == canonical(&succeed(folder.path(), words, &ideal)), "{name}");
    }
}

/// The jobs of this fixture depend on the order of images, as those of the others do on the order of walls.
#[test]
fn a_reverse_search_of_orbits_resumes() {
    let input =
        grofan::Reader::new().ideal(include_bytes!("../../benches/ideals/symmetric2-4x4.ideal")).unwrap();
    let (folder, monitor) = (resumable("v1-orbit-tree"), grofan::Monitor::new());
    let checkpoint = grofan::Checkpoint::open(folder.path().join("state")).unwrap();
    let search = grofan::Search::new(input.ideal()).symmetry(&grofan::Symmetry::of(&input).unwrap()).unwrap();
    assert_eq!(search.checkpoint(&checkpoint).monitor(&monitor).count().unwrap(), 12_900_u32.into());
    assert!((100..12_000).contains(&monitor.resumed()));
}

#[test]
fn the_fixture_is_resumed_and_not_searched_again() {
    let (folder, ideal) = (resumable("v1-count"), curve(7).parse().unwrap());
    let checkpoint = grofan::Checkpoint::open(folder.path().join("state")).unwrap();
    let monitor = grofan::Monitor::new();
    let count = grofan::Search::new(&ideal).checkpoint(&checkpoint).monitor(&monitor).count().unwrap();
    assert_eq!((count, monitor.bases()), (4073_u32.into(), 4073));
    assert!((100..4000).contains(&monitor.resumed()));
}

/// Spoils a file of the fixture, and expects a refusal that changes nothing.
fn assert_refused(file: &str, spoil: fn(&mut Vec<u8>), words: &str, ideal: &str, cause: &str) {
    let folder = resumable("v1-bases");
    let (folder, path) = (folder.path(), folder.path().join(file));
    let mut bytes = fs::read(&path).unwrap();
    spoil(&mut bytes);
    fs::write(path, bytes).unwrap();
    let contents = || file_names(folder).into_iter().map(|name| fs::read(folder.join(name)).unwrap());
    let before: Vec<_> = contents().collect();
    let output = run(folder, &format!("{words} --checkpoint state"), ideal);
    assert!(
        output.status.code() == Some(2) && errors(&output).contains(cause),
        "{cause}: {}",
        errors(&output)
    );
    assert!(contents().eq(before) && output.stdout.is_empty());
}

#[test]
fn unfit_checkpoints_are_refused_and_left_alone() {
    let ideal = curve(6);
    assert_refused("state", |bytes| bytes[100] ^= 1, "bases", &ideal, "checksum does not match");
    assert_refused("state", |bytes| bytes.truncate(100), "bases", &ideal, "its end is missing");
    assert_refused("state", Vec::clear, "bases", &ideal, "it is empty");
    assert_refused("state", |bytes| *bytes = b"my notes".into(), "bases", &ideal, "not a checkpoint");
    assert_refused("state.spool", |bytes| bytes[100] ^= 1, "bases", &ideal, "state.spool, is damaged");
    assert_refused("state.spool", |bytes| bytes.truncate(100), "bases", &ideal, "state.spool, is damaged");
    assert_refused("state", |_| (), "bases", &curve(5), "another ideal");
    assert_refused("state", |_| (), "bases --field 7", &ideal, "another ideal");
    assert_refused("state", |_| (), "bases --json", &ideal, "`bases`, not `bases --json`");
    assert_refused("state", |_| (), "bases --symmetry", &ideal, "without symmetry");
    assert_refused("state", |_| (), "bases -o ./state.spool", &ideal, "is a file of the checkpoint");
}

#[test]
fn a_missing_spool_is_refused_and_a_stale_one_is_not_written_through() {
    let (folder, ideal) = (resumable("v1-bases"), curve(6));
    let folder = folder.path();
    fs::rename(folder.join("state.spool"), folder.join("kept")).unwrap();
    assert!(errors(&run(folder, "bases --checkpoint state", &ideal)).contains("state.spool, is missing"));
    // A kill between the two removals leaves the spool as a second name of the output.
    let kept = fs::read(folder.join("kept")).unwrap();
    fs::remove_file(folder.join("state")).unwrap();
    fs::hard_link(folder.join("kept"), folder.join("state.spool")).unwrap();
    assert_eq!(canonical(&succeed(folder, "bases --checkpoint state", &ideal)).len(), 1 + 488);
    assert!(fs::read(folder.join("kept")).unwrap() == kept);
}

#[test]
fn a_kill_after_the_output_is_in_place_costs_nothing() {
    let (folder, ideal) = (tempfile::tempdir().unwrap(), curve(6));
    let (folder, parsed) = (folder.path(), ideal.parse().unwrap());
    let checkpoint = grofan::Checkpoint::open(folder.join("state")).unwrap();
    let spool =
        grofan::Search::new(&parsed).checkpoint(&checkpoint).spool_bases(&Default::default()).unwrap();
    fs::hard_link(spool, folder.join("out")).unwrap();
    drop(checkpoint);
    let text = fs::read_to_string(folder.join("out")).unwrap();
    succeed(folder, "bases -o out --checkpoint state", &ideal);
    assert!(canonical(&text).len() == 1 + 488 && fs::read_to_string(folder.join("out")).unwrap() == text);
    assert_eq!(file_names(folder), ["out"]);
}

/// A limit on the size of files makes a write fail as a full disk does.
#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_last_checkpoint_usable() {
    for (name, words, ideal, file) in
        [("v1-bases", "bases", curve(6), "state.spool"), ("v1-count", "count", curve(7), "state")]
    {
        let folder = resumable(name);
        let (folder, saving) = (folder.path(), format!("{words} --checkpoint state"));
        let script = format!("trap '' XFSZ; ulimit -f 0; exec \"$0\" {saving} --ideal \"$1\"");
        let mut shell = std::process::Command::new("sh");
        let output = shell.current_dir(folder).args(["-c", &script, crate::common::GROFAN, &ideal]);
        let output = output.output().unwrap();
        assert!(
            output.status.code() == Some(1) && errors(&output).contains(&format!("cannot write {file}:"))
        );
        assert!(canonical(&succeed(folder, &saving, &ideal)) == canonical(&succeed(folder, words, &ideal)));
    }
}
