//! Lattice ideals, from 4ti2's files of generators.

use fastrand::Rng;
use grofan::{Field, Ideal, Reader, Ring, TermOrder, Walk};
use num_bigint::BigInt;

use crate::common::{on_ideal, success};

#[test]
fn generators_are_never_taken_for_a_matrix() {
    let text = "2 3\n2 -1 0\n1 1 -1\n";
    let expected = success(&mut on_ideal("basis", "Q[x1,x2,x3]{x1^2-x2,x1*x2-x3}"));
    assert_eq!(success(&mut on_ideal("basis --lattice", text)), expected);
    for name in ["a.lat", "a.mar", "a.gro", "A.LAT.gz"] {
        let reader = Reader::new().name(name);
        assert!(reader.toric_ideal(text.as_bytes()).unwrap_err().to_string().contains("--lattice"));
        assert!(reader.lattice_ideal(text.as_bytes()).is_ok());
    }
    assert!(
        Reader::new()
            .name("a.mat")
            .lattice_ideal(text.as_bytes())
            .unwrap_err()
            .to_string()
            .contains("--toric")
    );
}

/// The lattice ideal is the saturation of its generators' binomials by the product of the variables.
#[test]
fn a_lattice_ideal_is_the_saturation_of_its_binomials() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..60 {
        let names = &["a", "b", "c", "d"][..rng.usize(2..=4)];
        let rows: Vec<Vec<i32>> =
            (0..rng.usize(..=3)).map(|_| names.iter().map(|_| rng.i32(-2..=2)).collect()).collect();
        let monomial = |row: &[i32], sign: i32| {
            Vec::from_iter(
                names.iter().zip(row).map(|(name, entry)| format!("{name}^{}", (sign * entry).max(0))),
            )
            .join("*")
        };
        let binomials: String =
            rows.iter().map(|row| format!(",{}-{}", monomial(row, 1), monomial(row, -1))).collect();
        let inverted: Ideal =
            format!("Z/101Z[t,{}]{{t*{}-1{binomials}}}", names.join(","), names.join("*")).parse().unwrap();
        let saturation = Walk::to(TermOrder::grevlex()).eliminate(["t"]).run(&inverted).unwrap();

        let generators: Vec<Vec<BigInt>> =
            rows.iter().map(|row| row.iter().map(|&entry| entry.into()).collect()).collect();
        let ring = Ring::new(Field::prime(101).unwrap(), names.iter().copied()).unwrap();
        let lattice = Ideal::lattice(ring, &generators).unwrap();
        assert_eq!(lattice.basis(&TermOrder::grevlex()).unwrap(), saturation, "{rows:?}");
    }
}
