//! Any bytes are refused with a short message, or give a rectangular matrix.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match grofan::Reader::new().matrix(bytes) {
    Ok(matrix) => assert!(matrix.rows().iter().all(|row| row.len() == matrix.columns())),
    Err(error) => assert!(error.to_string().len() < 2000),
});
