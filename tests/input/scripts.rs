//! Files for Singular, Macaulay2, Sage and OSCAR.

use crate::{assert_reads, assert_refuses, notes};

const PARABOLAS: &str = "Q[x,y]{x^2-y,y^2-x}";

#[test]
fn singular() {
    let texts = [
        "LIB \"grwalk.lib\";\noption(redSB);\nring r=0,(x,y),(dp(1),lp(1),C);\nideal i=x2-y,y2-x;\nstd(i);\nquit;",
        "ring r = QQ[x,y]; poly f = x2-y; poly g = y^2-x; ideal I = f, g; int d = dim(std(I)); print(d);",
        "ring r=(0),(x,y),lp; ideal I; I[2]=y2-x; I[1]=x2-y;",
        "ring r=0,(x,y),lp; ideal I=x2-y; I=I,y2-x; /* I=0; */",
        "ring r=0,(x,y),lp; ideal A=x2-y; ideal B=y2-x; ideal C=A+B; ideal G=groebner(C);",
        "int n=2; ring r=0,(x,y),lp; poly f(1)=var(1)^n-y; ideal I=ideal(f(1),y^n-x);",
        "ring r=0,(x,y),dp; ideal i=x2-y,y2-x; ring s=0,(x,y),lp; ideal j=fetch(r,i); setring r;",
        "proc twice(int k) { return(2*k); }\nring r=0,(x,y),dp; ideal i=x2-y,y2-x; for (int k=1; k<=2; k++) { i[k]; }",
        "Two parabolas\nring r=0,(x,y),dp;\nideal i=x2-y,y2-x",
        "> ring r=0,(x,y),dp;\n> ideal i=x2-y,\n. y2-x;\n> i;\ni[1]=x2-y\ni[2]=y2-x",
    ];
    assert_reads(&texts.map(|text| (text, PARABOLAS)));
    assert_reads(&[
        ("ring r; ideal i=x2y-1/2z;", "Z/32003Z[x,y,z]{x^2*y+16001*z}"),
        ("ring r=7,x(1..2)(1..2),dp; ideal i=x(1)(2)-x(2)(1);", "Z/7Z[x_1_1,x_1_2,x_2_1,x_2_2]{x_1_2-x_2_1}"),
        ("int n=3; ring r=0,(t,x(n..1)),dp; ideal i=x(n-1)-t3;", "Q[t,x_3,x_2,x_1]{x_2-t^3}"),
        ("ring r=0,(x,y),dp; ideal m=x,y; ideal i=m^2,x2^3;", "Q[x,y]{x^2,x*y,y^2,x^6}"),
        ("ring r=0,(x,y),dp; ideal i=x2; i=i+x+y;", "Q[x,y]{x^2,x,y}"),
    ]);
    let ring = |rest| format!("ring r=0,(x,y),dp; ideal i=x2-y; {rest}");
    assert_refuses(&[
        (&ring("i=sat(i,x);"), "cannot evaluate `i=sat(i,x)`"),
        (&ring("ideal j=radical(i);"), "radical"),
        (&ring("def j=eliminate(i,x);"), "eliminate"),
        (&ring("poly f=diff(i[1],x); i=i,f;"), "diff"),
        (&ring("ideal g=std(i); ideal j=g[1];"), "single generators"),
        (&ring("for (int k=1; k<3; k++) { i[k]=x^k; }"), "cannot evaluate `for"),
        (&ring("qring q=std(i); ideal j=y; j;"), "quotient rings"),
        (&ring("execute(\"i=x\");"), "execute"),
        (&ring("< \"more.sing\";"), "cannot evaluate"),
        (&ring("proc p { i=x; } p();"), "cannot evaluate `p()`"),
        (&ring("ring s=0,(a,b),dp; ideal j=a;"), "more than one ideal"),
        (&ring("ideal j=y;"), "more than one ideal"),
        (&ring("ideal j=i,xy^2;"), "short monomial"),
        (&ring("ideal j=i,2x^2;"), "short monomial"),
        (&ring("ideal j=i,2/3^2*x;"), "fraction"),
        (&ring("ideal j=i,w;"), "`w` is not a variable"),
        (&ring("ideal j=i[2];"), "1 entries"),
        ("ring r=(0,a),(x,y),dp; ideal i=a*x;", "not supported"),
        ("ring r=32004,(x,y),dp; ideal i=x;", "not a prime"),
        ("ring r=0,(x,y),dp; poly f=x;", "no ideal"),
    ]);
    assert!(notes("ring r=0,(x,y),ds; ideal i=x;").contains("local order"));
    assert!(notes(&ring("ideal j=y; j;")).contains("took `j`"));
}

