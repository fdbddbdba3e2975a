//! The methods of [`Ideal`] that rest on higher layers than its own.

use num_bigint::BigInt;

use crate::polynomial::{Basis, Ideal, Ring, TermOrder};
use crate::report::verify::{Verdict, verify};
use crate::{Result, convert, lattice};

impl Ideal {
    /// The toric ideal of `matrix`, spanned by the `x^u − x^v` with `matrix·u = matrix·v`.
    ///
    /// The matrix is a list of rows, with one column for each variable of `ring`. Entries may be
    /// negative, rows may be dependent, and there may be no rows. The generators are binomials; they
    /// need not be a minimal set.
    ///
    /// # Errors
    /// If a row has the wrong length, or a basis on the way has more than 2^20 elements or 2^25 entries.
    ///
    /// ```
    /// use grofan::{Field, Ideal, Ring};
    ///
    /// let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
    /// let cusp = Ideal::toric(ring, &[vec![2.into(), 3.into()]])?;
    /// assert_eq!(cusp.to_string(), "Q[x,y]\n{\nx^3-y^2}");
    /// # Ok::<(), grofan::Error>(())
    /// ```
    pub fn toric(ring: Ring, matrix: &[Vec<BigInt>]) -> Result<Ideal> {
        lattice::toric_ideal(ring, matrix)
    }

    /// The lattice ideal, spanned by the `x^u − x^v` with `u − v` in the lattice of `generators`.
    ///
    /// Each generator has one entry for each variable of `ring`. They may be dependent, and their
    /// lattice need not be saturated.
    ///
    /// # Errors
    /// As for [`Ideal::toric`].
    ///
    /// ```
    /// use grofan::{Field, Ideal, Ring};
    ///
    /// let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
    /// let two_lines = Ideal::lattice(ring, &[vec![2.into(), (-2).into()]])?;
    /// assert_eq!(two_lines.to_string(), "Q[x,y]\n{\nx^2-y^2}");
    /// # Ok::<(), grofan::Error>(())
    /// ```
    pub fn lattice(ring: Ring, generators: &[Vec<BigInt>]) -> Result<Ideal> {
        lattice::lattice_ideal(ring, generators)
    }

    /// The marked reduced Gröbner basis for `order`.
    ///
    /// A long computation over Q uses the threads of the current rayon pool. [`Walk`](crate::Walk)
    /// offers a choice of methods.
    ///
    /// ```
    /// use grofan::{Reader, TermOrder};
    ///
    /// let input = Reader::new().ideal(b"Q[x,y]{x^2-y^3, x^3-y^2-x}")?;
    /// let basis = input.ideal().basis(&TermOrder::lex())?;
    /// assert_eq!(basis.polynomials()[0].display(basis.ring()).to_string(), "y^9-2*y^6-y^4+y^3");
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `order` is not a term order on this ring.
    pub fn basis(&self, order: &TermOrder) -> Result<Basis> {
        convert::basis(self, order)
    }

    /// The initial ideal `in_w(I)`, which the initial forms of all elements generate. It is given by its
    /// reduced basis for the order that refines `weights` by grevlex.
    ///
    /// ```
    /// let ideal: grofan::Ideal = "Q[x,y]{x^2-y^3, x^3-y^2-x}".parse()?;
    /// assert_eq!(ideal.initial_ideal([2, 3])?.to_string(), "Q[x,y]\n{\ny^3,\nx^3-y^2}");
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless there is one weight for each variable. A weight may be negative only if the generators are
    /// homogeneous for some positive grading.
    pub fn initial_ideal(&self, weights: impl IntoIterator<Item = impl Into<BigInt>>) -> Result<Basis> {
        convert::initial_ideal(self, weights.into_iter().map(|weight| (&weight.into()).into()).collect())
    }

    /// Checks that `lists` are exactly the marked reduced Gröbner bases of this ideal, each once.
    ///
    /// The first term of a polynomial is its marked one. A polynomial may be scaled, and the order of
    /// terms, polynomials and lists is free. The work is shared among the threads of the current rayon
    /// pool, and the verdict does not depend on them.
    ///
    /// ```
    /// use grofan::{Ideal, Reader};
    ///
    /// let ideal: Ideal = "Q[x,y]{x-y^2}".parse()?;
    /// assert!(ideal.verify(Reader::new().lists(b"Q[x,y] {{x-y^2}, {2*y^2-2*x}}")?)?.is_correct());
    ///
    /// let verdict = ideal.verify(Reader::new().lists(b"Q[x,y] {{x-y^2}, {y^2+x}}")?)?;
    /// assert_eq!(verdict.to_string(), "entry 2: polynomial 1 is not in the ideal");
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// The first error among `lists`, unless an entry before it is at fault.
    pub fn verify(&self, lists: impl Iterator<Item = Result<Ideal>> + Send) -> Result<Verdict> {
        verify(self, lists)
    }
}
