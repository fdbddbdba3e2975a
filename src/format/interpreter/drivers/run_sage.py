"""Runs a Sage script, and prints its ideals in the records that handover.rs describes."""

import ast
import os
import sys
import textwrap
import traceback
from pathlib import Path
from typing import Any

import sage.all_cmdline
from sage.repl.attach import load_attach_path
from sage.repl.preparse import preparse_file
from sage.repl.user_globals import set_globals
from sage.rings.fraction_field import FractionField_generic
from sage.rings.ideal import Ideal_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.multi_polynomial_ring_base import BooleanPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.quotient_ring import QuotientRing_nc
from sage.rings.rational_field import QQ

# The script may redirect or close standard output, so the records go to a copy of it.
RECORDS = os.fdopen(os.dup(1), "w", encoding="utf-8")
PICK = os.environ.get("GROFAN_PICK", "")


def say(record: str) -> None:
    RECORDS.write("@grofan " + record.replace("\n", " ") + "\n")


def is_polynomial(value: object) -> bool:
    return isinstance(value, (MPolynomial, Polynomial))


def field_record(ring: Any) -> str:
    """The record that says what the coefficients of a ring are, or why it will not do."""
    if not ring.is_commutative():
        return "unfit noncommutative"
    if isinstance(ring, (QuotientRing_nc, BooleanPolynomialRing_base)):
        return "unfit quotient"
    if not is_polynomial(ring.zero()):
        return f"unfit ring {ring}"
    base = ring.base_ring()
    if base is ZZ:
        return "field integers"
    if isinstance(base, FractionField_generic) or is_polynomial(base.zero()):
        return "unfit parameters " + ",".join(base.variable_names())
    prime = ZZ(base.characteristic())
    if base is QQ or (prime.is_prime() and base.cardinality() == prime):
        return f"field {prime}"
    return f"unfit coefficients {base}"


def polynomial_text(polynomial: Any) -> str:
    """The terms in the order of their ring, the greatest first."""
    terms = list(zip(polynomial.coefficients(), polynomial.exponents(), strict=True))
    if isinstance(polynomial, Polynomial):
        terms = [(coefficient, [exponent]) for coefficient, exponent in reversed(terms)]
    parts = []
    for coefficient, exponents in terms:
        parts.append(str(coefficient) if str(coefficient).startswith("-") else f"+{coefficient}")
        parts.extend(f"*v{i + 1}^{exponent}" for i, exponent in enumerate(exponents) if exponent)
    return "".join(parts) or "0"


def offer(name: str, value: Any) -> None:
    if isinstance(value, Ideal_generic):
        kind, ring, generators = "ideal", value.ring(), value.gens()
    elif is_polynomial(value):
        kind, ring, generators = "other", value.parent(), [value]
    elif isinstance(value, (list, tuple)) and value and all(map(is_polynomial, value)):
        kind, ring, generators = "list", value[0].parent(), value
        if any(generator.parent() is not ring for generator in generators):
            return
    else:
        return
    if ring is ZZ:
        return
    if name == "_" and kind != "other":
        kind = "result"
    say(f"value {kind} {name}")
    if name != PICK and (PICK or kind == "other"):
        return
    record = field_record(ring)
    say(record)
    if record.startswith("unfit"):
        return
    if isinstance(ring.zero(), MPolynomial) and not ring.term_order().is_global():
        say("local")
    for variable in ring.variable_names():
        say(f"variable {variable}")
    for generator in generators:
        say(f"generator {polynomial_text(generator)}")


def execute(path: Path, namespace: dict[str, Any]) -> None:
    """Runs the file as a session would, with the last result in `_`."""
    # A session that was pasted is indented by the width of its prompts.
    text = textwrap.dedent(path.read_text(encoding="utf-8"))
    if path.suffix != ".py":
        text = preparse_file(text, numeric_literals=False)
    for statement in ast.parse(text, path.name).body:
        if isinstance(statement, ast.Expr):
            result = eval(compile(ast.Expression(statement.value), path.name, "eval"), namespace)
            if result is not None:
                namespace["_"] = result
        else:
            exec(compile(ast.Module([statement], []), path.name, "exec"), namespace)


def describe(error: BaseException, path: Path) -> str:
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path.name]
    place = f"{path.name}, line {frames[-1].lineno}: " if frames else ""
    return f"{place}{type(error).__name__}: {error}"


def main() -> None:
    path = Path(os.environ["GROFAN_SCRIPT"])
    if folder := os.environ.get("GROFAN_FOLDER"):
        load_attach_path(folder)
        sys.path.insert(0, folder)
    namespace = {name: value for name, value in vars(sage.all_cmdline).items() if not name.startswith("_")}
    namespace.update(__name__="__main__", __file__=str(path), quit=sys.exit, exit=sys.exit)
    set_globals(namespace)
    sys.argv = [str(path)]
    failure = None
    try:
        execute(path, namespace)
    except BaseException as error:
        if not isinstance(error, SystemExit) or error.code:
            failure = describe(error, path)
    if sys.__stdout__ and not sys.__stdout__.closed:
        sys.__stdout__.flush()
    RECORDS.write("\n")
    if failure:
        say(f"error {failure}")
    else:
        for name, value in list(namespace.items()):
            offer(name, value)
        say("end")
    RECORDS.flush()


main()
