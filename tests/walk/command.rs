//! The commands `basis` and `walk`.

use crate::common::{on_ideal, outcome};

const PAPER: &str = "Q[x,y]{x^2-y^3, x^3-y^2-x}";
const LEX: &str = "Q[x,y]\n{\ny^9-2*y^6-y^4+y^3,\nx-y^7+y^4+y^2}\n";

fn grofan(ideal: &str, words: &str) -> (i32, String, String) {
    outcome(&mut on_ideal(words, ideal))
}

#[test]
fn basis_and_walk_print_the_ring_and_one_list() {
    for words in ["basis --order lex", "walk", "walk --from grlex --to lex --method perturbed:2,1 -j 1"] {
        assert_eq!(grofan(PAPER, words), (0, LEX.into(), String::new()));
    }
    assert_eq!(grofan("Q[t,x,y]{x-t^2, y-t^3}", "walk --eliminate t").1, "Q[x,y]\n{\nx^3-y^2}\n");
}

#[test]
fn the_trace_lists_the_walls_from_a_printed_basis_too() {
    let walls = |trace: String| {
        trace.lines().map(|line| line.split(' ').nth(1).unwrap().into()).collect::<Vec<String>>()
    };
    assert_eq!(walls(grofan(PAPER, "walk --from grevlex --trace").2), ["(-2,3)", "(-1,4)", "(-1,7)"]);
    assert_eq!(walls(grofan(LEX, "walk --to grevlex --trace").2), ["(1,-7)", "(1,-4)", "(2,-3)"]);
}

#[test]
fn a_bad_request_ends_with_status_two_and_prints_no_basis() {
    for words in ["basis --order revlex", "walk --to weight:1,-1", "walk --method fast", "walk --eliminate z"]
    {
        let (status, output, message) = grofan(PAPER, words);
        assert!(status == 2 && output.is_empty() && message.starts_with("error:"), "{words}: {message}");
    }
}
