//! From bytes to text: gzip, byte-order marks, UTF-16, UTF-32 and Latin-1.
//!
//! Valid UTF-8 is borrowed, not copied. Line ends stay as they are; the lexer knows them all.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;

use super::fault::Fault;
use super::limits;
use crate::{Error, Result};

/// A decoded text, and its name in messages.
#[derive(Debug)]
pub(super) struct Document<'a> {
    pub text: Cow<'a, str>,
    name: Option<String>,
}

impl<'a> Document<'a> {
    pub fn decode(bytes: &'a [u8], name: Option<&str>) -> Result<Document<'a>> {
        let text = if bytes.starts_with(&[0x1f, 0x8b]) {
            unpack(bytes).and_then(|bytes| text_of(&bytes).map(|text| text.into_owned().into()))
        } else {
            text_of(bytes)
        };
        let refusal = |cause| Error::Invalid(format!("{} {cause}", name.unwrap_or("the input")));
        Ok(Document { text: text.map_err(refusal)?, name: name.map(String::from) })
    }

    pub fn locate(&self, fault: Fault) -> Error {
        Error::Syntax(Box::new(fault.locate(&self.text, self.name.as_deref())))
    }
}

fn unpack(archive: &[u8]) -> std::result::Result<Vec<u8>, String> {
    let limit = limits::UNPACKED_BYTES.max(limits::UNPACKED_RATIO.saturating_mul(archive.len() as u64));
    let mut bytes = Vec::new();
    match MultiGzDecoder::new(archive).take(limit + 1).read_to_end(&mut bytes) {
        Err(error) => Err(format!("is a damaged gzip file: {error}")),
        Ok(size) if size as u64 > limit => {
            Err(format!("unpacks to more than the limit of {} MB: unpack it with gunzip", limit >> 20))
        }
        Ok(_) => Ok(bytes),
    }
}

fn text_of(bytes: &[u8]) -> std::result::Result<Cow<'_, str>, String> {
    let foreign = match bytes {
        [b'P', b'K', 3, 4, ..] => Some("a zip archive or an office document"),
        [b'%', b'P', b'D', b'F', b'-', ..] => Some("a PDF document"),
        [b'{', b'\\', b'r', b't', b'f', ..] => Some("an RTF document"),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => Some("an xz archive"),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => Some("a bzip2 archive"),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => Some("a zstd archive"),
        _ => None,
    };
    if let Some(kind) = foreign {
        return Err(format!("is {kind}: give plain text, or gzip"));
    }
    let text: Cow<str> = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?.into(),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes)?.into(),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes)?.into(),
        _ if mostly_zero(bytes, 1) => utf16(bytes, u16::from_le_bytes)?.into(),
        _ if mostly_zero(bytes, 0) => utf16(bytes, u16::from_be_bytes)?.into(),
        _ => utf8_or_latin1(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes)),
    };
    if text.contains('\0') {
        return Err("is not text: it holds NUL bytes".into());
    }
    Ok(text)
}

/// Whether most of the first pairs of bytes have a zero at `side`, as ASCII in UTF-16 has.
fn mostly_zero(bytes: &[u8], side: usize) -> bool {
    let pairs = bytes.chunks_exact(2).take(64);
    2 * pairs.clone().filter(|pair| pair[side] == 0).count() > pairs.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> std::result::Result<String, String> {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit)).map(|c| c.ok()).collect::<Option<_>>();
    text.filter(|_| rest.is_empty()).ok_or_else(|| "is not valid UTF-16: it may be cut short".into())
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> std::result::Result<String, String> {
    let (units, rest) = bytes.as_chunks();
    let text = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect::<Option<_>>();
    text.filter(|_| rest.is_empty()).ok_or_else(|| "is not valid UTF-32: it may be cut short".into())
}

/// Only the bytes that are not UTF-8 count as Latin-1, so that one old comment cannot garble the
/// minus signs of a file that was edited later. Windows' dashes and quotes are among them.
fn utf8_or_latin1(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let latin1 = |&byte: &u8| match byte {
        0x85 => '…',
        0x91 | 0x92 => '’',
        0x93 | 0x94 => '”',
        0x95 => '·',
        0x96 | 0x97 => '–',
        _ => char::from(byte),
    };
    bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(latin1)))
        .collect()
}
