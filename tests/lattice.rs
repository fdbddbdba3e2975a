//! Toric ideals and knapsacks, against slow and obvious computations.

pub mod common;

use std::process::Command;

use grofan::{Field, Ideal, Knapsack, KnapsackMethod, Polynomial, Ring, TermOrder};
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
    let run = Command::new("4ti2-groebner").arg("--precision=64").arg(&project).output();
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

const METHODS: [KnapsackMethod; 3] = [KnapsackMethod::Auto, KnapsackMethod::Walk, KnapsackMethod::Buchberger];

fn by_each_method<W: Into<BigInt> + Clone>(weights: &[W]) -> [Knapsack; 3] {
    METHODS.map(|method| Knapsack::new(weights.iter().cloned()).unwrap().method(method))
}

/// The matrix `(1, a)`.
fn degrees(weights: &[i64]) -> Vec<i64> {
    [&[1], weights].concat()
}

/// The paper's order among monomials of one degree.
fn tie_breaks(width: usize) -> Vec<Vec<i64>> {
    let row = |i| (0..width).map(|j| i64::from(i == j) * if i == 0 { 1 } else { -1 }).collect();
    (0..width - 1).map(row).collect()
}

/// Whether the knapsack has a solution for `b`, which is checked if so.
fn solves<W: Into<BigInt> + Clone>(knapsack: &Knapsack, weights: &[W], b: BigInt) -> bool {
    let Some(solution) = knapsack.solve(b.clone()).unwrap() else { return false };
    assert_eq!(solution.len(), weights.len());
    let products = solution.into_iter().zip(weights).map(|(x, a)| BigInt::from(x) * a.clone().into());
    assert_eq!(products.sum::<BigInt>(), b, "{knapsack:?}");
    true
}

/// Small weights, often with repeats, a 1 or a common divisor.
fn small_weights(rng: &mut fastrand::Rng) -> Vec<i64> {
    let (most, scale) = (rng.choice([4, 15, 40]).unwrap(), rng.choice([1, 1, 1, 2, 3]).unwrap());
    (0..rng.usize(1..=5)).map(|_| scale * rng.i64(1..=most)).collect()
}

#[test]
fn test_sets_agree_with_buchberger_on_polynomials() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..200 {
        let weights = small_weights(&mut rng);
        let width = weights.len() + 1;
        let test_sets = by_each_method(&weights).map(|knapsack| knapsack.test_set().unwrap());
        let ring = test_sets[0].ring();
        let generators = (1..width).map(|i| {
            let mut vector = vec![0; width];
            (vector[0], vector[i]) = (-weights[i - 1], 1);
            binomial(ring, &vector)
        });
        let ties = tie_breaks(width).into_iter().rfold(TermOrder::lex(), TermOrder::weighted);
        let ideal = Ideal::new(ring.clone(), generators).unwrap();
        let expected = ideal.basis(&ties.weighted(degrees(&weights))).unwrap();
        assert!(test_sets.iter().all(|test_set| *test_set == expected), "{weights:?}");
    }
}

#[test]
fn solutions_and_frobenius_numbers_agree_with_dynamic_programming() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..200 {
        let weights = small_weights(&mut rng);
        // By Schur's bound the Frobenius number is below the square of the greatest weight.
        let mut solvable = vec![true; 120 * 121];
        for b in 1..solvable.len() {
            solvable[b] =
                weights.iter().any(|&a| b.checked_sub(a as usize).is_some_and(|rest| solvable[rest]));
        }
        let last_gap = solvable.iter().rposition(|&solvable| !solvable).map_or(-1, |b| b as i64);
        for knapsack in by_each_method(&weights) {
            let expected = (last_gap < 120 * 120).then(|| last_gap.into());
            assert_eq!(knapsack.frobenius().ok(), expected, "{knapsack:?}");
            for b in [-1, 0, last_gap, rng.i64(0..30), rng.i64(0..100), rng.i64(0..1000)] {
                assert_eq!(solves(&knapsack, &weights, b.into()), b >= 0 && solvable[b as usize], "{b}");
            }
        }
    }
}

/// With weights from 10^2 to 10^12, the default takes each of its routes.
#[test]
fn the_methods_agree_on_larger_weights() {
    let mut rng = fastrand::Rng::with_seed(5);
    for (count, digits) in [(3, 6), (4, 5), (7, 4), (70, 2), (2, 12), (3, 12), (4, 9), (5, 8)].repeat(2) {
        let weights: Vec<i64> =
            (0..count).map(|_| rng.i64(10i64.pow(digits - 1)..10i64.pow(digits))).collect();
        let [auto, others @ ..] = by_each_method(&weights);
        let (test_set, frobenius) = (auto.test_set().unwrap(), auto.frobenius().ok());
        for knapsack in others.iter().filter(|_| count < 10).chain([&others[1]]) {
            assert!(knapsack.test_set().unwrap() == test_set, "{knapsack:?}");
            assert_eq!(knapsack.frobenius().ok(), frobenius, "{knapsack:?}");
        }
        if let Some(frobenius) = frobenius {
            assert!(!solves(&auto, &weights, frobenius.clone()));
            assert!(solves(&auto, &weights, frobenius + 1));
        }
    }
}

