//! Pixels that paths are painted on, and their encoding as PNG.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use zeno::{Command, Mask, Style, Transform};

/// An opaque image that starts white.
pub(super) struct Canvas {
    width: usize,
    /// Red, green and blue, row by row from the top.
    pixels: Vec<[u8; 3]>,
    /// Pixels for each unit of the paths.
    scale: f32,
}

impl Canvas {
    pub fn new(width: f32, height: f32, scale: f32) -> Canvas {
        let [width, height] = [width, height].map(|length| (length * scale).ceil().max(1.0) as usize);
        Canvas { width, pixels: vec![[u8::MAX; 3]; width * height], scale }
    }

    /// Blends `colour` into each pixel by the share of it that the filled or stroked `path` covers.
    pub fn paint(&mut self, path: &[Command], style: Style<'_>, colour: [u8; 3], opacity: f32) {
        let (coverage, place) =
            Mask::new(path).style(style).transform(Some(Transform::scale(self.scale, self.scale))).render();
        for (y, row) in (place.top..).zip(coverage.chunks(place.width.max(1) as usize)) {
            for (x, &covered) in (place.left..).zip(row).filter(|(_, covered)| **covered > 0) {
                let share = opacity * f32::from(covered) / 255.0;
                for (old, new) in self.pixel(x, y).into_iter().flatten().zip(colour) {
                    *old = (f32::from(*old) * (1.0 - share) + f32::from(new) * share).round() as u8;
                }
            }
        }
    }

    fn pixel(&mut self, x: i32, y: i32) -> Option<&mut [u8; 3]> {
        let x = usize::try_from(x).ok().filter(|&x| x < self.width)?;
        self.pixels.get_mut(usize::try_from(y).ok()? * self.width + x)
    }

    pub fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
        /// Eight bits for each of red, green and blue, with deflate and without interlacing.
        const TRUE_COLOUR: [u8; 5] = [8, 2, 0, 0, 0];
        /// Each row opens with its filter. Flat colours pack well without one.
        const NO_FILTER: u8 = 0;

        let size = [self.width, self.pixels.len() / self.width].map(|length| (length as u32).to_be_bytes());
        let mut packed = ZlibEncoder::new(Vec::new(), Compression::default());
        for row in self.pixels.chunks(self.width) {
            packed.write_all(&[NO_FILTER])?;
            packed.write_all(row.as_flattened())?;
        }
        out.write_all(SIGNATURE)?;
        write_chunk(b"IHDR", &[size.as_flattened(), &TRUE_COLOUR].concat(), out)?;
        write_chunk(b"IDAT", &packed.finish()?, out)?;
        write_chunk(b"IEND", &[], out)
    }
}

fn write_chunk(kind: &[u8; 4], data: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let body = [kind, data].concat();
    out.write_all(&(data.len() as u32).to_be_bytes())?;
    out.write_all(&body)?;
    out.write_all(&crc32fast::hash(&body).to_be_bytes())
}
