//! State polytopes: against the weights that select each basis, and in polymake.

use std::fs;
use std::ops::ControlFlow;
use std::process::Command;

use grofan::{BigInt, FanOptions, Ideal, Search, Symmetry};

use crate::common;

/// Positively graded, zero-dimensional, principal, none of these, and with a single cone.
const IDEALS: [&str; 12] = [
    "Q[a,b,c,d,e]{a*c-b^2, b*d-c^2, c*e-d^2, a*e-c^2, a*d-b*c, b*e-c*d}",
    "Q[a,b,c,d]{a^2-b, a^3-c, a^5-d}",
    "Q[a,b,c,d,e]{a+b+c+d+e, a+2*b+3*c+4*d+5*e}",
    "Q[x,y]{x^2+y^2, x*y}",
    "Q[x,y]{x^2-y^3, x^3-y^2-x}",
    "Q[x,y,z]{x^2*y-z, y^2*z-x, z^2*x-y}",
    "Q[x,y,z]{x^3+y^3+x*y+x*y*z+x^2*y^2+z}",
    "Q[x,y,z]{x*y-z-1, y^2-x*z}",
    "Q[a,b,c,d]{a+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1}",
    "Q[x,y,z,t]{x^10000000-y, z^2-t}",
    "Q[x,y]{1}",
    "Q[x,y]{}",
];

/// Jensen's ideal, whose fan is the normal fan of no polyhedron.
const NOT_REGULAR: &str = "Q[a,b,c,d]{a*c*d+a^2*c-a*b, a*d^2-c, a*d^4+a*c}";

fn dot(a: &[BigInt], b: &[BigInt]) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Each cone lies in the normal cone of its vertex, and both kinds of cone fill the orthant, so they are equal.
#[test]
fn every_weight_of_a_cone_is_least_at_the_vertex_of_its_basis() {
    for text in IDEALS {
        let ideal: Ideal = text.parse().unwrap();
        let (search, options) = (Search::new(&ideal).threads(2), FanOptions::default().bases(true));
        let polytope = search.state_polytope(&options).unwrap();
        let vertices: Vec<Vec<BigInt>> = polytope.vertices().collect();
        let fan = search.fan(&options.clone().restricted(true)).unwrap();
        let rays: Vec<Vec<BigInt>> = fan.rays().collect();
        assert_eq!(vertices.len(), fan.maximal_cones().len(), "{text}");
        assert!(vertices.is_sorted_by(|a, b| a < b), "{text}");
        for (cone, basis) in fan.maximal_cones().zip(fan.bases()) {
            let own = &vertices[polytope.bases().position(|label| label == basis).unwrap()];
            for ray in cone.iter().map(|&ray| &rays[ray as usize]) {
                assert!(vertices.iter().all(|vertex| dot(ray, vertex) >= dot(ray, own)), "{text}");
            }
        }
        let by_orbits = search.orbits(&Symmetry::find(&ideal)).unwrap().state_polytope(&options).unwrap();
        assert!(by_orbits.vertices().eq(vertices), "{text}");
    }
}

#[test]
fn the_vertices_of_a_graded_ideal_are_sums_of_standard_monomials() {
    let ideal: Ideal = "Q[x,y,z]{x*z-y^2}".parse().unwrap();
    let polytope = Search::new(&ideal).state_polytope(&FanOptions::default()).unwrap();
    // The monomials up to degree two add up to (5,5,5), and one of them is marked.
    assert!(polytope.vertices().eq([[4, 5, 4], [5, 3, 5]].map(|vertex| vertex.map(BigInt::from))));
    assert!(polytope.is_bounded() && polytope.bases().len() == 0);
    Search::new(&ideal)
        .for_each(|cone| {
            assert!(cone.lineality_space().iter().all(|line| {
                let values: Vec<_> = polytope.vertices().map(|vertex| dot(line, &vertex)).collect();
                values[0] == values[1]
            }));
            ControlFlow::Continue(())
        })
        .unwrap();
}

#[test]
fn what_has_no_state_polytope_is_refused() {
    let refusal = |words, ideal| {
        let (status, output, message) = common::outcome(&mut common::on_ideal(words, ideal));
        assert_eq!((status, output.as_str()), (2, ""), "{message}");
        message
    };
    assert!(refusal("fan --state-polytope", NOT_REGULAR).contains("is not regular"));
    assert!(refusal("fan --state-polytope", "Q[x,y,z]{x*y-2, y^4000-x}").contains("3000 walls"));
    assert!(refusal("fan --state-polytope --format gfan", IDEALS[0]).contains("polymake"));
}

#[test]
#[ignore = "needs polymake"]
fn polymake_finds_the_fan_again_as_the_normal_fan() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"use application "fan";
        sub cones {
            my ($fan, $lines) = ($_[0], new Matrix<Rational>($_[1]));
            # The projection needs an orthogonal basis.
            orthogonalize_subspace($lines) if $lines->rows;
            my $rays = new Matrix<Rational>($fan->RAYS);
            project_to_orthogonal_complement($rays, $lines) if $rays->rows && $lines->rows;
            $rays = primitive($rays);
            return join("|", sort map { join(",", sort map { "".$rays->[$_] } @$_) } @{$fan->MAXIMAL_CONES});
        }
        while (my ($polytope, $fan) = map { load($_) } splice(@ARGV, 0, 2)) {
            my $hull = new Polytope(POINTS => $polytope->VERTICES);
            my $normal = normal_fan($hull);
            my $is_same = cones($normal, $fan->LINEALITY_SPACE) eq cones($fan, $fan->LINEALITY_SPACE);
            print join(" ", $hull->N_VERTICES == $polytope->N_VERTICES, $is_same, $polytope->N_BOUNDED_VERTICES,
                $polytope->VERTEX_LABELS->[0]), "\n";
        }"#;
    fs::write(folder.path().join("compare.pl"), script).unwrap();
    let (mut polymake, mut expected) = (Command::new("polymake"), Vec::new());
    polymake.current_dir(&folder).args(["--script", "./compare.pl"]);
    for (number, text) in IDEALS[..10].iter().enumerate() {
        let polytope =
            Search::new(&text.parse().unwrap()).state_polytope(&FanOptions::default().bases(true)).unwrap();
        let fan = if polytope.is_bounded() { "fan" } else { "fan --restrict" };
        for (name, words) in [("polytope", "fan --state-polytope --bases"), ("fan", fan)] {
            let name = format!("{name}{number}.json");
            fs::write(folder.path().join(&name), common::success(&mut common::on_ideal(words, text)))
                .unwrap();
            polymake.arg(name);
        }
        expected.push(format!("1 1 {} {}", polytope.vertices().len(), polytope.bases().next().unwrap()));
    }
    assert_eq!(common::success(&mut polymake).lines().collect::<Vec<_>>(), expected);
}
