//! The reduced basis that goes with a cone, in the narrowest monomials that hold it.
//!
//! The types of its monomials and coefficients are hidden here, so that the polyhedral steps are
//! compiled once.

use std::sync::Arc;

use super::Setting;
use super::completion::{self, Terms, Unfinished, WeightOrder};
use super::supports::Supports;
use crate::groebner::{Element, MarkedBasis};
use crate::linalg::IntVector;
use crate::number::{Coefficients, FractionFree, Rational};
use crate::polynomial::{Exponents, Marked, Monomial, Packed, Polynomial};
use crate::{Error, Monitor, Result};

/// Marked homogeneous polynomials, with their supports. Its clones share them.
#[derive(Clone)]
pub(super) struct ConeBasis {
    packed: Arc<dyn AnyWidthBasis>,
    /// The place of its monomials in the list of widths.
    width: usize,
    supports: Arc<Supports>,
}

/// A [`ConeBasis`] that has dropped its supports if they are long.
#[derive(Clone)]
pub(super) struct ShelvedBasis {
    packed: Arc<dyn AnyWidthBasis>,
    width: usize,
    supports: Option<Arc<Supports>>,
}

/// Past this many terms, a flip takes far longer than computing the supports again.
const KEPT_TERMS: usize = 500;

impl ShelvedBasis {
    pub fn opened(&self, setting: &Setting) -> ConeBasis {
        let supports = self.supports.clone().unwrap_or_else(|| Arc::new(self.packed.supports(setting)));
        ConeBasis { packed: Arc::clone(&self.packed), width: self.width, supports }
    }
}

impl ConeBasis {
    pub fn new(setting: &Setting, polynomials: &[Polynomial]) -> ConeBasis {
        ConeBasis::at_least(0, setting, polynomials)
    }

    fn at_least(width: usize, setting: &Setting, polynomials: &[Polynomial]) -> ConeBasis {
        let (width, packed) = match setting.field().modulus() {
            Some(modulus) => pack(modulus, polynomials, width),
            None => pack(FractionFree, polynomials, width),
        };
        ConeBasis { supports: Arc::new(packed.supports(setting)), packed, width }
    }

    /// The same basis in less memory, for the time that its cone waits.
    pub fn shelved(self) -> ShelvedBasis {
        let ConeBasis { packed, width, supports } = self;
        let terms = supports.normals().len();
        ShelvedBasis { packed, width, supports: Some(supports).filter(|_| terms <= KEPT_TERMS) }
    }

    pub fn supports(&self) -> &Supports {
        &self.supports
    }

    /// The reduced basis of the ideal that these polynomials generate, for the [order](WeightOrder) of
    /// `points`.
    pub fn converted(&self, setting: &Setting, points: &[IntVector]) -> Result<ConeBasis> {
        self.moved(setting, None, points)
    }

    /// For a reduced basis, and a point inside a `face` of its cone: the reduced basis for the order of
    /// that point and then `points`. Without a face it is [`ConeBasis::converted`].
    pub fn moved(
        &self,
        setting: &Setting,
        face: Option<&IntVector>,
        points: &[IntVector],
    ) -> Result<ConeBasis> {
        let order = WeightOrder { coordinates: &setting.coordinates, points, monitor: &setting.monitor };
        self.widening(setting, &|basis| {
            let ties = face.map(|face| basis.supports.ties(std::slice::from_ref(face)));
            let terms = Terms { normals: basis.supports.normals(), ties: ties.as_deref() };
            Ok(match basis.packed.convert(terms, order)? {
                Some(packed) => ConeBasis { supports: Arc::new(packed.supports(setting)), packed, ..*basis },
                None => basis.clone(),
            })
        })
    }

    /// For the reduced basis of `points`, whose initial ideal holds a monomial: a polynomial of the
    /// ideal whose initial form is a monomial.
    pub fn witness(&self, setting: &Setting, points: &[IntVector]) -> Result<Polynomial> {
        let (arity, monitor) = (setting.arity(), &setting.monitor);
        self.widening(setting, &|basis| basis.packed.witness(&basis.supports.ties(points), arity, monitor))
    }

    pub fn polynomial(&self, setting: &Setting, index: usize) -> Polynomial {
        self.packed.polynomial(index, setting.arity())
    }

    pub fn polynomials(&self, setting: &Setting) -> Vec<Polynomial> {
        (0..self.supports.ranges().count()).map(|index| self.polynomial(setting, index)).collect()
    }

