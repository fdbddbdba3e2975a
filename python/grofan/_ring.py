"""A polynomial ring, with the objects that stand for it in SymPy and Sage."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from . import _core
from ._numbers import Term


class Ring(NamedTuple):
    variables: tuple[str, ...]
    characteristic: int
    symbols: tuple[Any, ...] | None = None
    """The caller's SymPy symbols, which may carry assumptions that their names do not."""
    sage_ring: Any = None
    """The caller's Sage ring, if its variables are exactly these."""

    @property
    def key(self) -> tuple[tuple[str, ...], int]:
        """What decides whether two rings are equal."""
        return self.variables, self.characteristic

    def __str__(self) -> str:
        field = f"Z/{self.characteristic}Z" if self.characteristic else "Q"
        return f"{field}[{','.join(self.variables)}]"

    def compiled(self, polynomials: Sequence[Sequence[Term]]) -> _core.Ideal:
        """The polynomials in this ring, with like terms collected and zeros dropped."""
        return _core.Ideal(self.variables, self.characteristic, polynomials)

    def without(self, eliminated: Sequence[str]) -> Ring:
        """The subring in the other variables."""
        if not eliminated:
            return self
        kept = [place for place, name in enumerate(self.variables) if name not in eliminated]
        symbols = self.symbols and tuple(self.symbols[place] for place in kept)
        return Ring(tuple(self.variables[place] for place in kept), self.characteristic, symbols)

    def stored(self) -> tuple[Any, ...]:
        """The fields for a pickle. It needs SymPy to load only if a symbol is more than its name."""
        if self.symbols is None or all(
            type(symbol).__name__ == "Symbol" and symbol == type(symbol)(symbol.name)
            for symbol in self.symbols
        ):
            return self.key
        return (*self.key, self.symbols)
