//! Toric ideals and knapsacks, against slow and obvious computations.

use grofan::{Field, Ideal, Polynomial, Ring, TermOrder};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

fn ring(arity: usize) -> Ring {
    Ring::new(Field::RATIONALS, (0..arity).map(|i| format!("x{i}"))).unwrap()
}

fn toric(ring: Ring, matrix: &[Vec<i64>]) -> Ideal {
    let rows: Vec<Vec<BigInt>> = matrix.iter().map(|row| row.iter().map(|&e| e.into()).collect()).collect();
    Ideal::toric(ring, &rows).unwrap()
}

fn binomial(ring: &Ring, vector: &[i64]) -> Polynomial {
    let term = |sign: i64| {
        let exponents = vector.iter().map(|e| (sign * e).max(0) as u64).collect();
        (BigRational::from_integer(sign.into()), exponents)
    };
    Polynomial::new::<u64>(ring, [term(1), term(-1)]).unwrap()
}

/// The exponents of the marked term minus those of the other.
fn vector(binomial: &Polynomial) -> Vec<BigInt> {
    let [lead, tail] = binomial.terms() else { panic!("not a binomial") };
    let difference = |(a, b): (BigUint, BigUint)| BigInt::from(a) - BigInt::from(b);
    lead.exponents().into_iter().zip(tail.exponents()).map(difference).collect()
}

fn random_matrix(rng: &mut fastrand::Rng, height: usize, width: usize, range: (i64, i64)) -> Vec<Vec<i64>> {
    (0..height).map(|_| (0..width).map(|_| rng.i64(range.0..=range.1)).collect()).collect()
}

/// Eliminates `t` and `s` from `x_j − t^(column j)` and `s·t_1⋯t_d − 1`.
fn toric_by_elimination(matrix: &[Vec<i64>], width: usize) -> Ideal {
    let extra = matrix.len() + 1;
    let large = ring(extra + width);
    let mut vectors = vec![[vec![1; extra], vec![0; width]].concat()];
    for column in 0..width {
        let unit = (0..width).map(|i| i64::from(i == column));
        vectors.push(matrix.iter().map(|row| -row[column]).chain([0]).chain(unit).collect());
    }
    let ideal = Ideal::new(large.clone(), vectors.iter().map(|v| binomial(&large, v))).unwrap();
    let order = TermOrder::grevlex().weighted((0..extra + width).map(|i| i32::from(i < extra)));
    let basis = ideal.basis(&order).unwrap();
    let free =
        basis.polynomials().iter().map(vector).filter(|v| v[..extra].iter().all(|e| *e == BigInt::ZERO));
    let narrow = |v: Vec<BigInt>| v[extra..].iter().map(|e| e.try_into().unwrap()).collect::<Vec<i64>>();
    Ideal::new(ring(width), free.map(|v| binomial(&ring(width), &narrow(v)))).unwrap()
}

fn assert_same_ideal(found: &Ideal, expected: &Ideal, matrix: &[Vec<i64>]) {
    let [found, expected] = [found, expected].map(|ideal| ideal.basis(&TermOrder::grevlex()).unwrap());
    assert_eq!(found.to_string(), expected.to_string(), "{matrix:?}");
}

#[test]
fn toric_ideals_agree_with_elimination() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..400 {
        let (height, width) = (rng.usize(0..=3), rng.usize(1..=6));
        let mut matrix = random_matrix(&mut rng, height, width, [(0, 3), (-2, 2), (-1, 3)][round % 3]);
        let expected = toric_by_elimination(&matrix, width);
        if height > 1 {
            matrix.push(matrix[0].iter().zip(&matrix[1]).map(|(a, b)| 2 * a - 3 * b).collect());
        }
        assert_same_ideal(&toric(ring(width), &matrix), &expected, &matrix);
    }
}

#[test]
fn a_toric_ideal_has_the_coefficients_of_its_field_and_exponents_of_any_size() {
    let matrix = [vec![BigInt::from(1), BigInt::from(10).pow(30)]];
    for (p, sign) in [(2, '+'), (7, '-')] {
        let ring = Ring::new(Field::prime(p).unwrap(), ["x", "y"]).unwrap();
        let ideal = Ideal::toric(ring.clone(), &matrix).unwrap();
        assert_eq!(ideal.to_string(), format!("{ring}\n{{\nx^1{}{sign}y}}", "0".repeat(30)));
        assert_eq!(Ideal::new(ring, ideal.generators().to_vec()).unwrap(), ideal);
    }
}

#[test]
fn a_row_of_the_wrong_length_is_named() {
    let error = Ideal::toric(ring(2), &[vec![1.into(), 2.into()], vec![1.into()]]).unwrap_err();
    assert!(error.to_string().contains("row 2 of the matrix has 1 entries"), "{error}");
}

/// Runs `4ti2-groebner` on the given files, and returns the vectors of its basis.
fn groebner_by_4ti2(files: &[(&str, &[Vec<i64>])]) -> Vec<Vec<i64>> {
    let folder = tempfile::tempdir().unwrap();
    let project = folder.path().join("project");
    for (extension, rows) in files {
        let entries: Vec<String> = rows.iter().flatten().map(i64::to_string).collect();
        let text = format!("{} {}\n{}\n", rows.len(), rows[0].len(), entries.join(" "));
        std::fs::write(project.with_extension(extension), text).unwrap();
    }
    let run = std::process::Command::new("4ti2-groebner").arg("--precision=64").arg(&project).output();
    assert!(run.expect("4ti2 is installed").status.success());
    let text = std::fs::read_to_string(project.with_extension("gro")).unwrap();
    text.lines().skip(1).map(|line| line.split_whitespace().map(|e| e.parse().unwrap()).collect()).collect()
}

#[test]
#[ignore = "needs 4ti2"]
fn toric_ideals_agree_with_4ti2() {
    let mut rng = fastrand::Rng::with_seed(2);
    for round in 0..150 {
        let (height, range) =
            [(1, (1, 900)), (2, (0, 12)), (3, (-3, 5)), (4, (-1, 2)), (2, (-30, 30))][round % 5];
        let width = height + rng.usize(2..=5);
        let matrix = random_matrix(&mut rng, height, width, range);
        let vectors = groebner_by_4ti2(&[("mat", &matrix), ("cost", &[vec![1; width]])]);
        let expected = Ideal::new(ring(width), vectors.iter().map(|v| binomial(&ring(width), v))).unwrap();
        assert_same_ideal(&toric(ring(width), &matrix), &expected, &matrix);
    }
}