/// A single flip of this walk adds thousands of elements.
#[test]
fn the_walk_gives_the_first_row_of_the_papers_table() {
    let [auto, walk, _] = by_each_method(&[12223, 12224, 36674, 61119, 85569]);
    let test_set = walk.test_set().unwrap();
    assert_eq!(test_set.polynomials().len(), 7343);
    assert!(auto.test_set().unwrap() == test_set);
    assert_eq!(auto.frobenius().unwrap(), 89_643_481.into());
}

#[test]
fn weights_and_right_sides_may_exceed_a_word() {
    let [a, b]: [BigInt; 2] =
        ["1000000000000000000000000000057", "1618033988749894848204586834366"].map(|a| a.parse().unwrap());
    // A sum of the others changes no answer, and two weights have Sylvester's Frobenius number.
    let (weights, frobenius) = ([b.clone(), &a + &b, a.clone()], &a * &b - &a - &b);
    let test_set = Knapsack::new(weights.clone()).unwrap().test_set().unwrap();
    for knapsack in by_each_method(&weights) {
        assert!(knapsack.test_set().unwrap() == test_set);
        assert_eq!(knapsack.frobenius().unwrap(), frobenius);
        assert!(!solves(&knapsack, &weights, frobenius.clone()));
        assert!(solves(&knapsack, &weights, &frobenius + 1));
        assert!(solves(&knapsack, &weights, BigInt::from(7).pow(300)));
        assert!(!solves(&knapsack, &weights, -BigInt::from(7).pow(300)));
    }
}

#[test]
fn the_methods_agree_at_the_edge_of_a_word() {
    for weights in [[2, i64::MAX, i64::MAX - 2], [i64::MAX, 3, 1 << 62], [1 << 33, 3 << 33, 5 << 33]] {
        let [auto, walk, buchberger] = by_each_method(&weights).map(|knapsack| knapsack.test_set().unwrap());
        assert!(auto == walk && auto == buchberger, "{weights:?}");
    }
}

#[test]
fn a_test_set_that_cannot_fit_is_refused_but_the_knapsack_is_solved() {
    let a = BigInt::from(10).pow(30);
    let weights = [a.clone(), &a + 1, &a + 2];
    for knapsack in by_each_method(&weights) {
        assert!(knapsack.test_set().unwrap_err().to_string().contains("limit of 1048576 binomials"));
    }
    // Roberts' formula for an arithmetic sequence.
    let frobenius: BigInt = &a / 2 * &a - 1;
    let knapsack = Knapsack::new(weights.clone()).unwrap();
    assert_eq!(knapsack.frobenius().unwrap(), frobenius);
    assert!(!solves(&knapsack, &weights, frobenius.clone()) && solves(&knapsack, &weights, frobenius + 1));
}

#[test]
#[ignore = "needs 4ti2"]
fn test_sets_agree_with_4ti2() {
    let mut rng = fastrand::Rng::with_seed(6);
    for round in 0..40 {
        let most = [1_000, 100_000, 10_000_000][round % 3];
        let weights: Vec<i64> = (0..rng.usize(2..=7)).map(|_| rng.i64(most / 10..most)).collect();
        let found =
            groebner_by_4ti2(&[("mat", &[degrees(&weights)]), ("cost", &tie_breaks(weights.len() + 1))]);
        for knapsack in by_each_method(&weights) {
            let test_set = knapsack.test_set().unwrap();
            assert_eq!(test_set.polynomials().len(), found.len(), "{knapsack:?}");
            assert!(found.iter().all(|v| test_set.polynomials().contains(&binomial(test_set.ring(), v))));
        }
    }
}

/// The exit status, standard output and standard error of `grofan knapsack`.
fn command(arguments: &[&str]) -> (i32, String, String) {
    common::outcome(common::command(&["knapsack"]).args(arguments))
}

#[test]
fn the_command_prints_each_kind_of_answer() {
    for (arguments, answer) in [
        (&["4"][..], "Q[t,x1]\n{\nt^4-x1}\n"),
        (&["6,9,20", "--solve", "49"], "0 1 2\n"),
        (&["6,9,20", "--solve", "43", "--method", "walk"], "infeasible\n"),
        (&["6,9,20", "--solve", "-6"], "infeasible\n"),
        (&["6, 9, 20", "--frobenius"], "43\n"),
        (&["5,1", "--frobenius"], "-1\n"),
    ] {
        assert_eq!(command(arguments), (0, answer.into(), String::new()));
    }
}

#[test]
fn the_command_names_what_is_wrong_and_keeps_the_output_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    assert_eq!(command(&["2,3", "--frobenius", "-o", path]).0, 0);
    for (arguments, cause) in [
        (&["3,0"][..], "weight 2 is 0"),
        (&["-3,5"], "weight 1 is -3"),
        (&["3,,5"], "weight 2: `` is not an integer"),
        (&["3,5", "--solve", "1.5"], "`1.5` is not an integer"),
        (&["4,6", "--frobenius"], "multiple of 2"),
    ] {
        let (status, _, message) = command(&[arguments, &["-o", path]].concat());
        assert!(status == 2 && message.contains(cause), "{message}");
        assert_eq!(std::fs::read_to_string(path).unwrap(), "1\n");
    }
}
