//! Random scripts for Singular.

use super::{Grammar, IDEALS, session};

pub(super) const GRAMMAR: Grammar = Grammar {
    request: "$;\n",
    kinds: &[
        ('B', &["int n = 2; int k;\nring s = $R; $D\nring r = $R; $D"]),
        (
            'D',
            &[
                "poly f = $v^2+$v; poly g = $v; list L = x, y2;\nmatrix M[2][2] = $v, f, 2, $v; ideal I = $v^2, $v*g; ideal J = f*$v, $a;",
            ],
        ),
        (
            'R',
            &[
                "0,(x,y,z),dp",
                "0,(z,x,y),lp",
                "7,(x,y,z),Dp",
                "32003,(x,y,z),dp",
                "0,(x,y,z),ds",
                "QQ[x,y,z]",
            ],
        ),
        ('r', &["r", "s"]),
        ('I', &["I", "J"]),
        ('v', &["x", "y", "z"]),
        ('a', &["$v", "$v^n", "2$v2", "xy", "f", "-$v", "var(2)", "$c*$v", "$v/$d", "1/2$v", "$v**2"]),
        ('c', &["2", "3/2", "n", "(n+1)", "2^n", "n/2", "5 / 2", "(7/2)", "2^31", "65536*65536", "-2^2"]),
        ('d', &["2", "n", "2/3", "(2/3)", "3*2", "2^2", "(-3)"]),
        (
            'p',
            &[
                "$a",
                "$a+$c",
                "$a - $a",
                "$a*($p)",
                "($a-1)^2",
                "g",
                "$I[1]",
                "L[2]",
                "M[2,1]",
                "det(M)",
                "diff($p,x)",
                "$a\n  -$a",
                "$a /* +1 */",
                "$a // -1\n",
            ],
        ),
        (
            'e',
            &[
                "$p",
                "$I",
                "$p, $p",
                "$I, $p",
                "$I+$I",
                "$I*$I",
                "$I^2",
                "$I+$a",
                "$I*$a+$a",
                "ideal($p,$a)",
                "std($I)",
                "std($I,$a)",
                "groebner($I+$I)",
                "interred($I)",
                "minor(M,2)",
                "minor(M,1)",
                "ideal(M)",
                "M",
                "maxideal(2)",
                "maxideal(1)",
                "$I[1..2]",
                "L[1..2]",
                "imap($r,$I)",
                "fetch($r,$I)",
                "lead($I)",
                "quotient($I,$v)",
                "jacob(f)",
                "subst($I,x,y)",
                "ideal(M*M-M)",
                "ideal(transpose(M))",
                "_",
                "0",
                "$I+(x,y)",
            ],
        ),
        (
            'S',
            &[
                "$I = $e;",
                "$I = $e;",
                "$I = $e;",
                "ideal K = $e;",
                "ideal $I = $e;",
                "if (n > 1) { setring $r; $I = $a; }",
                "ideal K = $e;",
                "def K = $I;",
                "def K = $I; K = $p;",
                "ideal K; K = K, $p; f = K[1];",
                "$I[2] = $p;",
                "$I[n+1] = $a;",
                "f = $p;",
                "g = $p;",
                "f, g = g, f;",
                "poly h(1..2) = $a, $a; $I = h(2);",
                "poly h(1) = $a; poly h_1 = $a; $I = h(1);",
                "ideal I(1) = $a; $I = I[1], I(1);",
                "poly xy = $a; $I = xy;",
                "int z = 3;",
                "n = n+1;",
                "n++;",
                "n = 7 div 2;",
                "n = size($I);",
                "number c = 7; $I = c/2*x-y;",
                "def c = 7; $I = c/2*x-y;",
                "L = $a, $a;",
                "L[1] = $a;",
                "L = insert(L, $a);",
                "L = L+L; f = L[3];",
                "list N = $I; ideal K = N[1];",
                "M[1,2] = $p;",
                "M = $a, $a, $a, $a;",
                "M = transpose(M);",
                "M = M+1;",
                "M = M*$v;",
                "matrix M[2][2] = $a;",
                "matrix M[2][2] = $a, $a;",
                "setring $r;",
                "setring $r;",
                "def t = basering; setring $r; setring t;",
                "ring t = $R; $D",
                "ring $r = $R; $D",
                "qring q = std($I); $D",
                "if (n > 1) { $S }",
                "if (n > 5) { $S } else { $S }",
                "for (k = 1; k <= 2; k++) { $I[k] = $v^k; }",
                "for (k = 1; k <= 2; k++) { print($I[k]); }",
                "while (n < 3) { n = n+1; }",
                "proc p() { $I = $a; }\n$S\np();",
                "proc p() { ideal $I = $a; }\np();",
                "proc p() { ideal $I = $a; export $I; }\np();",
                "proc p() { setring s; I = y; }\np();",
                "proc p() { f = $a; }\nproc o() { p(); }\no();",
                "execute(\"$I = y;\");",
                "string w = \"I\"; `w` = z;",
                "kill J; ideal J = $a;",
                "degBound = 1;",
                "option(redSB);",
                "$I;",
                "std($I);",
                "dim(std($I));",
                "// $I = 1;",
                "/* $I = 1; */",
                "\"$I = 1;\";",
            ],
        ),
    ],
};

#[test]
#[ignore = "needs Singular"]
fn a_script_means_what_singular_takes_it_for() {
    let report = IDEALS.map(|name| {
        format!(
            "if (defined({name})) {{ if (typeof({name}) == \"ideal\") {{ \"@{name} \" + grofanField + \"[\" + \
             varstr(basering) + \"]{{\" + string({name}) + \"}}\"; }} }}\n"
        )
    });
    let ending = "short = 0; string grofanField = \"Q\";\n\
        if (char(basering) > 0) { grofanField = \"Z/\" + string(char(basering)); }\n\
        if (size(ideal(basering)) > 0) { grofanField = \"quotient\"; }\n"
        .to_owned()
        + &report.concat();
    let scripts = GRAMMAR.scripts(400);
    let run =
        |script: &String| session("Singular", &["-q", "--no-rc"], &format!("{script}{ending}")) + "@end";
    GRAMMAR.check(&scripts, &scripts.iter().map(run).collect::<String>());
}
