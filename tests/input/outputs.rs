//! Each output of grofan is an input to it, and an option takes a name as the file spells it.

use std::fs;

use crate::common::{command, on_ideal, outcome, success};

const FORMATS: [&str; 6] =
    ["", "--json", "--syntax singular", "--syntax macaulay2", "--syntax sage", "--syntax oscar"];

#[test]
fn every_list_of_bases_is_verified_and_each_is_an_ideal() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    for (ideal, field, count) in [
        ("Q[x,y]{x^2-y^3/2, x^3-y^2-x}", "Q", "7\n"),
        ("Z/7Z[θ,I,x_1_2]{θ^2-3*I}", "7", "2\n"),
        ("Z/4294967311Z[x]{1}", "4294967311", "1\n"),
    ] {
        for format in FORMATS {
            fs::write(path, success(&mut on_ideal(&format!("bases --weights {format}"), ideal))).unwrap();
            success(on_ideal("verify", ideal).arg(path));
            if count != "1\n" {
                assert_eq!(
                    success(&mut command(&["count", path, "--pick", "2", "--field", field])),
                    count,
                    "{format}"
                );
                let (status, _, message) = outcome(&mut command(&["count", path]));
                assert!(status == 2 && message.contains("--pick 1"), "{message}");
            }
        }
    }
}

#[test]
fn a_wrong_list_in_json_is_found_out() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for (text, status) in [
        ("[{\"basis\": [\"x-y\"]},\n {\"weights\": [1, 2], \"basis\": [\"y-x\"]}]", 0),
        ("{\"basis\":[\"x-y\"]}\n", 1),
        ("{\"basis\":[\"x-y\"]}\n{\"basis\":[\"y-x", 2),
        ("{\"bases\":2}", 2),
    ] {
        fs::write(&file, text).unwrap();
        assert_eq!(outcome(on_ideal("verify", "x-y").arg(file.path())).0, status, "{text}");
    }
}

#[test]
fn a_printed_basis_generates_the_ideal() {
    let ideal = "Q[x_1,y]{x_1^2-y^3/2, x_1^3-y^2-x_1}";
    let basis = success(&mut on_ideal("basis", ideal));
    let formats = FORMATS.iter().filter(|&&format| format != "--json");
    let printed = formats.flat_map(|format| {
        [format!("walk --to weight:1,3:grevlex {format}"), format!("bases --universal {format}")]
    });
    for words in printed.chain(["bases --universal --json".into()]) {
        assert_eq!(success(&mut on_ideal("basis", &success(&mut on_ideal(&words, ideal)))), basis, "{words}");
    }
}

#[test]
fn an_option_takes_a_variable_as_the_file_spells_it() {
    let singular = "ring r=0,(x(1..3)),dp; ideal I=x(2)-x(1)^2,x(3)-x(1)^3;";
    let oscar = "R,x=polynomial_ring(QQ,:x=>(1:1,1:3))\nI=ideal([x[1,2]-x[1,1]^2,x[1,3]-x[1,1]^3])";
    assert_eq!(success(&mut on_ideal("walk --eliminate x(1)", singular)), "Q[x_2,x_3]\n{\nx_2^3-x_3^2}\n");
    assert!(success(&mut on_ideal("walk --eliminate x[1,1]", oscar)).ends_with("x_1_2^3-x_1_3^2}\n"));
    assert!(success(&mut on_ideal("basis --vars x(3..1)", singular)).starts_with("Q[x_3,x_2,x_1]"));
    assert!(success(&mut on_ideal("draw --slice x(3),x(1),x(2)", singular)).contains("<svg"));
}
