//! Macaulay2 and polymake, each once on the real gfan and once on grofan.
//!
//! A client is pointed at the links by the lines that `gfan-links` prints. It then also gets an ideal
//! that gfan cannot read, and the next gfan on its PATH always fails, so grofan must have answered.

use crate::{Stage, stdout};

fn instructions(stage: &Stage, mark: &str) -> String {
    let is_wanted = |line: &&str| line.contains(mark) && !line.contains("gfan_tropical");
    stage.instructions.lines().filter(is_wanted).collect::<Vec<_>>().join("\n")
}

#[test]
#[ignore = "needs Macaulay2 and gfan"]
fn macaulay2_gets_the_same_results() {
    let (stage, script) = (Stage::new(), include_str!("macaulay2.m2"));
    let run = |folders, text: &str| stdout(stage.shell(folders, "M2 --script input", text));
    let theirs = run(&[], script);
    assert!(theirs.starts_with("33\n") && theirs.lines().count() > 40, "{theirs}");
    let beyond = "S = ZZ/65537[s,t]; print(#gfan ideal(s^2-t^3, s^3-t^2-s));";
    let ours = run(&["decoy"], &format!("{}\n{script}{beyond}\n", instructions(&stage, "programPaths")));
    assert_eq!(ours, theirs + "7\n");
}

#[test]
#[ignore = "needs polymake and gfan"]
fn polymake_gets_the_same_fans() {
    let (stage, script) = (Stage::new(), include_str!("polymake.pl"));
    // The settings go to a folder of the test, not to the user's.
    let line = "POLYMAKE_USER_DIR=\"$PWD/settings\" polymake --script ./input";
    let theirs = stdout(stage.shell(&[], line, script));
    assert!(theirs.starts_with("7\n8 7\n"), "{theirs}");
    let setup = format!("use application 'fan';\n{}\n", instructions(&stage, "set_custom"));
    stdout(stage.shell(&[], line, &setup));
    let beyond = "print groebner_fan(new ideal::Ideal(GENERATORS => [$x - $y, $x - $x]))->N_MAXIMAL_CONES;";
    assert_eq!(stdout(stage.shell(&["decoy"], line, &format!("{script}{beyond}"))), theirs + "2");
}

#[test]
#[ignore = "needs Macaulay2, polymake and gfan"]
fn each_client_shows_who_answers() {
    let stage = Stage::new();
    let polymake = "POLYMAKE_USER_DIR=\"$PWD/settings\" polymake --script ./input";
    for (client, line) in [("Shell", "sh input"), ("Macaulay2", "M2 --script input"), ("polymake", polymake)]
    {
        let [mut setting, mut question] = stage.advice(client);
        if client == "polymake" {
            setting = format!("use application 'fan';\n{}\n", instructions(&stage, "set_custom"));
            question.insert_str(0, "use application 'fan';\n");
        }
        let answer = |text: &str| stdout(stage.shell(&[], line, text));
        let theirs = answer(&question);
        assert!(theirs.contains("gfan") && !theirs.contains("grofan"), "{client}: {theirs}");
        assert!(answer(&(setting + &question)).contains("grofan"), "{client}");
    }
}
