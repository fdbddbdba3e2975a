//! Which of a script's ideals is taken, and which statements it depends on.

use grofan::Reader;

use crate::{assert_reads, assert_refuses, notes, shown};

const CUSPS: &str = "Q[x,y]{x^2-y,y^3-x}";

fn picked(name: &str, text: &str) -> String {
    shown(&Reader::new().pick(name), text)
}

#[test]
fn each_of_singulars_rings_has_its_own_names() {
    let rings =
        |rest| format!("ring r=0,(x,y),dp; ideal I=x2-y,y3-x; ring s=7,(y,x,z),lp; ideal I=x3-1; {rest}");
    assert_reads(&[
        (&rings("setring r; std(I);"), CUSPS),
        (&rings("I;"), "Z/7Z[y,x,z]{x^3-1}"),
        (&rings("I=imap(r,I);"), "Z/7Z[y,x,z]{x^2-y,y^3-x}"),
        (&rings("I=fetch(r,I);"), "Z/7Z[y,x,z]{y^2-x,x^3-y}"),
        ("int y=3; ring r=0,(x,y),dp; ideal I=x-y;", "Q[x,y]{x-3}"),
    ]);
    assert_eq!(picked("I", &rings("setring r;")), CUSPS);
    assert_refuses(&[
        (&rings(""), "more than one ideal"),
        (&rings("if (1) { setring r; } I=y; setring r; I;"), "cannot evaluate `if"),
        (&rings("proc p() { setring r; I=y; } p(); setring r; I;"), "cannot evaluate `p()`"),
        (&rings("setring r; I=fetch(s,I);"), "map between rings"),
    ]);
}

#[test]
fn a_variable_belongs_to_the_ring_that_last_bound_it() {
    assert_reads(&[
        ("R=QQ[x,y]\nS=ZZ/7[x,y]\nuse R\nI=ideal(x^2-y,y^3-x)", CUSPS),
        ("x=0.5\nx=symbol x\nR=QQ[x,y]\nI=ideal(x^2-y,y^3-x)", CUSPS),
        ("R=QQ[x,y]\nS=ZZ/7[a]\nI=ideal(x^2-y,y^3-x)", CUSPS),
        ("R=QQ[y,x,z]\nJ=ideal(x^2-y+z,y^3-x)\nS=QQ[x,y]\nI=sub(J,S)", CUSPS),
        ("R.<x,y>=QQ[]\nS=GF(7)['x,y']\nI=ideal(x^2-y,y^3-x)", CUSPS),
    ]);
    assert_refuses(&[
        ("R=QQ[x,y]\nS=QQ{y,x}\nI=ideal(y)", "S=QQ{y,x}"),
        ("R=QQ[x,y]\nx=y\nS=R/y\nI=ideal(x)", "quotient"),
        ("R=QQ[x,y]\nS=QQ[y,z]\nI=ideal(x*y)", "different rings"),
        ("R=QQ[x,y]\nJ=ideal(x^2)\nS=R/J\nI=ideal(y)\nI", "quotient"),
        ("R=QQ[x,y]\nS=newRing(R,Variables=>{y,x})\nI=ideal(y)", "newRing"),
        ("R.<x,y>=QQ[]\nS.<x,y>=R.quotient(x^2)\nI=ideal(y)", "quotient"),
    ]);
}

#[test]
fn the_last_result_is_that_of_the_last_statement() {
    assert_reads(&[("R=QQ[x,y]\nideal(x^2-y,y^3-x)\nJ=oo\ngens gb J", CUSPS)]);
    assert_refuses(&[
        ("R=QQ[x,y]\nI=ideal(x^2*y,y^3*x)\nsaturate(I,x)\nJ=oo\ngens gb J", "`oo`"),
        ("R=QQ[x,y]\nI=ideal(x^2*y)\nradical I\nJ=o3", "`o3`"),
        ("ring r=0,(x,y),dp; ideal I=x2y; lead(I); def J=_;", "`_`"),
        ("R.<x,y>=QQ[]\nI=ideal(x^2*y)\nI.radical()\nJ=_", "`_`"),
        ("R,(x,y)=QQ[:x,:y]\nI=ideal([x^2*y])\nradical(I)\nJ=ans", "`ans`"),
    ]);
}

