//! `grofan draw`.

use std::path::Path;

use grofan::{Colouring, Picture, Reader, Search, TermOrder};

use crate::failure::{Failure, note};
use crate::output::Output;
use crate::progress;
use crate::source::Source;
use crate::walk::ORDERS;

const EXAMPLES: &str = "\
Examples:
  grofan draw --ideal 'x^2-y^3, x^3-y^2-x' --from grevlex --to lex -o fan.svg
  grofan draw --ideal 'a*c-b^2, a*d-b*c, b*d-c^2' --slice a,b,d --colour degree -o slice.png";

/// Draw the fan as an SVG or PNG file
///
/// Two variables give the quadrant, three the triangle, and four the unfolded faces of the
/// tetrahedron. More give a slice. In a browser, hovering over a cone of the SVG shows its initial ideal.
#[derive(clap::Args)]
#[command(after_help = format!("{ORDERS}\n\n{EXAMPLES}"))]
pub struct DrawCommand {
    #[command(flatten)]
    source: Source,

    /// Draw the weights on these three variables; the others weigh zero [default: the first three]
    #[arg(long, value_name = "X,Y,Z", value_parser = parse_slice)]
    slice: Option<[String; 3]>,

    /// What the colour of a cone shows
    #[arg(long, alias = "color", value_enum, value_name = "PROPERTY", default_value = "size")]
    colour: ColourChoice,

    /// Overlay the generic walk from this order [default with --to: grevlex]
    #[arg(long, value_name = "ORDER")]
    from: Option<TermOrder>,

    /// Overlay the generic walk to this order [default with --from: lex]
    #[arg(long, value_name = "ORDER")]
    to: Option<TermOrder>,

    /// Draw the tropical variety as a graph; it must be a curve or a surface modulo its lineality space
    #[arg(long, conflicts_with_all = ["slice", "colour", "from", "to"])]
    tropical: bool,

    /// As --tropical, for the prevariety of the generators
    #[arg(long, conflicts_with_all = ["slice", "colour", "from", "to", "tropical"])]
    prevariety: bool,

    /// The format of the picture [default: png if the output's name ends in .png, else svg]
    #[arg(long, value_enum)]
    format: Option<ImageFormat>,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ImageFormat {
    Svg,
    Png,
}

impl ImageFormat {
    /// The format that the name of `output` asks for. A name for another format gets SVG, and a note.
    fn of(output: &Output) -> ImageFormat {
        let extension = output.file().and_then(Path::extension).unwrap_or_default();
        match extension.to_string_lossy().to_lowercase().as_str() {
            "png" => return ImageFormat::Png,
            other @ ("pdf" | "eps" | "ps" | "jpg" | "jpeg" | "gif" | "tif" | "tiff" | "webp" | "bmp") => {
                note(format_args!(
                    "note: the picture is SVG in spite of its name .{other}; .png gives a PNG"
                ));
            }
            _ => {}
        }
        ImageFormat::Svg
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ColourChoice {
    /// The number of polynomials in its basis
    Size,
    /// The largest total degree in its basis
    Degree,
}

fn parse_slice(text: &str) -> Result<[String; 3], String> {
    let names = Reader::names(text).map_err(|error| error.to_string())?;
    names.try_into().map_err(|_| "name three variables, as in x,y,z".into())
}

impl DrawCommand {
    pub fn run(self, threads: usize) -> Result<(), Failure> {
        let input = self.source.read()?;
        let mut picture = self.slice.into_iter().fold(Picture::default(), Picture::slice);
        picture = picture.colouring(match self.colour {
            ColourChoice::Size => Colouring::Size,
            ColourChoice::Degree => Colouring::Degree,
        });
        if self.from.is_some() || self.to.is_some() {
            let from = self.from.unwrap_or_else(TermOrder::grevlex);
            picture = picture.walk(from, self.to.unwrap_or_else(TermOrder::lex));
        }
        let search = Search::new(input.ideal()).threads(threads);
        let format = self.format.unwrap_or_else(|| ImageFormat::of(&self.output));
        if self.tropical || self.prevariety {
            self.output.check()?;
            progress::count_cones();
            let fan = progress::of_search(search, |search| {
                if self.prevariety { search.prevariety() } else { search.drawable_tropical_variety() }
            })?;
            return self.output.write(|out| match format {
                ImageFormat::Svg => Ok(fan.write_svg(out)?),
                ImageFormat::Png => Ok(fan.write_png(out)?),
            });
        }
        self.output.write(|out| {
            Ok(progress::of_search(search, |search| match format {
                ImageFormat::Svg => search.write_svg(&picture, out),
                ImageFormat::Png => search.write_png(&picture, out),
            })?)
        })
    }
}
