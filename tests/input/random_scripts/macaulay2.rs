//! Random scripts for Macaulay2.

use super::{Grammar, session};

pub(super) const GRAMMAR: Grammar = Grammar {
    request: "$\n",
    kinds: &[
        ('B', &["n = 2\nR = $R\n$D", "n = 2; S = $R\n$D\nR = $R\n$D"]),
        (
            'D',
            &[
                "f = $a; g = $a+1; L = {$a, y^2}\nM = matrix{{$a, $a}, {$a, $a}}\nI = ideal($a, $a); J = ideal(g*$v - $a, $a)",
            ],
        ),
        (
            'R',
            &[
                "QQ[x,y,z]",
                "QQ[z,x,y]",
                "ZZ/7[x..z]",
                "QQ[x,y,z,MonomialOrder=>Lex]",
                "(ZZ/32003)[x,y,z,w_1,w_2]",
            ],
        ),
        ('I', &["I", "J"]),
        ('v', &["x", "y", "z"]),
        (
            'a',
            &[
                "$v", "$v^n", "2*$v^2", "x*y", "-$v", "R_1", "$v/2", "n*$v", "$v*-$v", "$v/-2*3", "-2^2*$v",
                "1_R*$v",
            ],
        ),
        (
            'p',
            &[
                "$a",
                "$a+1",
                "$a - $a",
                "$a*($p)",
                "($a-1)^2",
                "f",
                "$I_0",
                "L#1",
                "L_0",
                "M_(1,0)",
                "det M",
                "det M*$v",
                "diff(x,$p)",
                "$a -\n  $a",
                "$a -* +1 *-",
                "$a - --x\n y",
            ],
        ),
        (
            'e',
            &[
                "ideal($p)",
                "$I",
                "ideal($p, $p)",
                "ideal{$p, $a}",
                "ideal L",
                "ideal(L | {$a})",
                "$I+$I",
                "$I*$I",
                "$I^2",
                "$I+$v",
                "$I*$v+$v",
                "ideal $v+$v",
                "ideal $v*$v",
                "ideal $v^2",
                "ideal gens gb $I",
                "trim $I",
                "ideal mingens $I",
                "ideal gens gb($I, DegreeLimit=>1)",
                "minors(2,M)",
                "minors(n-1,M)",
                "ideal M",
                "ideal(M*M-M)",
                "ideal vars R",
                "ideal R",
                "ideal gens R",
                "ideal(x..z)",
                "ideal(x..y, $a)",
                "ideal M_{0}",
                "ideal M_0",
                "ideal $I_*",
                "saturate($I,$v)",
                "$I:$v",
                "radical $I",
                "sub($I,R)",
                "sub($I,{x=>y})",
                "ideal flatten entries M",
                "ideal(gens $I | gens $I)",
                "ideal(gens $I+gens $I)",
                "ideal leadTerm $I",
                "monomialIdeal(x^2*y, x)",
                "ideal(L+L)",
                "ideal{$I,$I}",
                "minors(1,genericMatrix(R,R_1,2,1))",
                "minors(2,genericSymmetricMatrix(R,2))",
                "ideal apply(L, u -> u^2)",
            ],
        ),
        (
            'S',
            &[
                "$I = $e",
                "$I = $e;",
                "$I = $e",
                "K = $e",
                "K = $e -- , 1",
                "K = $I; f = K_0",
                "K = $I = $e",
                "$e\nK = oo",
                "$e;\nK = oo",
                "$e\nprint 1\nK = oo",
                "$e\n$e\nK = ooo",
                "f = $p",
                "g = $p; $I = ideal g",
                "f = $a,\n$a",
                "f = $a\n+$a",
                "f = $a, g = $a",
                "(f,g) = (g,f)",
                "h_1 = $a; h_2 = $a; $I = ideal h_n",
                "h_1 = $a; for i from 1 to 1 do h_i = $a; $I = ideal h_1",
                "x = $a",
                "n = n+1",
                "n = numgens $I",
                "L = {$a, $a}",
                "L = append(L, $a)",
                "L = reverse L",
                "M = transpose M",
                "M = M+1",
                "M = M*$v",
                "use R",
                "T = $R",
                "R = $R\n$D",
                "T = R/$I",
                "T = R/$I; K = ideal($a)",
                "T = R; K = ideal $v",
                "dim(R/$I)",
                "T = newRing(R, MonomialOrder=>Lex); K = ideal $v",
                "T = frac R; K = ideal $v",
                "sub($I, ZZ/5[x,y,z]); K = ideal $v",
                "T = R[t]; K = ideal(t*$v)",
                "if n > 1 then $I = $e",
                "if n > 5 then\n  $I = $e",
                "if n > 5 then ($I = $e\n) else\n f = $a",
                "for u in L do\n  $I = $I+u",
                "for u in L do (\n  print u;\n)",
                "scan(L, u -> $I = $I+u)",
                "while n < 3 do n = n+1",
                "p = u -> ($I = ideal u)\n$S\np $v",
                "p = u -> ($I := ideal u; u)\np $v",
                "p = u ->\n  f = u",
                "value \"$I = ideal y\"",
                "$I <- $e",
                "($I = $e; 1)",
                "$I",
                "gens gb $I",
                "$I == $I",
                "-- $I = 1",
                "-* $I = 1 *-",
                "///\n$I = 1\n///",
            ],
        ),
    ],
};

const REPORT: &str = r#"
report = name -> (
    i := value name;
    if instance(i, Ideal) then (
        r := ring i;
        field := if not instance(r, PolynomialRing) or not isField coefficientRing r then "none"
            else if char r == 0 then "Q" else "Z/" | toString char r;
        print("@" | name | " " | field | "[" | demark(",", toString \ gens r) | "]" | toString (i_*))));
protect symbol report;
"#;

#[test]
#[ignore = "needs Macaulay2"]
fn a_script_means_what_macaulay2_takes_it_for() {
    let ending = "report \\ {\"I\", \"J\", \"K\"}; print(\"@\" | \"end\");\n\
        scan({symbol x, symbol y, symbol z, symbol w, symbol t, symbol h, symbol I, symbol J, symbol K}, s -> s <- s)\n";
    let scripts = GRAMMAR.scripts(300);
    let input = REPORT.to_owned() + &scripts.join(ending) + ending;
    GRAMMAR.check(
        &scripts,
        &session(
            "M2",
            &["-q", "--silent", "--no-readline", "--no-debug", "--no-tty", "--no-prompts"],
            &input,
        ),
    );
}
