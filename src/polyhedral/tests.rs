//! The double description against brute force, and against the route by linear programming.

use super::*;
use crate::linalg::Echelon;

/// Rows that are positive on a hidden positive vector, with repeats and multiples among them.
fn random_rows(rng: &mut fastrand::Rng, dimension: usize, scale: &Int) -> Vec<Vec<Int>> {
    let inside: Vec<Int> = (0..dimension).map(|_| rng.i32(1..9).into()).collect();
    let mut rows: Vec<Vec<Int>> = Vec::new();
    for _ in 0..rng.usize(1..12) {
        let entry = |_| Int::from(rng.i32(-2..=2)) * scale + Int::from(rng.i32(-1..=1) * rng.i32(0..2));
        let row: Vec<Int> = (0..dimension).map(entry).collect();
        let side = Int::from(vector::dot(&row, &inside).sign() as i32);
        for multiple in (1..=rng.i32(1..3)).filter(|_| !side.is_zero()) {
            rows.push(row.iter().map(|entry| entry * &side * Int::from(multiple)).collect());
        }
    }
    rows
}

/// The rays of a pointed cone: the feasible solutions of each set of `dimension − 1` rows.
fn rays_by_brute_force(rows: &[Vec<Int>], dimension: usize) -> Vec<Vec<Int>> {
    let mut subsets = vec![Vec::new()];
    for _ in 1..dimension {
        let longer = |set: &Vec<usize>| {
            let set = set.clone();
            (set.last().map_or(0, |last| last + 1)..rows.len()).map(move |row| [&set[..], &[row]].concat())
        };
        subsets = subsets.iter().flat_map(longer).collect();
    }
    let kernels =
        subsets.iter().map(|set| Echelon::new(dimension, set.iter().map(|&row| rows[row].clone())).kernel());
    let lines = kernels.filter(|kernel| kernel.len() == 1).flatten();
    let mut rays: Vec<Vec<Int>> =
        lines.flat_map(|line| [line.iter().map(|entry| -entry).collect(), line]).collect();
    rays.retain(|ray| rows.iter().all(|row| !vector::dot(row, ray).is_negative()));
    rays.sort();
    rays.dedup();
    rays
}

#[test]
fn both_routes_agree_with_brute_force_in_every_width() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut description = DoubleDescription::default();
    for round in 0..400 {
        let dimension = rng.usize(1..=4);
        let scale = Int::from(10).pow([0, 1, 2, 3, 12, 25][round % 6]);
        let normals = random_rows(&mut rng, dimension, &scale);
        let space = Space::restricted(dimension);
        let rows: Vec<Vec<Int>> =
            (0..dimension).map(|i| vector::unit(dimension, i)).chain(normals.clone()).collect();
        let inequalities = space.inequalities(&normals);
        lanes::WIDEST_BITS.set([512, 256, 0][round / 6 % 3]);
        if round % 2 == 0 {
            description = DoubleDescription::default();
        }
        description.describe(&inequalities, usize::MAX).unwrap();

        let mut rays: Vec<Vec<Int>> = description.rays().iter().map(|ray| space.weights(ray)).collect();
        rays.sort();
        assert_eq!(rays, rays_by_brute_force(&rows, dimension));

        let mut test = FacetTest::new(&inequalities);
        let direction = |row: usize| Echelon::new(dimension, [rows[row].clone()]);
        let first = |row: usize| (0..row).find(|&other| direction(other) == direction(row)).unwrap_or(row);
        let mut by_program: Vec<usize> =
            (0..rows.len()).filter(|&row| test.is_facet(row)).map(first).collect();
        by_program.sort_unstable();
        let mut by_rays: Vec<usize> = description.facets().iter().map(|(row, _)| first(*row)).collect();
        by_rays.sort_unstable();
        assert_eq!(by_rays, by_program);

        for (row, interior_point) in description.facets() {
            let on_facet = || rays.iter().filter(|ray| vector::dot(ray, &rows[row]).is_zero());
            let sum: Vec<Int> = (0..dimension).map(|i| on_facet().map(|ray| ray[i].clone()).sum()).collect();
            assert_eq!(interior_point, Point::new(sum.iter().cloned()));
        }
        for point in [positive_interior_point(&normals, dimension), space.positive_point(&normals)] {
            let point = point.unwrap();
            assert!(rows.iter().all(|row| vector::dot(row, &point).is_positive()));
        }
    }
}

