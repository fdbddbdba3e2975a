//! A picture as PNG, drawn from its SVG so that the two cannot differ.
//!
//! This is no general renderer. It knows the elements and attributes that the pictures use: groups,
//! paths, rectangles, circles and text, with plain colours. It ignores the style sheet, and so gives
//! the light theme. The font is built in, so the bytes are the same on every machine.

mod canvas;
mod lettering;

use std::io::{self, Write};

use roxmltree::{Document, Node};
use zeno::{Cap, Command, Fill, Join, PathBuilder, PathData, Stroke};

use canvas::Canvas;
use lettering::Lettering;

/// Pixels of the PNG for each unit of the SVG.
const SCALE: f32 = 2.0;

pub(crate) fn write(svg: &str, out: &mut dyn Write) -> io::Result<()> {
    let document = Document::parse(svg).map_err(io::Error::other)?;
    let root = document.root_element();
    let mut canvas = Canvas::new(number(root, "width"), number(root, "height"), SCALE);
    let lettering = Lettering::new()?;
    for node in root.descendants() {
        let at = |name| number(node, name);
        let mut path: Vec<Command> = Vec::new();
        match node.tag_name().name() {
            "path" => path.extend(node.attribute("d").unwrap_or_default().commands()),
            "rect" => {
                _ = path.add_round_rect([at("x"), at("y")], at("width"), at("height"), at("rx"), at("rx"))
            }
            "circle" => _ = path.add_circle([at("cx"), at("cy")], at("r")),
            "text" => draw_text(node, &lettering, &mut canvas),
            _ => {}
        }
        draw_shape(node, &path, &mut canvas);
    }
    canvas.write_png(out)
}

fn draw_shape(node: Node<'_, '_>, path: &[Command], canvas: &mut Canvas) {
    if path.is_empty() {
        return;
    }
    if let Some(colour) = colour(node, "fill") {
        canvas.paint(path, Fill::NonZero.into(), colour, 1.0);
    }
    if let Some(colour) = colour(node, "stroke") {
        let dashes = inherited(node, "stroke-dasharray").unwrap_or_default();
        let dashes: Vec<f32> = dashes.split(' ').filter_map(|length| length.parse().ok()).collect();
        let cap = if inherited(node, "stroke-linecap") == Some("round") { Cap::Round } else { Cap::Butt };
        let mut stroke = Stroke::new(inherited_number(node, "stroke-width").unwrap_or(1.0));
        stroke.join(Join::Round).cap(cap).dash(&dashes, 0.0);
        canvas.paint(path, stroke.into(), colour, inherited_number(node, "stroke-opacity").unwrap_or(1.0));
    }
}

fn draw_text(node: Node<'_, '_>, lettering: &Lettering, canvas: &mut Canvas) {
    let size = inherited_number(node, "font-size").unwrap_or_default();
    let is_italic = inherited(node, "font-style") == Some("italic");
    let spans = || node.descendants().filter(Node::is_text).filter_map(|span| Some((span, span.text()?)));
    let width: f32 = spans().map(|(_, text)| lettering.outline(text, [0.0; 2], size, is_italic).1).sum();
    let mut x = number(node, "x")
        - match inherited(node, "text-anchor") {
            Some("middle") => width / 2.0,
            Some("end") => width,
            _ => 0.0,
        };
    for (span, text) in spans() {
        let (path, advance) = lettering.outline(text, [x, number(node, "y")], size, is_italic);
        let ink = colour(span, "fill").unwrap_or_default();
        canvas.paint(&path, Fill::NonZero.into(), ink, 1.0);
        // Bold letters are the plain ones with a line around them.
        if inherited(node, "font-weight").is_some() {
            canvas.paint(&path, Stroke::new(size / 36.0).join(Join::Round).into(), ink, 1.0);
        }
        x += advance;
    }
}

/// The attribute of `node`, or else of the nearest element around it that has one.
fn inherited<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.ancestors().find_map(|ancestor| ancestor.attribute(name))
}

fn inherited_number(node: Node<'_, '_>, name: &str) -> Option<f32> {
    inherited(node, name)?.parse().ok()
}

fn number(node: Node<'_, '_>, name: &str) -> f32 {
    node.attribute(name).and_then(|value| value.parse().ok()).unwrap_or_default()
}

/// Red, green and blue from `#rgb` or `#rrggbb`, and `None` for `none`.
fn colour(node: Node<'_, '_>, name: &str) -> Option<[u8; 3]> {
    let digits = inherited(node, name)?.strip_prefix('#')?;
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some(if digits.len() == 3 {
        [green, blue >> 4, blue & 15].map(|digit| 17 * digit)
    } else {
        [red, green, blue]
    })
}
