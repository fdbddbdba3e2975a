//! Chains, canonical images and cosets, against groups that are small enough to list.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::chain::Chain;
use super::{Labeller, Permutation, Reached};
use crate::number::Int;
use crate::polynomial::Exponents;

/// Generators that shuffle some of the points, so that the groups are of many kinds.
fn random_generators(rng: &mut Rng, degree: usize) -> Vec<Permutation> {
    let generator = |rng: &mut Rng| {
        let mut list: Vec<usize> = (0..degree).collect();
        (0..rng.usize(1..4)).for_each(|_| list.swap(rng.usize(..degree), rng.usize(..degree)));
        Permutation::from_sources(list)
    };
    (0..rng.usize(0..4)).map(|_| generator(rng)).collect()
}

fn listed(degree: usize, generators: &[Permutation]) -> Vec<Permutation> {
    let mut elements = vec![Permutation::identity(degree)];
    let mut known: hashbrown::HashSet<Permutation> = elements.iter().cloned().collect();
    let mut next = 0;
    while let Some(element) = elements.get(next).cloned() {
        elements.extend(generators.iter().map(|g| element.then(g)).filter(|g| known.insert(g.clone())));
        next += 1;
    }
    elements
}

fn image(element: &Permutation, monomials: &[Exponents]) -> Vec<Exponents> {
    let mut image: Vec<_> = monomials.iter().map(element.on_monomials()).collect();
    image.sort();
    image
}

fn label(labeller: &mut Labeller<'_>, monomials: &[Exponents]) -> Vec<u64> {
    labeller.monomials.set(monomials);
    labeller.label();
    labeller.best_image().to_vec()
}

/// A few sparse monomials, or the edges of a union of cycles, which colours cannot tell apart.
fn random_monomials(rng: &mut Rng, degree: usize) -> Vec<Exponents> {
    let monomial = |variables: &[usize]| {
        Exponents::from(
            (0..degree).map(|v| variables.iter().filter(|&&w| v == w).count() as u32).collect::<Vec<_>>(),
        )
    };
    let mut next: Vec<usize> = (0..degree).collect();
    rng.shuffle(&mut next);
    let set: BTreeSet<Exponents> = if rng.bool() {
        (0..degree).map(|v| monomial(&[v, next[v]])).collect()
    } else {
        (0..rng.usize(0..5)).map(|_| monomial(&[rng.usize(..degree), rng.usize(..degree + 3)])).collect()
    };
    set.into_iter().collect()
}

#[test]
fn orders_images_and_stabilisers_agree_with_the_listed_group() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..500 {
        let degree = rng.usize(1..8);
        let generators = random_generators(&mut rng, degree);
        let (chain, group) = (Chain::new(degree, &generators).unwrap(), listed(degree, &generators));
        assert_eq!(chain.order(), Int::from(group.len()));

        let monomials = random_monomials(&mut rng, degree);
        let orbit: BTreeSet<_> = group.iter().map(|element| image(element, &monomials)).collect();
        let mut labeller = Labeller::new(&chain);
        let expected = label(&mut labeller, &monomials);
        let canonical = image(labeller.element(), &monomials);
        assert!(orbit.contains(&canonical));
        assert_eq!(labeller.stabiliser_order(), Int::from(group.len() / orbit.len()));
        assert_eq!(listed(degree, labeller.automorphisms()).len(), group.len() / orbit.len());
        assert!(labeller.automorphisms().iter().all(|a| image(a, &monomials) == monomials));

        let mut images = Vec::new();
        labeller.walk_images(Vec::new(), |reached| {
            if let Reached::Leaf { element, .. } = reached {
                images.push(image(element, &monomials));
            }
            true
        });
        images.sort();
        assert!(images.iter().eq(&orbit));

        for _ in 0..10 {
            let other = rng.choice(&images).unwrap();
            assert_eq!(label(&mut labeller, other), expected);
            assert_eq!(image(labeller.element(), other), canonical);
            let unrelated = random_monomials(&mut rng, degree);
            assert_eq!(label(&mut labeller, &unrelated) == expected, orbit.contains(&unrelated));
        }
    }
}

#[test]
fn a_large_stabiliser_is_found_without_listing_it() {
    let degree = 40;
    let rotation = Permutation::from_sources((1..degree).chain([0]));
    let swap = Permutation::from_sources([1, 0].into_iter().chain(2..degree));
    let chain = Chain::new(degree, &[rotation, swap]).unwrap();
    let factorial = |n: usize| (1..=n).fold(Int::ONE, |product, k| product * Int::from(k));
    assert_eq!(chain.order(), factorial(degree));

    // Four triangles and seven squares: every vertex has two neighbours.
    let next = |v: usize| if v < 12 { v / 3 * 3 + (v + 1) % 3 } else { v / 4 * 4 + (v + 1) % 4 };
    let edge =
        |v| Exponents::from((0..degree).map(|w| u32::from(w == v || w == next(v))).collect::<Vec<_>>());
    let mut labeller = Labeller::new(&chain);
    label(&mut labeller, &(0..degree).map(edge).collect::<Vec<_>>());
    let expected = Int::from(6).pow(4) * factorial(4) * Int::from(8).pow(7) * factorial(7);
    assert_eq!(labeller.stabiliser_order(), expected);
}

#[test]
fn canonical_images_tell_exponents_of_any_size_apart() {
    let chain = Chain::new(2, &[Permutation::from_sources([1, 0])]).unwrap();
    let mut labeller = Labeller::new(&chain);
    let exponents = [0, 1, 2, 1 << 31, 1 << 32, (1 << 63) - 1, 1 << 63, 1 << 64, (1 << 64) + 1_i128];
    let mut labels = BTreeSet::new();
    for (index, &a) in exponents.iter().enumerate() {
        for &b in &exponents[index..] {
            let mut label_of =
                |pair: [i128; 2]| label(&mut labeller, &[pair.into_iter().map(Int::from).collect()]);
            assert_eq!(label_of([a, b]), label_of([b, a]));
            assert!(labels.insert(label_of([a, b])));
        }
    }
}

#[test]
fn signs_multiply_as_substitutions_do() {
    use crate::number::FractionFree;
    use crate::polynomial::Marked;

    let mut rng = Rng::with_seed(12);
    for _ in 0..100 {
        let [a, b] = [(); 2].map(|()| {
            let (mut list, signs) = ([0, 1, 2, 3], rng.u8(..));
            rng.shuffle(&mut list);
            Permutation::from_sources(list).negating(|place| signs >> place & 1 == 1)
        });
        let monomials = (0..5).map(|_| (0..4).map(|_| Int::from(rng.u32(..4))).collect()).collect();
        let f =
            Marked::<Exponents, FractionFree> { monomials, coefficients: (1..6).map(Int::from).collect() };
        let stepwise = b.on_polynomials(FractionFree)(&a.on_polynomials(FractionFree)(&f));
        assert!(stepwise.terms().eq(a.then(&b).on_polynomials(FractionFree)(&f).terms()));
        assert_eq!(a.then(&a.inverse()), Permutation::identity(4));
    }
}
