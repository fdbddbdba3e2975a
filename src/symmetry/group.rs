//! A group of symmetries of one ideal: found, or listed and then checked.

use std::sync::Arc;

use hashbrown::HashSet;
use num_bigint::BigUint;

use super::chain::{Chain, ChainTooLarge};
use super::find::find;
use super::permutation::Tuple;
use super::proof::first_that_moves;
use super::{ImageOrder, Labeller, Permutation};
use crate::convert::grevlex_basis;
use crate::number::{FractionFree, Int, unbounded, vector};
use crate::polynomial::{Basis, Exponents, Ideal, Marked, Polynomial};
use crate::{Error, Result};

/// A group of permutations of the variables that fix an ideal, perhaps after changes of sign.
///
/// Its memory does not grow with its order, and it is cheap to clone.
///
/// ```
/// use grofan::{Reader, Symmetry};
///
/// // The Plücker relation is symmetric only up to signs.
/// let input = Reader::new().ideal(b"Q[a,b,c,d,e,f] {a*f-b*e+c*d}")?;
/// assert_eq!(Symmetry::find(input.ideal()).order(), 48_u32.into());
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Symmetry(Arc<GroupData>);

#[derive(Clone, Debug)]
struct GroupData {
    ideal: Ideal,
    /// The reduced grevlex basis.
    basis: Basis,
    generators: Vec<Permutation>,
    order: Int,
    /// The chain of the action on the variables that occur in the basis. No other matters to a cone.
    chain: Chain,
    is_proved: bool,
    is_complete: bool,
}

impl Symmetry {
    /// Finds the symmetries of `ideal`, and proves each generator by reduction to zero.
    ///
    /// The result depends on the ideal and not on its generators. The effort is bounded, so it may
    /// be a subgroup: see [`Symmetry::is_complete`].
    pub fn find(ideal: &Ideal) -> Symmetry {
        let basis = grevlex_basis(ideal);
        let mut found = find(ideal, &basis);
        loop {
            match GroupData::generate(ideal, &basis, &found.generators) {
                Ok(group) => {
                    return Symmetry(Arc::new(GroupData { is_complete: found.is_complete, ..group }));
                }
                Err(ChainTooLarge) => found.generators.truncate(found.generators.len() / 2),
            }
            found.is_complete = false;
        }
    }

    /// The group that `generators` generate, each of which must fix `ideal`.
    ///
    /// # Errors
    /// If a generator has the wrong length or does not fix the ideal, or the group is too large for
    /// a stabiliser chain. The symmetric group on 100 variables is not.
    pub fn new(ideal: &Ideal, generators: impl IntoIterator<Item = Permutation>) -> Result<Symmetry> {
        let generators = fitting(ideal, generators)?;
        let basis = grevlex_basis(ideal);
        if let Some((which, index)) = first_that_moves(ideal, &basis, &generators) {
            let (name, number) = (describe(&generators[which]), index + 1);
            return Err(Error::Invalid(format!(
                "{name} does not fix the ideal: the image of generator {number} is not in it"
            )));
        }
        Ok(Symmetry(Arc::new(GroupData::generate(ideal, &basis, &generators)?)))
    }

    /// As [`Symmetry::new`], but takes the caller's word that the generators fix the fan of `ideal`.
    ///
    /// If they do not, the results of a search are wrong. If they fix the fan but not the ideal,
    /// counts and orbits are right, but the representatives may differ from run to run, and
    /// [`Search::symmetry`](crate::Search::symmetry) shows wrong coefficients.
    ///
    /// # Errors
    /// If a generator has the wrong length or moves the fan's lineality space, or the group is too
    /// large for a stabiliser chain.
    pub fn unchecked(ideal: &Ideal, generators: impl IntoIterator<Item = Permutation>) -> Result<Symmetry> {
        let generators = fitting(ideal, generators)?;
        let basis = grevlex_basis(ideal);
        let span = basis.span();
        let lineality = span.kernel();
        let moves = |generator: &&Permutation| {
            let mut images = lineality.iter().filter_map(|grading| generator.apply(grading));
            images.any(|image| span.rows().iter().any(|row| !vector::dot(row, &image).is_zero()))
        };
        if let Some(generator) = generators.iter().find(moves) {
            let name = describe(generator);
            return Err(Error::Invalid(format!(
                "{name} does not fix the lineality space of the ideal's fan"
            )));
        }
        Ok(Symmetry(Arc::new(GroupData {
            is_proved: false,
            ..GroupData::generate(ideal, &basis, &generators)?
        })))
    }