#[test]
fn macaulay2() {
    let texts = [
        "restart\nneedsPackage \"gfanInterface\"\nR = QQ[x,y, MonomialOrder => {Weights => {1,2}}]\nI = ideal(x^2-y,\n  y^2-x)\n#gfan I",
        "kk = QQ; R = kk[x..y]; f = x^2 -\n y; L = {f} | {y^2-x}; I = ideal L; G = gens gb I; dim I",
        "QQ[x,y]\nideal {x^2-y, y^2-x} -- two\nend--\nI = ideal x",
        "R = QQ[x,y] -* I = ideal x *-\nI = ideal(R_0^2-y) + ideal(y^2-R_0)",
        "R = QQ[x,y]\nI = ideal\"x2-y,y2-x\"",
        "R = QQ[x,y]\nf_1 = x^2-y\nf_2 = y^2-x\nJ = ideal(f_2,f_1)\nI = ideal(J_1,J_0)",
        "i1 : R = QQ[x,y]\n\no1 = R\n\ni2 : I = ideal(x^2-y,\n         y^2-x)\n\n             2\no2 = ideal (x  - y)",
    ];
    assert_reads(&texts.map(|text| (text, PARABOLAS)));
    assert_reads(&[
        ("n=2\nR=(ZZ/7)[x_0..x_n]\nI=ideal(x_n-x_(n-1)/2)", "Z/7Z[x_0,x_1,x_2]{x_2+3*x_1}"),
        ("R=GF 3[a_(1,1)..a_(2,2)]\nI=ideal a_(2,1)", "Z/3Z[a_1_1,a_1_2,a_2_1,a_2_2]{a_2_1}"),
        ("R=QQ[vars(0..2)]\nI=ideal vars R", "Q[a,b,c]{a,b,c}"),
        ("R=QQ[x,x']\nI=monomialIdeal(x*x')", "Q[x,x']{x*x'}"),
    ]);
    let ring = |rest| format!("R=QQ[x,y]\nI=ideal(x^2-y)\n{rest}");
    assert_refuses(&[
        (&ring("I = saturate(I,x)"), "cannot evaluate `I = saturate(I,x)`"),
        (&ring("J = radical I"), "radical"),
        (&ring("J = I : x"), "J = I : x"),
        (&ring("S = R/I\nJ = I + ideal x"), "quotient rings"),
        (&ring("J = ideal gens gb(I, DegreeLimit => 1)"), "DegreeLimit"),
        (&ring("scan({x}, f -> I = I + f)"), "scan"),
        (&ring("load \"more.m2\""), "load"),
        (&ring("f = x\n + y\nJ = I + f"), "belongs to no statement"),
        (&ring("J = I + ideal(x**2)"), "expected"),
        (&ring("J = I + ideal(xy)"), "`xy` is not a variable"),
        ("R=QQ[x,y]/(x^2)\nI=ideal(y)", "quotient"),
        ("R=QQ[x,y,SkewCommutative=>true]\nI=ideal(y)", "SkewCommutative"),
        ("R=ZZ[x,y]\nI=ideal(2*y)", "`ZZ` are not supported"),
        ("R=frac(QQ[a])[x]\nI=ideal(x)", "not supported"),
    ]);
}

