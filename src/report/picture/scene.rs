//! What a drawing holds: the cones that show, with their outlines, and the path of a walk.

use std::ops::ControlFlow;

use super::layout::{self, Layout, Place};
use super::route;
use super::slice::{Slice, Vertex};
use super::{Colouring, Picture};
use crate::base::CompactSort;
use crate::number::Int;
use crate::polynomial::{Basis, Exponents, Ring};
use crate::run::FanSearch;
use crate::{Result, TermOrder};

/// The part of a cone in one panel.
pub(super) struct PanelPiece {
    pub panel: usize,
    pub polygon: Vec<Vertex>,
    pub outline: Vec<Place>,
}

/// A cone that takes some area of the picture.
pub(super) struct Region {
    /// The generators of the initial ideal.
    pub leads: Vec<Exponents>,
    pub degree: Int,
    /// The largest comes first.
    pub pieces: Vec<PanelPiece>,
    /// Which of lex and grevlex have this basis.
    pub orders: Vec<TermOrder>,
}

impl Region {
    fn new(basis: &Basis, layout: Layout) -> Option<Region> {
        let normals: Vec<Vec<Int>> = basis.normals().collect();
        let piece = |(panel, (slice, corners)): (usize, (Slice, _))| {
            let polygon = slice.polygon(&normals);
            (!polygon.is_empty()).then(|| PanelPiece {
                panel,
                outline: layout.outline(&corners, &polygon),
                polygon,
            })
        };
        let mut pieces: Vec<PanelPiece> = layout.panels().into_iter().enumerate().filter_map(piece).collect();
        pieces.compact_sort_by(|a, b| layout::area(&b.outline).total_cmp(&layout::area(&a.outline)));
        (!pieces.is_empty()).then(|| Region {
            leads: basis.leads(),
            degree: basis.degree(),
            pieces,
            orders: [TermOrder::lex(), TermOrder::grevlex()]
                .into_iter()
                .filter(|order| order.marks(basis.polynomials()))
                .collect(),
        })
    }

    pub fn value(&self, colouring: Colouring) -> Int {
        match colouring {
            Colouring::Size => self.leads.len().into(),
            Colouring::Degree => self.degree.clone(),
        }
    }

    /// A place inside the largest piece.
    pub fn centre(&self) -> Place {
        layout::mean(&self.pieces[0].outline)
    }
}

pub(super) struct Scene<'a> {
    pub ring: &'a Ring,
    pub picture: &'a Picture,
    pub layout: Layout,
    /// In the order of their initial ideals.
    pub regions: Vec<Region>,
    /// The number of cones, shown or not.
    pub total: usize,
    /// The initial ideals along the walk, from its start.
    pub walk: Vec<Vec<Exponents>>,
}

impl<'a> Scene<'a> {
    pub fn new(search: &FanSearch<'a>, picture: &'a Picture) -> Result<Scene<'a>> {
        let ring = search.ideal.ring();
        let layout = Layout::new(ring, picture.slice.as_ref())?;
        let walk = picture
            .walk
            .as_ref()
            .map_or(Ok(Vec::new()), |[from, to]| route::cones(search.ideal, from, to))?;
        let parts = search.fold(|(total, regions): &mut (usize, Vec<Region>), cone| {
            *total += 1;
            regions.extend(Region::new(&cone.basis(), layout));
            ControlFlow::Continue(())
        })?;
        let total = parts.iter().map(|(total, _)| total).sum();
        let mut regions: Vec<Region> = parts.into_iter().flat_map(|(_, regions)| regions).collect();
        regions.compact_sort_by(|a, b| a.leads.cmp(&b.leads));
        Ok(Scene { ring, picture, layout, regions, total, walk })
    }
}
