//! What `count` and `bases` print, and how they end.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use grofan::{Ideal, TermOrder};

use crate::common::{command, outcome};

const PAPER: &str = "Q[x,y]{x^2-y^3, x^3-y^2-x}";
const CURVE: &str = "Q[a,b,c,d,e,f,g]{a^2-b,a^3-c,a^4-d,a^5-e,a^6-f,a^7-g}";

fn run(words: &[&str]) -> (i32, String, String) {
    outcome(&mut command(words))
}

fn printed(words: &[&str]) -> String {
    let (status, output, message) = run(words);
    assert_eq!((status, message.as_str()), (0, ""));
    output
}

#[test]
fn bases_have_gfans_layout() {
    let sorted = |ideal| printed(&["bases", "--sorted", "-e", ideal]);
    assert_eq!(sorted("Q[x,y]{2*x-3*y^2}"), "Q[x,y]\n{{\nx-3/2*y^2}\n,\n{\ny^2-2/3*x}\n}\n");
    assert_eq!(sorted("Z/7Z[x,y]{2*x-y}"), "Z/7Z[x,y]\n{{\nx+3*y}\n,\n{\ny+5*x}\n}\n");
    assert_eq!(sorted("Z/2Z[x,y]{x*y-1}"), "Z/2Z[x,y]\n{{\nx*y+1}\n}\n");
    assert_eq!(sorted("Q[x,y]{0}"), "Q[x,y]\n{{\n}\n}\n");
    assert_eq!(sorted("Q[x,y]{3}"), "Q[x,y]\n{{\n1}\n}\n");
}

#[test]
fn sorted_bases_are_the_same_bytes_for_any_threads_and_table() {
    let ideal = "Q[a,b,c,d]{a+2*b+2*c+2*d-1,a^2-a+2*b^2+2*c^2+2*d^2,2*a*b+2*b*c-b+2*c*d,2*a*c+b^2+2*b*d-c}";
    let sorted = |threads, table| {
        printed(&["bases", "--sorted", "--weights", "-e", ideal, "-j", threads, "--table", table])
    };
    let expected = sorted("1", "256M");
    assert_eq!(expected.matches("# weight:").count(), 115);
    assert_eq!(sorted("4", "0"), expected);
    assert_eq!(sorted("3", "8k"), expected);
}

#[test]
fn the_weights_of_a_json_line_select_its_basis() {
    for text in [PAPER, "Q[x,y,z,w]{x*z-y^2, x*w-y*z, y*w-z^2}", "Q[x,y,z,u]{x*y-1, z^2-x*u}"] {
        let ideal: Ideal = text.parse().unwrap();
        let lines = printed(&["bases", "--json", "--weights", "-e", text]);
        assert_eq!(format!("{}\n", lines.lines().count()), printed(&["count", "-e", text]));
        for line in lines.lines() {
            let entry: serde_json::Value = serde_json::from_str(line).unwrap();
            let weights: Vec<u64> = serde_json::from_value(entry["weights"].clone()).unwrap();
            assert!(!weights.contains(&0));
            let basis = ideal.basis(&TermOrder::lex().weighted(weights)).unwrap();
            let shown: Vec<String> =
                basis.polynomials().iter().map(|p| p.display(ideal.ring()).to_string()).collect();
            assert_eq!(entry["basis"], serde_json::json!(shown));
        }
    }
}

#[test]
fn initial_ideals_and_the_universal_basis() {
    let initial = printed(&["bases", "--initial", "--json", "--sorted", "-e", "Q[x,y]{x^2-y, x*y-1}"]);
    let expected = [r#"["y","x^3"]"#, r#"["y^2","x*y","x^2"]"#, r#"["y^3","x"]"#];
    assert_eq!(initial, expected.map(|list| format!("{{\"initial\":{list}}}\n")).concat());
    let union = printed(&["bases", "--universal", "-e", "Q[x,y]{x^2-y, x*y-1}"]);
    assert_eq!(union, "Q[x,y]\n{\ny^3-1,\nx-y^2,\nx*y-1,\nx^2-y,\nx^3-1}\n");
}

#[test]
fn an_output_file_is_replaced_only_by_a_whole_result() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("count");
    fs::write(&path, "kept").unwrap();
    let target = path.to_str().unwrap();
    assert_eq!(run(&["count", "-e", "Q[x]{y}", "-o", target]).0, 2);
    assert_eq!(run(&["basis", "-e", PAPER, "--order", "weight:-1,1", "-o", target]).0, 2);
    assert_eq!(fs::read_to_string(&path).unwrap(), "kept");
    assert_eq!(printed(&["count", "-e", PAPER, "-o", target]), "");
    assert_eq!(fs::read_to_string(&path).unwrap(), "7\n");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);

    let (status, _, message) = run(&["count", "-e", PAPER, "-o", &format!("{target}/below")]);
    assert_eq!(status, 1);
    assert!(message.contains("count/below"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let (status, _, message) = run(&["bases", "-e", CURVE, "-o", "/dev/full"]);
    assert_eq!(status, 1);
    assert!(message.contains("cannot write /dev/full"));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child =
        command(&["bases", "-e", CURVE]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn a_bad_table_size_is_refused() {
    for size in ["big", "1.5G", "99999999999999999T"] {
        let (status, _, message) = run(&["count", "-e", PAPER, "--table", size]);
        assert_eq!(status, 2);
        assert!(message.contains("as in 512M"));
    }
}
