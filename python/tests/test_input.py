"""The ways to give an ideal, and what is refused."""

import pickle
import random
import subprocess
import sys
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

import grofan
import pytest
import sympy
from grofan import Ideal

x, y, z = sympy.symbols("x y z")


def test_every_spelling_gives_the_same_ideal(paper, tmp_path):
    path = tmp_path / "ideal.sing"
    path.write_text("ring r=0,(x,y),dp; ideal I=x2-y3,x3-y2-x; ideal J=x;")
    paper.save(tmp_path / "saved")
    spellings = [
        Ideal([x**2 - y**3, x**3 - y**2 - x], variables=[x, y]),
        Ideal([sympy.Eq(x**2, y**3), x * (x - 1) * (x + 1) - y**2, 0]),
        Ideal(sympy.Matrix([x**2 - y**3, x**3 - y**2 - x]), "x,y"),
        Ideal([sympy.Poly(x**2 - y**3, x, y), "x^3-y^2-x"], [x, y]),
        Ideal(["x^2-y^3", "x**3-y**2-x"]),
        Ideal(
            [{(2, 0): 1, (0, 3): -1}, {(3, 0): 1.0, (0, 2): Decimal(-1), (1, 0): Fraction(-1)}], ["x", "y"]
        ),
        Ideal.from_terms([generator.terms for generator in paper.generators], "x,y"),
        Ideal(b"x^2-y^3\nx^3-y^2-x"),
        Ideal.from_file(path, pick="I"),
        Ideal(tmp_path / "saved"),
        Ideal(paper),
        Ideal(paper.to_sympy()),
        Ideal(str(paper)),
        pickle.loads(pickle.dumps(paper)),
    ]
    assert spellings == [paper] * len(spellings)
    assert len(set(spellings)) == 1
    assert Ideal(paper, "y,x") != paper
    assert Ideal(paper, "y,x") == Ideal("Q[y,x]{x^2-y^3, x^3-y^2-x}")


def test_the_field_comes_from_the_generators_and_is_never_dropped():
    modular = sympy.Poly(x**2 + 6 * y, x, y, modulus=7)
    assert Ideal([modular]) == Ideal("Z/7Z[x,y]{x^2-y}") == Ideal([x**2 + y / 6], characteristic=7)
    assert Ideal(sympy.groebner([modular], modulus=7)).characteristic == 7
    for characteristic in (0, 5):
        with pytest.raises(grofan.RingError, match="modulo 7"):
            Ideal([modular], characteristic=characteristic)


def test_matrices_give_toric_and_lattice_ideals():
    assert Ideal.toric(sympy.Matrix([[2, 3]]), [x, y]).to_sympy() == [x**3 - y**2]
    assert Ideal.lattice([[2, -2]]).basis().to_sympy() == [sympy.Symbol("x1") ** 2 - sympy.Symbol("x2") ** 2]


def test_symbols_keep_their_assumptions():
    a, b = sympy.Symbol("a", positive=True), sympy.Dummy("b")
    ideal = Ideal([a**2 - b, b**2 - 1], [a, b])
    assert pickle.loads(pickle.dumps(ideal.eliminate(b))).to_sympy() == [a**4 - 1]
    with pytest.raises(grofan.RingError, match="declared twice"):
        Ideal([a - sympy.Symbol("a")])


def test_elements_of_a_sympy_ring_are_matched_by_name_and_keep_their_field():
    _, b, a = sympy.ring("y,x", sympy.QQ)
    assert Ideal([a**2 - b / 2], "x,y") == Ideal("Q[x,y]{x^2-y/2}")
    assert Ideal(a**2 - b) == Ideal("Q[y,x]{x^2-y}")
    assert Ideal("Q[x,y]{x^2-y}").basis().contains(a**2 - b)
    assert Ideal([sympy.ring("t", sympy.GF(7))[1] + 6]) == Ideal("Z/7Z[t]{t-1}")


def test_an_indexed_symbol_is_one_variable():
    a, i, m = sympy.IndexedBase("a"), sympy.Symbol("i"), sympy.MatrixSymbol("m", 1, 2)
    for f, g in ((a[0], a[1]), (a[i], a[i + 1]), (m[0, 0], m[0, 1])):
        assert set(Ideal([f**2 - g]).variables) == {str(f), str(g)}
        assert pickle.loads(pickle.dumps(Ideal([f**2 - g]))).to_sympy() == [f**2 - g]
    assert Ideal([sympy.Poly(a[0] ** 2 - a[1])]).variables == ("a[0]", "a[1]")


def test_what_the_reader_assumes_is_noted_and_a_file_name_is_no_polynomial(tmp_path, monkeypatch):
    assert Ideal(["ab-c"]).notes == Ideal("ab-c").notes != ()
    monkeypatch.chdir(tmp_path)
    (tmp_path / "xy").touch()
    with pytest.raises(grofan.InputError, match="name of a file"):
        Ideal("xy")
    assert Ideal(["xy"]).variables == ("x", "y")


def test_numbers_of_any_size_stay_exact():
    big = 10**5000 + 1
    (element,) = Ideal([3 * x ** (2**70) - big], [x]).basis()
    assert element.terms == ((1, (2**70,)), (Fraction(-big, 3), (0,)))
    assert type(element.terms[0][0]) is int


@pytest.mark.parametrize("value", [0.1, 1 / 3, 1e23, float("nan"), float("inf"), 2.0**60])
def test_a_float_that_is_not_plainly_exact_is_refused(value):
    for attempt in (
        lambda: Ideal([{(1,): value}], "x"),
        lambda: Ideal([x]).basis([value]),
        lambda: Ideal.toric([[value]]),
    ):
        with pytest.raises(grofan.InexactError):
            attempt()
    with pytest.raises(grofan.InputError):
        Ideal([x - value], [x])


