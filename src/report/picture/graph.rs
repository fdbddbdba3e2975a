//! The flip graph in Graphviz's DOT: a node for each cone, and an edge for each wall.
//!
//! Each wall is listed by the side from which it leads down, toward the lex basis.

use std::io::Write;
use std::ops::ControlFlow;

use super::monomial_ideal;
use crate::Result;
use crate::base::CompactSort;
use crate::number::{Int, vector};
use crate::polynomial::Exponents;
use crate::run::FanSearch;
use crate::search::Cone;

const HEADER: &str = r##"digraph flips {
  graph [rankdir=BT];
  node [shape=box, style="rounded,filled", fillcolor="#eef4fb", color="#1b2230", fontname="Helvetica"];
  edge [color="#8a94a3", style=dashed, arrowsize=0.7];
"##;
const ROOT: &str = r##", xlabel="lex", fillcolor="#fdecaa""##;
const TREE: &str = r##", class="tree", style=bold, color="#1f6fb5""##;

/// A cone, known by the generators of its initial ideal.
struct GraphNode {
    leads: Vec<Exponents>,
    /// The cone across each downward wall, and the wall's inner normal. The parent comes first.
    down: Vec<(Vec<Exponents>, Vec<Int>)>,
}

impl GraphNode {
    fn new(cone: &mut Cone<'_>) -> GraphNode {
        let (node, own) = (cone.node, cone.basis().leads());
        let across = |wall| {
            let flipped = cone.oracle.flip(node, wall);
            (flipped.export(cone.ring()).leads(), cone.oracle.normal(node, wall))
        };
        GraphNode { leads: own, down: node.down().iter().map(across).collect() }
    }
}

/// Searches the whole fan, without its group, and writes its flip graph.
pub(crate) fn write_dot(search: &FanSearch<'_>, out: &mut dyn Write) -> Result<()> {
    let parts = search.without_group().fold(|nodes: &mut Vec<GraphNode>, cone| {
        nodes.push(GraphNode::new(cone));
        ControlFlow::Continue(())
    })?;
    let mut nodes: Vec<GraphNode> = parts.into_iter().flatten().collect();
    nodes.compact_sort_by(|a, b| a.leads.cmp(&b.leads));
    out.write_all(HEADER.as_bytes())?;
    for (index, node) in nodes.iter().enumerate() {
        let label = escape(&monomial_ideal(search.ideal.ring(), &node.leads));
        writeln!(out, "  {index} [label=\"{label}\"{}];", if node.down.is_empty() { ROOT } else { "" })?;
    }
    for (index, node) in nodes.iter().enumerate() {
        for (rank, (leads, normal)) in node.down.iter().enumerate() {
            let target = nodes.partition_point(|other| other.leads < *leads);
            let normal = vector::joined(normal);
            let style = if rank == 0 { TREE } else { "" };
            writeln!(out, "  {index} -> {target} [tooltip=\"({normal})\"{style}];")?;
        }
    }
    Ok(writeln!(out, "}}")?)
}

/// `text` for a quoted label, in which Graphviz reads backslashes and HTML entities.
fn escape(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    text.replace(char::is_control, "\u{fffd}")
}
