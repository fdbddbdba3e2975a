"""An ideal, and all that can be asked of it."""

from __future__ import annotations

import os
from collections.abc import Generator, Iterable, Mapping, Sequence, Set
from contextlib import closing
from typing import Any

from . import _core, _files, _generators, _latex, _sage, _sympy
from ._basis import Basis
from ._fan import Fan
from ._generators import Variables
from ._numbers import bounded, cleared, is_list, listed, matrix_rows, seconds, whole
from ._polynomial import Polynomial, summary
from ._progress import ProgressOption, batches, wait
from ._results import Estimate, Step, Symmetry
from ._ring import Ring
from ._settings import Order, Path, ReadSettings, SearchSettings, WalkSettings, order_text, thread_count
from ._tropical import TropicalFan
from .errors import InputError

SymmetryOption = bool | Symmetry | Iterable[Iterable[int]] | None
_SignedLists = tuple[tuple[tuple[int, ...], tuple[int, ...]], ...]


class Ideal:
    """An ideal of a polynomial ring over Q or Z/p.

    `generators` is any text that the command line reads, a `pathlib.Path`, a Sage ideal, or an iterable of
    polynomials. Each of those is a SymPy expression, `Poly` or equation, a Sage polynomial, a text, a
    dictionary from exponents to coefficients, a number or a `Polynomial`.

    `variables` lists the variables, largest first, and `characteristic` is zero or a prime. By default both
    come from the generators. Two ideals are equal if they have the same ring and the same list of
    generators; to compare what they generate, compare their bases.

    The methods that take long share these keywords:

    threads: the number of threads; all cores by default.
    progress: `True` for a bar on standard error, or a function that is called with each `Progress`.
    proof: `False` lets a result over Q rest on primes without a proof.
    symmetry: `True` for the group that is listed in the text or else found, a `Symmetry`, or a list of
        permutations. The result is the same, sooner.
    orbits: `True` takes only one basis of each orbit, and implies `symmetry`.
    checkpoint: a file to which progress is saved, and from which the same call goes on after an interruption.
        It is removed at the end. `checkpoint_every` gives the seconds between two saves.
    """

    __slots__ = ("_compiled", "_groups", "_listed", "_notes", "_ring")
    _groups: dict[_SignedLists, _core.Symmetry]

    def __init__(
        self, generators: Any, variables: Variables | None = None, *, characteristic: int | None = None
    ) -> None:
        characteristic = None if characteristic is None else whole(characteristic, "the characteristic")
        if isinstance(generators, os.PathLike):
            self._read_file(generators, variables, ReadSettings(characteristic=characteristic))
        elif isinstance(generators, str | bytes):
            if os.path.isfile(generators):
                raise InputError(
                    f"{generators!r} is the name of a file: read it with Ideal.from_file, "
                    "or put a polynomial of that spelling in a list"
                )
            text = _generators.encoded(generators) if isinstance(generators, str) else generators
            self._read(text, variables, ReadSettings(characteristic=characteristic))
        else:
            polynomials = [_generators.checked(polynomial) for polynomial in _polynomials(generators)]
            notes: list[str] = []
            ring = _generators.common_ring(polynomials, variables, characteristic, notes)
            self._set(
                ring,
                ring.compiled([_generators.terms(polynomial, ring) for polynomial in polynomials]),
                notes,
            )

    def _set(
        self, ring: Ring, compiled: _core.Ideal, notes: Sequence[str] = (), group: _SignedLists = ()
    ) -> Ideal:
        self._ring, self._compiled, self._notes, self._listed, self._groups = (
            ring,
            compiled,
            tuple(notes),
            group,
            {},
        )
        return self

    @classmethod
    def _wrap(cls, ring: Ring, compiled: _core.Ideal) -> Ideal:
        return cls.__new__(cls)._set(ring, compiled)

    def _read(self, text: bytes, variables: Variables | None, settings: ReadSettings) -> Ideal:
        given = None if variables is None else _generators.named_ring(variables, 0)
        compiled, notes, group = wait(
            _core.read(text, settings._replace(variables=given.variables if given else None))
        )
        names, characteristic = compiled.ring()
        ring = Ring(
            tuple(names),
            characteristic,
            given.symbols if given and len(given.variables) == len(names) else None,
        )
        return self._set(
            ring, compiled, notes, tuple((tuple(places), tuple(signs)) for places, signs in group)
        )

    def _read_file(self, path: Path, variables: Variables | None, settings: ReadSettings) -> Ideal:
        text = _files.read(path)
        name = os.fsencode(path).decode(errors="replace")
        return self._read(text, variables, settings._replace(name=name, folder=os.path.dirname(path) or None))

    @classmethod
    def from_file(
        cls,
        path: Path,
        variables: Variables | None = None,
        *,
        characteristic: int | None = None,
        pick: str | None = None,
        run: bool | str = False,
        toric: bool = False,
        lattice: bool = False,
    ) -> Ideal:
        """Reads a file as the command line does, with the meanings of its flags of these names.

        `run` has Singular, Macaulay2 or Sage execute the file, which can then do whatever you can. It may
        name the system.
        """
        if run not in (True, False, "singular", "macaulay2", "sage"):
            raise InputError(f"run must be True, 'singular', 'macaulay2' or 'sage', not {run!r}")
        chosen = {"toric": toric, "lattice": lattice, run if isinstance(run, str) else "run": run}
        kinds = [kind for kind, is_chosen in chosen.items() if is_chosen]
        if len(kinds) > 1 or (pick is not None and (toric or lattice)):
            raise InputError("toric and lattice go with neither each other, nor run, nor pick")
        characteristic = None if characteristic is None else whole(characteristic, "the characteristic")
        settings = ReadSettings(characteristic=characteristic, pick=pick, kind=kinds[0] if kinds else "ideal")
        return cls.__new__(cls)._read_file(path, variables, settings)

    @classmethod
    def from_terms(
        cls,
        generators: Iterable[Iterable[tuple[Any, Iterable[int]]] | Mapping[tuple[int, ...], Any]],
        variables: Variables,
        *,
        characteristic: int = 0,
    ) -> Ideal:
        """The ideal of generators that are lists of (coefficient, exponents), like `Polynomial.terms`."""
        ring = _generators.named_ring(variables, whole(characteristic, "the characteristic"))
        terms = [
            _generators.terms(generator, ring)
            if isinstance(generator, Mapping)
            else [_generators.term(*term) for term in generator]
            for generator in generators
        ]
        return cls._wrap(ring, ring.compiled(terms))

    @classmethod
    def toric(cls, matrix: Any, variables: Variables | None = None, *, characteristic: int = 0) -> Ideal:
        """The toric ideal of an integer matrix, with a variable for each column: by default x1, x2, ..."""
        return cls._of_matrix(matrix, variables, characteristic, is_lattice=False)

    @classmethod
    def lattice(
        cls, generators: Any, variables: Variables | None = None, *, characteristic: int = 0
    ) -> Ideal:
        """The ideal of the lattice that the rows of an integer matrix generate."""
        return cls._of_matrix(generators, variables, characteristic, is_lattice=True)

    @classmethod
    def _of_matrix(
        cls, matrix: Any, variables: Variables | None, characteristic: int, *, is_lattice: bool
    ) -> Ideal:
        rows = tuple(
            tuple(whole(entry, "an entry of the matrix") for entry in listed(row, "a row of the matrix"))
            for row in matrix_rows(matrix)
        )
        if variables is None:
            variables = [f"x{column + 1}" for column in range(len(rows[0]) if rows else 0)]
        ring = _generators.named_ring(variables, whole(characteristic, "the characteristic"))
        return cls._wrap(ring, wait(_core.Ideal.of_matrix(*ring.key, rows, is_lattice)))

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the ring's variables, largest first."""
        return self._ring.variables

    @property
    def characteristic(self) -> int:
        """Zero over Q, and p over Z/p."""
        return self._ring.characteristic

    @property
    def generators(self) -> tuple[Polynomial, ...]:
        """The generators that are not zero."""
        return tuple(Polynomial(self._ring, terms) for terms in self._compiled.terms())

    @property
    def notes(self) -> tuple[str, ...]:
        """What the reader has assumed or skipped, as the command line would print it."""
        return self._notes

    def basis(
        self,
        order: Order = "grevlex",
        *,
        threads: int | None = None,
        progress: ProgressOption = False,
        proof: bool = True,
    ) -> Basis:
        """The reduced Gröbner basis for one order, by the quickest route.

        The order is a text such as "lex", "grevlex" or "weight:1,2:grevlex", a vector of weights, or the
        rows of a matrix. Lex breaks the ties that weights leave.
        """
        return self.walk(order, method="auto", threads=threads, progress=progress, proof=proof)

    def walk(
        self,
        to: Order = "lex",
        start: Order | None = None,
        *,
        method: str = "auto",
        threads: int | None = None,
        progress: ProgressOption = False,
        proof: bool = True,
    ) -> Basis:
        """Converts the basis for the order `start` to that for the order `to`.

        The method is "auto", "generic", "classical", "perturbed:P,Q", "fglm" or "buchberger".
        """
        settings = _walk(to, start, method)._replace(threads=thread_count(threads), proof=bool(proof))
        return Basis._wrap(self._ring, wait(self._compiled.walk(settings), progress))

    def walk_steps(
        self, to: Order = "lex", start: Order | None = None, *, method: str = "generic"
    ) -> list[Step]:
        """Each wall that a walk crosses, with the basis beyond it."""
        steps = wait(self._compiled.steps(_walk(to, start, method)))
        return [Step(tuple(normal), Basis._wrap(self._ring, basis)) for normal, basis in steps]

    def eliminate(
        self,
        variables: Any,
        order: Order = "grevlex",
        *,
        threads: int | None = None,
        progress: ProgressOption = False,
        proof: bool = True,
    ) -> Basis:
        """The basis of the elimination ideal, in the ring without these variables.

        `order` is an order on the whole ring, and breaks the ties that the degree in `variables` leaves.
        """
        # The order of these does not matter, and a name of the ring need not be one that the reader knows.
        is_name = isinstance(variables, str) and variables in self.variables
        entries = list(variables) if isinstance(variables, Set) else [variables] if is_name else variables
        names = _generators.named_ring(entries, 0).variables
        settings = WalkSettings(order_text(order), None, "auto", names, thread_count(threads), bool(proof))
        return Basis._wrap(self._ring.without(names), wait(self._compiled.walk(settings), progress))

    def initial_ideal(self, weights: Iterable[Any]) -> Basis:
        """The reduced basis of the ideal of initial forms, which are the terms of greatest weight."""
        return Basis._wrap(self._ring, wait(self._compiled.initial_ideal(cleared(weights))))

    def symmetry(
        self, generators: Iterable[Iterable[int]] | None = None, signs: Iterable[Iterable[int]] | None = None
    ) -> Symmetry:
        """The group of `generators`, which is checked. By default it is listed in the text, or else found."""
        if generators is None and signs is not None:
            raise InputError("signs need the generators that they belong to")
        group = self._group(
            self._listed if generators is None else _signed_lists(generators, signs, len(self.variables))
        )
        found, order, is_complete = group.describe()
        return Symmetry(
            tuple(tuple(places) for places, _ in found),
            tuple(tuple(signs) for _, signs in found),
            order,
            is_complete,
        )

    def _group(self, generators: _SignedLists) -> _core.Symmetry:
        """The group of these generators, or the one that is found if there are none."""
        if generators not in self._groups:
            self._groups[generators] = wait(_core.Symmetry.of(self._compiled, generators or None))
        return self._groups[generators]

    def _search(
        self,
        threads: int | None,
        proof: bool = True,
        symmetry: SymmetryOption = False,
        checkpoint: Path | None = None,
        checkpoint_every: float | None = None,
        *,
        orbits: bool = False,
        limit: int | None = None,
    ) -> _core.Search:
        if checkpoint is None and checkpoint_every is not None:
            raise InputError("checkpoint_every needs a checkpoint")
        settings = SearchSettings(
            thread_count(threads),
            bool(orbits),
            None if limit is None else bounded(limit, "the limit", 0),
            None if checkpoint is None else os.path.abspath(checkpoint),
            None if checkpoint_every is None else seconds(checkpoint_every, "checkpoint_every"),
            bool(proof),
        )
        if symmetry is None or isinstance(symmetry, bool):
            group = self._group(self._listed) if symmetry or orbits else None
        else:
            lists, signs = symmetry[:2] if isinstance(symmetry, Symmetry) else (symmetry, None)
            group = self._group(_signed_lists(lists, signs, len(self.variables)))
        return _core.Search(self._compiled, group, settings)

    def count(
        self,
        *,
        symmetry: SymmetryOption = False,
        orbits: bool = False,
        limit: int | None = None,
        threads: int | None = None,
        progress: ProgressOption = False,
        checkpoint: Path | None = None,
        checkpoint_every: float | None = None,
        proof: bool = True,
    ) -> int:
        """The number of marked reduced Gröbner bases, or `limit` if there are more."""
        search = self._search(
            threads, proof, symmetry, checkpoint, checkpoint_every, orbits=orbits, limit=limit
        )
        return wait(search.count(), progress)

    def bases(
        self,
        *,
        symmetry: SymmetryOption = False,
        orbits: bool = False,
        limit: int | None = None,
        threads: int | None = None,
        progress: ProgressOption = False,
        checkpoint: Path | None = None,
        checkpoint_every: float | None = None,
    ) -> Generator[Basis, None, None]:
        """Every marked reduced Gröbner basis once, in no particular order.

        The search keeps only a little ahead of the loop, and ends when the generator is closed or dropped.
        With a checkpoint, the next call repeats the bases since the last save, and loses none.
        """
        search = self._search(
            threads, True, symmetry, checkpoint, checkpoint_every, orbits=orbits, limit=limit
        )
        return _each_basis(self._ring, search, progress)

    def fan(
        self,
        *,
        restricted: bool = False,
        bases: bool = False,
        symmetry: SymmetryOption = False,
        threads: int | None = None,
        progress: ProgressOption = False,
        checkpoint: Path | None = None,
        checkpoint_every: float | None = None,
        proof: bool = True,
    ) -> Fan:
        """The Gröbner fan.

        `restricted` cuts it with the non-negative orthant, and `bases` puts the bases in its files.
        """
        search = self._search(threads, proof, symmetry, checkpoint, checkpoint_every)
        return Fan(self._ring, self._compiled, wait(search.fan(bool(restricted), bool(bases)), progress))

    def universal_basis(
        self,
        *,
        symmetry: SymmetryOption = False,
        threads: int | None = None,
        progress: ProgressOption = False,
        checkpoint: Path | None = None,
        checkpoint_every: float | None = None,
    ) -> Ideal:
        """The same ideal, generated by the union of all its reduced bases."""
        search = self._search(threads, True, symmetry, checkpoint, checkpoint_every)
        return self._wrap(self._ring, wait(search.universal_basis(), progress))

    def tropical(
        self,
        *,
        initial_ideals: bool = False,
        symmetry: SymmetryOption = False,
        orbits: bool = False,
        threads: int | None = None,
        progress: ProgressOption = False,
        checkpoint: Path | None = None,
        checkpoint_every: float | None = None,
    ) -> TropicalFan:
        """The whole tropical variety with its multiplicities, whether or not the ideal is prime."""
        search = self._search(threads, True, symmetry, checkpoint, checkpoint_every, orbits=orbits)
        return TropicalFan(self._ring, wait(search.tropical(False, bool(initial_ideals)), progress))

    def prevariety(self, *, threads: int | None = None, progress: ProgressOption = False) -> TropicalFan:
        """The common refinement of the generators' tropical hypersurfaces."""
        return TropicalFan(self._ring, wait(self._search(threads).tropical(True, False), progress))

    def is_tropical_basis(self) -> bool:
        """Whether the prevariety of the generators is the tropical variety."""
        return wait(self._search(None).is_tropical_basis())

    def tropical_basis(self) -> Ideal:
        """The same ideal, with enough further generators to make a tropical basis."""
        return self._wrap(self._ring, wait(self._search(None).tropical_basis()))

    def estimate(
        self,
        *,
        symmetry: SymmetryOption = False,
        orbits: bool = False,
        seed: int = 0,
        time_limit: float = 10,
        threads: int | None = None,
    ) -> Estimate:
        """Tells what `count` would give, from at most `time_limit` seconds after the first basis."""
        task = self._search(threads, True, symmetry, orbits=orbits).estimate(
            bounded(seed, "the seed", 0), seconds(time_limit, "time_limit")
        )
        return Estimate(*wait(task))

    def to_sympy(self) -> list[Any]:
        """The generators as SymPy expressions."""
        return _sympy.expressions(self._compiled.terms(), self._ring)

    def to_sage(self) -> Any:
        """The ideal as Sage's own."""
        return _sage.parent_of(self._ring).ideal(_sage.polynomials(self._compiled.terms(), self._ring))

    def save(self, path: Path) -> None:
        """Writes the ring and the generators in gfan's syntax."""
        _files.write(path, f"{self}\n".encode())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self._ring.key == other._ring.key and self.generators == other.generators

    def __hash__(self) -> int:
        return hash((self._ring.key, self.generators))

    def __getstate__(self) -> tuple[Any, ...]:
        return self._ring.stored(), self._compiled.terms(), self._notes, self._listed

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        ring = Ring(*state[0])
        self._set(ring, ring.compiled(state[1]), *state[2:])

    def __str__(self) -> str:
        return self._compiled.text()

    def __repr__(self) -> str:
        return summary("Ideal", self._ring, self._compiled.texts())

    def _latex_(self) -> str:
        return _latex.for_sage(self._repr_latex_())

    def _repr_latex_(self) -> str | None:
        return _latex.formula(self._compiled.terms() or [()], self._ring, r"\left\langle %s\right\rangle")


