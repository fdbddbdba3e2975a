//! The public face of conversion: which orders, which method, and who watches.

use super::converter::Converter;
use super::elimination::Elimination;
use super::{Method, first_basis};
use crate::groebner::buchberger;
use crate::polynomial::{Basis, Ideal, TermOrder};
use crate::walk::path::Path;
use crate::walk::{Progress, Step};
use crate::{Error, Monitor, Result};

/// A conversion of an ideal's basis to a target order.
///
/// A long conversion over Q works modulo primes, on the threads of the current rayon pool, and proves
/// its result exactly.
///
/// ```
/// use grofan::{Method, Reader, TermOrder, Walk};
///
/// let input = Reader::new().ideal(b"Q[x,y]{x^2-y^3, x^3-y^2-x}")?;
/// let walk = Walk::to(TermOrder::lex()).from(TermOrder::grevlex()).method(Method::Generic);
///
/// let mut sizes = Vec::new();
/// let basis = walk.trace(input.ideal(), |step| sizes.push(step.size()))?;
/// assert_eq!(sizes, [3, 3, 2]);
/// assert_eq!(basis, walk.run(input.ideal())?);
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Walk {
    to: TermOrder,
    from: Option<TermOrder>,
    method: Method,
    eliminated: Vec<String>,
    proves: bool,
    threads: Option<usize>,
    monitor: Option<Monitor>,
}

impl Walk {
    /// A conversion to `order`, by [`Method::Auto`].
    pub fn to(order: TermOrder) -> Walk {
        Walk {
            to: order,
            from: None,
            method: Method::Auto,
            eliminated: Vec::new(),
            proves: true,
            threads: None,
            monitor: None,
        }
    }

    /// Starts from the basis for `order`. Generators that are a basis for it are used as they stand.
    ///
    /// Without this, the walk starts from the generators if they are a marked reduced basis, and
    /// otherwise from grevlex. [`Method::Auto`] takes `order` only as a hint.
    pub fn from(self, order: TermOrder) -> Walk {
        Walk { from: Some(order), ..self }
    }

    /// Uses `method`.
    pub fn method(self, method: Method) -> Walk {
        Walk { method, ..self }
    }

    /// Makes the result the basis of the elimination ideal, in the ring without `variables`.
    ///
    /// The target order is still one on the whole ring. The walk goes to the order that compares the
    /// degree in `variables` first, and breaks ties by it.
    pub fn eliminate(self, variables: impl IntoIterator<Item = impl Into<String>>) -> Walk {
        Walk { eliminated: variables.into_iter().map(Into::into).collect(), ..self }
    }

    /// Whether a basis over Q that was found modulo primes is proved, as it is by default.
    ///
    /// Without the proof the result is right unless the primes were unlucky, which is very rare. A basis
    /// over Z/p is always proved.
    pub fn prove(self, proves: bool) -> Walk {
        Walk { proves, ..self }
    }

    /// Uses this many threads, rather than those of the current rayon pool. Zero stands for all cores.
    pub fn threads(self, threads: usize) -> Walk {
        Walk { threads: Some(threads), ..self }
    }

    /// Shows its work in [`Monitor::activity`], and ends with [`Error::Stopped`] soon after
    /// [`Monitor::stop`].
    pub fn monitor(self, monitor: &Monitor) -> Walk {
        Walk { monitor: Some(monitor.clone()), ..self }
    }

    /// The marked reduced basis of `ideal` for the target order.
    ///
    /// # Errors
    /// If an order is not a term order on the ring, the variables to eliminate are not some of its
    /// variables, a degree of perturbation is zero, or the method is FGLM and the ideal is not
    /// zero-dimensional or has more than 20,000 standard monomials.
    pub fn run(&self, ideal: &Ideal) -> Result<Basis> {
        self.run_with_progress(ideal, |_| ())
    }

    /// [`Walk::run`], telling `report` how far it has got.
    ///
    /// # Errors
    /// As for [`Walk::run`].
    pub fn run_with_progress(&self, ideal: &Ideal, mut report: impl FnMut(Progress)) -> Result<Basis> {
        self.checked(ideal, |to, elimination| {
            self.convert(ideal, to, Converter::new(&mut report).eliminating(elimination))
        })
    }

    /// [`Walk::run`], showing each step to `visit`.
    ///
    /// The walk stays in the ideal's own field, so that the steps are exact; over Q that can be much
    /// slower. [`Method::Auto`] means the generic walk here.
    ///
    /// # Errors
    /// As for [`Walk::run`], and if the method is FGLM or Buchberger's algorithm, which cross no walls.
    pub fn trace(&self, ideal: &Ideal, visit: impl FnMut(&Step<'_>)) -> Result<Basis> {
        if let Method::Fglm | Method::Buchberger = self.method {
            return Err(Error::Invalid(format!(
                "the method {} crosses no walls, so it has no trace",
                self.method
            )));
        }
        self.checked(ideal, |to, _| {
            let (start, path) = self.set_out(ideal, to, Converter::new(&mut |_| ()));
            Ok(path.follow_to_end(&start, visit))
        })
    }

    /// Checks the request, gives `convert` the order to reach, and eliminates from its result.
    fn checked(
        &self,
        ideal: &Ideal,
        convert: impl FnOnce(&TermOrder, Option<&Elimination>) -> Result<Basis>,
    ) -> Result<Basis> {
        self.from.iter().chain([&self.to]).try_for_each(|order| order.check(ideal.ring()))?;
        if let Method::Perturbed(0, _) | Method::Perturbed(_, 0) = self.method {
            return Err(Error::Invalid(format!(
                "{} leaves an order without rows: both numbers must be at least 1",
                self.method
            )));
        }
        if self.eliminated.is_empty() {
            return convert(&self.to, None);
        }
        let elimination = Elimination::new(ideal.ring(), &self.eliminated)?;
        Ok(elimination.restrict(&convert(&elimination.order(&self.to), Some(&elimination))?))
    }

    fn convert(&self, ideal: &Ideal, to: &TermOrder, mut converter: Converter<'_>) -> Result<Basis> {
        match self.method {
            Method::Auto => Ok(converter.basis(ideal, self.from.as_ref(), to)),
            Method::Buchberger => Ok(buchberger(ideal, to)),
            Method::Fglm => {
                let (start, _) = self.set_out(ideal, to, converter.whole());
                converter.fglm(&start, to)
            }
            Method::Generic | Method::Classical | Method::Perturbed(..) => {
                let (start, path) = self.set_out(ideal, to, converter.whole());
                Ok(converter.walk(&start, &path))
            }
        }
    }

    /// The basis for the start order, and the path from there.
    fn set_out<'a>(
        &self,
        ideal: &Ideal,
        to: &'a TermOrder,
        mut converter: Converter<'_>,
    ) -> (Basis, Path<'a>) {
        let (start, from) = match &self.from {
            Some(from) => (converter.basis(ideal, None, from), from.clone()),
            None => first_basis::any_basis(ideal),
        };
        let path = Path::generic(ideal.ring().arity(), &from, to);
        let of_forms =
            |forms: &Ideal, order: &TermOrder| Converter::new(&mut |_| ()).basis(forms, None, order);
        match self.method {
            Method::Classical => (start, path.truncated(1, 1, of_forms)),
            Method::Perturbed(start_rows, target_rows) => {
                (start, path.truncated(start_rows, target_rows, of_forms))
            }
            _ => (start, path),
        }
    }
}
