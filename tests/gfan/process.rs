//! Making the links, and passing calls on.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use crate::{GROFAN, Stage, read, refusal, stdout};

#[test]
fn links_are_renewed_but_nothing_else_is_overwritten() {
    let stage = Stage::new();
    let link = |folder| Command::new(GROFAN).arg("gfan-links").arg(stage.path(folder)).output().unwrap();
    fs::remove_file(stage.path("links/gfan")).unwrap();
    symlink("/moved/away/grofan", stage.path("links/gfan")).unwrap();
    assert_eq!(stdout(link("links")), stage.instructions);
    assert!(stage.answer("gfan _version", "").contains("grofan"));

    fs::create_dir(stage.path("theirs")).unwrap();
    symlink("../decoy/gfan", stage.path("theirs/gfan_stats")).unwrap();
    for folder in ["decoy", "theirs"] {
        assert!(refusal(link(folder), 2).contains("no link to grofan"));
        assert_eq!(fs::read_dir(stage.path(folder)).unwrap().count(), 1);
    }
    assert!(read(stage.path("decoy/gfan")).contains("decoy"));
}

#[test]
fn the_subcommand_is_the_same_as_a_link() {
    let (stage, input) = (Stage::new(), "Q[x,y]{x-y^2}(1,1)");
    let expected = stage.answer("gfan _buchberger -w", input);
    assert_eq!(stage.answer(&format!("'{GROFAN}' gfan _buchberger -w"), input), expected);
    assert_eq!(stage.answer("gfan_buchberger --stdin input -w --stdout result </dev/null", input), "");
    assert_eq!(read(stage.path("result")), expected);
}

#[test]
fn what_is_not_supported_goes_to_the_next_gfan_with_its_input() {
    let stage = Stage::new();
    stage.script("real/gfan", "echo \"$*\"; cat");
    for (line, passed) in [
        ("gfan_secondaryfan --xml", "_secondaryfan --xml"),
        ("gfan _bases --parameters 1", "_bases --parameters 1"),
        ("gfan _tropicallifting --help", "_tropicallifting --help"),
    ] {
        assert_eq!(stdout(stage.shell(&["links", "real"], line, "text")), format!("{passed}\ntext"));
    }
    assert_eq!(refusal(stage.shell(&["links", "decoy"], "gfan _padic", ""), 9), "decoy: _padic\n");
}

#[test]
fn without_another_gfan_the_error_names_what_is_missing() {
    let stage = Stage::new();
    // A script that leads back to grofan must not start a loop.
    stage.script("wrapper/gfan", &format!("exec '{GROFAN}' gfan \"$@\""));
    for (call, named) in
        [("_tropicallifting", "`gfan _tropicallifting`"), ("_stats -x", "`-x` of `gfan _stats`")]
    {
        let line = format!("PATH=\"$PWD/links:$PWD/wrapper:$PWD/links\" gfan {call}");
        let message = refusal(stage.shell(&[], &line, ""), 2);
        assert!(message.contains(&format!("{named} is not supported")), "{message}");
    }
}
