//! `--run` and `--syntax` with the real Sage.

use crate::{ScriptFile, syntax};

fn script(text: &str) -> ScriptFile {
    ScriptFile::new("a.sage", text)
}

#[test]
#[ignore = "needs Sage"]
fn a_script_runs_as_in_a_session() {
    let text = "load('more.sage')\nR = PolynomialRing(QQ, 'y', n)\nR.inject_variables()\n\
                I = R.ideal([y0*y^2 - 1/2*y0 for y in R.gens()])\nprint(I, end='')\nI.quotient(R.ideal(y0))\n\
                J = _\nquit()\nJ = I";
    script(text).beside("more.sage", "n = 2").means(&[], "Q[y0,y1]{2*y0^2-1, 2*y1^2-1}");
    script("S.<t> = GF(7)[]\nX = S.gens()\nF = [t^2-3]").means(&[], "Z/7Z[t]{t^2-3}");
    let session = "sage: R.<x,y> = QQ[]; P = ZZ.ideal(3); I = R*[x,y]\nsage: for i in range(1):\n\
                   ....:     I = I*I\n....:\nsage: I\nIdeal (x^2, x*y, x*y, y^2) of Multivariate Polynomial Ring";
    script(session).means(&[], "Q[x,y]{x^2, x*y, y^2}");
    // Python is not preparsed, so `^` is exclusive or.
    let python = "from sage.all import *\nx, y = QQ['x,y'].gens()\nif __name__ == '__main__':\n  I = ideal(x**(1^3)-y)";
    ScriptFile::new("a.py", python).means(&[], "Q[x,y]{x^2-y}");
}

#[test]
#[ignore = "needs Sage"]
fn errors_and_unfit_rings_are_refused() {
    script("R.<x,y> = QQ[]\nI = R.ideal(x)\nfoo(I)").is_refused(&[], &["a.sage, line 3", "NameError"]);
    let rings = script(
        "A = QQ['a'].fraction_field()['x,y'].ideal(0); B = BooleanPolynomialRing(2, 'b').ideal(0)\n\
         C = GF(4)['x,y'].ideal(0); D = LaurentPolynomialRing(QQ, 'x,y').ideal(0)",
    );
    for (name, cause) in [("A", "parameters (a)"), ("B", "quotient"), ("C", "only Q"), ("D", "Laurent")] {
        rings.is_refused(&["--pick", name], &[cause]);
    }
}

#[test]
#[ignore = "needs Sage"]
fn written_scripts_load() {
    let reserved = "lambda in is None Integer QQ GF PolynomialRing ideal print";
    syntax::assert_loads("sage", "a.sage", reserved, "J = R.ideal([f.lm() for f in I.gens()])", "J = L[-1]");
}
