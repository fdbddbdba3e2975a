//! A tropical fan of dimension one or two, modulo its lineality space, as a graph in SVG.
//!
//! A curve is a star with an edge for each ray. A surface has a vertex for each ray and an edge for each
//! cone. A multiplicity other than one stands on its edge, or on its vertex if the cone is a ray.

use std::io::Write;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::layout::{HEIGHT, Place, WIDTH};
use super::stress;
use super::svg::{INK, SOFT, counted, escape, open_card, write_heading};
use crate::number::vector;
use crate::tropical::TropicalFan;
use crate::{Error, Result};

/// The most rays of a drawing. Its layout takes time for each pair of them.
const RAY_LIMIT: usize = 2000;
/// With more rays than this, their numbers and the multiplicities show only on hovering.
const LABEL_LIMIT: usize = 80;
const EDGE: &str = "#3492be";
/// The room to the left and right of the vertices, above them, and below them.
const MARGINS: [f64; 3] = [90.0, 125.0, 55.0];

/// Refuses a fan of this dimension modulo its lineality space, unless it is a graph.
pub(crate) fn check_rank(rank: usize) -> Result<()> {
    if rank > 2 {
        return Err(Error::Invalid(format!(
            "only a tropical fan of dimension 1 or 2 modulo its lineality space can be drawn, and this has {rank}"
        )));
    }
    Ok(())
}

pub(crate) fn write_svg(fan: &TropicalFan, out: &mut dyn Write) -> Result<()> {
    let (complex, rays) = (&fan.weighted.complex, &fan.weighted.weights);
    let rank = complex.ranks.last().copied().unwrap_or(0);
    check_rank(rank)?;
    if rays.len() > RAY_LIMIT {
        return Err(Error::Invalid(format!("{} rays cannot be drawn: the limit is {RAY_LIMIT}", rays.len())));
    }
    // The apex of a curve is one more vertex, after the rays.
    let places = fitted(if rank == 2 { surface_places(fan)? } else { curve_places(fan) });
    open_card(out)?;
    let caption = match fan.dimension() {
        None => "empty".into(),
        Some(dimension) => {
            let (cones, rays) = (counted(complex.cones.len(), "maximal cone"), counted(rays.len(), "ray"));
            format!("{cones} · {rays} · dimension {dimension}, with lineality {}", dimension - rank)
        }
    };
    write_heading(
        out,
        if fan.is_variety() { "Tropical variety" } else { "Tropical prevariety" },
        fan.ring(),
        &caption,
    )?;
    let is_labelled = rays.len() <= LABEL_LIMIT;
    let mut labels = String::new();
    let mut label = |[x, y]: Place, paint: &str, text: &str| {
        if is_labelled {
            labels += &format!("<text {paint} x=\"{x:.1}\" y=\"{:.1}\">{}</text>\n", y + 4.5, escape(text));
        }
    };

    writeln!(out, r#"<g class="edges" stroke="{EDGE}" stroke-linecap="round" fill="none">"#)?;
    for (index, cone) in complex.cones.iter().enumerate() {
        let ends: Vec<Place> =
            cone.iter().map(|&ray| places[ray as usize]).chain(places.get(rays.len()).copied()).collect();
        let multiplicity = fan.weighted.multiplicities.get(index);
        let heavy = multiplicity.filter(|multiplicity| !multiplicity.is_one());
        let ([x, y], [u, v]) = (ends[0], ends[ends.len() - 1]);
        if ends.len() == 2 {
            let width = if heavy.is_some() { 3.0 } else { 1.0 } * if is_labelled { 1.6 } else { 0.6 };
            let title =
                multiplicity.map_or(String::new(), |multiplicity| format!(", multiplicity {multiplicity}"));
            writeln!(
                out,
                r#"<path d="M{x:.1} {y:.1}L{u:.1} {v:.1}" stroke-width="{width:.1}"><title>cone {cone:?}{title}</title></path>"#
            )?;
        }
        if let Some(multiplicity) = heavy {
            let place = [f64::midpoint(x, u) + 12.0, f64::midpoint(y, v) - 14.0];
            label(
                place,
                &format!(r#"class="ink" fill="{INK}" font-weight="600""#),
                &multiplicity.to_string(),
            );
        }
    }
    writeln!(out, "</g>\n<g class=\"rays\" fill=\"{EDGE}\">")?;
    for (index, (ray, &[x, y])) in rays.iter().zip(&places).enumerate() {
        let (weights, radius) = (format!("({})", vector::joined(ray)), if is_labelled { 11 } else { 3 });
        writeln!(
            out,
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}"><title>ray {index}: {weights}</title></circle>"#
        )?;
        label([x, y], r##"fill="#fff""##, &index.to_string());
        if rank == 1 && weights.len() <= 24 {
            label([x, if y < places[rays.len()][1] { y - 24.0 } else { y + 24.0 }], SOFT, &weights);
        }
    }
    Ok(writeln!(
        out,
        "</g>\n<g class=\"overlay\" text-anchor=\"middle\" font-size=\"13\">\n{labels}</g>\n</svg>"
    )?)
}

fn surface_places(fan: &TropicalFan) -> Result<Vec<Place>> {
    let mut neighbours = vec![Vec::new(); fan.rays().len()];
    for cone in fan.maximal_cones() {
        if let &[a, b] = cone {
            neighbours[a as usize].push(b as usize);
            neighbours[b as usize].push(a as usize);
        }
    }
    stress::places(&neighbours, || fan.monitor().is_stopping()).ok_or(Error::Stopped)
}

/// The ends of the rays on the unit circle, and then the apex. A curve in a plane keeps its angles, and
/// the rays of any other are spread evenly.
fn curve_places(fan: &TropicalFan) -> Vec<Place> {
    let real = |row: Vec<BigInt>| row.iter().map(|entry| entry.to_f64().unwrap_or(0.0)).collect::<Vec<f64>>();
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let plane: Vec<Vec<f64>> =
        fan.lineality().kernel().iter().map(|axis| real(vector::to_big(axis))).collect();
    let true_direction = |ray: &[f64]| {
        let [first, second] = &plane[..] else { return None };
        let (norm, overlap) = (dot(first, first), dot(first, second));
        let height = dot(ray, second) - dot(ray, first) * overlap / norm;
        let [x, y] =
            [dot(ray, first) / norm.sqrt(), height / (dot(second, second) - overlap * overlap / norm).sqrt()];
        let length = (x * x + y * y).sqrt();
        length.is_normal().then(|| [x / length, -y / length])
    };
    let step = std::f64::consts::TAU / fan.rays().len() as f64;
    let spread = |index: usize| [(step * index as f64).sin(), -(step * index as f64).cos()];
    let ends = fan
        .rays()
        .enumerate()
        .map(|(index, ray)| true_direction(&real(ray)).unwrap_or_else(|| spread(index)));
    ends.chain([[0.0; 2]]).collect()
}

/// The same shape, as large as fits the card.
fn fitted(places: Vec<Place>) -> Vec<Place> {
    let [side, top, bottom] = MARGINS;
    let extent = |axis: usize| {
        let values = places.iter().map(|place| place[axis]);
        let (least, greatest) = (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max));
        (f64::midpoint(least, greatest), (greatest - least).max(1.0))
    };
    let ((x, width), (y, height)) = (extent(0), extent(1));
    let scale = f64::min((WIDTH - 2.0 * side) / width, (HEIGHT - top - bottom) / height);
    places
        .iter()
        .map(|[u, v]| [WIDTH / 2.0 + scale * (u - x), (HEIGHT + top - bottom) / 2.0 + scale * (v - y)])
        .collect()
}
