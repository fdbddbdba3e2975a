//! Text as paths, in Noto Sans, which has the Latin, Greek and Cyrillic letters.

use std::io;

use ttf_parser::{Face, OutlineBuilder};
use zeno::{Command, PathBuilder, Point};

/// How far italic letters lean to the right, for each unit of their height.
const SLANT: f32 = 0.2;
/// The width and the radius of the legend's ring and disc, which the font lacks, in units of its size.
const DOT_ADVANCE: f32 = 0.7;
const DOT_RADIUS: f32 = 0.33;

pub(super) struct Lettering(Face<'static>);

impl Lettering {
    pub fn new() -> io::Result<Lettering> {
        Face::parse(ttf_noto_sans::REGULAR, 0).map(Lettering).map_err(io::Error::other)
    }

    /// The path to fill for `text` on the baseline through `start`, and its width.
    pub fn outline(&self, text: &str, start: [f32; 2], size: f32, is_italic: bool) -> (Vec<Command>, f32) {
        let scale = size / f32::from(self.0.units_per_em());
        let slant = if is_italic { SLANT } else { 0.0 };
        let mut pen = Pen { path: Vec::new(), origin: start.into(), scale, slant };
        for c in text.chars() {
            pen.origin.x += if matches!(c, '○' | '●') {
                pen.dot(size, c == '○');
                DOT_ADVANCE * size
            } else {
                // The font's first glyph is the box that stands for a missing one.
                let glyph = self.0.glyph_index(c).unwrap_or_default();
                self.0.outline_glyph(glyph, &mut pen);
                scale * f32::from(self.0.glyph_hor_advance(glyph).unwrap_or_default())
            };
        }
        (pen.path, pen.origin.x - start[0])
    }
}

/// Takes outlines in the font's coordinates, whose y runs upward, to their place on the page.
struct Pen {
    path: Vec<Command>,
    origin: Point,
    scale: f32,
    slant: f32,
}

impl Pen {
    fn place(&self, x: f32, y: f32) -> Point {
        self.origin + Point::new(x + self.slant * y, -y) * self.scale
    }

    fn dot(&mut self, size: f32, is_hollow: bool) {
        let centre = self.origin + Point::new(DOT_ADVANCE / 2.0, -0.28) * size;
        self.path.add_circle(centre, DOT_RADIUS * size);
        if is_hollow {
            // A negative radius mirrors the circle, which then runs the other way and cuts a hole.
            self.path.add_ellipse(centre, -0.7 * DOT_RADIUS * size, 0.7 * DOT_RADIUS * size);
        }
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.push(Command::MoveTo(self.place(x, y)));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.push(Command::LineTo(self.place(x, y)));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.push(Command::QuadTo(self.place(x1, y1), self.place(x, y)));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.push(Command::CurveTo(self.place(x1, y1), self.place(x2, y2), self.place(x, y)));
    }

    fn close(&mut self) {
        self.path.push(Command::Close);
    }
}