#[test]
fn sage() {
    let texts = [
        "from sage.all import *\nR.<x,y> = QQ[]\nI = ideal(x^2-y, y^2-x)\nF = I.groebner_fan()\nprint(len(F.reduced_groebner_bases()))",
        "R = PolynomialRing(QQ, 'x,y', order='lex')\nx, y = R.gens()\nI = (x**2-y, y**2-x)*R",
        "R = PolynomialRing(QQ, 2, names=('x','y')); R.inject_variables(); I = R*[R.0^2-y, R.gen(1)^2-x]",
        "\"\"\"It's an ideal.\"\"\"\nR, (a,b) = QQ['x,y'].objgens()\nF = [a^2-b]\nF += [b^2 \\\n - a]\nI = Ideal(F)",
        "K = QQ\nP.<x,y> = PolynomialRing(K)\nI = P.ideal(x^2-y)\nI += P.ideal(y^2-x)\nfor g in I.groebner_basis():\n    print(g)",
        "R.<x,y> = QQ[]\nR.ideal([x^2-QQ(1)*y, y^2-x]).groebner_fan()",
        "sage: R.<x,y> = QQ[]\nsage: I = R.ideal([x^2-y,\n....:   y^2-x]); I\nIdeal (x^2 - y, y^2 - x) of Multivariate Polynomial Ring",
    ];
    assert_reads(&texts.map(|text| (text, PARABOLAS)));
    assert_reads(&[
        (
            "R = PolynomialRing(GF(7), 'x', 3)\nx = R.gens()\nI = R.ideal(x[0]-x2/2)",
            "Z/7Z[x0,x1,x2]{x0+3*x2}",
        ),
        ("R = PolynomialRing(QQ, 2, 'ab')\nb, a = R.gens()\nI = R.ideal(a^2-b)", "Q[a,b]{b^2-a}"),
        ("R.<x_1,x_2> = QQ[]\nx = R.gens()\nI = R.ideal(x[1]^2-x_1)", "Q[x_1,x_2]{x_2^2-x_1}"),
        ("p = 2^31-1\nR.<x> = GF(p)[]\nx = 2*x\nI = R.ideal(x)", "Z/2147483647Z[x]{2*x}"),
    ]);
    let ring = |rest| format!("R.<x,y> = QQ[]\nF = [x^2-y]\n{rest}");
    assert_refuses(&[
        (&ring("I = R.ideal(F)\nI = I.radical()"), "cannot evaluate `I = I.radical()`"),
        (&ring("I = R.ideal(F)\nJ = I.elimination_ideal([x])"), "elimination_ideal"),
        (&ring("F.append(y)\nI = R.ideal(F)"), "F.append(y)"),
        (&ring("F[0] = y\nI = R.ideal(F)"), "F[0] = y"),
        (&ring("I = R.ideal([x^i for i in range(3)])"), "cannot evaluate"),
        (&ring("for i in range(3):\n    F += [x]\nI = R.ideal(F)"), "cannot evaluate `for"),
        (&ring("I = R.ideal(F)\nif False:\n    I = R.ideal(x)"), "cannot evaluate `if"),
        (&ring("I = R.ideal(x - 1//2)"), "`//`"),
        (&ring("I = R.ideal(x2)"), "`x2` is not a variable"),
        ("R.<x> = PolynomialRing(GF(4,'a'))\nI = R.ideal(x)", "not supported"),
        ("R.<x> = LaurentPolynomialRing(QQ)\nI = R.ideal(x)", "a polynomial ring"),
    ]);
}

#[test]
fn oscar() {
    let texts = [
        "using Oscar\nR, (x, y) = polynomial_ring(QQ, [\"x\", \"y\"]; internal_ordering = :lex)\nI = ideal([x^2-y, y^2-x])\nG = groebner_basis(I; ordering = lex(R))",
        "R, (x, y) = QQ[:x, :y] #= I = ideal(R, [x]) =#\nf = x^2 -\n  y\nI = ideal(R, [f, y^2 - 2x//2]);",
        "R, (x, y) = PolynomialRing(QQ, [\"x\", \"y\"])\nI = ideal(x^2-y, y^2-x)",
        "R, v = graded_polynomial_ring(QQ, [:x, :y], [1, 2])\nI = ideal(R, [v[1]^2-v[2], v[2]^2-v[1]])",
        "julia> R, (x, y) = QQ[\"x\", \"y\"]\n(Multivariate polynomial ring, [x, y])\n\njulia> I = ideal(R, [x^2-y,\n           y^2-x])\nIdeal generated by\n  x^2 - y",
    ];
    assert_reads(&texts.map(|text| (text, PARABOLAS)));
    assert_reads(&[
        ("R, x = polynomial_ring(GF(7), 2)\nI = ideal(R, [x[2]-3x[1]])", "Z/7Z[x1,x2]{x2+4*x1}"),
        (
            "R, x, y = polynomial_ring(QQ, :x => 0:1, \"y#\" => 1:1)\nI = ideal(R, [x[1]-y[1]])",
            "Q[x_0,x_1,y1]{x_0-y1}",
        ),
        (
            "R, a = polynomial_ring(QQ, :a => (1:2, 1:2))\nI = ideal(R, [a[1,2]])",
            "Q[a_1_1,a_2_1,a_1_2,a_2_2]{a_1_2}",
        ),
        ("R, (y, x) = polynomial_ring(QQ, [:x, :y])\nI = ideal(R, [x^2-y])", "Q[x,y]{y^2-x}"),
    ]);
    let ring = |rest| format!("R, (x, y) = QQ[:x, :y]\nF = [x^2-y]\n{rest}");
    assert_refuses(&[
        (&ring("push!(F, y)\nI = ideal(R, F)"), "push!"),
        (&ring("I = ideal(R, F)\nI = saturation(I, ideal(R, [x]))"), "saturation"),
        (&ring("I = ideal(R, F + F)"), "cannot evaluate"),
        (&ring("I = ideal(R, [1//2x])"), "divides or multiplies"),
        (&ring("I = ideal(R, [x\n -y])"), "one polynomial"),
        (&ring("include(\"more.jl\")"), "include"),
    ]);
}

