//! The header of a checkpoint, which is laid out alike in every version of the format.
//!
//! | bytes | content |
//! |---|---|
//! | 0..8 | `GROFANCP` |
//! | 8..12 | the CRC-32 of all that follows |
//! | 12..16 | the version of the format |
//! | 16..24 | the length of the body |
//!
//! Numbers are little-endian.

/// It must rise when the body's encoding changes, and also when the meaning of a job does: with the
/// order of walls, the rule for parents, or the stabiliser chain of a group.
const VERSION: u32 = 1;
pub(super) const MAGIC: &[u8; 8] = b"GROFANCP";

pub(super) fn header(body: &[u8]) -> Vec<u8> {
    header_of_version(VERSION, body)
}

fn header_of_version(version: u32, body: &[u8]) -> Vec<u8> {
    let fields = [&version.to_le_bytes()[..], &(body.len() as u64).to_le_bytes()].concat();
    let mut checksum = crc32fast::Hasher::new();
    checksum.update(&fields);
    checksum.update(body);
    [&MAGIC[..], &checksum.finalize().to_le_bytes(), &fields].concat()
}

/// The body of `file`, or why it cannot be used.
pub(super) fn body(file: &[u8]) -> Result<&[u8], String> {
    const CUT_SHORT: &str = "it is damaged: its end is missing";
    if file.is_empty() {
        return Err("it is empty".into());
    }
    let rest = file.strip_prefix(MAGIC).ok_or("it is not a checkpoint of grofan")?;
    let (checksum, covered) = rest.split_first_chunk().ok_or(CUT_SHORT)?;
    let (version, rest) = covered.split_first_chunk().ok_or(CUT_SHORT)?;
    let (length, body) = rest.split_first_chunk().ok_or(CUT_SHORT)?;
    if (body.len() as u64) < u64::from_le_bytes(*length) {
        return Err(CUT_SHORT.into());
    }
    if crc32fast::hash(covered) != u32::from_le_bytes(*checksum) {
        return Err("it is damaged: its checksum does not match".into());
    }
    match u32::from_le_bytes(*version) {
        VERSION => Ok(body),
        other => {
            Err(format!("a newer grofan wrote it in format {other}, and this one reads format {VERSION}"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_changed_bit_and_every_cut_is_noticed() {
        let file = [header(b"body"), b"body".to_vec()].concat();
        assert_eq!(body(&file), Ok(&b"body"[..]));
        for bit in 0..8 * file.len() {
            let mut changed = file.clone();
            changed[bit / 8] ^= 1 << (bit % 8);
            let cause = body(&changed).unwrap_err();
            assert!(cause.contains(if bit < 64 { "not a checkpoint" } else { "damaged" }), "{bit}: {cause}");
            assert!(body(&file[..bit / 8]).is_err());
        }
    }

    #[test]
    fn a_newer_format_is_named() {
        assert!(body(&header_of_version(2, b"")).unwrap_err().contains("newer grofan wrote it in format 2"));
    }
}
