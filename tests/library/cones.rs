//! Cones as numbers, from the callback, the iterator and the fan.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Duration;

use grofan::{Basis, BigInt, Checkpoint, Error, FanOptions, Ideal, Monitor, Phase, Search, Symmetry};

/// The toric ideal of `(1, 2, …, n)`. It has 488 bases for `n = 6`.
fn curve(n: usize) -> Ideal {
    let generators: Vec<_> = (2..=n).map(|i| format!("x1^{i}-x{i}")).collect();
    generators.join(",").parse().unwrap()
}

fn dot(a: &[BigInt], b: &[BigInt]) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[test]
fn the_iterator_the_callback_and_the_fan_show_the_same_cones() {
    for ideal in [curve(4), "Q[x,y,z]{x^2*y-z, y^2-z*x+1}".parse().unwrap(), "Q[x,y]{0}".parse().unwrap()] {
        let (search, visited) = (Search::new(&ideal).threads(2), Mutex::new(HashSet::new()));
        let visit = |cone: &grofan::Cone<'_>| {
            visited.lock().unwrap().insert((
                cone.basis(),
                cone.weights(),
                cone.walls(),
                cone.rays().unwrap(),
                cone.facets(),
            ));
            ControlFlow::Continue(())
        };
        search.for_each(visit).unwrap();
        let fan = search.fan(&FanOptions::default()).unwrap();
        let rays: Vec<_> = fan.rays().collect();
        let mut in_fan: HashSet<Vec<_>> = fan
            .maximal_cones()
            .map(|cone| cone.iter().map(|&ray| rays[ray as usize].clone()).collect())
            .collect();
        let mut visited = visited.into_inner().unwrap();
        for cone in search.cones().unwrap().map(Result::unwrap) {
            let (rays, facets) = (cone.rays().unwrap(), cone.facets());
            assert!(facets.iter().all(|normal| rays.iter().all(|ray| dot(normal, ray) >= BigInt::ZERO)));
            assert!(cone.walls().iter().all(|wall| facets.contains(wall)));
            assert_eq!(
                (cone.lineality_space(), cone.basis().cone().weights()),
                (fan.lineality_space(), cone.weights())
            );
            assert!(
                in_fan.remove(&rays)
                    && visited.remove(&(cone.basis(), cone.weights(), cone.walls(), rays, facets))
            );
        }
        assert!(visited.is_empty() && in_fan.is_empty());
        let dimensions = fan.lineality_space().len()..=fan.ambient_dimension();
        let counts: Vec<_> = dimensions.map(|dimension| fan.cones(dimension).unwrap().len().into()).collect();
        assert_eq!(fan.f_vector().unwrap(), counts);
    }
}

#[test]
fn the_iterator_keeps_to_the_limit_and_the_group() {
    let ideal: Ideal = "Q[x,y,z]{x^2*y-z, y^2*z-x, z^2*x-y}".parse().unwrap();
    assert_eq!(Search::new(&ideal).limit(5).cones().unwrap().count(), 5);
    let orbits = Search::new(&ideal).orbits(&Symmetry::find(&ideal)).unwrap().cones().unwrap();
    assert_eq!(orbits.map(|cone| cone.unwrap().orbit_size()).collect::<Vec<_>>(), vec![3_u32.into(); 11]);
}

#[test]
fn dropping_the_iterator_ends_a_search_that_has_waited_for_it() {
    let (endless, monitor) = (curve(14), Monitor::new());
    let mut cones = Search::new(&endless).threads(2).monitor(&monitor).cones().unwrap();
    while !cones.wait(Duration::from_millis(1)) {}
    assert_eq!(cones.by_ref().take(10).filter(Result::is_ok).count(), 10);
    drop(cones);
    assert!(monitor.is_stopping() && monitor.phase() == Phase::Searching);
}

#[test]
fn visits_go_on_from_a_checkpoint_and_repeat_no_cone() {
    let (ideal, folder) = (curve(6), tempfile::tempdir().unwrap());
    let checkpoint = Checkpoint::open(folder.path().join("state")).unwrap();
    let (search, found) =
        (Search::new(&ideal).threads(2).checkpoint(&checkpoint), Mutex::new(Vec::<Basis>::new()));
    let visit = |cone: &grofan::Cone<'_>| {
        let mut found = found.lock().unwrap();
        found.push(cone.basis());
        if found.len() % 50 == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    (0..3).for_each(|_| search.for_each(visit).unwrap());
    let mut found = found.into_inner().unwrap();
    assert!((150..200).contains(&found.len()));

    // A dropped iterator saves nothing, even if its search is already waiting to.
    let watched = Monitor::new();
    let unread = search.clone().monitor(&watched).cones().unwrap();
    while watched.phase() == Phase::Preparing {
        std::thread::yield_now();
    }
    watched.stop();
    std::thread::sleep(Duration::from_millis(50));
    drop(unread);
    let monitor = Monitor::new();
    monitor.stop();
    for cone in search
        .clone()
        .monitor(&monitor)
        .cones()
        .unwrap()
        .chain(std::iter::once(()).flat_map(|()| search.cones().unwrap()))
    {
        match cone {
            Ok(cone) => found.push(cone.basis()),
            Err(error) => assert!(matches!(error, Error::Stopped)),
        }
    }
    assert_eq!((found.len(), found.iter().collect::<HashSet<_>>().len()), (488, 488));
}
