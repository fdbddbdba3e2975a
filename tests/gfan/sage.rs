//! Sage, once on its own gfan and once on grofan.

use crate::{Stage, stdout};

/// What Sage asks of gfan, printed so that the order of the bases does not show.
const SCRIPT: &str = "
R.<x,y,z> = QQ[]
fan = R.ideal(x^2*y-z, y^2*z-x, z^2*x-y).groebner_fan()
print(sorted(sorted(map(str, basis)) for basis in fan.reduced_groebner_bases()))
print(len(fan.weight_vectors()), fan.polyhedralfan().f_vector(), fan.dimension_of_homogeneity_space())
print(fan.maximal_total_degree_of_a_groebner_basis())
planes = R.ideal(x+y+z+1, x+y+2*z).groebner_fan()
print(sorted(planes.tropical_intersection().rays()), len(planes.tropical_intersection().initial_form_systems()))
print(sorted(R.ideal(planes.tropical_basis()).groebner_fan().tropical_intersection().rays()))
cyclic = R.ideal(x+y+z, x*y+y*z+x*z).groebner_fan()
print(cyclic.tropical_intersection(symmetry_generators='(1,2,0),(1,0,2)').f_vector())
";

/// gfan aborts on a prime of this size.
const BEYOND_GFAN: &str = "print(gfan('Z/65537Z[s,t]{s^2-t^3, s^3-t^2-s}', 'bases').count('{') - 1)";

#[test]
#[ignore = "needs Sage"]
fn sage_gets_the_same_results_and_shows_who_answers() {
    let stage = Stage::new();
    let run = |text: &str| stdout(stage.shell(&[], "cp input input.sage; sage input.sage", text));
    let [setting, question] = stage.advice("Sage");
    let theirs = run(&format!("{SCRIPT}{question}"));
    let (results, version) = theirs.split_at(theirs.find("Gfan version").unwrap());
    assert!(results.contains("\n33 ") && !version.contains("grofan"), "{theirs}");

    let ours = run(&format!("{setting}{SCRIPT}{BEYOND_GFAN}\n{question}"));
    let version = ours.strip_prefix(&format!("{results}7\n")).expect(&ours);
    assert!(version.contains("grofan"), "{version}");
}
