//! The SVG, read back by an XML parser.

use std::collections::BTreeMap;

use grofan::{Ideal, Picture, Search, Symmetry, TermOrder, Walk};
use roxmltree::{Document, Node};

use crate::{AWKWARD, PAPER, THREE_BINOMIALS, TWISTED_CUBIC, awkward_ideal, grofan, initial_ideal, printed};

type Place = [f64; 2];

fn of_class<'a>(svg: &'a Document<'_>, class: &str) -> Vec<Node<'a, 'a>> {
    svg.descendants().filter(|node| node.attribute("class") == Some(class)).collect()
}

/// The polygons or lines of a path.
fn lines(path: Node<'_, '_>) -> Vec<Vec<Place>> {
    let place = |text: &str| <[&str; 2]>::from(text.split_once(',').unwrap()).map(|x| x.parse().unwrap());
    let line = |text: &str| text.trim_end_matches('Z').split(' ').map(place).collect();
    path.attribute("d").unwrap().split('M').skip(1).map(line).collect()
}

/// The path of each cone, by the initial ideal that hovering shows.
fn cones<'a>(svg: &'a Document<'_>) -> BTreeMap<String, Node<'a, 'a>> {
    let titles = svg.descendants().filter(|node| node.has_tag_name("title"));
    titles
        .map(|title| (title.text().unwrap().lines().next().unwrap().into(), title.parent().unwrap()))
        .collect()
}