/// In these dimensions the simplex method pivots often, and some tables overflow in mid-question.
#[test]
fn linear_programs_and_ridges_agree_with_the_rays_of_larger_cones() {
    let (mut rng, mut description) = (fastrand::Rng::with_seed(9), DoubleDescription::default());
    let (mut ridge_test, mut ridges_seen) = (RidgeTest::default(), 0);
    for round in 0..60 {
        lanes::WIDEST_BITS.set([512, 256, 0][round % 3]);
        let (dimension, largest) = (rng.usize(3..=7), [1, 1, 2, 9][round % 4]);
        let row =
            |_| (0..dimension).map(|i| Int::from(rng.i32(-largest..=largest) + i32::from(i == 0))).collect();
        let mut rows: Vec<Vec<Int>> = (0..[20, 90][round % 2]).map(row).collect();
        rows.retain(|row| row.iter().cloned().sum::<Int>().is_positive() && row.iter().any(Int::is_negative));
        rows.iter_mut().for_each(|row| vector::make_primitive(row));
        rows.sort();
        rows.dedup();
        let inequalities = Space::restricted(dimension).inequalities(&rows);
        let rows: Vec<_> = (0..dimension).map(|i| vector::unit(dimension, i)).chain(rows).collect();
        let mut facets = description.find_facets(&inequalities, Some(usize::MAX)).unwrap().to_vec();
        facets.sort_by_key(|facet| facet.row);
        let mut test = FacetTest::new(&inequalities);
        let by_program = (0..rows.len()).filter(|&row| test.is_facet(row));
        assert!(by_program.eq(facets.iter().map(|facet| facet.row)));

        let rays: Vec<Vec<Int>> = description.read_rays().iter().map(|ray| ray.unpack(dimension)).collect();
        let vanishes = |row: usize, ray: &Vec<Int>| vector::dot(&rows[row], ray).is_zero();
        let facet = rng.choice(facets.iter().copied()).unwrap();
        let mut adjacent = vec![facet.row];
        for &other in facets.iter().filter(|other| other.row != facet.row) {
            let face: Vec<_> =
                rays.iter().filter(|ray| vanishes(facet.row, ray) && vanishes(other.row, ray)).collect();
            let tight = (0..rows.len()).filter(|&row| face.iter().all(|ray| vanishes(row, ray))).count();
            assert_eq!(description.is_simple_ridge(facet, other), tight == 2);
            assert!(tight == 2 || !test.is_simple_ridge(facet.row, other.row));
            if Echelon::new(dimension, face.into_iter().cloned()).rows().len() == dimension - 2 {
                adjacent.push(other.row);
            }
        }
        if let Some(ridges) = description.ridges(facet) {
            let mut found = ridge_test.adjacent_facets(&inequalities, &ridges).unwrap().to_vec();
            found[1..].sort_unstable();
            assert_eq!(found, adjacent);
            ridges_seen += adjacent.len();
        }
    }
    assert!(ridges_seen > 200, "only {ridges_seen} ridges were compared");
}

#[test]
fn a_cone_without_interior_has_no_positive_point() {
    let rows = |rows: &[[i32; 3]]| rows.iter().map(|row| row.map(Int::from).to_vec()).collect::<Vec<_>>();
    for rows in [rows(&[[1, -1, 0], [0, 1, -1], [-1, 0, 1]]), rows(&[[0, -1, 0]]), rows(&[[0, 0, 0]])] {
        assert_eq!(positive_interior_point(&rows, 3), None);
        assert_eq!(Space::restricted(3).positive_point(&rows), None);
    }
}

#[test]
fn the_bound_on_rays_is_kept_and_many_cuts_widen() {
    // The cone where the first weight is the greatest has 2^11 rays in the orthant.
    let difference = |i: usize| (0..12).map(|j| Int::from(i32::from(j == 0) - i32::from(j == i))).collect();
    let inequalities = Space::restricted(12).inequalities(&(1..12).map(difference).collect::<Vec<_>>());
    let mut description = DoubleDescription::default();
    assert!(description.describe(&inequalities, 2047).is_err());
    description.describe(&inequalities, 2048).unwrap();
    assert_eq!((description.rays().len(), description.facets().len()), (2048, 22));

    // The tangents to a parabola all give facets.
    let tangents: Vec<Vec<Int>> = (1..300).map(|t: i32| [1, -2 * t, t * t].map(Int::from).to_vec()).collect();
    description.describe(&Space::restricted(3).inequalities(&tangents), usize::MAX).unwrap();
    assert_eq!(description.facets().len(), 299 + 3);
}

/// The product of the cones over a polygon and over a square has the rays and the facets of both. Each
/// of its rays lies on more facets than it must, so edges are found by the whole test.
#[test]
fn degenerate_cones_are_right_on_both_sides_of_each_size_of_set() {
    for (round, sides) in (50..66).chain(116..130).enumerate() {
        lanes::WIDEST_BITS.set([512, 256, 0][round % 3]);
        let tangents = (1..=sides - 3).map(|t: i32| [1, -2 * t, t * t, 0, 0, 0]);
        let square = [[0, 0, 0, 1, -1, 0], [0, 0, 0, 1, 0, -1]];
        let rows: Vec<Vec<Int>> = tangents.chain(square).map(|row| row.map(Int::from).to_vec()).collect();
        let mut description = DoubleDescription::default();
        description.describe(&Space::restricted(6).inequalities(&rows), usize::MAX).unwrap();
        let expected = sides as usize + 4;
        assert_eq!((description.rays().len(), description.facets().len()), (expected, expected));
    }
}

#[test]
fn only_variables_outside_every_grading_are_bounded() {
    let bounds = |rows: &[[i32; 4]]| {
        let space =
            Space::meeting_orthant(4, &Echelon::new(4, rows.iter().map(|row| row.map(Int::from).to_vec())));
        space.bounds().iter().map(|&place| space.columns()[place]).collect::<Vec<_>>()
    };
    assert_eq!(bounds(&[[2, -1, 0, 0], [3, 0, -1, 0]]), [0; 0]);
    assert_eq!(bounds(&[[1, 1, 0, 0], [0, 0, 2, -3]]), [0, 1]);
    assert_eq!(bounds(&[[1, -1, 0, 0], [0, 1, 0, 0], [0, 5, 1, 0]]), [0, 1, 2]);
}

#[test]
fn points_round_trip_in_every_form() {
    let mut rng = fastrand::Rng::with_seed(8);
    for _ in 0..2000 {
        let dimension = rng.choice([0, 1, 2, 3, 8, 9, 64, 65, 129]).unwrap();
        let size = Int::from(2).pow(rng.choice([0, 13, 15, 31, 41, 59, 70]).unwrap());
        let values: Vec<Int> =
            (0..dimension).map(|_| (&size - &rng.i32(0..2).into()) * Int::from(rng.i32(-1..=1))).collect();
        assert_eq!(Point::new(values.iter().cloned()).unpack(dimension), values);
    }
}
