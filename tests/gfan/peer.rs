//! The same pipelines through grofan and through the real gfan.

use std::fs;

use crate::normal_form::normal_form;
use crate::{Stage, read, stdout};

const IDEALS: [&str; 8] = [
    "Q[x,y,z]{x^2-y^3, x^3-y^2-x, z-1}",
    "Q[x,y,z]{x*y-z^2, 2*x^2-3*y*z+z^2}",
    "Z/7Z[x,y,z]{x*y+3*z, y^2-x+1}",
    "Q[x,y,z]{x^3+y^3+x*y+x*y*z+x^2*y^2+z}",
    "{aab-c,b2-a}",
    "Q[x,y,z]{x-y^2}",
    "Q[x,y,z]{x*y,z}",
    "Q[x,y,z]{x,x-1}",
];

/// gfan has no answer for the homogeneity space or weights of monomials, or for the union of a single list.
fn aborts(line: &str, ideal: &str) -> bool {
    line.contains("_homogeneityspace") && ideal == IDEALS[6]
        || (line.contains("_polynomialsetunion") || line.contains("_weightvector"))
            && IDEALS[6..].contains(&ideal)
}

fn compare(stage: &Stage, line: &str, input: &str) {
    println!("{line} on {input}");
    let (ours, theirs) = (stage.answer(line, input), stdout(stage.shell(&[], line, input)));
    assert_eq!(normal_form(&ours), normal_form(&theirs));
}

fn stage() -> Stage {
    let stage = Stage::new();
    assert!(!stdout(stage.shell(&[], "gfan _version", "")).contains("grofan"), "the real gfan must be first");
    stage
}

#[test]
#[ignore = "needs gfan"]
fn commands_on_an_ideal_agree() {
    let stage = stage();
    for ideal in IDEALS {
        for line in [
            "gfan_bases",
            "gfan _homogeneityspace",
            "gfan _homogeneityspace --xml",
            "gfan _ismarkedgroebnerbasis",
            "gfan _leadingterms",
            "gfan _groebnercone",
            "gfan _groebnercone --asfan",
            "gfan _buchberger",
            "gfan _buchberger | gfan _bases -g",
            "gfan _buchberger | gfan _ismarkedgroebnerbasis",
            "gfan _buchberger | gfan _groebnercone --xml",
            "gfan _buchberger | gfan _groebnercone --restrict",
            "gfan _buchberger | gfan _groebnercone --asfan --restrict --xml",
        ] {
            if !aborts(line, ideal) {
                compare(&stage, line, ideal);
            }
        }
        for weights in ["(1,1,1)", "{2, 1, 2}", "(3,5,1)"] {
            for line in [
                "gfan _buchberger -w",
                "gfan _buchberger -w -r",
                "gfan _buchberger -w | gfan _buchberger -W",
                "gfan _markpolynomialset",
                "gfan _initialforms --mark --pair",
                "gfan _initialforms | gfan _groebnercone --asfan | grep -A1 LINEALITY_DIM",
                "gfan _initialforms --ideal",
                "gfan _initialforms --ideal --pair",
                "gfan _initialforms --ideal --pair | gfan _groebnercone --pair",
                "gfan _initialforms --ideal --pair | gfan _groebnercone --pair --restrict --asfan",
            ] {
                compare(&stage, line, &format!("{ideal}{weights}"));
            }
        }
    }
    compare(&stage, "gfan _buchberger -r", IDEALS[1]);
    compare(&stage, "gfan _buchberger -r | gfan _buchberger -W -g", IDEALS[1]);
    compare(&stage, "gfan _initialforms --ideal --pair", &format!("{}(-1,0,-4)", IDEALS[1]));
    compare(&stage, "gfan _initialforms --list --pair", "Q[x,y]{2*x+y+1}{(1,0),(0,1),(1,1)}");
    compare(&stage, "gfan _groebnercone", "Q[x,y,z,w]{x+y+w,y+z,z+x}");
}

