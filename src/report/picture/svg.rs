//! A scene as SVG.
//!
//! The drawing lies on a card of its own, so it is legible on any page. Attributes give the light
//! colours, for programs that ignore style sheets; the sheet adds the dark ones and the hovering.

use std::io::{self, Write};

use super::layout::{HEIGHT, Layout, ORIGIN, Place, WIDTH};
use super::palette::{self, Class};
use super::route::WalkLine;
use super::scene::{Region, Scene};
use super::{Colouring, monomial_ideal};
use crate::base::CompactSort;
use crate::polynomial::Ring;

const STYLE: &str = "\
.cones path,.frame{vector-effect:non-scaling-stroke}
.cones path:hover{fill:#ff8a5c}
.overlay{pointer-events:none}
@media (prefers-color-scheme:dark){
.card{fill:#12161d;stroke:#343b46}.ink{fill:#e8ecf2}.soft{fill:#a2adbb}.frame{stroke:#7f8a9a}
}";

pub(super) const INK: &str = "#1b2230";
pub(super) const SOFT: &str = r##"class="soft" fill="#566173""##;
const PATH: &str = "#e0312b";

/// The most characters of a ring that the heading has room for.
const RING_LENGTH: usize = 48;

pub(super) fn write(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    let values = scene.regions.iter().map(|region| region.value(scene.picture.colouring));
    let classes = palette::classes(values.collect());
    open_card(out)?;
    heading(scene, out)?;
    cones(scene, &classes, out)?;
    writeln!(out, r#"<g class="overlay" text-anchor="middle">"#)?;
    match scene.layout {
        Layout::Quadrant => axes(scene, out)?,
        _ => corners(scene, out)?,
    }
    walk(scene, out)?;
    orders(scene, out)?;
    legend(scene, &classes, out)?;
    writeln!(out, "</g>\n</svg>")
}

/// Begins the file, with its style sheet and its card.
pub(super) fn open_card(out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="system-ui,'Segoe UI',Helvetica,Arial,sans-serif" font-size="15" stroke-linejoin="round">
<style>{STYLE}</style>
<rect class="card" x=".5" y=".5" width="{}" height="{}" rx="14" fill="#fff" stroke="#d5dae1"/>"##,
        WIDTH - 1.0,
        HEIGHT - 1.0
    )
}

fn heading(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    let shown = scene.regions.len();
    let part = if shown < scene.total { format!("{shown} of ") } else { String::new() };
    let caption = format!("{part}{} · {}", counted(scene.total, "cone"), scene.layout.caption(scene.ring));
    write_heading(out, "Gröbner fan", scene.ring, &caption)
}

pub(super) fn write_heading(
    out: &mut dyn Write,
    subject: &str,
    ring: &Ring,
    caption: &str,
) -> io::Result<()> {
    let mut ring = ring.to_string();
    if let Some((end, _)) = ring.char_indices().nth(RING_LENGTH) {
        ring.replace_range(end.., "…]");
    }
    writeln!(
        out,
        r#"<text class="ink" x="32" y="42" fill="{INK}" font-size="21" font-weight="600">{subject} in {}</text>
<text {SOFT} x="32" y="66">{}</text>"#,
        escape(&ring),
        escape(caption)
    )
}

fn cones(scene: &Scene<'_>, classes: &[Class], out: &mut dyn Write) -> io::Result<()> {
    let width = match scene.regions.len() {
        ..40 => 1.2,
        40..200 => 0.7,
        _ => 0.4,
    };
    writeln!(out, r#"<g class="cones" stroke-opacity=".8" stroke-width="{width}">"#)?;
    for class in classes {
        let stroke = if class.is_dark { "#dfe6ff" } else { INK };
        writeln!(out, r#"<g fill="{}" stroke="{stroke}">"#, class.colour)?;
        for region in
            scene.regions.iter().filter(|region| class.contains(&region.value(scene.picture.colouring)))
        {
            let outline: String = region.pieces.iter().map(|piece| line(&piece.outline) + "Z").collect();
            writeln!(
                out,
                r#"<path d="{outline}"><title>{}&#10;{}, degree {}</title></path>"#,
                escape(&monomial_ideal(scene.ring, &region.leads)),
                counted(region.leads.len(), "polynomial"),
                region.degree
            )?;
        }
        writeln!(out, "</g>")?;
    }
    writeln!(out, "</g>")
}

/// The frame of each triangle, and the variable at each corner.
fn corners(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut named = Vec::new();
    for (slice, places) in scene.layout.panels() {
        frame(&(line(&places) + "Z"), out)?;
        for (variable, [x, y]) in slice.0.into_iter().zip(places) {
            if !named.contains(&[x, y]) {
                named.push([x, y]);
                let (place, anchor) = match x - WIDTH / 2.0 {
                    _ if y >= ORIGIN[1] => ([x, y + 25.0], "middle"),
                    ..0.0 => ([x - 12.0, y], "end"),
                    0.0 => ([x, y - 10.0], "middle"),
                    _ => ([x + 12.0, y], "start"),
                };
                name(&scene.ring.variables()[variable], place, anchor, out)?;
            }
        }
    }
    Ok(())
}

/// The axes of the quadrant, and the weights of those rays that there is room for.
fn axes(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    let (_, ends @ [right, top, _]) = scene.layout.panels()[0];
    frame(&line(&[top, ORIGIN, right]), out)?;
    name(&scene.ring.variables()[0], [right[0], right[1] + 25.0], "middle", out)?;
    name(&scene.ring.variables()[1], [top[0] - 12.0, top[1] + 6.0], "end", out)?;
    let vertices = scene.regions.iter().flat_map(|region| &region.pieces[0].polygon);
    let mut rays: Vec<_> = vertices.filter(|[a, b, _]| a.is_positive() && b.is_positive()).collect();
    rays.compact_sort_by_key(|&[a, b, _]| (a + b, a));
    let mut taken: Vec<(Place, f64)> = Vec::new();
    for ray @ [a, b, _] in rays {
        let ([x, y], text) = (scene.layout.place(&ends, ray), format!("({a},{b})"));
        let reach = 4.0 * text.len() as f64;
        let [x, y] = if a > b { [x + 6.0 + reach, y + 4.0] } else { [x, y - 8.0] };
        let is_clear =
            |&([u, v], other): &(Place, f64)| (u - x).abs() > reach + other || (v - y).abs() > 15.0;
        if x > reach && x + reach < WIDTH && taken.iter().all(is_clear) {
            taken.push(([x, y], reach));
            writeln!(out, r#"<text {SOFT} x="{x:.1}" y="{y:.1}" font-size="13">{text}</text>"#)?;
        }
    }
    Ok(())
}

fn frame(outline: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<path class="frame" d="{outline}" fill="none" stroke="{INK}" stroke-width="1.4"/>"#)
}

fn name(variable: &str, [x, y]: Place, anchor: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        r#"<text class="ink" x="{x}" y="{y}" fill="{INK}" text-anchor="{anchor}" font-size="20" font-style="italic">{}</text>"#,
        escape(variable)
    )
}

/// The walk, with a dot where it crosses a wall, a ring at its start and a disc at its end.
fn walk(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    let WalkLine { legs, gates, start, end } = WalkLine::new(scene);
    let solid: String = legs.iter().map(|leg| line(leg)).collect();
    let jumps = legs.iter().zip(legs.iter().skip(1));
    let dotted: String = jumps.map(|(leg, next)| line(&[leg[leg.len() - 1], next[0]])).collect();
    for (path, dashes) in [(dotted, "1 7"), (solid, "none")].into_iter().filter(|(path, _)| !path.is_empty())
    {
        writeln!(
            out,
            r##"<g class="walk" fill="none" stroke-linecap="round" stroke-dasharray="{dashes}">
<path d="{path}" stroke="#fff" stroke-width="4.5"/><path d="{path}" stroke="{PATH}" stroke-width="2.5"/></g>"##
        )?;
    }
    let dots = gates.into_iter().map(|gate| (gate, "gate", 3.0, [PATH, "#fff"]));
    let dots = dots.chain(start.map(|start| (start, "start", 7.5, ["#fff", PATH])));
    for ([x, y], class, radius, [fill, ring]) in dots.chain(end.map(|end| (end, "end", 7.5, [PATH, "#fff"])))
    {
        writeln!(
            out,
            r#"<circle class="{class}" cx="{x:.2}" cy="{y:.2}" r="{radius}" fill="{fill}" stroke="{ring}" stroke-width="{}"/>"#,
            radius / 3.0
        )?;
    }
    Ok(())
}

/// A tag for the cones of lex and grevlex. One stands above its cone and one below, so they stay apart.
fn orders(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut tagged: Vec<&Region> = scene.regions.iter().filter(|region| !region.orders.is_empty()).collect();
    tagged.compact_sort_by(|a, b| a.centre()[1].total_cmp(&b.centre()[1]));
    for (region, shift) in tagged.into_iter().zip([-30.0, 30.0]) {
        let text = region.orders.iter().map(ToString::to_string).collect::<Vec<_>>().join(" = ");
        let ([x, y], reach) = (region.centre(), 10.0 + 4.3 * text.len() as f64);
        let [u, v] = [x.clamp(70.0 + reach, WIDTH - 70.0 - reach), y + shift];
        let leader = line(&[[x, y], [u, v]]);
        writeln!(
            out,
            r##"<g class="order" stroke="{INK}" fill="#fff"><path d="{leader}" stroke="#fff" stroke-width="3"/><path d="{leader}"/>
<circle cx="{x:.2}" cy="{y:.2}" r="3"/><rect x="{:.2}" y="{:.2}" width="{:.2}" height="22" rx="11"/>
<text x="{u:.2}" y="{:.2}" stroke="none" fill="{INK}" font-size="14">{text}</text></g>"##,
            u - reach,
            v - 11.0,
            2.0 * reach,
            v + 4.5
        )?;
    }
    Ok(())
}

fn legend(scene: &Scene<'_>, classes: &[Class], out: &mut dyn Write) -> io::Result<()> {
    let longest = classes.iter().map(|class| class.label().chars().count()).max().unwrap_or(1) as f64;
    let count = classes.len() as f64;
    let width = (8.0 * longest + 12.0).max(44.0).min(((WIDTH - 64.0) / count).floor());
    let font = (1.5 * width / longest).min(13.0);
    for (index, class) in classes.iter().enumerate() {
        let x = WIDTH / 2.0 + width * (index as f64 - count / 2.0);
        writeln!(
            out,
            r#"<rect x="{}" y="848" width="{}" height="14" rx="3" fill="{}"/><text {SOFT} x="{}" y="879" font-size="{font:.1}">{}</text>"#,
            x + 1.0,
            width - 2.0,
            class.colour,
            x + width / 2.0,
            class.label()
        )?;
    }
    let property = match scene.picture.colouring {
        Colouring::Size => "polynomials in the basis",
        Colouring::Degree => "degree of the basis",
    };
    write!(out, r#"<text {SOFT} x="{}" y="837">{property}"#, WIDTH / 2.0)?;
    if let Some([from, to]) = &scene.picture.walk {
        let walls = counted(scene.walk.len() - 1, "wall");
        write!(out, r#" · <tspan fill="{PATH}">○—●</tspan> walk from {from} to {to}, across {walls}"#)?;
    }
    writeln!(out, "</text>")
}

/// The path data of a line through `places`, to a hundredth of a pixel.
fn line(places: &[Place]) -> String {
    let round = |value: f64| (value * 100.0).round() / 100.0;
    let places: Vec<String> = places.iter().map(|&[x, y]| format!("{},{}", round(x), round(y))).collect();
    format!("M{}", places.join(" "))
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `text` as XML character data. Characters that XML cannot hold are replaced.
pub(super) fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}
