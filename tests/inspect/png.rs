//! The PNG, decoded and compared with the SVG of the same fan.

use std::io::Read;

use roxmltree::Document;

use crate::{PAPER, THREE_BINOMIALS, common, printed};

/// The rows of a PNG with three bytes for each pixel and no filters. Each chunk's checksum is checked.
fn decode(png: &[u8]) -> Vec<Vec<[u8; 3]>> {
    let number = |bytes: &[u8]| u32::from_be_bytes(bytes[..4].try_into().unwrap()) as usize;
    let (mut rest, mut chunks) = (png.strip_prefix(b"\x89PNG\r\n\x1a\n").unwrap(), Vec::new());
    while !rest.is_empty() {
        let (body, after) = rest[4..].split_at(4 + number(rest));
        assert_eq!(crc32fast::hash(body) as usize, number(after));
        chunks.push(body.split_at(4));
        rest = &after[4..];
    }
    let [(b"IHDR", header), (b"IDAT", data), (b"IEND", [])] = chunks[..] else { panic!("unknown chunks") };
    assert_eq!(header[8..], [8, 2, 0, 0, 0]);
    let mut bytes = Vec::new();
    flate2::read::ZlibDecoder::new(data).read_to_end(&mut bytes).unwrap();
    let rows = bytes.chunks(1 + 3 * number(header)).map(|row| row.strip_prefix(&[0]).unwrap());
    let rows: Vec<_> = rows.map(|row| row.as_chunks().0.to_vec()).collect();
    assert_eq!(rows.len(), number(&header[4..]));
    rows
}

#[test]
fn a_png_has_the_cones_and_the_labels_of_the_svg() {
    let folder = tempfile::tempdir().unwrap();
    for (ideal, name, least_cones) in [(PAPER, "fan.png", 5), (THREE_BINOMIALS, "FAN.PNG", 25)] {
        let path = folder.path().join(name);
        common::success(common::on_ideal("draw", ideal).arg("-o").arg(&path));
        let (rows, svg) = (decode(&std::fs::read(path).unwrap()), printed(&["draw", "--ideal", ideal]));
        let svg = Document::parse(&svg).unwrap();
        let pixel = |x: f64, y: f64| rows[(2.0 * y) as usize][(2.0 * x) as usize];

        // The centre of a cone has its colour, unless the cone is thin or a tag lies over it.
        let cones =
            svg.descendants().filter(|node| node.has_tag_name("title")).filter_map(|node| node.parent());
        let coloured = cones.filter(|cone| {
            let data = cone.attribute("d").unwrap().trim_matches(['M', 'Z']);
            let numbers: Vec<f64> = data.split([' ', ',']).map(|number| number.parse().unwrap()).collect();
            let mean = |axis| 2.0 * numbers.iter().skip(axis).step_by(2).sum::<f64>() / numbers.len() as f64;
            let [red, green, blue] = pixel(mean(0), mean(1));
            cone.parent().unwrap().attribute("fill") == Some(&format!("#{red:02x}{green:02x}{blue:02x}"))
        });
        assert!(coloured.count() >= least_cones);

        for label in svg.descendants().filter(|node| node.has_tag_name("text")) {
            let [x, y] = ["x", "y"].map(|name| label.attribute(name).unwrap().parse::<f64>().unwrap());
            let near = (-20..20)
                .flat_map(|u| (2..16).map(move |v| (x + f64::from(u) / 2.0, y - f64::from(v) / 2.0)));
            assert!(near.filter(|&(x, y)| pixel(x, y)[0] < 150).count() > 10, "{:?}", label.text());
        }
    }
}

#[test]
fn the_format_can_be_set_whatever_the_name() {
    let drawn = common::on_ideal("draw --format png", PAPER).output().unwrap().stdout;
    assert_eq!(decode(&drawn).len(), 1800);
}