#[test]
#[ignore = "needs gfan"]
fn commands_on_a_list_of_bases_agree() {
    let stage = stage();
    for ideal in IDEALS {
        let bases = stage.answer("gfan _bases", ideal);
        for line in [
            "gfan _leadingterms -m",
            "gfan _polynomialsetunion",
            "gfan _polynomialsetunion -s",
            "gfan _stats",
            "gfan _render",
            "gfan _render -L --shiftVariables 1",
            "gfan _topolyhedralfan",
            "gfan _topolyhedralfan --xml",
            "gfan _topolyhedralfan --restrict",
            "gfan _weightvector -m -e | tr -d 0-9 | wc",
        ] {
            if !aborts(line, ideal) {
                compare(&stage, line, &bases);
            }
        }
    }
    compare(&stage, "gfan _topolyhedralfan", "Q[x,y,z,w]{{x+y+z+w},{w+x+y+z},{x+y+z+w}}");
}

#[test]
#[ignore = "needs gfan"]
fn orbits_agree() {
    let stage = stage();
    for input in [
        "Q[x,y,z]{x^2*y-z,y^2*z-x,z^2*x-y}{(1,2,0)}",
        "Q[a,b,c,d,e,f]{a*e-b*d,a*f-c*d,b*f-c*e}{(1,2,0,4,5,3),(3,4,5,0,1,2)}",
        "Q[x,y,z]{x+y+z+1}{(0,1,2)}",
    ] {
        for line in [
            "gfan _bases --symmetry | gfan _stats",
            "gfan _bases --symmetry --disableSymmetryTest | gfan _stats",
            "gfan _bases --symmetry -e | gfan _topolyhedralfan --symmetry",
            "gfan _bases --symmetry -e | gfan _topolyhedralfan --symmetry --xml",
        ] {
            compare(&stage, line, input);
        }
    }
    let input = "Q[x,y,z]{(1,0,2)}{{x+y+z},{z+x+y}}";
    compare(&stage, "gfan _topolyhedralfan --symmetry --restrict", input);
}

#[test]
#[ignore = "needs gfan and its test suite"]
fn the_installed_test_suite_passes() {
    let (stage, mut passed) = (stage(), 0);
    let entries = fs::read_dir("/usr/share/gfan/testsuite").unwrap().map(|entry| entry.unwrap().path());
    for case in entries.filter(|path| path.is_dir()) {
        let line = read(case.join("command")).lines().next().unwrap().replace("%s", "gfan");
        let line = line.replace("%p", &case.to_string_lossy());
        let commands = || line.split([' ', '|']).filter(|word| word.starts_with('_'));
        let is_ours = |word| grofan::GfanCall::commands().any(|name| name == word);
        if !commands().any(is_ours) {
            continue;
        }
        let (input, expected) = (read(case.join("input")), read(case.join("output")));
        let found = if commands().all(is_ours) && !line.contains("--tplane") {
            stage.answer(&line, &input)
        } else {
            stdout(stage.shell(&["links"], &line, &input))
        };
        let form = |text: &str| match () {
            // Which basis stands for an orbit is free, so only the number of pictures is fixed.
            () if line.contains("_renderstaircase") => vec![text.matches("\n2 2 ").count().to_string()],
            // Any maximal cone may start a traversal, and the real gfan must find that it is one.
            () if line.trim_end().ends_with("_tropicalstartingcone") => {
                let checks = ["gfan _tropicalmultiplicity", "gfan _groebnercone --pair | grep -A1 -w DIM"];
                checks
                    .map(|check| stdout(stage.shell(&[], check, text)).lines().last().unwrap().into())
                    .into()
            }
            // So may any vector show that generators are no tropical basis.
            () if line.contains("--tropicalbasistest") => vec![text[..3].into()],
            () if line.contains("MULTIPLICITIES") => {
                text.lines().map(|line| line.split('\t').take(1).collect()).collect()
            }
            // Sorting has moved the closing brace, and removed the opening one.
            () if line.contains("sort") => normal_form(&format!("{{{}}}", text.replace('}', ",").trim_end())),
            () => normal_form(text),
        };
        assert_eq!(form(&found), form(&expected), "{}", case.display());
        passed += 1;
    }
    assert!(passed >= 15, "only {passed} cases");
}
