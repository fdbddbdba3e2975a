//! `--run` and `--syntax` with the real Singular.

use grofan::{Error, Interpreter, Monitor, Reader};

use crate::{ScriptFile, syntax};

fn script(text: &str) -> ScriptFile {
    ScriptFile::new("a.sing", text)
}

#[test]
#[ignore = "needs Singular"]
fn loops_libraries_output_and_quit_are_coped_with() {
    let text = "LIB \"elim.lib\"; < \"more.sing\"; option(prot); echo = 2;
        ring r = 32003,(i,x(1..2)),dp; ideal I;
        for (int k = 1; k <= n; k++) { I[k] = i*x(k)^2 - i*k; \"quit;\"; }
        ideal J = quotient(I, i); print(J); // quit;
        proc leave() { if (n == 2) { quit; } }
        leave(); J = 1;";
    let file = script(text).beside("more.sing", "int n = 2;");
    let notes = file.means(&[], "Z/32003Z[i,x_1,x_2]{x_1^2-1, x_2^2-2}");
    assert!(notes.contains("took `J`") && notes.contains("`I`"), "{notes}");
    file.means(&["--pick", "I"], "Z/32003Z[i,x_1,x_2]{i*x_1^2-i, i*x_2^2-2*i}");
    for ending in ["", ";", "; exit;", "; $", "; RETURN(); I = y;"] {
        assert_eq!(
            script(&format!("ring r = 0,(x,y),dp; ideal I = x2-1/2y{ending}")).means(&[], "Q[x,y]{2*x^2-y}"),
            ""
        );
    }
}

#[test]
#[ignore = "needs Singular"]
fn the_ideal_is_chosen_as_the_script_means_it() {
    let rings = "ring r = 0,(x,y),dp; ideal I = x; ideal K = y; ring s = 7,z,lp; ideal I = z2;";
    script(rings).means(&[], "Z/7Z[z]{z^2}");
    script(rings).means(&["--pick", "K"], "Q[x,y]{y}");
    script(&format!("{rings} setring r; K;")).means(&[], "Q[x,y]{y}");
    script(&format!("{rings} setring r;")).is_refused(&[], &["`I`, `K`", "--pick"]);
    script(&format!("{rings} ring t;")).is_refused(&["--pick", "I"], &["several rings"]);
    script(rings).is_refused(&["--pick", "\"); quit; `I`"], &["no ideal called", "`K`"]);
    script("ring r = 0,(x,y),dp; matrix M[2][2] = x,y,y,x; minor(M,2);").means(&[], "Q[x,y]{x^2-y^2}");
    script("ring r = 0,(x,y),dp; poly f = x-y;").means(&["--pick", "f"], "Q[x,y]{x-y}");
    script("ring r = 0,(x,y),dp; list L = x2,y;").means(&[], "Q[x,y]{x^2,y}");
    script("int n = 1;").is_refused(&[], &["leaves no ideal"]);
}

#[test]
#[ignore = "needs Singular"]
fn an_error_is_never_passed_over() {
    let start = "ring r = 0,(x,y),dp;\nideal I = x;\n";
    script(&format!("{start}I = foo(I);\nwhile (1) {{ }}"))
        .is_refused(&[], &["`foo` is not defined", "a.sing line 3"]);
    script(&format!("{start}ERROR(\"my own\");")).is_refused(&[], &["my own"]);
    script(&format!("{start}if (1) {{")).is_refused(&[], &["end of file"]);
    script(&format!("{start}execute(\"quit;\");")).is_refused(&[], &["ended before"]);
    assert!(script("ring r = 4,x,dp; ideal I = x;").means(&[], "Z/32003Z[x]{x}").contains("invalid"));
}

#[test]
#[ignore = "needs Singular"]
fn only_polynomial_rings_over_prime_fields_are_taken() {
    let over = |field: &str| script(&format!("ring r = {field},(x,y),dp; ideal I = x-3y;"));
    over("(0,a)").is_refused(&[], &["parameters (a)", "make them variables"]);
    over("(7,a,b)").is_refused(&[], &["parameters (a,b)"]);
    for field in ["(4,a)", "real", "complex", "(integer,6)"] {
        over(field).is_refused(&[], &["only Q and Z/p"]);
    }
    over("integer").is_refused(&[], &["--field Q"]);
    over("integer").means(&["--field", "5", "--vars", "y,x"], "Z/5Z[y,x]{x-3*y}");
    script("ring r = (0,a),x,dp; minpoly = a2+1; ideal I = x;").is_refused(&[], &["only Q and Z/p"]);
    script("ring r = 0,(x,y),dp; qring q = std(x2); ideal I = y;").is_refused(&[], &["quotient ring"]);
    script("ring r = 0,(x,d),dp; def w = nc_algebra(1,1); setring w; ideal I = d*x;")
        .is_refused(&[], &["commutative"]);
    assert!(script("ring r = 0,x,ds; ideal I = x+x2;").means(&[], "Q[x]{x^2+x}").contains("local order"));
}

#[test]
#[ignore = "needs Singular"]
fn encodings_line_ends_and_prompts_make_no_difference() {
    let text = "// Gröbner\nring r = 0,(x,y),dp;\nideal I = diff(x3,x), // one\n y;\n";
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let session = "> ring r = 0,(x,y),dp;\n> ideal I = x2,y;\n> I;\nI[1]=x2\nI[2]=y\n";
    for bytes in [text.replace('\n', "\r\n").into(), text.replace('\n', "\r").into(), utf16, session.into()] {
        ScriptFile::new("script", bytes).means(&[], "Q[x,y]{x^2,y}");
    }
}

#[test]
#[ignore = "needs Singular"]
fn a_monitor_stops_an_endless_script() {
    let monitor = Monitor::new();
    monitor.stop();
    let stopped = Interpreter::new(Reader::new()).monitor(&monitor).run(b"ring r = 0,x,dp; while (1) { }");
    assert!(matches!(stopped, Err(Error::Stopped)));
}

#[test]
#[ignore = "needs Singular"]
fn written_scripts_load() {
    let reserved = include_str!("../../src/format/write/script/reserved_singular.txt");
    syntax::assert_loads("singular", "a.sing", reserved, "ideal J = lead(I);", "ideal J = L[size(L)];");
}

#[test]
#[ignore = "needs Singular"]
fn running_takes_the_ideal_that_reading_does() {
    let ending =
        |rest: &str| script(&format!("ring r = 0,(x,y),dp; ideal I = x2; ideal J(1) = I,y3; {rest}"));
    ending("std(I+y); quit;").means_either_way("Q[x,y]{x^2,y}");
    ending("std(I);").means_either_way("Q[x,y]{x^2}");
    ending("").means_either_way("Q[x,y]{x^2,y^3}");
    ending("ring s = 0,z,dp; ideal K = z; setring r; I; setring s;").means_either_way("Q[x,y]{x^2}");
    ending("std(quotient(I,x));").means(&[], "Q[x,y]{x}");
    for rest in ["print(std(I+y));", "std(I+y); lead(I);", "degBound = 1; std(I+y);", "quotient(I,x);"] {
        ending(rest).is_refused(&[], &["--pick"]);
    }
}
