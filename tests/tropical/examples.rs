//! Varieties that are known from the literature or by hand, and the ways to run a traversal.

use grofan::{Checkpoint, Error, Monitor, Reader, Search, Symmetry, TropicalFan};

use crate::{GRASSMANNIAN, MIXED, cones, f_vector, ideal, text, variety};

#[test]
fn degenerate_ideals_have_their_varieties() {
    for empty in ["Q[x,y]{x*y}", "Q[x,y]{1}", "Q[x,y]{x^2+x*y, x*y+2*y^2}", "Z/2Z[x,y,z]{x+y+z, x+y-z+x^2}"] {
        let fan = variety(empty);
        assert_eq!((fan.dimension(), f_vector(&fan), cones(&fan)), (None, vec![], vec![]), "{empty}");
    }
    for (linear, dimension, multiplicity) in [
        ("Q[x,y]{0}", 2, 1),
        ("Q[x,y]{x*y-1}", 1, 1),
        ("Q[x,y]{x^6-2*y^4}", 1, 2),
        ("Q[x,y]{x^3-x^2, y^2-x-3}", 0, 2),
        ("Q[x,y]{(x-y)^3*x}", 1, 3),
        ("Z/3Z[x,y]{x^3+y^3, x^2+y^2-x*y}", 1, 2),
    ] {
        let fan = variety(linear);
        assert_eq!(
            (fan.dimension(), cones(&fan)),
            (Some(dimension), vec![(vec![], multiplicity)]),
            "{linear}"
        );
    }
}

#[test]
fn exponents_and_rays_may_be_large() {
    let curve = cones(&variety("Q[x,y]{x^6000000000+y^4+1}"));
    assert_eq!(
        curve,
        [(vec![vec![-1, 0]], 4), (vec![vec![0, -1]], 6_000_000_000), (vec![vec![1, 1_500_000_000]], 4)]
    );
    // The first basis fits the narrowest monomials, and a later one does not.
    let curve = cones(&variety("Q[x,y,z]{x^12-y-1, y^12-z}"));
    assert_eq!(curve, [(vec![vec![-1, 0, 0]], 1), (vec![vec![0, -1, -12]], 12), (vec![vec![1, 12, 144]], 1)]);
}

#[test]
fn rays_beyond_a_machine_word_and_rings_beyond_its_bits_change_no_count() {
    let huge = ideal("Q[x,y,z]{x^100000000000000000000+y^3+z+1, x+y^100000000000000000001+2}");
    let modest = ideal("Q[x,y,z]{x^100+y^3+z+1, x+y^101+2}");
    let [huge, modest] = [huge, modest].map(|ideal| f_vector(&Search::new(&ideal).prevariety().unwrap()));
    assert_eq!(huge, modest);

    let unused: String = (0..58).map(|index| format!("u{index},")).collect();
    assert_eq!(f_vector(&variety(&GRASSMANNIAN.replace('[', &format!("[{unused}")))), [1, 10, 15]);
}

#[test]
fn a_piece_that_no_ridge_leads_to_is_found() {
    // Two tropical planes in Q^4 that meet only at the origin.
    let planes = variety("Q[a,b,c,d]{(a-1)*(c-1), (a-1)*(d-1), (b-1)*(c-1), (b-1)*(d-1)}");
    let lies_in =
        |rays: &[Vec<i64>], zeros: [usize; 2]| rays.iter().all(|ray| zeros.iter().all(|&i| ray[i] == 0));
    let count = |zeros| cones(&planes).iter().filter(|(rays, _)| lies_in(rays, zeros)).count();
    assert!(count([0, 1]) >= 3 && count([0, 1]) == count([2, 3]));
    assert_eq!(2 * count([0, 1]), planes.maximal_cones().len());

    let mixed = variety(MIXED);
    assert!(!mixed.is_pure());
    assert_eq!(f_vector(&mixed), [1, 10, 9]);
}

#[test]
fn threads_and_groups_change_nothing() {
    let input = Reader::new().ideal(include_bytes!("../../benches/ideals/hankel3-4x4.ideal")).unwrap();
    let planes = ideal("Q[a,b,c,d]{(a-1)*(c-1), (a-1)*(d-1), (b-1)*(c-1), (b-1)*(d-1)}");
    for ideal in [input.ideal(), &ideal(GRASSMANNIAN), &ideal(MIXED), &planes] {
        let (search, group) = (Search::new(ideal), Symmetry::find(ideal));
        let plain = search.clone().threads(1).tropical_variety().unwrap();
        for other in [search.clone().threads(3), search.clone().symmetry(&group).unwrap()] {
            assert_eq!(text(&other.tropical_variety().unwrap()), text(&plain));
        }
        let [one, three] =
            [1, 3].map(|n| search.clone().threads(n).orbits(&group).unwrap().tropical_variety().unwrap());
        assert_eq!(text(&one), text(&three));
        assert_eq!(f_vector(&one), f_vector(&plain));
        assert_eq!(one.orbit_sizes().sum::<num_bigint::BigUint>(), plain.maximal_cones().len().into());
    }
}

/// The counts are those of Speyer and Sturmfels, *The tropical Grassmannian*.
#[test]
fn the_grassmannian_of_planes_in_six_space_has_seven_orbits() {
    let input = Reader::new().ideal(include_bytes!("../../benches/ideals/grassmann3-6.ideal")).unwrap();
    let search = Search::new(input.ideal()).orbits(&Symmetry::of(&input).unwrap()).unwrap();
    let fan = search.tropical_variety().unwrap();
    assert_eq!((fan.maximal_cones().len(), f_vector(&fan)), (7, vec![1, 65, 550, 1395, 1035]));
}

