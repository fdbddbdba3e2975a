//! Input that is large but easy, and long computations that are stopped.

use std::thread;

use grofan::{Error, Ideal, Method, Monitor, TermOrder, Walk};

use crate::{ideal, listed};

fn benchmark(name: &str) -> Ideal {
    ideal(
        &std::fs::read_to_string(format!("{}/benches/ideals/{name}.ideal", env!("CARGO_MANIFEST_DIR")))
            .unwrap(),
    )
}

#[test]
fn many_generators_that_are_a_basis_stay_as_they_are() {
    let names: Vec<String> = (0..150).map(|i| format!("x{i}")).collect();
    let cubes: Vec<String> = names.iter().map(|x| format!("{x}^3-{x}")).collect();
    let monomials =
        (0..=14).flat_map(|a| (0..=14 - a).map(move |b| format!("x0^{a}*x1^{b}*x2^{}", 14 - a - b)));
    for (arity, generators) in [(150, cubes), (3, monomials.collect())] {
        let ideal = ideal(&format!("Q[{}]{{{}}}", names[..arity].join(","), generators.join(",")));
        for order in [TermOrder::lex(), TermOrder::grevlex()] {
            let basis = ideal.basis(&order).unwrap();
            assert_eq!(basis.polynomials().len(), generators.len());
            assert!(basis.polynomials().iter().all(|element| ideal.generators().contains(element)));
        }
    }
}

#[test]
fn a_huge_power_is_reduced_by_squaring() {
    // The roots of x² + x + 1 have order 3, and 10^9 is 1 more than a multiple of 3.
    for field in ["Q", "Z/32003Z"] {
        let basis =
            |text: &str, order| listed(&ideal(&format!("{field}[x,y]{{{text}}}")).basis(&order).unwrap());
        assert_eq!(basis("x^1000000000-x, x^2+x+1", TermOrder::grevlex()), "x^2+x+1");
        assert_eq!(basis("x^1000000000-1, x^2+x+1", TermOrder::grevlex()), "1");
        assert_eq!(basis("x-y^1000000000, y^2+y+1", TermOrder::lex()), "y^2+y+1, x-y");
    }
    // Here x/2 has order 3 and 2y has order 6, so the denominators on the way cancel only in the end.
    let basis = ideal("Q[x,y]{x^2+2*x+4, 4*y^2-2*y+1}").basis(&TermOrder::lex()).unwrap();
    let power = ideal("Q[x,y]{3*x^6001*y^6000+y}");
    assert_eq!(basis.reduce(&power.generators()[0]).unwrap().display(basis.ring()).to_string(), "3*x+y");
}

#[test]
fn generators_that_are_homogeneous_for_other_weights_are_no_harder() {
    let cumulants = benchmark("cumulants8");
    let basis = cumulants.basis(&TermOrder::lex()).unwrap();
    assert!(listed(&basis).ends_with("m3-k1^3-3*k1*k2-k3, m2-k1^2-k2, m1-k1"));
    assert_eq!(Walk::to(TermOrder::lex()).method(Method::F4).run(&cumulants).unwrap(), basis);
}

#[test]
fn sparse_fglm_finds_a_basis_in_shape_position() {
    let ideal = ideal("Z/32003Z[x,y]{y^20-x, x^20-y-1}");
    let basis =
        Walk::to(TermOrder::lex()).from(TermOrder::grevlex()).method(Method::Fglm).run(&ideal).unwrap();
    assert_eq!(listed(&basis), "y^400-y-1, x-y^20");
}

#[test]
fn a_monitor_shows_each_long_computation_and_stops_it() {
    let lex = |method| Walk::to(TermOrder::lex()).method(method);
    let elimination = || Walk::to(TermOrder::grevlex()).eliminate(["u", "v"]);
    let steep = ideal("Z/32003Z[x,y]{y^200-x-y, x^200-y-1}");
    for (ideal, walk, activity) in [
        (benchmark("cyclic8-modp"), lex(Method::Auto), "F4 for"),
        (
            benchmark("teapot17-modp"),
            elimination().from("weight:1,1,1,0,0".parse().unwrap()).method(Method::Generic),
            "walk",
        ),
        (steep, lex(Method::Fglm), "FGLM"),
        (benchmark("katsura6"), lex(Method::Fglm).threads(2), "primes"),
        (benchmark("quadrics6"), Walk::to(TermOrder::grevlex()), "proving"),
    ] {
        let monitor = Monitor::new();
        let result = thread::scope(|scope| {
            let run = scope.spawn(|| walk.monitor(&monitor).run(&ideal));
            while !run.is_finished() && !monitor.activity().is_some_and(|line| line.contains(activity)) {
                thread::sleep(std::time::Duration::from_millis(1));
            }
            monitor.stop();
            run.join().unwrap()
        });
        assert!(matches!(result, Err(Error::Stopped)), "{activity}");
        assert_eq!(monitor.activity(), None);
    }
}