def _polynomials(generators: Any) -> list[Any]:
    """The generators as a list. Those that come with a ring get its zero too, which carries the ring."""
    if isinstance(generators, Ideal | Basis):
        return [
            Polynomial(generators._ring, ()),
            *(generators.generators if isinstance(generators, Ideal) else generators),
        ]
    if _sage.is_ideal(generators):
        if _sage.ring_of(generators.ring()).sage_ring is None:
            raise InputError("an ideal over ZZ is not one over a field: use change_ring, or give its gens()")
        return [generators.ring().zero(), *generators.gens()]
    if _sympy.is_sympy(generators) and hasattr(generators, "polys"):
        return list(generators.polys)
    is_one = isinstance(generators, Mapping | Polynomial) or _sage.is_polynomial(generators)
    return list(generators) if is_list(generators) and not is_one else [generators]


def _walk(to: Order, start: Order | None, method: str) -> WalkSettings:
    return WalkSettings(order_text(to), None if start is None else order_text(start), method)


def _signed_lists(
    generators: Iterable[Iterable[int]], signs: Iterable[Iterable[int]] | None, arity: int
) -> _SignedLists:
    """The permutations with their signs. No permutation at all stands for the identity."""
    lists = [
        tuple(bounded(place, "an entry of a permutation", 0) for place in listed(places, "a permutation"))
        for places in generators
    ]
    signed = (
        [(1,) * len(places) for places in lists]
        if signs is None
        else [tuple(bounded(sign, "a sign", -1, 1) for sign in row) for row in signs]
    )
    if len(signed) != len(lists):
        raise InputError(f"there are {len(lists)} permutations, but {len(signed)} vectors of signs")
    return tuple(zip(lists, signed, strict=True)) or ((tuple(range(arity)), (1,) * arity),)


def _each_basis(ring: Ring, search: _core.Search, progress: ProgressOption) -> Generator[Basis, None, None]:
    with closing(batches(search, progress)) as arriving:
        for batch in arriving:
            for compiled in batch:
                yield Basis._wrap(ring, compiled)
