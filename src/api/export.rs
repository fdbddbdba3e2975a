//! Results for other programs: scripts for computer algebra systems, and pictures as PNG.

use crate::format::write::script;
use crate::{Basis, Ideal, Ring, System, TermOrder};

impl TermOrder {
    /// This order on `ring`, as an order on the `subring` in some of its variables. That is the order
    /// of a basis from which the other variables are eliminated.
    #[must_use]
    pub fn restricted(&self, ring: &Ring, subring: &Ring) -> TermOrder {
        let is_named = [TermOrder::lex(), TermOrder::grlex(), TermOrder::grevlex()].contains(self);
        if is_named || ring == subring {
            return self.clone();
        }
        self.rows(ring.arity()).into_iter().rfold(TermOrder::lex(), |order, row| {
            let kept =
                row.into_iter().zip(ring.variables()).filter(|(_, name)| subring.variables().contains(name));
            order.after(kept.map(|(weight, _)| weight).collect())
        })
    }
}

impl Ideal {
    /// A script for `system` that declares the ring `R`, with grevlex, and this ideal as `I`.
    ///
    /// A variable whose name is not legal there gets another, and a comment says which.
    pub fn to_script(&self, system: System) -> String {
        script::of_ideal(system, self.ring(), self.generators(), &TermOrder::grevlex())
    }
}

impl Basis {
    /// As [`Ideal::to_script`], but the ring has `order`, for which this should be the basis. If it is
    /// not, the ring has grevlex.
    ///
    /// ```
    /// use grofan::{Ideal, System, TermOrder};
    ///
    /// let (ideal, lex): (Ideal, _) = ("Q[x,y]{x-y^2}".parse()?, TermOrder::lex());
    /// let script = ideal.basis(&lex)?.to_script(System::Singular, &lex);
    /// assert_eq!(script, "ring R = 0,(x,y),lp;\nideal I = ideal(\n  x-y^2);\n");
    /// # Ok::<(), grofan::Error>(())
    /// ```
    pub fn to_script(&self, system: System, order: &TermOrder) -> String {
        let is_its_order = order.check(self.ring()).is_ok() && order.marks(self.polynomials());
        let order = if is_its_order { order } else { &TermOrder::grevlex() };
        script::of_ideal(system, self.ring(), self.polynomials(), order)
    }
}

#[cfg(feature = "png")]
impl crate::Search<'_> {
    /// Draws the picture of [`Search::write_svg`](crate::Search::write_svg) as a PNG file, at twice its
    /// size. It needs the feature `png`.
    ///
    /// # Errors
    /// As for `write_svg`.
    pub fn write_png(&self, picture: &crate::Picture, out: &mut dyn std::io::Write) -> crate::Result<()> {
        let mut svg = Vec::new();
        self.write_svg(picture, &mut svg)?;
        Ok(crate::format::write::png::write(&String::from_utf8_lossy(&svg), out)?)
    }
}
