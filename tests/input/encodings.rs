//! The samples, saved again as Windows, editors and people do.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use grofan::Reader;

use crate::{SAMPLE, samples, shown};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    vec![
        ("as it is", text.into()),
        ("marked UTF-8", marked.clone().into()),
        ("carriage returns", text.replace('\n', "\r").into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked UTF-16LE", utf16(text, u16::to_le_bytes)),
        ("unmarked UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("gzip", gzip(text.as_bytes())),
        ("gzip of UTF-16", gzip(&utf16(&marked, u16::to_le_bytes))),
        ("blank lines", format!("\n\n{}", text.replace('\n', "\n \n")).into()),
        ("stray spaces", format!("  {}", text.replace('\n', " \t\n  ")).into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("no last line end", text.trim_end().into()),
        ("end-of-file mark", format!("{text}\u{1a}").into()),
        (
            "colour codes",
            text.lines().flat_map(|line| ["\x1b[1;32m", line, "\x1b[0m\n"]).collect::<String>().into(),
        ),
        ("a Markdown fence", format!("```text\n{text}\n```\n").into()),
        ("a title", format!("A small system of equations\n{text}").into()),
        ("a Latin-1 title", [b"Gr\xf6bner fan 3\n", text.as_bytes()].concat()),
    ]
}

#[test]
fn every_sample_reads_alike_however_it_is_saved() {
    for (path, text) in samples() {
        // JSON and PHCpack's files have no place for a title.
        let takes_title =
            !path.extension().is_some_and(|extension| extension == "json" || extension == "phc");
        for (variant, bytes) in
            variants(&text).into_iter().filter(|(name, _)| takes_title || !name.contains("title"))
        {
            assert_eq!(shown(&Reader::new(), bytes), SAMPLE, "{path:?}, {variant}");
        }
    }
}

#[test]
fn windows_1252_keeps_its_signs() {
    assert_eq!(shown(&Reader::new(), b"x\xb2 \x96 2\xb7y"), "Q[x,y]{x^2-2*y}");
}

#[test]
fn bytes_that_are_no_text_are_named() {
    let archive = gzip(b"Q[x,y]{x-y}");
    let cases: [(&[u8], &str); 5] = [
        (&archive[..archive.len() - 4], "damaged gzip"),
        (b"\xff\xfex\x00-", "UTF-16"),
        (b"%PDF-1.7", "PDF"),
        (b"PK\x03\x04", "zip"),
        (b"\x7fELF\x02\x01\x01\x00", "not text"),
    ];
    for (bytes, words) in cases {
        assert!(shown(&Reader::new(), bytes).contains(words), "{words}");
    }
}
