//! The scripts that `--syntax` writes.

use grofan::{Field, Ideal, Interpreter, Polynomial, Reader, Ring, System, TermOrder};
use num_rational::BigRational;

use crate::common::{on_ideal, outcome, success};

const IDEAL: &str = "Q[x_1_2,lambda]{2*x_1_2^2-lambda}";

fn written(words: &str, system: &str, ideal: &str) -> String {
    success(&mut on_ideal(&format!("{words} --syntax {system}"), ideal))
}

#[test]
fn each_system_gets_its_ring_and_its_ideal() {
    let expected = [
        ("singular", "ring R = 0,(x_1_2,lambda),lp;\nideal I = ideal(\n  x_1_2^2-1/2*lambda);\n"),
        (
            "macaulay2",
            "R = QQ[x_(1,2),lambda, MonomialOrder => Lex];\nI = ideal(\n  x_(1,2)^2-1/2*lambda);\n",
        ),
        (
            "sage",
            "# lambda0 stands for lambda\nR.<x_1_2,lambda0> = PolynomialRing(QQ, 2, order='lex')\n\
             I = R.ideal([\n  x_1_2^2-1/2*lambda0])\n",
        ),
        (
            "oscar",
            "using Oscar\nR, (x_1_2, lambda) = polynomial_ring(QQ, [\"x_1_2\", \"lambda\"])\n\
             I = ideal(R, [\n  x_1_2^2-1//2*lambda])\n",
        ),
    ];
    for (system, script) in expected {
        assert_eq!(written("basis --order lex", system, IDEAL), script);
        assert_eq!(written("walk", system, IDEAL), script);
    }
}

#[test]
fn a_list_has_an_ideal_for_each_basis() {
    assert_eq!(
        written("bases --sorted --weights", "macaulay2", "Z/7Z[x,y]{x+y^2+1}"),
        "R = ZZ/7[x,y];\nL = {\n-- weight:1,1\nideal(\n  y^2+x+1),\n-- weight:3,1\nideal(\n  x+y^2+1)};\n"
    );
    assert_eq!(outcome(&mut on_ideal("bases --json --syntax sage", IDEAL)).0, 2);
}

#[test]
fn a_checkpoint_is_tied_to_its_syntax() {
    let folder = tempfile::tempdir().unwrap();
    let ideal = "Q[a,b,c,d,e,f,g]{b-a^2, c-a^3, d-a^4, e-a^5, f-a^6, g-a^7}";
    let run = |flags: &str| {
        outcome(on_ideal(&format!("bases --checkpoint state {flags}"), ideal).current_dir(&folder))
    };
    assert_eq!(run("--syntax sage --time-limit 0").0, 3);
    assert!(run("--syntax oscar").2.contains("`bases --syntax sage`, not `bases --syntax oscar`"));
    assert_eq!(run("--syntax sage").1.matches("R.ideal([").count(), 4073);
}

#[test]
fn grofan_reads_what_it_writes() {
    for system in ["singular", "macaulay2", "sage", "oscar"] {
        for ideal in ["Q[x_1,x_2_3]{x_1^2-1/2*x_2_3, x_2_3^2-3}", "Z/7Z[t]{t^2-3}", "Q[x,y]{1}", "Q[x,y]{0}"]
        {
            for order in ["lex", "grlex", "grevlex"] {
                let words = format!("basis --order {order}");
                let script = written(&words, system, ideal);
                assert_eq!(success(&mut on_ideal(&words, &script)), success(&mut on_ideal(&words, ideal)));
            }
        }
    }
}

/// The terms of each polynomial, sorted, so that neither names nor markings matter.
fn terms(polynomials: &[Polynomial]) -> Vec<Vec<impl Ord + std::fmt::Debug + use<>>> {
    let sorted = |polynomial: &Polynomial| {
        let mut terms =
            Vec::from_iter(polynomial.terms().iter().map(|term| (term.exponents(), term.coefficient())));
        terms.sort();
        terms
    };
    polynomials.iter().map(sorted).filter(|terms| !terms.is_empty()).collect()
}

/// Has the real `system` load what is written for it, and hand back what it has understood.
///
/// `leading` makes `J` from the leading terms of `I` in the ring's order, and `last` from the end of `L`.
pub fn assert_loads(system: &str, file: &str, reserved: &str, leading: &str, last: &str) {
    let loaded = |script: &str, name: &str| {
        let input = Interpreter::new(Reader::new().name(file).pick(name)).run(script.as_bytes());
        input.unwrap_or_else(|error| panic!("{error}\n{:.2000}", script)).into_ideal()
    };
    let assert_same = |script: &str, ideal: &Ideal| {
        let found = loaded(script, "I");
        assert_eq!(found.ring().field(), ideal.ring().field());
        assert!(terms(found.generators()) == terms(ideal.generators()), "{script:.2000}");
    };
    let parsed: System = system.parse().unwrap();

    let awkward = ["R", "I", "L", "x", "x_1", "y_1_2", "y_3", "z_a", "o1", "α", "x'", "\"); 1/0; (\"\n"];
    let ring = Ring::new(
        Field::RATIONALS,
        awkward.into_iter().chain(reserved.split_whitespace().filter(|word| !awkward.contains(word))),
    )
    .unwrap();
    let count = ring.variables().len();
    let term = |i: usize| {
        (
            BigRational::new((i + 1).into(), 7.into()),
            (0..count).map(|j| u32::from(i == j)).collect::<Vec<_>>(),
        )
    };
    let sum = Ideal::new(ring.clone(), [Polynomial::new(&ring, (0..count).map(term)).unwrap()]).unwrap();
    assert_same(&sum.to_script(parsed), &sum);

    let long = "Q[x,y,z]{(x+y-z/3+1)^30, 1, x^70000-123456789012345678901234567891/98765432109876543210}";
    for ideal in [long, "Z/7Z[t]{0}", "Z/2305843009213693951Z[x,y]{x-1234567890123456789*y}"] {
        let ideal: Ideal = ideal.parse().unwrap();
        assert_same(&ideal.to_script(parsed), &ideal);
    }

    let ideal = "Q[t,x,y,z]{x-t^2, y-t^3+t, z^2-t*x*y}";
    for flags in [
        "--to lex",
        "--to grlex",
        "--to matrix:0,1,0,5;1,-1,2,0:grevlex",
        "--eliminate t --to weight:1,9,1,2",
    ] {
        let words = format!("walk {flags}");
        let basis: Ideal = success(&mut on_ideal(&words, ideal)).parse().unwrap();
        let found = loaded(&format!("{}{leading}", written(&words, system, ideal)), "J");
        let leads =
            |ideal: &Ideal| Vec::from_iter(ideal.generators().iter().map(|p| p.terms()[0].exponents()));
        assert_eq!(leads(&found), leads(&basis), "{flags}");
    }

    let list = written("bases --sorted --weights", system, "Q[x,y]{x^2-y^3, x^3-y^2-x}");
    let paper: Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse().unwrap();
    let order = TermOrder::lex();
    assert_eq!(loaded(&format!("{list}{last}"), "J").basis(&order).unwrap(), paper.basis(&order).unwrap());
}
