//! The flip graph, against bases that are computed from scratch.

use std::collections::BTreeSet;
use std::process::Command;

use grofan::{Ideal, Search, TermOrder};

use crate::{AWKWARD, THREE_BINOMIALS, TWISTED_CUBIC, awkward_ideal, cones, initial_ideal, printed};

#[test]
fn edges_are_the_walls_and_the_bold_ones_a_tree_rooted_at_lex() {
    for text in [THREE_BINOMIALS, TWISTED_CUBIC] {
        let (ideal, dot): (Ideal, _) = (text.parse().unwrap(), printed(&["graph", "-e", text]));
        let nodes = dot.lines().filter(|line| line.contains("[label="));
        let labels: Vec<&str> = nodes.map(|line| line.split('"').nth(1).unwrap()).collect();
        let mut parents = vec![None; labels.len()];
        let mut sides = BTreeSet::new();
        for line in dot.lines().filter(|line| line.contains("->")) {
            let words: Vec<&str> = line.split_whitespace().collect();
            let [from, to] = [words[0], words[2]].map(|word| word.parse::<usize>().unwrap());
            let normal =
                line.split(['(', ')']).nth(1).unwrap().split(',').map(|entry| entry.parse().unwrap());
            let normal: Vec<i32> = normal.collect();
            assert!(sides.insert((labels[to].to_owned(), normal.iter().map(|entry| -entry).collect())));
            assert!(sides.insert((labels[from].to_owned(), normal)));
            assert!(!line.contains("tree") || parents[from].replace(to).is_none());
        }
        let walls = cones(&ideal, |cone| {
            let small = |normal: &Vec<_>| normal.iter().map(|entry| i32::try_from(entry).unwrap()).collect();
            cone.walls()
                .iter()
                .map(|normal| (initial_ideal(&cone.basis()), small(normal)))
                .collect::<Vec<_>>()
        });
        assert_eq!(sides, walls.concat().into_iter().collect());
        let lex = initial_ideal(&ideal.basis(&TermOrder::lex()).unwrap());
        for node in 0..labels.len() {
            let ancestors = std::iter::successors(Some(node), |&node| parents[node]).take(labels.len());
            assert_eq!(labels[ancestors.last().unwrap()], lex);
        }
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_a_name_as_it_is() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    Search::new(&awkward_ideal()).write_dot(&mut file).unwrap();
    let output = Command::new("dot").arg("-Tsvg").arg(file.path()).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let svg =
        roxmltree::Document::parse_with_options(str::from_utf8(&output.stdout).unwrap(), options).unwrap();
    assert!(svg.descendants().any(|node| node.text() == Some(&format!("⟨{AWKWARD}⟩"))));
}