    pub fn leads(&self, setting: &Setting) -> Vec<Exponents> {
        self.packed.leads(setting.arity())
    }

    /// The coefficient of each term of the supports, with each polynomial scaled in some way.
    pub fn coefficients(&self) -> Vec<Rational> {
        self.packed.coefficients()
    }

    /// Runs `step`, and after an overflow repeats it on wider monomials.
    fn widening<T>(&self, setting: &Setting, step: &dyn Fn(&ConeBasis) -> Attempt<T>) -> Result<T> {
        match step(self) {
            Ok(result) => Ok(result),
            Err(Unfinished::Stopped) => Err(Error::Stopped),
            Err(Unfinished::Overflow) => {
                ConeBasis::at_least(self.width + 1, setting, &self.polynomials(setting))
                    .widening(setting, step)
            }
        }
    }
}

type Attempt<T> = std::result::Result<T, Unfinished>;

trait AnyWidthBasis: Send + Sync {
    fn convert(&self, terms: Terms<'_>, order: WeightOrder<'_>) -> Attempt<Option<Arc<dyn AnyWidthBasis>>>;
    fn witness(&self, ties: &[bool], arity: usize, monitor: &Monitor) -> Attempt<Polynomial>;
    fn supports(&self, setting: &Setting) -> Supports;
    fn polynomial(&self, index: usize, arity: usize) -> Polynomial;
    fn leads(&self, arity: usize) -> Vec<Exponents>;
    fn coefficients(&self) -> Vec<Rational>;
}

impl<M: Monomial, K: Coefficients> AnyWidthBasis for (K, MarkedBasis<M, K>) {
    fn convert(&self, terms: Terms<'_>, order: WeightOrder<'_>) -> Attempt<Option<Arc<dyn AnyWidthBasis>>> {
        Ok(completion::convert(self.0, &self.1, terms, order)?.map(|basis| Arc::new((self.0, basis)) as _))
    }

    fn witness(&self, ties: &[bool], arity: usize, monitor: &Monitor) -> Attempt<Polynomial> {
        Ok(completion::witness(self.0, &self.1, ties, arity, monitor)?.export(&self.0, arity))
    }

    fn supports(&self, setting: &Setting) -> Supports {
        let terms = self.1.polynomials().map(|polynomial| polynomial.monomials.len()).sum();
        let mut supports = Supports::with_capacity(self.1.leads.len(), terms);
        for polynomial in self.1.polynomials() {
            supports.push(&setting.coordinates, polynomial.monomials.iter());
        }
        supports
    }

    fn polynomial(&self, index: usize, arity: usize) -> Polynomial {
        self.1.polynomial(index).export(&self.0, arity)
    }

    fn leads(&self, arity: usize) -> Vec<Exponents> {
        self.1.leads.iter().map(|lead| lead.unpack(arity)).collect()
    }

    fn coefficients(&self) -> Vec<Rational> {
        let all = self.1.polynomials().flat_map(|polynomial| &polynomial.coefficients);
        all.map(|coefficient| self.0.export(coefficient, &K::ONE)).collect()
    }
}

/// Packs polynomials in the first width that holds them, from the place `least` on, and returns its place.
///
/// The widths hold 16 exponents below 2^7, 8 below 2^31, 64 below 2^7, and any. The ideals that have
/// many variables here have low degrees, and their monomials are most of the memory.
fn pack<K: Coefficients>(
    field: K,
    polynomials: &[Polynomial],
    least: usize,
) -> (usize, Arc<dyn AnyWidthBasis>) {
    let widths = [
        import::<Packed<8, 2>, K>,
        import::<Packed<32, 4>, K>,
        import::<Packed<8, 8>, K>,
        import::<Exponents, K>,
    ];
    let packed = (least..widths.len()).find_map(|width| Some((width, widths[width](field, polynomials)?)));
    packed.unwrap_or_else(|| unreachable!("unbounded exponents do not overflow"))
}

fn import<M: Monomial, K: Coefficients>(
    field: K,
    polynomials: &[Polynomial],
) -> Option<Arc<dyn AnyWidthBasis>> {
    let polynomials = Marked::<M, K>::import_all(&field, polynomials).ok()?;
    let leads = polynomials.iter().map(|polynomial| polynomial.lead().clone()).collect();
    let elements = polynomials.into_iter().map(Element::new).collect();
    Some(Arc::new((field, MarkedBasis { leads, elements })))
}
