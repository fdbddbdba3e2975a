"""The settings that are passed to the compiled module, and the checks of the keywords behind them."""

import os
from collections.abc import Iterable
from typing import Any, NamedTuple

from ._numbers import bounded, cleared, is_list, matrix_rows

Path = str | os.PathLike[str]
Order = str | Iterable[Any]

_SAGE_ORDERS = {"degrevlex": "grevlex", "deglex": "grlex"}


class ReadSettings(NamedTuple):
    name: str | None = None
    variables: tuple[str, ...] | None = None
    characteristic: int | None = None
    pick: str | None = None
    kind: str = "ideal"
    folder: str | None = None


class WalkSettings(NamedTuple):
    to: str
    start: str | None = None
    method: str = "auto"
    eliminate: tuple[str, ...] = ()
    threads: int = 0
    proof: bool = True


class SearchSettings(NamedTuple):
    threads: int = 0
    orbits: bool = False
    limit: int | None = None
    checkpoint: str | None = None
    checkpoint_every: float | None = None
    proof: bool = True


def thread_count(threads: int | None) -> int:
    """The compiled module takes zero for all cores."""
    return 0 if threads is None else bounded(threads, "the number of threads", 1, 4096)


def order_text(order: Order) -> str:
    """A term order as the command line spells it, from that text, a weight vector or the rows of a matrix."""
    # SymPy's orders have an alias, and Sage's a name.
    named = getattr(order, "alias", None) or (
        order.name() if hasattr(order, "is_global") and hasattr(order, "name") else order
    )
    if isinstance(named, str):
        return _SAGE_ORDERS.get(named, named)
    rows = matrix_rows(order)
    if not all(map(is_list, rows)):
        rows = [rows]
    return "matrix:" + ";".join(",".join(map(str, cleared(row))) for row in rows)
