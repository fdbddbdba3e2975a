//! Random scripts for Sage.

use super::{Grammar, session};

pub(super) const GRAMMAR: Grammar = Grammar {
    request: "$\n",
    kinds: &[
        ('B', &["n = 2\n$R\n$D"]),
        (
            'D',
            &[
                "f = $a; g = $p; L = [$a, y^2]\nM = matrix([[$a, $a], [$a, $a]])\nI = R.ideal($a, $a); J = R.ideal([$p, $a])",
            ],
        ),
        (
            'R',
            &[
                "R.<x,y,z> = QQ[]",
                "R.<z,x,y> = PolynomialRing(GF(7), order='lex')",
                "R = QQ['x,y,z']; y,x,z = R.gens()",
                "x,y,z = QQ['x,y,z'].gens(); R = QQ['x,y,z']",
                "R = PolynomialRing(QQ, 'x,y,z'); R.inject_variables()",
                "R.<x,y,z> = PolynomialRing(QQ, order='negdegrevlex')",
            ],
        ),
        ('I', &["I", "J"]),
        ('v', &["x", "y", "z"]),
        (
            'a',
            &[
                "$v", "$v^n", "2*$v**2", "x*y", "-$v", "R.1", "R.gen(0)", "$v/2", "1/2*$v", "-2^2*$v",
                "$v/2/3", "R(3)*$v",
            ],
        ),
        (
            'p',
            &[
                "$a",
                "$a+1",
                "$a-$a",
                "$a*($p)",
                "($a-1)^2",
                "f",
                "$I.0",
                "L[1]",
                "L[-1]",
                "M[1,0]",
                "M.det()",
                "f.derivative(x)",
                "f(y,x,z)",
                "$a \\\n - $a",
            ],
        ),
        (
            'e',
            &[
                "R.ideal($p)",
                "$I",
                "ideal($p, $p)",
                "Ideal([$p, $a])",
                "R.ideal(L)",
                "R.ideal(L + [$a])",
                "R*L",
                "($a, $a)*R",
                "$I+$I",
                "$I*$I",
                "$I^2",
                "$I+$v",
                "$I*$v",
                "R.ideal($I.groebner_basis())",
                "R.ideal($I.gens())",
                "R.ideal(M.minors(2))",
                "R.ideal(M.list())",
                "R.ideal((M*M-M).list())",
                "R.ideal(R.gens())",
                "$I.intersection($I)",
                "R.ideal(L[:1])",
                "R.ideal(L*2)",
                "R.ideal([u^2 for u in L])",
                "R.ideal(matrix(R,1,2,L).minors(1))",
            ],
        ),
        (
            'S',
            &[
                "$I = $e",
                "$I = $e",
                "K = $e",
                "K = $e # , 1",
                "K = $I = $e",
                "$I += $e",
                "f = $p",
                "f -= $a",
                "f *= $a",
                "f, g = g, f",
                "L = $a,\n$a",
                "x = $a",
                "n += 1",
                "L += [$a]",
                "L.append($a)",
                "L.reverse()",
                "L[0] = $a",
                "del L[0]",
                "N = L; N += [$a]",
                "N = L; N.append($a)",
                "N = [L]; N[0].append($a)",
                "N = list(L); N.append($a)",
                "N = M; N[0,0] = $a",
                "M.swap_rows(0,1)",
                "$R",
                "$R\n$D",
                "T = GF(5)['x,y,z']",
                "T = GF(5)['x,y,z']; T.inject_variables()",
                "T.<x,y,z> = R.quotient($I)",
                "if n > 1:\n    $I = $e",
                "if n > 5: f = $a; $I = $e",
                "if n > 5:\n    n = 1\n    f = $a\nelse:\n    g = $a",
                "for u in L:\n    $I = $I+u",
                "for u in L:\n    print(u)",
                "for x in L:\n    pass",
                "N = [x for x in L]",
                "def p(u):\n    $I = ideal(u)\np($v)",
                "def p(u):\n    global $I\n    $I = ideal(u)\np($v)",
                "def p(u):\n    u.append(x)\np(L)",
                "p = lambda: L.append(y)\np()",
                "exec(\"$I = ideal(y)\")",
                "$I",
                "$I.groebner_basis()",
                "# $I = 1",
                "'''\n$I = 1\n'''",
            ],
        ),
    ],
};

const DRIVER: &str = r#"
import sys
import sage.all
from sage.repl.preparse import preparse_file
from sage.repl.user_globals import set_globals
from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
for script in sys.stdin.read().split("@end"):
    names = dict(vars(sage.all))
    set_globals(names)
    try:
        exec(preparse_file(script).replace(".inject_variables()", ".inject_variables(globals())"), names)
        for name in "IJK":
            if isinstance(names.get(name), Ideal_generic):
                ring = names[name].ring()
                field = "none" if not isinstance(ring, MPolynomialRing_base) else f"GF({ring.characteristic()})"
                print(f"@{name}", field.replace("GF(0)", "Q"), list(ring.gens()), list(names[name].gens()))
    except Exception:
        print("error")
    print("@end")
"#;

#[test]
#[ignore = "needs Sage"]
fn a_script_means_what_sage_takes_it_for() {
    let scripts = GRAMMAR.scripts(400);
    GRAMMAR.check(
        &scripts,
        &session("sage", &["-c", &format!("exec({DRIVER:?}, {{}})")], &scripts.join("@end")),
    );
}
