//! The lists in any bytes are finitely many, and an error can only be the last item.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(lists) = grofan::Reader::new().lists(bytes) {
        assert!(lists.skip_while(Result::is_ok).count() <= 1);
    }
});
