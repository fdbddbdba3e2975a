//! `--run` and `--syntax` with the real Macaulay2.

use crate::{ScriptFile, syntax};

fn script(text: &str) -> ScriptFile {
    ScriptFile::new("a.m2", text)
}

#[test]
#[ignore = "needs Macaulay2"]
fn a_script_runs_as_in_a_session() {
    let text = "restart\nload \"more.m2\"\nR = QQ[x_(1,2), p_{0,1}]\nI = ideal(R_0^n*R_1 - R_0/2)\nprint I\n\
                saturate(I, R_0)\nJ := oo\nend\nJ = (";
    let file = script(text).beside("more.m2", "n = 3");
    file.means(&[], "Q[x_1_2,p_0_1]{2*x_1_2^2*p_0_1-1}");
    file.is_refused(&["--pick", "\"; exit 0; \""], &["no ideal called", "`I`, `J`"]);
    script("R = GF(7)[x,y]; I_1 = ideal(x-3*y); exit 0; I_1 = ideal y").means(&[], "Z/7Z[x,y]{x-3*y}");
    script("R = QQ[x,y]\ngens gb minors(2, matrix{{x,y},{y,x}})").means(&[], "Q[x,y]{x^2-y^2}");
}

#[test]
#[ignore = "needs Macaulay2"]
fn errors_and_unfit_rings_are_refused() {
    script("R = QQ[x]\nI = ideal x\nfoo bar\n").is_refused(&[], &["foo bar", "no method"]);
    script("R = QQ[x]\nI = ideal x\nexit 4").is_refused(&[], &["exit status: 4"]);
    script("R = QQ[x]; I = ideal x; load \"more.m2\"")
        .beside("more.m2", "restart()")
        .is_refused(&[], &["restarts"]);
    let rings = script(
        "frac(QQ[a])[x]; A = ideal x; Q = QQ[x]/x^2; B = ideal x; GF(4)[x]; C = ideal x
         QQ[x,y,SkewCommutative => true]; D = ideal x",
    );
    for (name, cause) in [("A", "parameters (a)"), ("B", "quotient"), ("C", "GF 4"), ("D", "commutative")] {
        rings.is_refused(&["--pick", name], &[cause]);
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn written_scripts_load() {
    let reserved = include_str!("../../src/format/write/script/reserved_macaulay2.txt");
    syntax::assert_loads("macaulay2", "a.m2", reserved, "J = ideal(leadTerm \\ I_*)", "J = last L");
}

#[test]
#[ignore = "needs Macaulay2"]
fn running_takes_the_ideal_that_reading_does() {
    let ending = |rest: &str| script(&format!("R = QQ[x,y]; J = ideal(x^2); K = J + ideal(y^3)\n{rest}"));
    ending("gb J").means_either_way("Q[x,y]{x^2}");
    ending("gens gb(J + ideal y);").means_either_way("Q[x,y]{x^2,y}");
    ending("saturate(J,x)").is_refused(&[], &["unclear", "--pick"]);
}
