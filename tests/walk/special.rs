//! Elimination, the route through primes, wide exponents, and requests that are refused.

use grofan::{Ideal, Method, Progress, TermOrder, Walk};

use crate::{WALKS, ideal, listed, order};

const CURVE: &str = "Q[x,y,z]{14^20*x^2*y^2+3^40*x^3+16*x*z+16, 13^20*x^2*z+7^30*x*y^2+17*z^2+y*z+6}";

#[test]
fn implicitization_starts_from_the_generators_as_they_stand() {
    let ideal = ideal("Q[s,t,x,y,z]{x-s*t, y-s, z-t^2}");
    for method in WALKS {
        let walk = Walk::to(TermOrder::grevlex()).from(order("weight:0,0,1,1,1")).eliminate(["s", "t"]);
        let umbrella = walk.method(method).run(&ideal).unwrap();
        assert_eq!((umbrella.ring().to_string(), listed(&umbrella)), ("Q[x,y,z]".into(), "y^2*z-x^2".into()));
    }
    let mut steps = 0;
    let stay =
        Walk::to(order("weight:0,0,1,1,1")).from(order("weight:0,0,1,1,1")).trace(&ideal, |_| steps += 1);
    assert_eq!((steps, listed(&stay.unwrap())), (0, "z-t^2, y-s, x-s*t".into()));
}

#[test]
fn the_route_through_primes_gives_what_the_exact_walk_gives() {
    let ideal = ideal(CURVE);
    for walk in [Walk::to(TermOrder::lex()), Walk::to(TermOrder::lex()).eliminate(["x"])] {
        let exact = walk.trace(&ideal, |_| ()).unwrap();
        for threads in [1, 3] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let mut last = None;
            let basis = pool.install(|| walk.run_with_progress(&ideal, |progress| last = Some(progress)));
            assert_eq!(basis.unwrap(), exact);
            assert!(matches!(last, Some(Progress::Primes(_))), "{walk:?} ended with {last:?}");
        }
    }
}

#[test]
fn a_homogeneous_ideal_whose_coefficients_swell_is_converted() {
    let ideal = ideal(
        "Q[x,y,z,h]{14^50*x^2*y^2+3^100*x^3*h+16*x*z*h^2+16*h^4, 13^50*x^2*z+7^50*x*y^2+17*z^2*h+y*z*h+6*h^3}",
    );
    let direct = Walk::to(TermOrder::lex()).method(Method::Buchberger).run(&ideal).unwrap();
    let mut has_walked = false;
    assert_eq!(Walk::to(TermOrder::lex()).run_with_progress(&ideal, |_| has_walked = true).unwrap(), direct);
    assert!(has_walked);
}

#[test]
fn exponents_widen_in_the_middle_of_a_walk_and_no_step_repeats() {
    let ideal = ideal("Q[x,y,z]{x-y^20, y-z^20}");
    for method in WALKS {
        let mut normals = Vec::new();
        let walk = Walk::to(TermOrder::lex()).from(TermOrder::grevlex()).method(method);
        let basis = walk.trace(&ideal, |step| normals.push(step.normal())).unwrap();
        assert_eq!(listed(&basis), "y-z^20, x-z^400");
        assert!(normals.windows(2).all(|pair| pair[0] != pair[1]));
    }
    let huge = crate::ideal("Q[x,y,z]{x-y^4000000000, y-z^4000000000}").basis(&TermOrder::lex()).unwrap();
    assert_eq!(listed(&huge), "y-z^4000000000, x-z^16000000000000000000");
}

#[test]
fn the_zero_and_the_unit_ideal_convert() {
    for method in WALKS.into_iter().chain([Method::Buchberger]) {
        let by = |text| listed(&Walk::to(TermOrder::lex()).method(method).run(&ideal(text)).unwrap());
        assert_eq!((by("Q[x,y]{}"), by("Q[x,y]{x*y-1, x}")), (String::new(), "1".into()));
    }
    assert_eq!(
        listed(&Walk::to(TermOrder::lex()).method(Method::Fglm).run(&ideal("Q[x,y]{3}")).unwrap()),
        "1"
    );
}

#[test]
fn a_marking_that_no_order_gives_is_not_trusted() {
    // Division by these marked terms would cycle.
    let cycle = ideal("Q[x,y,z]{x*y-z^3+1, x*z-y^3, y*z-x^3}");
    let expected = Walk::to(TermOrder::lex()).method(Method::Buchberger).run(&cycle).unwrap();
    assert_eq!(Walk::to(TermOrder::lex()).method(Method::Generic).run(&cycle).unwrap(), expected);
}

#[test]
fn a_request_that_cannot_be_met_is_refused_with_its_cause() {
    let lex = || Walk::to(TermOrder::lex());
    let refusal = |walk: Walk, ideal: &Ideal| walk.run(ideal).unwrap_err().to_string();
    let curve = ideal("Q[x,y]{x^2-y^3}");
    for (walk, cause) in [
        (lex().method(Method::Fglm), "no power of y is an initial term"),
        (lex().method(Method::Perturbed(0, 2)), "at least 1"),
        (lex().from(order("matrix:1,0;0,-1")), "not a term order"),
        (Walk::to(order("weight:1,2,3")), "has 3 weights"),
        (lex().eliminate(["w"]), "`w`: it is not a variable"),
        (lex().eliminate(["x", "y"]), "keep at least one"),
    ] {
        let message = refusal(walk, &curve);
        assert!(message.contains(cause), "{message}");
    }
    assert!(
        refusal(lex().method(Method::Fglm), &ideal("Q[x,y]{x^1000000-1, y^1000000-x}")).contains("at most")
    );
    assert!(lex().method(Method::Fglm).trace(&curve, |_| ()).unwrap_err().to_string().contains("no walls"));
    assert!("perturbed:2".parse::<Method>().unwrap_err().to_string().contains("perturbed:P,Q"));
    let foreign = ideal("Q[x,y,z]{z}");
    assert!(curve.basis(&TermOrder::lex()).unwrap().reduce(&foreign.generators()[0]).is_err());
}
