//! Any bytes are refused with a short message, or give an ideal that reads back as it prints.

#![no_main]

use grofan::{Ideal, Reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match Reader::new().ideal(bytes) {
    Ok(input) => assert_eq!(input.ideal().to_string().parse::<Ideal>().ok().as_ref(), Some(input.ideal())),
    Err(error) => assert!(error.to_string().len() < 2000),
});