#[test]
fn a_change_in_place_is_never_skipped() {
    assert_refuses(&[
        ("ring r=0,(x,y),dp; int n=2; n++; ideal I=x^n-y;", "n++"),
        ("ring r=0,(x,y),dp; int n=2; n--; ideal I=x^n-y;", "n--"),
        ("R.<x,y>=QQ[]\nL=[x^2,y^2]\ndel L[0]\nI=R.ideal(L)", "del L[0]"),
        ("R.<x,y>=QQ[]\nL=[x^2]\nM=L\nM+=[y^2]\nI=R.ideal(L)", "M+="),
        ("R.<x,y>=QQ[]\nL=[x^2]\nM=L\nL+=[y^2]\nI=R.ideal(M)", "L+="),
        ("R,(x,y)=QQ[:x,:y]\nL=[x^2,y^2]\nprepend!(L,[x*y])\nI=ideal(L)", "prepend!"),
        ("R,(x,y)=QQ[:x,:y]\nf=x^2\nadd!(f,f,y)\nI=ideal([f])", "add!"),
    ]);
}

#[test]
fn an_expression_means_what_its_own_system_takes_it_for() {
    let singular = |ideal| format!("ring r=0,(x,y),dp; int a=7; int b=2; ideal I={ideal};");
    assert_refuses(&[
        ("R.<x>=QQ[]\nf=x^2-2\nI=R.ideal(f(x+1))", "at an argument"),
        ("R.<x>=QQ[]\nI=R.ideal((x+1)(x-1))", "at an argument"),
        (&singular("x-a/b*y"), "rounds"),
        (&singular("x-7 / 2*y"), "rounds"),
        (&singular("x-(1+2)/2"), "rounds"),
        ("R=QQ[x,y]\nI=ideal(x,y)\nJ=I^[2]", "expected an integer"),
    ]);
    let halves = ["x-7/2*y", "x-a*y/b", "x-(7/4)*2*y", "x-7/1/b*y"].map(singular);
    assert_reads(&halves.each_ref().map(|text| (text.as_str(), "Q[x,y]{x-7/2*y}")));
    assert_reads(&[
        ("R=QQ[x,y]\nI=ideal matrix{{x^2-y,y^2-x}}", PARABOLAS),
        ("R=QQ[x,y]\nM=matrix({{x^2-y,y^2-x}})\nI=ideal M", PARABOLAS),
        ("R,(x,y)=QQ[:x,:y]\nI=ideal([x^2-y,1(y^2-x)])", PARABOLAS),
    ]);
}

#[test]
fn the_ideal_whose_basis_is_asked_for_is_taken() {
    let singular = |rest| format!("ring r=0,(x,y),dp; ideal I=x2-y; {rest}");
    assert_reads(&[
        (&singular("std(I+(y2-x));"), PARABOLAS),
        (&singular("std(I,y2-x);"), PARABOLAS),
        ("R=QQ[x,y]; I=ideal(x^2-y); gens gb(I+ideal(y^2-x))", PARABOLAS),
        ("from sage.rings.ideal import Ideal\nR.<x,y>=QQ[]\nIdeal(x^2-y,y^2-x).groebner_basis()", PARABOLAS),
    ]);
    assert_refuses(&[(&singular("std(jacob(I[1]));"), "cannot evaluate")]);
    assert!(notes(&singular("std(I+y3);")).contains("took `I+y3`"));
    assert!(notes(&singular("radical(I);")).contains("whose result is not kept"));
    assert!(notes(&singular("jacob(I);")).contains("whose result is not kept"));
}