#[test]
fn a_statement_that_the_ideal_does_not_depend_on_is_no_error() {
    let singular = |rest| format!("ring r=0,(x,y),dp; ideal I=x2-y,y3-x; {rest}");
    let macaulay2 = |rest| format!("--the ring\nR=QQ[x,y]\nI=ideal(x^2-y,y^3-x)\n{rest}");
    let sage = |rest| format!("x,y = QQ['x,y'].gens()\nI = ideal(x^2-y,y^3-x)\n{rest}");
    let oscar = |rest| format!("R,(x,y)=QQ[:x,:y]\nI=ideal([x^2-y,y^3-x])\n{rest}");
    let texts = [
        singular("ideal J=eliminate(I,x); I;"),
        singular("ideal J=eliminate(I,x); std(I);"),
        singular("qring q=std(I);"),
        singular("ring s=(0,a),(u),dp; poly f=a*u;"),
        singular("proc p(ideal J) { ideal I=J,x; return(I); } example { I=1; } int d=dim(p(I));"),
        singular("for (int k=1; k<3; k++) { ideal G=std(I); print(G); } kill I;"),
        macaulay2("for g in I_* do (\n   print factor g;\n)"),
        macaulay2("S=R/I\nC=primaryDecomposition I\nTEST ///\nI=ideal \"\n///"),
        macaulay2("f = J -> (I := J^2; dim I)\nprint f I"),
        sage(
            "found=[]\nfor g in I.gens():\n    found.append(g)\ndef f(J):\n    I=J^2\n    return I\nprint(f(I))",
        ),
        oscar("t = @elapsed G = groebner_walk(I, lex(R))"),
        oscar("function f(J)\n  I=J^2\nend\nfound=[]\nfor k in 1:2\n  push!(found, dim(I))\nend"),
    ];
    assert_reads(&texts.each_ref().map(|text| (text.as_str(), CUSPS)));
    assert!(notes(&texts[0]).contains("took `I`"));
}

#[test]
fn whatever_may_have_changed_the_ideal_is_refused() {
    assert_refuses(&[
        ("ring r=0,(x,y),dp; poly f=x; if (1) { f=y; } ideal I=f;", "cannot evaluate `if"),
        ("ring r=0,(x,y),dp; poly f(1)=x; for (int k=1; k<2; k++) { f(k)=y; } ideal I=f(1);", "`for"),
        ("ring r=0,(x,y),dp; ideal I=x; string s=\"I\"; `s`=y;", "cannot evaluate"),
        ("ring r=0,(x,y),dp; ideal I=x2+y,xy; degBound=2; ideal G=std(I); ideal J=G,x;", "std"),
        ("ring r=0,(x,y),ds; ideal I=x+x2; ideal G=std(I); G;", "std"),
        ("R=QQ[x,y]\nI=ideal x\nif true then\n  I=ideal y", "cannot evaluate `if"),
        ("R=QQ[x,y]\nf=()->(I=ideal y)\nI=ideal x\nf()", "cannot evaluate `f()`"),
        ("R=QQ[x,y]\nI=ideal x\nK=J=I^2\nI\nK", "K=J=I^2"),
        ("R=QQ[x,y]\nI=ideal x\nf=k->ideal(y^k)\nK=f 2\nK", "`f=k->ideal(y^k)`"),
        ("v={a,b}\nR=QQ[v]\nI=ideal vars R", "`v` has a value"),
        ("R.<x,y>=QQ[]\nfor x in range(3):\n    pass\nI=ideal(x-y)", "`for"),
        ("sage: R.<x,y>=QQ[]; f=x\nsage: if True:\n...       f=y\nsage: I=ideal(f)", "`if"),
        ("R.<x,y>=QQ[]\nf=x\nif False: pass; f=y\nI=ideal(f)", "`if"),
        ("R.<x,y>=QQ[]\nL=[x]\ndef f(M):\n    M.append(y)\nf(L)\nI=ideal(L)", "`f(L)`"),
        ("R,(x,y)=QQ[:x,:y]\nf=x\nif false\n  f=y\nend\nI=ideal([f])", "`if"),
    ]);
}

