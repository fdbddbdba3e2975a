//! The public face of conversion: which orders, which method, and who watches.

use std::cell::RefCell;

use super::Method;
use super::converter::Converter;
use super::elimination::Elimination;
use super::first_basis::StartBasis;
use crate::base::{Budget, Budgeted};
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
    /// zero-dimensional or has too many standard monomials. [`Error::Stopped`] if the monitor is stopped.
    pub fn run(&self, ideal: &Ideal) -> Result<Basis> {
        self.run_with_progress(ideal, |_| ())
    }

    /// [`Walk::run`], telling `report` how far it has got.
    ///
    /// # Errors
    /// As for [`Walk::run`].
    pub fn run_with_progress(&self, ideal: &Ideal, report: impl FnMut(Progress)) -> Result<Basis> {
        let report = RefCell::new(report);
        self.checked(ideal, &|progress| report.borrow_mut()(progress), &mut |converter, to| {
            self.convert(converter, ideal, to)
        })
    }

    /// [`Walk::run`], showing each step to `visit`.
    ///
    /// The walk stays in the ideal's own field, so that the steps are exact; over Q that can be much
    /// slower. [`Method::Auto`] means the generic walk here.
    ///
    /// # Errors
    /// As for [`Walk::run`], and if the method is not a walk.
    pub fn trace(&self, ideal: &Ideal, mut visit: impl FnMut(&Step<'_>)) -> Result<Basis> {
        if let Method::Fglm | Method::Buchberger | Method::F4 | Method::Hilbert = self.method {
            return Err(Error::Invalid(format!(
                "the method {} crosses no walls, so it has no trace",
                self.method
            )));
        }
        self.checked(ideal, &|_| (), &mut |converter, to| {
            let start = self.start(converter, ideal)?;
            Ok(self.path(&start, to).follow(&start.basis, converter.budget, &mut visit)?)
        })
    }

    /// Checks the request, gives `convert` the order to reach, and eliminates from its result.
    fn checked(
        &self,
        ideal: &Ideal,
        report: &dyn Fn(Progress),
        convert: &mut dyn FnMut(&Converter<'_>, &TermOrder) -> Result<Basis>,
    ) -> Result<Basis> {
        self.from.iter().chain([&self.to]).try_for_each(|order| order.check(ideal.ring()))?;
        if let Method::Perturbed(0, _) | Method::Perturbed(_, 0) = self.method {
            return Err(Error::Invalid(format!(
                "{} leaves an order without rows: both numbers must be at least 1",
                self.method
            )));
        }
        let elimination =
            (!self.eliminated.is_empty()).then(|| Elimination::new(ideal.ring(), &self.eliminated));
        let (elimination, budget) = (elimination.transpose()?, Budget::new(self.monitor.as_ref()));
        let budget = if let Some(threads) = self.threads { budget.on_threads(threads)? } else { budget };
        let eliminated = elimination.as_ref().map_or(Vec::new(), Elimination::variables);
        let converter =
            Converter { proves: self.proves, eliminated: &eliminated, report, ..Converter::new(&budget) };
        let result = match &elimination {
            Some(elimination) => {
                convert(&converter, &elimination.order(&self.to)).map(|basis| elimination.restrict(basis))
            }
            None => convert(&converter, &self.to),
        };
        self.monitor.iter().for_each(|monitor| monitor.set_activity(None));
        result
    }

    fn convert(&self, converter: &Converter<'_>, ideal: &Ideal, to: &TermOrder) -> Result<Basis> {
        Ok(match self.method {
            Method::Auto => converter.basis(ideal, self.from.as_ref(), to)?,
            Method::Buchberger => converter.direct(ideal, to, true)?,
            Method::F4 => converter.direct(ideal, to, false)?,
            Method::Fglm => converter.by_fglm(&self.start(converter, ideal)?.basis, to)?,
            Method::Hilbert => converter.by_hilbert_series(&self.start(converter, ideal)?, to)?,
            Method::Generic | Method::Classical | Method::Perturbed(..) => {
                let start = self.start(converter, ideal)?;
                converter.by_walk(&start.basis, &self.path(&start, to))?
            }
        })
    }

    /// The basis that a conversion sets out from.
    fn start(&self, converter: &Converter<'_>, ideal: &Ideal) -> Budgeted<StartBasis> {
        match &self.from {
            Some(from) => {
                Ok(StartBasis { basis: converter.whole().basis(ideal, None, from)?, order: from.clone() })
            }
            None => converter.whole().marked_or_grevlex(ideal),
        }
    }

    fn path<'a>(&self, start: &StartBasis, to: &'a TermOrder) -> Path<'a> {
        let path = Path::generic(start.basis.ring().arity(), &start.order, to);
        let of_forms = |forms: &Ideal, order: &TermOrder, budget: &Budget| {
            Converter::new(budget).basis(forms, None, order)
        };
        match self.method {
            Method::Classical => path.truncated(1, 1, of_forms),
            Method::Perturbed(start_rows, target_rows) => path.truncated(start_rows, target_rows, of_forms),
            _ => path,
        }
    }
}
