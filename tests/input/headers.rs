//! What stands around a plain list: the field, the variables, and the files of msolve and PHCpack.

use grofan::{Field, Reader};

use crate::{assert_reads, assert_refuses, notes, shown};

#[test]
fn a_line_that_gives_the_field_is_never_skipped() {
    let headers = [
        "Variables: x, y\nCharacteristic: 7",
        "char 7\nunknowns x y",
        "x, y\nCharacteristic: 7",
        "Field: GF(7)",
        "over Z/7Z",
        "K = ZZ/7",
        "A small system\nmodulo 7",
        "The ideal in Z/7[x,y] that we study",
        "characteristic 7\nk[x,y]",
    ];
    let texts = headers.map(|header| format!("{header}\nx^2+8*y\ny^2-x"));
    assert_reads(&texts.each_ref().map(|text| (text.as_str(), "Z/7Z[x,y]{x^2+y,y^2-x}")));
    assert_refuses(&[
        ("Two parabolas over GF(7)\nx^2+8*y", "--field"),
        ("Computed with the prime 7\nx^2+8*y", "--field"),
        ("{x^2+8*y}\nmod 7", "another field"),
        ("{x^2+8*y}\nAll of this is in characteristic 7.", "--field"),
        ("Characteristic: 7\nQ[x,y]{x^2+8*y}", "two fields"),
        ("Characteristic: 8\nx^2+y", "not a prime"),
        ("p = 7\nx^2+8*y", "an equation or a setting"),
        ("x^2-y\ndim: 1", "whether this number is a generator"),
        ("2\nx^2-y\ny^2-x", "whether this number is a generator"),
    ]);
    let seven = Reader::new().field(Field::prime(7).unwrap());
    assert_eq!(shown(&seven, "Two parabolas over GF(7)\nx^2+8*y"), "Z/7Z[x,y]{x^2+y}");
    assert!(Reader::new().matrix(b"A curve over GF(7)\n1 2\n2 3").is_err());
}

#[test]
fn a_line_of_variables_is_never_a_generator() {
    let text = "x,y,z\nx*y-z,y^2-x+1";
    assert_eq!(shown(&Reader::new().variables(["z,y,x"]), text), "Q[z,y,x]{y*x-z,y^2-x+1}");
    assert!(shown(&Reader::new().variables(["x,y,z,w"]), text).contains("variables or generators"));
    assert_refuses(&[(text, "variables or generators"), ("x y z\nx*y-z", "variables or generators")]);
    assert_reads(&[
        ("Variables: y x\nx^2-y", "Q[y,x]{x^2-y}"),
        ("Variable order: y > x\nx^2-y", "Q[y,x]{x^2-y}"),
        ("Generators: xy\nx^2-y", "Q[x,y]{x*y,x^2-y}"),
    ]);
}

#[test]
fn a_comment_or_a_separator_is_never_arithmetic() {
    assert_refuses(&[
        ("Q[x,y]{x^2-y, y^3-x --x*y\n}", "opens a comment"),
        ("Q[x,y]{x^2-y // 2\n}", "opens a comment"),
        (r"x^2-y \\ & -y^2", "continues"),
        ("I = <x^2-y>\nJ = <x,y>", "another definition"),
        ("I = x^2-y, y^2-x\nJ = x, y", "another ideal"),
        ("Q[x]{x^2}\nQ[x]{x}", "another definition"),
    ]);
    assert_reads(&[
        ("Q[x,y]{x--y}", "Q[x,y]{x+y}"),
        (r"x^2-y \\ y^2-x \quad x y", "Q[x,y]{x^2-y,y^2-x,x*y}"),
    ]);
    assert!(notes("Q[x,y]\nx^2+y\n-3*x*y").contains("a new polynomial"));
}

#[test]
fn msolves_polynomials_end_at_commas_and_its_bases_have_their_ring() {
    let header =
        "#Reduced Groebner basis data\n#---\n#field characteristic: 257\n#variable order:       y, x\n#---\n";
    let basis = "[1*y^1+256*x^1,\n1*x^2+1]:\n";
    assert_reads(&[
        ("x,y\n0\nx^2+y\n-3*x*y\n", "Q[x,y]{x^2-3*x*y+y}"),
        (&format!("{header}{basis}"), "Z/257Z[y,x]{y-x,x^2+1}"),
    ]);
    assert_refuses(&[(basis, "--field")]);
}

#[test]
fn phcpacks_files_are_read_up_to_their_last_polynomial() {
    assert_reads(&[
        ("2\n x^2 + y^2 - 4;\n x*y - 1;\n\nTITLE : a circle; ideal = [x]\n", "Q[x,y]{x^2+y^2-4,x*y-1}"),
        ("1 2\n 2.5E-01*y2**2\n - ab;\nTHE SOLUTIONS :\n1 2\n", "Q[y2,ab]{1/4*y2^2-ab}"),
    ]);
    assert_refuses(&[
        ("3\nx-y;\nx*y;", "fewer"),
        ("1\nx-y;\nx*y;", "more"),
        ("1\n(1+2*i)*x-1;", "imaginary unit"),
    ]);
}