#[test]
fn initial_ideals_are_those_of_points_inside_the_cones() {
    let (ideal, order) = (ideal(GRASSMANNIAN), grofan::TermOrder::grevlex());
    let fan = variety(GRASSMANNIAN).with_initial_ideals().unwrap();
    assert_eq!(fan.initial_ideals().len(), 15);
    for ((rays, _), initial) in cones(&fan).iter().zip(fan.initial_ideals()) {
        let expected = ideal.initial_ideal(rays[0].iter().zip(&rays[1]).map(|(a, b)| a + b + 100)).unwrap();
        assert_eq!(initial.basis(&order).unwrap(), grofan::Ideal::from(expected).basis(&order).unwrap());
    }
}

#[test]
fn a_fan_survives_as_bytes() {
    let (mixed, plucker) = (ideal(MIXED), ideal(GRASSMANNIAN));
    let orbits = Search::new(&plucker).orbits(&Symmetry::find(&plucker)).unwrap().tropical_variety().unwrap();
    for fan in
        [variety(MIXED).with_initial_ideals().unwrap(), Search::new(&mixed).prevariety().unwrap(), orbits]
    {
        assert_eq!(text(&TropicalFan::from_bytes(&fan.to_bytes()).unwrap()), text(&fan));
    }
    assert!(TropicalFan::from_bytes(b"fan").is_err());
}

#[test]
fn a_stopped_monitor_ends_each_computation() {
    let (ideal, monitor) = (ideal(GRASSMANNIAN), Monitor::new());
    let search = Search::new(&ideal).monitor(&monitor);
    let fan = search.tropical_variety().unwrap();
    assert_eq!(monitor.bases(), 15);
    monitor.stop();
    let outcomes = [
        search.tropical_variety().map(drop),
        search.prevariety().map(drop),
        search.tropical_basis().map(drop),
        fan.f_vector().map(drop),
    ];
    assert!(outcomes.iter().all(|outcome| matches!(outcome, Err(Error::Stopped))));
}

#[test]
fn a_checkpoint_of_format_version_1_is_resumed() {
    let (input, folder) =
        (ideal(include_str!("../../benches/ideals/graphic-k5.ideal")), tempfile::tempdir().unwrap());
    std::fs::write(folder.path().join("state"), include_bytes!("fixtures/v1-tropical")).unwrap();
    std::fs::write(folder.path().join("state.spool"), include_bytes!("fixtures/v1-tropical.spool")).unwrap();
    let (checkpoint, monitor) = (Checkpoint::open(folder.path().join("state")).unwrap(), Monitor::new());
    let resumed = Search::new(&input).checkpoint(&checkpoint).monitor(&monitor).tropical_variety().unwrap();
    assert!((1..105).contains(&monitor.resumed()) && monitor.bases() == 105);
    assert_eq!(text(&resumed), text(&Search::new(&input).tropical_variety().unwrap()));
}

#[test]
fn long_bases_are_computed_again_after_a_checkpoint() {
    let ideal = ideal("Z/32003Z[a,b,c,d,e]{(a+b+c+d+e)^4+a^4+2*b^4+5*e^4, (a+2*b+3*c+4*d+5*e)^5+c^5+3*d^5}");
    let (search, folder) = (Search::new(&ideal).threads(1), tempfile::tempdir().unwrap());
    let (checkpoint, monitor) = (Checkpoint::open(folder.path().join("state")).unwrap(), Monitor::new());
    let stopped = std::thread::scope(|scope| {
        let run = scope.spawn(|| search.clone().checkpoint(&checkpoint).monitor(&monitor).tropical_variety());
        while !run.is_finished() && monitor.phase() == grofan::Phase::Preparing {
            std::thread::yield_now();
        }
        monitor.stop();
        run.join().unwrap()
    });
    assert!(matches!(stopped, Err(Error::Stopped)));
    // The ideal is generic, so every cone has a basis as long as this one, which is too long to be stored.
    let grevlex = ideal.basis(&grofan::TermOrder::grevlex()).unwrap();
    assert!(grevlex.polynomials().iter().map(|polynomial| polynomial.terms().len()).sum::<usize>() > 500);
    let resumed = search.checkpoint(&checkpoint).tropical_variety().unwrap();
    assert!(resumed.maximal_cones().len() == 10 && resumed.multiplicities().all(|m| m == 20_u32.into()));
}

#[test]
fn a_traversal_that_is_stopped_again_and_again_ends_the_same() {
    let input = Reader::new().ideal(include_bytes!("../../benches/ideals/linear4x9.ideal")).unwrap();
    let (search, folder) = (Search::new(input.ideal()).threads(2), tempfile::tempdir().unwrap());
    let mut stops = 0;
    let resumed = loop {
        let (checkpoint, monitor) = (Checkpoint::open(folder.path().join("state")).unwrap(), Monitor::new());
        let outcome = std::thread::scope(|scope| {
            let run =
                scope.spawn(|| search.clone().checkpoint(&checkpoint).monitor(&monitor).tropical_variety());
            while !run.is_finished() && monitor.bases() < monitor.resumed() + 20 {
                std::thread::yield_now();
            }
            if stops < 3 {
                monitor.stop();
            }
            run.join().unwrap()
        });
        match outcome {
            Err(Error::Stopped) => stops += 1,
            outcome => break outcome.unwrap(),
        }
    };
    assert!(stops > 0);
    assert_eq!(cones(&resumed), cones(&search.tropical_variety().unwrap()));
    assert_eq!(resumed.maximal_cones().len(), 126);
}
