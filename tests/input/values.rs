//! Matrices, minors, ranges and lists in scripts.

use grofan::{Ideal, TermOrder};

use crate::{assert_reads, assert_refuses};

#[test]
fn the_minors_of_a_matrix_are_read_in_each_system() {
    let basis = |text: &str| {
        text.parse::<Ideal>().unwrap_or_else(|error| panic!("{error}")).basis(&TermOrder::lex()).unwrap()
    };
    let cubic = basis("Q[a,b,c,d]{ac-b2,ad-bc,bd-c2}");
    for text in [
        "ring r=0,(a,b,c,d),dp; matrix M[2][3]=a,b,c,b,c,d; ideal I=minor(M,2);",
        "ring r=0,(a,b,c,d),dp; matrix M[2][3]=a,b,c,b,c; M[2,3]=d; ideal I=minor(transpose(M),2);",
        "R=QQ[a..d]\nM=matrix{{a,b,c},{b,c,d}}\ngens gb minors(2,M)",
        "R=QQ[a..d]\nM=matrix{{a,b},{b,c}}\nI=minors(2,M|matrix{{c},{d}})+ideal det M",
        "R.<a,b,c,d>=QQ[]\nM=matrix([[a,b,c],[b,c,d]])\nI=R.ideal(M.minors(2))",
        "R.<a,b,c,d>=QQ[]\nI=ideal(matrix(R,2,3,[a,b,c,b,c,d]).minors(2))",
        "R,(a,b,c,d)=QQ[:a,:b,:c,:d]\nM=matrix(R,[a b c; b c d])\nI=ideal(R,minors(M,2))",
        "R,(a,b,c,d)=QQ[:a,:b,:c,:d]\nM=R[a b c\n b c d]\nI=ideal(minors(M,2))",
    ] {
        assert_eq!(basis(text), cubic, "{text}");
    }
    assert_reads(&[
        ("R=ZZ/2[a..d]\nI=minors(2,genericMatrix(R,2,2))", "Z/2Z[a,b,c,d]{a*d+b*c}"),
        ("R=QQ[a..g]\nM=genericSymmetricMatrix(R,b,3)\nI=ideal(M_(2,1),M_(0,2))", "Q[a,b,c,d,e,f,g]{f,d}"),
        ("R=QQ[x,y]\nM=matrix{{x,1,0},{0,x,1},{y,0,x}}\nI=ideal(det M)", "Q[x,y]{x^3+y}"),
        ("R=QQ[x,y]\nM=matrix{{0,x},{y,0}}\nI=ideal(M*M-M)", "Q[x,y]{x*y,-x,-y,x*y}"),
    ]);
    assert_refuses(&[
        ("R=QQ[x,y]\nI=minors(2,matrix{{x,y},{y}})", "one length"),
        ("R=QQ[x,y]\nM=matrix{{x,y},{y,1}}\nI=ideal M_{0,1}", "cannot evaluate"),
        ("R=QQ[x_1..x_400]\nI=minors(10,genericMatrix(R,20,20))", "too large"),
    ]);
}

#[test]
fn ranges_and_generators_stand_for_their_variables() {
    assert_reads(&[
        ("ring r=0,(x(1..3)),dp; ideal I=x(1..2),x(3)^2-1;", "Q[x_1,x_2,x_3]{x_1,x_2,x_3^2-1}"),
        ("ring r=0,(x,y),dp; ideal J=x2,y2,xy; ideal I=J[2..3],maxideal(1);", "Q[x,y]{y^2,x*y,x,y}"),
        ("n=1\nR=QQ[x_0..x_(2*n)]\nI=ideal(x_1..x_2,x_0^2)", "Q[x_0,x_1,x_2]{x_1,x_2,x_0^2}"),
        ("R=QQ[y..B]\nJ=ideal(z,A)\nI=ideal(J_*|{B})", "Q[y,z,A,B]{z,A,B}"),
        ("y,x = QQ['x,y'].gens()\nI=ideal(x^2-y)", "Q[x,y]{y^2-x}"),
        ("x = PolynomialRing(GF(7),2,'t').gens()\nI=ideal(x[1]^2-x[0])", "Z/7Z[t0,t1]{t1^2-t0}"),
        ("x,y = polygens(QQ,'x,y')\nI=ideal(x^2-y)", "Q[x,y]{x^2-y}"),
        ("x,y = var('x y')\nR=PolynomialRing(QQ,'y,x')\nI=R.ideal(x^2-y)", "Q[y,x]{x^2-y}"),
    ]);
}

#[test]
fn a_value_has_the_type_that_its_system_gives_it() {
    let singular = |rest| format!("ring r=0,(x,y),dp; {rest}");
    assert_reads(&[
        (&singular("ideal J; J=J,x; ideal I=J[1]+y;"), "Q[x,y]{y}"),
        (&singular("poly f(1)=x; poly f_1=y; ideal I=f(1);"), "Q[x,y]{x}"),
        (&singular("ideal I=number(2)^40*x,4294967296*2*y;"), "Q[x,y]{1099511627776*x,8589934592*y}"),
        ("R=QQ[x,y]\nL={x^2-y,\n   y^3-x --x*y\n   }\ngfan L", "Q[x,y]{x^2-y,y^3-x}"),
        ("R=QQ[x,y]\nL={x^2-y --x*y\n}", "Q[x,y]{x^2-y}"),
    ]);
    assert_refuses(&[
        (&singular("ideal J=x,y; list L=J; ideal I=L[1];"), "not a polynomial"),
        (&singular("ideal I=x; ideal I=I,y;"), "its own declaration"),
        (&singular("ideal I=x; ideal I=imap(r,I);"), "its own declaration"),
        ("R=QQ[x,y]\nJ=ideal x\nI=ideal y\nI=", "expected a value"),
        ("p=next_prime(9)\nR.<x>=PolynomialRing(GF(p))\nI=ideal(x)", "`p=next_prime(9)`"),
        (&singular("ideal I=2^40*x-y;"), "overflows"),
        (&singular("ideal I=100000*100000*x-y;"), "overflows"),
        (&singular("ideal I=x/2/3-y;"), "all of a fraction"),
        ("R,(x,y)=QQ[:x,:y]\nI=ideal([2^70*x-y])", "overflows"),
        ("R=QQ[x,y]\nI=ideal R", "cannot evaluate"),
        ("R=QQ[x,y]\nL=x,y\nI=ideal L", "cannot evaluate"),
        ("R.<x,y>=QQ[]\nL=x,\ny-1\nI=ideal(L)", "belongs to no statement"),
    ]);
}
