//! Rules of Julia and OSCAR, and those that Python shares, which no random script covers.

use crate::{assert_reads, assert_refuses};

fn oscar(rest: &str) -> String {
    format!("R,(x,y)=polynomial_ring(QQ,[:x,:y])\n{rest}")
}

#[test]
fn every_argument_of_a_ring_counts() {
    assert_reads(&[
        ("R,x=polynomial_ring(QQ,[:a],[:b])\nI=ideal(x)", "Q[a,b]{a}"),
        ("R,x=QQ[:a,:b]\nI=ideal(x)", "Q[a,b]{a,b}"),
        ("R,x=polynomial_ring(QQ,2,'c')\nI=ideal([x[2]])", "Q[c1,c2]{c2}"),
        ("R,x=polynomial_ring(QQ,[:a,:b],cached=false)\nI=ideal([x[2]])", "Q[a,b]{b}"),
        ("R,x=graded_polynomial_ring(QQ,[:a,:b],[1,2])\nI=ideal([x[2]])", "Q[a,b]{b}"),
    ]);
    assert_refuses(&[
        ("R,x=polynomial_ring(QQ,:x=>1:2:5)\nI=ideal([x[2]])", "found `:`"),
        ("v=[:c]\nR,x,y=polynomial_ring(QQ,[:a,:b],v)\nI=ideal(x)", "may add variables"),
        ("R,x=polynomial_ring(QQ,[\"a\" \"b\"\n\"c\" \"d\"])\nI=ideal([x[2]])", "matrix of names"),
    ]);
}

#[test]
fn comments_nest_and_characters_are_text() {
    assert_reads(&[
        (&oscar("I=ideal([y])\n#= a #= b =#\nI=ideal([x])\n# =#"), "Q[x,y]{y}"),
        (&oscar("I=ideal([x])\nc='#'; I=ideal([y])"), "Q[x,y]{y}"),
        (&oscar("c='\"'\nI=ideal([y])\nc='\\''"), "Q[x,y]{y}"),
    ]);
}

#[test]
fn a_factor_after_an_exponent_belongs_to_it() {
    assert_refuses(&[(&oscar("n=3\nI=ideal([x^2n-y])"), "part of the exponent")]);
    assert_reads(&[(&oscar("I=ideal([2x^2-3(x+y)])"), "Q[x,y]{2*x^2-3*x-3*y}")]);
}

#[test]
fn every_kind_of_update_is_seen() {
    for update in ["L|>pop!", "push!.([L],x^2)", "foreach(pop!,[L])", "M=L\n@. M=M^2"] {
        assert_refuses(&[(&oscar(&format!("L=[x,y]\n{update}\nI=ideal(L)")), "cannot evaluate")]);
    }
    assert_refuses(&[
        (&oscar("n=2\nn<<=1\nI=ideal([x^n])"), "n<<=1"),
        ("R.<x,y>=QQ[]\nn=2\nn>>=1\nI=ideal(x^n)", "n>>=1"),
        ("R.<x,y>=QQ[]\nf=x\nf: object=y\nI=ideal(f)", "f: object=y"),
    ]);
}

#[test]
fn a_basis_for_negative_weights_is_not_the_ideal() {
    let basis = "G=standard_basis(I,ordering=matrix_ordering(R,[-1 0;0 1]))";
    assert_refuses(&[(
        &oscar(&format!("I=ideal([x+x^2,x^3])\n{basis}\nJ=ideal(R,gens(G))")),
        "cannot evaluate",
    )]);
}
