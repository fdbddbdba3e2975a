//! `grofan tropical` and `grofan draw --tropical`.

use std::fs;
use std::process::Command;

use crate::common::{on_ideal, outcome, success};
use crate::{GRASSMANNIAN, MIXED};

const PARABOLA: &str = "Q[x,y]{y-x^2-1}";

#[test]
fn a_curve_has_its_two_files() {
    let text = success(&mut on_ideal("tropical --format gfan --initial-ideals", PARABOLA));
    let (_, end) = text.split_once("\nMAXIMAL_CONES\n").unwrap();
    assert!(text.contains("\nRAYS\n-1 0\t# 0\n0 -1\t# 1\n1 2\t# 2\n") && text.contains("\nF_VECTOR\n1 3\n"));
    assert_eq!(
        end,
        "{0}\t# Dimension 1\n{1}\n{2}\n\nMULTIPLICITIES\n1\t# Dimension 1\n2\n1\n\nINITIAL_IDEALS\n{y-1}\n{x^2+1}\n{x^2-y}\n"
    );

    let cycle: serde_json::Value =
        serde_json::from_str(&success(&mut on_ideal("tropical", PARABOLA))).unwrap();
    assert_eq!(cycle["_type"], "tropical::Cycle<Max>");
    assert_eq!(cycle["WEIGHTS"], serde_json::json!(["1", "2", "1"]));
    assert_eq!(cycle["PROJECTIVE_VERTICES"][2], serde_json::json!(["0", "0", "1", "2"]));
}

#[test]
fn a_variety_that_is_not_pure_is_no_cycle_and_says_so() {
    let (status, file, note) = outcome(&mut on_ideal("tropical", MIXED));
    assert!(
        status == 0 && file.contains("fan::PolyhedralFan") && note.contains("several dimensions"),
        "{note}"
    );
}

#[test]
fn the_test_of_a_basis_answers_yes_or_gives_a_vector() {
    assert_eq!(success(&mut on_ideal("tropical --test-basis", GRASSMANNIAN)), "yes\n");
    assert!(
        success(&mut on_ideal("tropical --test-basis", "Q[a,b,c]{a+b+c+1, a+b+2*c}")).starts_with("no: (")
    );
}

#[test]
fn a_prevariety_needs_no_group() {
    // The permutation does not fix this ideal, and only a Gröbner basis would show that.
    let ideal = "Q[x,y,z]{x+2*y+3*z}{(1,0,2)}";
    let [plain, other] = ["", "--symmetry"]
        .map(|flag| success(&mut on_ideal(&format!("tropical --prevariety {flag}"), ideal)));
    assert_eq!(plain, other);
}

#[test]
fn what_cannot_be_done_is_refused() {
    let long: Vec<String> = (0..30).map(|i| format!("x{i}")).collect();
    for (words, ideal, cause) in [
        ("tropical --symmetry", "Q[x,y,z]{x+2*y+3*z}{(1,0,2)}", "does not fix the ideal"),
        ("tropical --prevariety --checkpoint state", PARABOLA, "cannot be used with"),
        ("tropical --prevariety --format gfan", &long.join("+"), "faces to list"),
        ("draw --tropical", "a+b+c+d+e", "dimension 1 or 2"),
    ] {
        let (status, output, message) = outcome(&mut on_ideal(words, ideal));
        assert!(status == 2 && output.is_empty() && message.contains(cause), "{words}: {message}");
    }
}

#[test]
fn a_drawing_has_a_vertex_for_each_ray_and_an_edge_for_each_cone() {
    for (words, ideal, vertices, edges) in [
        ("draw --tropical", GRASSMANNIAN, 10, 15),
        ("draw --tropical", PARABOLA, 3, 3),
        ("draw --tropical", MIXED, 10, 9),
        ("draw --tropical", "x*y-1", 0, 0),
        ("draw --prevariety", "a+b+c+1, a+b+2*c", 4, 3),
    ] {
        let svg = success(&mut on_ideal(words, ideal));
        let document = roxmltree::Document::parse(&svg).unwrap();
        let count = |name| document.descendants().filter(|node| node.has_tag_name(name)).count();
        assert_eq!((count("circle"), count("path")), (vertices, edges), "{ideal}");
        assert!(!svg.contains("NaN"));
    }
}

#[test]
#[ignore = "needs polymake"]
fn polymake_finds_each_cycle_balanced_and_of_the_right_degree() {
    let folder = tempfile::tempdir().unwrap();
    let (mut script, mut expected) = (String::from("use application 'tropical';\n"), String::new());
    let mut load = |words: &str, ideal: &str, question: &str, answer: &str| {
        let path = folder.path().join(format!("{}.json", script.len()));
        fs::write(&path, success(&mut on_ideal(words, ideal))).unwrap();
        script +=
            &format!("{{ my $c = load('{}'); print join(' ', {question}), \"\\n\"; }}\n", path.display());
        expected += &format!("{answer}\n");
    };
    for (ideal, dimension, degree) in [
        (PARABOLA, 1, 2),
        (GRASSMANNIAN, 6, 5),
        ("Q[a,b,c,d]{a^2+b^2+c^2+d^2, a*b+2*c*d+3*b*c}", 1, 4),
        ("Z/7Z[x,y,z]{x^2*y+z^3+x*y*z+1}", 2, 3),
        ("Q[x,y,z]{x^3+y^2+z}", 2, 3),
        ("Q[x,y]{x^6-y^4}", 1, 6),
    ] {
        let question = "is_balanced($c) + 0, $c->PROJECTIVE_DIM, $c->DEGREE";
        load("tropical --initial-ideals", ideal, question, &format!("1 {dimension} {degree}"));
    }
    load("tropical", "x*y", "is_empty($c) + 0", "1");
    load("tropical", MIXED, "$c->F_VECTOR, scalar(@{$c->get_attachment('MULTIPLICITIES')})", "10 9 11");
    load("tropical --orbits", GRASSMANNIAN, "$c->get_attachment('ORBIT_SIZES')", "15");
    load("tropical --prevariety", "a+b+c+1, a+b+2*c", "$c->F_VECTOR", "4 3");
    fs::write(folder.path().join("script"), script).unwrap();
    let mut polymake = Command::new("polymake");
    polymake
        .env("POLYMAKE_USER_DIR", folder.path().join("settings"))
        .arg("--script")
        .arg(folder.path().join("script"));
    assert_eq!(success(&mut polymake), expected);
}
