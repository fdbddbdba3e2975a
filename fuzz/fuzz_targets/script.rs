//! Any statements after a ring and an ideal of each system give an ideal or a short message.

#![no_main]

const OPENINGS: [&str; 4] = [
    "ring R=0,(x,y,z),dp; ideal I=x2-y,z;\n",
    "R=QQ[x,y,z]\nI=ideal(x^2-y,z)\n",
    "R.<x,y,z>=GF(7)[]\nI=R.ideal([x^2-y,z])\n",
    "R,(x,y,z)=polynomial_ring(QQ,[:x,:y,:z])\nI=ideal(R,[x^2-y,z])\n",
];

libfuzzer_sys::fuzz_target!(|statements: &[u8]| {
    for opening in OPENINGS {
        if let Err(error) = grofan::Reader::new().ideal(&[opening.as_bytes(), statements].concat()) {
            assert!(error.to_string().len() < 2000);
        }
    }
});