#[test]
fn an_ideal_is_picked_by_its_name() {
    let text = "ring r=0,(x,y),dp; ideal I=x2-y,y3-x; ideal I(2)=x,y; list L=x; ideal K=sat(I,x); quit;";
    assert_eq!(picked("I", text), CUSPS);
    assert_eq!(picked("I(2)", text), "Q[x,y]{x,y}");
    assert_eq!(picked("L", text), "Q[x,y]{x}");
    for (name, text, words) in [
        ("K", text, "cannot evaluate `ideal K=sat(I,x)`"),
        ("N", text, "it defines `I`, `I(2)`, `K`"),
        ("r", text, "is not an ideal"),
        ("J", "I = <x-y>", "no ideal `J` to pick"),
    ] {
        assert!(picked(name, text).contains(words), "{}", picked(name, text));
    }
    assert_eq!(picked("I", "I = <x-y>"), "Q[x,y]{x-y}");
}

#[test]
fn a_refusal_points_to_run_and_to_pick() {
    assert_refuses(&[
        ("ring r=0,(x,y),dp; ideal I=x; ideal J=sat(I,x);", "`--pick I`"),
        ("ring r=0,(x,y),dp; ideal I=x; ideal J=y;", "`--pick J`"),
        ("ring r=0,(x,y),dp; ideal I=w;", "--run, Singular"),
        ("R=QQ[s,t]; S=QQ[a,b]\nI=ker map(R,S,{s^2,t})", "--run, Macaulay2"),
        ("needsPackage \"Graphs\"\nI=edgeIdeal cycleGraph 4", "--run, Macaulay2"),
        ("R.<x>=QQ[]\nI=ideal(x", "--run, Sage"),
        ("R,(x,y)=QQ[:x,:y]\nI=katsura(R)", "cannot start OSCAR"),
        ("P<x,y> := PolynomialRing(Rationals(), 2);\nI := ideal<P | x-y>;", "Magma"),
    ]);
    assert!(shown(&Reader::new().name("g.m2"), "I=Grassmannian(1,3)").contains("--run, Macaulay2"));
}

#[test]
fn a_ring_with_parameters_says_so() {
    let singular = "ring r=(7,a),(x,y),dp; ideal I=ax2-y;";
    assert_refuses(&[
        (singular, "give the parameters values, or make them variables, as by `--vars a,x,y`"),
        ("Q(a)[x,y]{a*x-y}", "`--vars a,x,y --field 0`"),
        ("K=frac(QQ[a])\nR=K[x]\nI=ideal(a*x)", "has parameters"),
        ("R=QQ[a][x]\nI=ideal(a*x)", "has parameters"),
        ("A.<a>=QQ[]\nR.<x>=PolynomialRing(FractionField(A))\nI=ideal(a*x)", "has parameters"),
        ("Parameters: a\nx^2-a", "has parameters"),
        ("ring r=(0,a),x,dp; minpoly=a2+1; ideal I=x-a;", "minimal polynomial"),
    ]);
    assert!(!shown(&Reader::new(), singular).contains("--field"));
    assert_eq!(shown(&Reader::new().variables(["a,x,y"]), singular), "Z/7Z[a,x,y]{a*x^2-y}");
    assert!(notes("ring r=(0,a),x,dp; ideal I=x2;").contains("none of the ring's parameters"));
}

#[test]
fn a_new_ideal_without_a_name_is_passed_over_with_a_note() {
    let singular = |rest| format!("ring r=0,(x,y),dp; ideal I=x2-y,y3-x; {rest}");
    let macaulay2 = |rest| format!("R=QQ[x,y]\nI=ideal(x^2-y,y^3-x)\n{rest}");
    let unclear = [
        singular("I; sat(I,x);"),
        singular("std(I); std(I+y);"),
        macaulay2("saturate(I,x)"),
        macaulay2("print radical I\ndim I"),
        macaulay2("I^2"),
        macaulay2("ideal(x,y)"),
        "R.<x,y>=QQ[]\nI=ideal(x^2-y,y^3-x)\nI.radical()".into(),
    ];
    assert_reads(&unclear.each_ref().map(|text| (text.as_str(), CUSPS)));
    assert!(unclear.iter().all(|text| notes(text).contains("whose result is not kept")));
    assert!(unclear.iter().all(|text| picked("I", text) == CUSPS));
    let settled = [
        singular("sat(I,x); I;"),
        singular("std(I+y); std(I);"),
        singular("ideal K=I,y; std(I+x*I[1]); I;"),
        macaulay2("gens gb I\nradical I"),
        macaulay2("dim radical I\nI == radical I\nI_*\nideal leadTerm I"),
    ];
    assert_reads(&settled.each_ref().map(|text| (text.as_str(), CUSPS)));
}
