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
use crate::number::{Coefficients, Overflow, Rational};
use crate::polynomial::{Exponents, Kernel, Marked, Monomial, Polynomial, narrowest};
use crate::{Error, Monitor, Result};

/// Marked homogeneous polynomials, with their supports. Its clones share them.
#[derive(Clone)]
pub(super) struct ConeBasis {
    packed: Arc<dyn AnyWidthBasis>,
    /// The place of its monomials in the list of widths.
    width: usize,
    supports: Arc<Supports>,
}

impl ConeBasis {
    pub fn new(setting: &Setting, polynomials: &[Polynomial]) -> ConeBasis {
        ConeBasis::at_least(0, setting, polynomials)
    }

    fn at_least(width: usize, setting: &Setting, polynomials: &[Polynomial]) -> ConeBasis {
        let mut import = Import { polynomials, least: width, tried: 0 };
        let packed = narrowest(setting.field(), &mut import);
        ConeBasis { supports: Arc::new(packed.supports(setting)), packed, width: import.tried - 1 }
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

/// Packs polynomials in the first width that holds them, from the one at the place `least` on.
struct Import<'a> {
    polynomials: &'a [Polynomial],
    least: usize,
    tried: usize,
}

impl Kernel for Import<'_> {
    type Output = Arc<dyn AnyWidthBasis>;
    const PACKED_WIDTHS: usize = 4;

    fn run<M: Monomial, K: Coefficients>(&mut self, field: K) -> std::result::Result<Self::Output, Overflow> {
        self.tried += 1;
        if self.tried <= self.least {
            return Err(Overflow);
        }
        let polynomials = Marked::<M, K>::import_all(&field, self.polynomials)?;
        let leads = polynomials.iter().map(|polynomial| polynomial.lead().clone()).collect();
        Ok(Arc::new((
            field,
            MarkedBasis { leads, elements: polynomials.into_iter().map(Element::new).collect() },
        )))
    }
}
