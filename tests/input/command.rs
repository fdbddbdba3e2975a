//! The options that say where the ideal comes from.

use std::io::{self, Write};

use crate::common::{command, outcome};

/// The exit status, standard output and standard error of `grofan count`.
fn count(arguments: &[&str], input: &str) -> (i32, String, String) {
    let (reader, mut writer) = io::pipe().unwrap();
    writer.write_all(input.as_bytes()).unwrap();
    drop(writer);
    outcome(command(&["count"]).args(arguments).stdin(reader))
}

#[test]
fn the_ideal_comes_from_a_file_a_pipe_or_an_option() {
    let quietly = |answer: &str| (0, format!("{answer}\n"), String::new());
    assert_eq!(count(&["tests/input/samples/singular.sing"], ""), quietly("21"));
    assert_eq!(count(&[], "Q[x,y]{x^2-y^3,x^3-y^2-x}"), quietly("7"));
    assert_eq!(count(&["-", "--vars", "x,y", "--field", "32003"], "x2-y3,x3-y2-x"), quietly("7"));
    assert_eq!(count(&["--toric"], "2 4\n1 1 1 1\n0 1 2 3\n"), quietly("8"));
    let (status, answer, note) = count(&["--ideal", "-x^2+y"], "");
    assert_eq!((status, answer.as_str()), (0, "2\n"));
    assert!(note.starts_with("note: no ring is declared: took Q[x,y]"), "{note}");
}

#[test]
fn bad_input_exits_with_2_and_prints_no_result() {
    for (arguments, input, words) in [
        (&[][..], "Q[x,y]{x-w}", "standard input, line 1, column 10"),
        (&["no-such.ideal"], "", "cannot read no-such.ideal"),
        (&["x^2-y"], "", "--ideal"),
        (&["--field", "6"], "", "not a prime"),
        (&["--toric", "--vars", "a,b"], "1 3\n1 2 3", "3 columns, but 2 variables"),
    ] {
        let (status, answer, message) = count(arguments, input);
        assert_eq!((status, answer.as_str()), (2, ""));
        assert!(message.contains(words), "{message}");
    }
}