def test_a_plainly_exact_float_is_taken():
    assert Ideal([x - 0.25 * y + 3.0]) == Ideal("x-1/4*y+3")
    with pytest.raises(grofan.InexactError):
        Ideal([x - sympy.Float("0.50000000000000000000000001", 40)])


@pytest.mark.parametrize(
    ("attempt", "kind", "words"),
    [
        (lambda: Ideal([x + sympy.sin(y)]), grofan.RingError, r"factor sin\(y\)"),
        (lambda: Ideal([x / y]), grofan.RingError, "factor 1/y"),
        (lambda: Ideal([x * z], [x, y]), grofan.RingError, "factor z"),
        (lambda: Ideal([x - sympy.sqrt(2)]), grofan.RingError, "sqrt"),
        (lambda: Ideal([x > 0]), grofan.RingError, "not a polynomial"),
        (lambda: Ideal([1]), grofan.RingError, "variables="),
        (lambda: Ideal(["x", y]), grofan.RingError, "variables="),
        (lambda: Ideal(["x, y"], "x,y"), grofan.InputError, "one polynomial"),
        (lambda: Ideal([x], characteristic=6), grofan.RingError, "not a prime"),
        (lambda: Ideal([x], characteristic=-7), grofan.RingError, "prime"),
        (lambda: Ideal([x / 7], characteristic=7), grofan.RingError, "denominator"),
        (lambda: Ideal([{(-1,): 1}], "x"), grofan.InputError, "negative"),
        (lambda: Ideal([{(1, 2): 1}], "x"), grofan.RingError, "exponents"),
        (lambda: Ideal([x**2 == y, x - y]), TypeError, "sympy.Eq"),
        (lambda: Ideal([sympy.N(x / 3 - y, 3)]), grofan.InexactError, "0.333"),
        (lambda: Ideal([x - y], {x, y}), TypeError, "order matters"),
        (lambda: Ideal([x - y]).basis({0: 5, 1: 1}), TypeError, "dict"),
        (lambda: Ideal([x - y]).initial_ideal({0, 1}), TypeError, "set"),
        (lambda: Ideal.toric([1, 2, 3]), TypeError, "a row"),
        (lambda: Ideal(None), TypeError, "NoneType"),
        (lambda: Ideal([None], "x"), TypeError, "NoneType"),
        (lambda: Ideal([x], [x + 1]), TypeError, "a variable"),
        (lambda: Ideal("(" * 100_000), grofan.ParseError, "line 1"),
        (lambda: Ideal("x+\ud800"), grofan.InputError, "."),
        (lambda: Ideal.toric([[1, 2], [3]]), grofan.InputError, "row 2"),
        (lambda: Ideal.from_file("no such file"), FileNotFoundError, "no such file"),
        (lambda: Ideal("x-y").basis("lexi"), grofan.OrderError, "lexi"),
        (lambda: Ideal("x-y").basis([1, -1]), grofan.OrderError, "negative"),
        (lambda: Ideal("x-y").walk(method="fglm"), grofan.InputError, "zero-dimensional"),
        (lambda: Ideal("x-y").eliminate("t"), grofan.InputError, "`t`"),
        (lambda: Ideal("x-y").count(threads=0), grofan.InputError, "threads"),
        (lambda: Ideal("x-y^2").count(symmetry=[[1, 0]]), grofan.InputError, "does not fix"),
        (lambda: grofan.Basis("Q[x]{x-x^2}"), grofan.InputError, "no term order"),
    ],
)
def test_bad_input_raises_a_typed_exception(attempt, kind, words):
    with pytest.raises(kind, match=words):
        attempt()


def test_a_parse_error_has_the_message_of_the_command_line(tmp_path):
    path = tmp_path / "bad.ideal"
    path.write_text("Q[x,y]\n{x^2-t}")
    with pytest.raises(grofan.ParseError) as caught:
        Ideal(path)
    command = subprocess.run([sys.executable, "-m", "grofan", "count", path], capture_output=True, text=True)
    assert (command.returncode, command.stderr) == (2, f"error: {caught.value}\n")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.line, copy.column, str(copy)) == (2, 6, str(caught.value))


def test_text_is_never_evaluated(tmp_path):
    trace = tmp_path / "trace"
    code = f"open({str(trace)!r}, 'w')"
    for attempt in (
        lambda: Ideal(code),
        lambda: Ideal([x, code], [x]),
        lambda: Ideal([x]).basis().reduce(code),
    ):
        with pytest.raises(grofan.InputError):
            attempt()
    assert Ideal([{(1,): 1}], [code]).to_sympy() == [sympy.Symbol(code)]
    assert not trace.exists()


def test_no_garbled_text_ends_the_interpreter():
    rng, read = random.Random(16), 0
    for _ in range(500):
        text = list("Q[x,y]{x^2-y^3,(x+1)^2*y-1/2}")
        for _ in range(rng.randint(1, 2)):
            text[rng.randrange(len(text))] = rng.choice("xy01^*+-/(){}[],;#\n\0é")
        with suppress(grofan.InputError):
            read += bool(Ideal("".join(text)).variables)
    assert 0 < read < 500


def test_sympy_and_sage_are_not_imported_unasked():
    script = "import grofan, sys; grofan.Ideal(['x-y']).fan(); print({'sympy', 'sage'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
