"""Polynomials as LaTeX, for notebooks."""

import re
from collections.abc import Sequence

from ._numbers import Term
from ._ring import Ring

_MOST_TERMS = 400
_MOST_BITS = 400
_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega"
)


def _variable(name: str) -> str:
    indexed = re.fullmatch(r"([A-Za-z]+)_?(\d+(?:_\d+)*)?", name, re.ASCII)
    if indexed is None or name.endswith("_"):
        # Any other character is written by its number, so that no name can be taken for markup.
        return r"\mathit{" + "".join(c if c.isalnum() else rf"\char{ord(c)}{{}}" for c in name) + "}"
    stem, indices = indexed.groups()
    stem = "{\\" + stem + "}" if _GREEK.fullmatch(stem) else stem if len(stem) == 1 else rf"\mathit{{{stem}}}"
    return f"{stem}_{{{indices.replace('_', ',')}}}" if indices else stem


def _polynomial(terms: Sequence[Term], ring: Ring, is_marked: bool) -> str:
    written: list[str] = []
    for value, exponents in terms:
        # As in the text of a basis, p - 1 is written as a minus sign.
        value = -1 if ring.characteristic > 2 and value == ring.characteristic - 1 else value
        factors = [
            _variable(name) + (f"^{{{power}}}" if power > 1 else "")
            for name, power in zip(ring.variables, exponents, strict=True)
            if power
        ]
        if value.denominator != 1:
            factors.insert(0, rf"\frac{{{abs(value.numerator)}}}{{{value.denominator}}}")
        elif abs(value) != 1 or not factors:
            factors.insert(0, str(abs(value)))
        term = " ".join(factors)
        if is_marked and not written:
            term = rf"\underline{{{term}}}"
        written.append(("- " if value < 0 else "+ " if written else "") + term)
    return " ".join(written) or "0"


def formula(
    polynomials: Sequence[Sequence[Term]], ring: Ring, template: str, *, is_marked: bool = False
) -> str | None:
    """The polynomials in place of `%s` in the template, or `None` if they are too long to typeset."""
    terms = [term for polynomial in polynomials for term in polynomial]
    if len(terms) > _MOST_TERMS or any(
        number.bit_length() > _MOST_BITS
        for value, exponents in terms
        for number in (value.numerator, value.denominator, *exponents)
    ):
        return None
    return "$" + template % r",\; ".join(_polynomial(terms, ring, is_marked) for terms in polynomials) + "$"


def for_sage(text: str | None) -> str:
    """Sage wants a formula without its dollar signs."""
    return text[1:-1] if text else r"\text{too long to typeset}"