fn is_inside([x, y]: Place, polygon: &[Place]) -> bool {
    let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
    let crosses = |(a, b): &(&Place, &Place)| {
        (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    edges.filter(crosses).count() % 2 == 1
}

/// The initial ideals of the cones that are drawn over `place`.
fn under(svg: &Document<'_>, place: Place) -> Vec<String> {
    let covers = |path: Node<'_, '_>| lines(path).iter().any(|polygon| is_inside(place, polygon));
    cones(svg).into_iter().filter(|(_, path)| covers(*path)).map(|(name, _)| name).collect()
}

fn centre(circle: Node<'_, '_>) -> Place {
    ["cx", "cy"].map(|name| circle.attribute(name).unwrap().parse().unwrap())
}

fn initial_for(ideal: &Ideal, order: &TermOrder) -> String {
    initial_ideal(&ideal.basis(order).unwrap())
}

#[test]
fn a_weight_is_drawn_in_the_cone_of_its_basis() {
    let mut rng = fastrand::Rng::with_seed(1);
    let slice = ["--slice", "d,a,c"];
    for (text, options, corners) in
        [(THREE_BINOMIALS, &[][..], [0, 1, 2]), (TWISTED_CUBIC, &slice, [3, 0, 2])]
    {
        let (ideal, svg): (Ideal, _) =
            (text.parse().unwrap(), printed(&[&["draw", "-e", text], options].concat()));
        let svg = Document::parse(&svg).unwrap();
        let frame = lines(of_class(&svg, "frame")[0]).remove(0);
        for _ in 0..60 {
            let shares = [(); 3].map(|()| rng.u32(1..100_000));
            let mut weights = vec![0; ideal.ring().variables().len()];
            corners.iter().zip(shares).for_each(|(&variable, share)| weights[variable] = share);
            let moment = |axis: usize| (0..3).map(|i| f64::from(shares[i]) * frame[i][axis]).sum::<f64>();
            let place = [0, 1].map(|axis| moment(axis) / f64::from(shares.iter().sum::<u32>()));
            assert_eq!(under(&svg, place), [initial_for(&ideal, &TermOrder::lex().weighted(weights))]);
        }
    }
}

#[test]
fn the_quadrant_is_filled_to_its_far_corner() {
    let (ideal, svg): (Ideal, _) = (PAPER.parse().unwrap(), printed(&["draw", "-e", PAPER]));
    let svg = Document::parse(&svg).unwrap();
    let [left, bottom] = lines(of_class(&svg, "frame")[0])[0][1];
    for (x, y) in [(650, 640), (640, 30), (640, 120), (640, 300), (300, 640), (120, 640), (30, 640)] {
        let expected = initial_for(&ideal, &TermOrder::lex().weighted([x, y]));
        assert_eq!(under(&svg, [left + f64::from(x), bottom - f64::from(y)]), [expected]);
    }
}

#[test]
fn every_cone_shows_and_lex_and_grevlex_are_tagged() {
    for text in [PAPER, THREE_BINOMIALS, TWISTED_CUBIC, "Q[x,y,z]{x*y}"] {
        let (ideal, svg): (Ideal, _) = (text.parse().unwrap(), printed(&["draw", "-e", text]));
        let svg = Document::parse(&svg).unwrap();
        let mut expected = crate::cones(&ideal, |cone| initial_ideal(&cone.basis()));
        expected.sort();
        assert_eq!(cones(&svg).into_keys().collect::<Vec<_>>(), expected);
        let mut tagged = Vec::new();
        for tag in of_class(&svg, "order") {
            let child = |name| tag.children().find(|child| child.has_tag_name(name)).unwrap();
            for name in child("text").text().unwrap().split(" = ") {
                assert_eq!(
                    under(&svg, centre(child("circle"))),
                    [initial_for(&ideal, &name.parse().unwrap())]
                );
                tagged.push(name);
            }
        }
        tagged.sort_unstable();
        assert_eq!(tagged, ["grevlex", "lex"]);
    }
}

#[test]
fn the_legend_gives_the_value_of_each_colour() {
    for (property, pattern) in [("size", "\n# polynomials,"), ("degree", "degree #")] {
        let svg = printed(&["draw", "-e", THREE_BINOMIALS, "--colour", property]);
        let svg = Document::parse(&svg).unwrap();
        for path in cones(&svg).into_values() {
            let fill = path.parent().unwrap().attribute("fill");
            let swatch = svg.descendants().find(|n| n.has_tag_name("rect") && n.attribute("fill") == fill);
            let value = swatch.unwrap().next_sibling().unwrap().text().unwrap();
            assert!(path.first_child().unwrap().text().unwrap().contains(&pattern.replace('#', value)));
        }
    }
}

#[test]
fn the_path_of_a_walk_runs_through_its_cones() {
    for text in [PAPER, THREE_BINOMIALS] {
        let (ideal, from): (Ideal, _) = (text.parse().unwrap(), TermOrder::grevlex());
        let mut expected = vec![initial_for(&ideal, &from)];
        let walk = Walk::to(TermOrder::lex()).from(from);
        walk.trace(&ideal, |step| expected.push(initial_ideal(&step.basis()))).unwrap();

        let svg = printed(&["draw", "-e", text, "--from", "grevlex", "--to", "lex"]);
        let svg = Document::parse(&svg).unwrap();
        let path = lines(of_class(&svg, "walk")[0].first_element_child().unwrap()).remove(0);
        let middles = path.windows(2).map(|ends| [0, 1].map(|axis| (ends[0][axis] + ends[1][axis]) / 2.0));
        assert_eq!(middles.flat_map(|place| under(&svg, place)).collect::<Vec<_>>(), expected);
        assert_eq!(centre(of_class(&svg, "start")[0]), path[0]);
    }
}

#[test]
fn threads_and_symmetry_change_no_byte() {
    let ideal: Ideal = THREE_BINOMIALS.parse().unwrap();
    let files = |search: Search<'_>| {
        let mut bytes = Vec::new();
        search.write_svg(&Picture::default(), &mut bytes).unwrap();
        search.write_dot(&mut bytes).unwrap();
        bytes
    };
    let expected = files(Search::new(&ideal).threads(1));
    assert!(files(Search::new(&ideal).threads(5).table_bytes(0)) == expected);
    assert!(files(Search::new(&ideal).orbits(&Symmetry::find(&ideal)).unwrap()) == expected);
}

#[test]
fn a_name_stays_text() {
    let mut svg = Vec::new();
    Search::new(&awkward_ideal()).write_svg(&Picture::default(), &mut svg).unwrap();
    let svg = Document::parse(str::from_utf8(&svg).unwrap()).unwrap();
    assert!(cones(&svg).contains_key(&format!("⟨{AWKWARD}⟩")));
}

#[test]
fn a_bad_request_is_refused_with_its_cause() {
    for (arguments, cause) in [
        (&["-e", "Q[x]{x^2-1}"][..], "two or more variables"),
        (&["-e", TWISTED_CUBIC, "--slice", "a,b"], "name three variables"),
        (&["-e", TWISTED_CUBIC, "--slice", "a,b,a"], "names a twice"),
        (&["-e", TWISTED_CUBIC, "--slice", "a,b,z"], "`z`, which is not a variable"),
        (&["-e", PAPER, "--to", "weight:1,2,3"], "has 3 weights"),
    ] {
        let (status, out, err) = grofan(&[&["draw"], arguments].concat());
        assert!(status == 2 && out.is_empty() && err.contains(cause), "{err}");
    }
}
