//! Numbers of bases that other programs have found, or that can be worked out.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use grofan::{Ideal, Search};

fn count(text: &str) -> u32 {
    Search::new(&text.parse().unwrap()).count().unwrap().try_into().unwrap()
}

fn names(count: usize) -> Vec<String> {
    (1..=count).map(|index| format!("x{index}")).collect()
}

#[test]
fn counts_agree_with_gfan() {
    for (text, expected) in [
        ("Q[x,y]{x^2-y^3, x^3-y^2-x}", 7),
        ("Q[a,b,c]{a^5+b^3+c^2-1, a^2+b^2+c-1, a^6+b^5+c^3-1}", 360),
        ("Z/5Z[a,b,c]{a^5+b^3+c^2-1, a^2+b^2+c-1, a^6+b^5+c^3-1}", 254),
        ("Z/2Z[a,b,c,d]{a+b+c+d,a*b+a*d+b*c+c*d,a*b*c+a*b*d+a*c*d+b*c*d,a*b*c*d-1}", 40),
        ("Q[a,b,c,d]{c-d^23,a*b-c*d^10,a^7*d^17-b^8,a^8-b^7*d^16}", 904),
        ("Q[a,b,c,d]{a*c*d+a^2*c-a*b, a*d^2-c, a*d^4+a*c}", 81),
        ("Q[a,b,c,d,e,f,g]{a^2-b,a^3-c,a^4-d,a^5-e,a^6-f,a^7-g}", 4073),
        ("Q[a,b,c,d,e,f,g,h,i,j]{a*h-b*f+c*e,a*i-b*g+d*e,a*j-c*g+d*f,b*j-c*i+d*h,e*j-f*i+g*h}", 132),
        ("Q[x,y,z,w]{x*z-y^2, x*w-y*z}", 8),
        ("Q[x,y,z]{x^70000-y*z, y^2-z^3}", 9),
        ("Q[x,y,u,z]{x^2-y, y^2-z*x}", 6),
        ("Q[x,y,z]{x^3+y^3+z^3+5*x*y*z+x*y+1}", 3),
    ] {
        assert_eq!(count(text), expected, "{text}");
    }
}

#[test]
fn ideals_with_one_basis_have_one() {
    for text in
        ["Q[x,y]{0}", "Q[x,y]{x*y-1, x}", "Q[x,y,z]{x^2*y, y*z^3}", "Q[x]{x^4-1, x^6-1}", "Q[x,y]{x*y-1}"]
    {
        assert_eq!(count(text), 1, "{text}");
    }
}

/// The monomial curves `(t, t^a, t^ab)` have the same fan for all large `a` and `b`.
#[test]
fn exponents_pass_64_bits() {
    let curve = |a: u64| count(&format!("Q[x,y,z]{{x^{a}-y, y^{a}-z}}"));
    assert_eq!(curve(5_000_000_000), curve(5));
}

/// In the orthant, each of these cones has 2^29 rays.
#[test]
fn a_hyperplane_has_a_basis_for_each_variable() {
    assert_eq!(count(&format!("Q[{}]{{{}+1}}", names(30).join(","), names(30).join("+"))), 30);
}

/// Every 2×2 minor of the coefficients is non-zero, with or without the constants.
#[test]
fn two_hyperplanes_have_a_basis_for_each_pair_of_variables() {
    let form = |power: u32| {
        names(14).iter().zip(1_u32..).map(|(x, i)| format!("{}*{x}", i.pow(power))).collect::<Vec<_>>()
    };
    for constant in [0, 1] {
        let (ring, first, second) = (names(14).join(","), form(1).join("+"), form(2).join("+"));
        assert_eq!(count(&format!("Q[{ring}]{{{first}+{constant}, {second}}}")), 14 * 13 / 2);
    }
}

#[test]
fn a_visitor_that_breaks_ends_the_search() {
    let ideal: Ideal = "Q[a,b,c,d,e,f]{a^2-b,a^3-c,a^4-d,a^5-e,a^6-f}".parse().unwrap();
    let visits = AtomicUsize::new(0);
    let tenth = |_: &grofan::Cone<'_>| match visits.fetch_add(1, Ordering::Relaxed) {
        9 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    Search::new(&ideal).threads(1).for_each(tenth).unwrap();
    assert_eq!(visits.into_inner(), 10);
}

#[test]
fn without_a_proof_counts_and_fans_come_from_a_prime_and_bases_do_not() {
    // The third has coefficients that the usual large primes divide.
    for text in [
        "Q[x,y,z]{x^2*y-3/7*z, y^2*z-3/7*x, z^2*x-3/7*y}",
        "Q[x,y,z]{x^2+y*z-5, y^2+123456789012345678901234567890*x*z-1, z^2+x}",
        "Q[x,y,z]{x+y+z, x+2305843009213693952*y+2147483648*z}",
    ] {
        let ideal: grofan::Ideal = text.parse().unwrap();
        let group = grofan::Symmetry::find(&ideal);
        let (proved, options) = (grofan::Search::new(&ideal), grofan::FanOptions::default());
        for trusting in [proved.clone().prove(false), proved.clone().prove(false).symmetry(&group).unwrap()] {
            assert_eq!(trusting.count().unwrap(), proved.count().unwrap());
            assert!(trusting.fan(&options).unwrap().rays().eq(proved.fan(&options).unwrap().rays()));
            let with_bases = options.clone().bases(true);
            assert!(trusting.fan(&with_bases).unwrap().bases().eq(proved.fan(&with_bases).unwrap().bases()));
        }
    }
}