    /// The group that another process has made for `basis`, with the same stabiliser chain.
    pub(crate) fn restored(basis: &Basis, generators: Vec<Permutation>, is_proved: bool) -> Result<Symmetry> {
        let ideal = Ideal::from_parts(basis.ring().clone(), basis.polynomials().to_vec());
        let group = GroupData::generate(&ideal, basis, &fitting(&ideal, generators)?)?;
        Ok(Symmetry(Arc::new(GroupData { is_proved, ..group })))
    }

    /// The same group, for the image of its basis modulo a prime.
    pub(crate) fn with_basis(&self, basis: Basis) -> Symmetry {
        let ideal = Ideal::from_parts(basis.ring().clone(), basis.polynomials().to_vec());
        Symmetry(Arc::new(GroupData { ideal, basis, ..GroupData::clone(&self.0) }))
    }

    /// The generators, as they were found or listed.
    pub fn generators(&self) -> &[Permutation] {
        &self.0.generators
    }

    /// The number of permutations in the group. Changes of sign alone are not counted.
    pub fn order(&self) -> BigUint {
        self.0.order.magnitude()
    }

    /// Whether the group is known to hold every symmetry of the ideal, because [`Symmetry::find`]
    /// made it and did not give up anywhere.
    pub fn is_complete(&self) -> bool {
        self.0.is_complete
    }

    /// The ideal that the group was made for.
    pub(crate) fn ideal(&self) -> &Ideal {
        &self.0.ideal
    }

    /// A reduced basis of the ideal, at which a search can start.
    pub(crate) fn basis(&self) -> &Basis {
        &self.0.basis
    }

    /// Whether the generators were proved to fix the ideal.
    pub(crate) fn is_proved(&self) -> bool {
        self.0.is_proved
    }

    /// Closes a list of distinct [unmarked](Polynomial::unmarked) polynomials under the group.
    pub(crate) fn add_images(&self, list: &mut Vec<Polynomial>) {
        let field = self.0.ideal.ring().field();
        let mut known: HashSet<Polynomial> = list.iter().cloned().collect();
        let maps: Vec<_> =
            self.generators().iter().map(|g| g.on_polynomials::<Exponents, _>(FractionFree)).collect();
        let mut next = 0;
        while let Some(polynomial) = list.get(next) {
            // Residues are permuted as integers, and reduced again.
            let packed = unbounded(Marked::import(&FractionFree, polynomial));
            for map in &maps {
                let image = map(&packed).export(&FractionFree, self.0.chain.degree);
                let image = Polynomial::sum(field, image.terms().to_vec()).unmarked(field);
                if known.insert(image.clone()) {
                    list.push(image);
                }
            }
            next += 1;
        }
    }

    /// The order in which the search by orbits compares the images of a cone. `grading` is one of the
    /// ideal's that has no negative entry.
    pub(crate) fn image_order(&self, grading: &[Int]) -> ImageOrder {
        ImageOrder::new(&self.0.chain, grading, &self.0.basis)
    }

    /// A worker's means to find canonical images.
    pub(crate) fn labeller(&self) -> Labeller<'_> {
        Labeller::new(&self.0.chain)
    }
}

impl GroupData {
    fn generate(
        ideal: &Ideal,
        basis: &Basis,
        generators: &[Permutation],
    ) -> std::result::Result<GroupData, ChainTooLarge> {
        let is_used = basis.used_variables();
        let mut chain = Chain::new(is_used.len(), generators)?;
        let order = chain.order();
        // Generators that nobody checked may not even preserve that set.
        if is_used.contains(&false)
            && generators.iter().all(|generator| generator.image(&is_used).eq(&is_used))
        {
            let acting: Vec<_> = generators.iter().map(|generator| generator.restricted(&is_used)).collect();
            chain = Chain::new(is_used.len(), &acting)?;
        }
        let (ideal, basis, generators) = (ideal.clone(), basis.clone(), generators.to_vec());
        Ok(GroupData { ideal, basis, generators, order, chain, is_proved: true, is_complete: false })
    }
}

impl From<ChainTooLarge> for Error {
    fn from(_: ChainTooLarge) -> Error {
        Error::Invalid("the group is too large for a stabiliser chain: list a subgroup".into())
    }
}

/// The generators, if each has an entry for each variable.
fn fitting(ideal: &Ideal, generators: impl IntoIterator<Item = Permutation>) -> Result<Vec<Permutation>> {
    let arity = ideal.ring().arity();
    let fit = |generator: Permutation| match generator.degree() {
        length if length == arity => Ok(generator),
        length => Err(Error::Invalid(format!(
            "the permutation {generator} has {length} entries, but the ring has {arity} variables"
        ))),
    };
    generators.into_iter().map(fit).collect()
}

/// A permutation as the user wrote it.
fn describe(permutation: &Permutation) -> String {
    if permutation.signs().all(i8::is_positive) {
        format!("the permutation {permutation}")
    } else {
        format!("the permutation {permutation} with signs {}", Tuple(permutation.signs()))
    }
}
