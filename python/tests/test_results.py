"""What results hold, and how they compare, pickle, print and save."""

import doctest
import os
import pickle
import subprocess
import sys
from xml.etree import ElementTree

import grofan
import pytest
import sympy
from grofan import Basis, Ideal


def command(*words):
    return subprocess.check_output([sys.executable, "-m", "grofan", *words])


def test_the_package_docstring_is_true():
    assert doctest.testmod(grofan)[:2] == (0, 5)


def test_a_basis_is_a_sequence_of_marked_polynomials(paper):
    basis = paper.basis("lex")
    assert (len(basis), str(basis[-1]), basis[:1]) == (2, "x-y^7+y^4+y^2", (basis[0],))
    assert basis[1].as_dict() == {(1, 0): 1, (0, 7): -1, (0, 4): 1, (0, 2): 1}
    assert (basis.rays, basis.facets, basis.walls) == (((1, 0), (7, 1)), ((0, 1), (1, -7)), ((1, -7),))
    assert basis.leading_exponents == ((0, 9), (1, 0))
    assert basis.contains("x^2-y^3")
    assert not basis.contains(1)
    assert basis == paper.basis([8, 1]) == paper.basis([[1, 0], [0, 1]]) == Basis(str(basis)) != paper.basis()
    assert basis in set(paper.bases())
    assert Basis("Q[x,y]{x-y}") != Basis("Q[x,y]{y-x}")
    assert Ideal(basis).count() == 7


def test_polynomials_compare_with_numbers_and_go_straight_into_sympy(paper, tmp_path):
    basis, (x, y) = paper.basis(sympy.lex), sympy.symbols("x y")
    assert (basis.reduce(x**2 - y**3), basis.reduce(x**2 - y**3 + 2)) == (0, 2) != (basis[0], 2)
    assert {basis.reduce(2)} == {2}
    assert sympy.groebner(basis, x, y) == sympy.groebner(paper.to_sympy(), x, y)
    with pytest.raises(sympy.SympifyError, match="modulo 7"):
        sympy.factor(Ideal("x^2+1", characteristic=7).generators[0])
    basis.save(tmp_path / "basis")
    assert Basis(tmp_path / "basis") == basis != paper.basis("degrevlex") == paper.basis()
    assert Ideal([x**2 - y], [x, y]).eliminate({x}).variables == Ideal(y, y).variables


def test_walks_and_initial_ideals(paper):
    steps = paper.walk_steps("lex", "grevlex")
    assert [len(step.basis) for step in steps] == [3, 3, 2]
    assert (steps[0].normal, steps[-1].basis) == ((-2, 3), paper.basis("lex"))
    assert paper.initial_ideal([1, 1.5]) == Basis("Q[x,y]{y^3,x^3-y^2}")


def test_symmetry_changes_no_result():
    ideal = Ideal("x^2*y-z, y^2*z-x, z^2*x-y")
    group = ideal.symmetry()
    assert (group.order, group.is_complete) == (3, True)
    assert ideal.count(symmetry=True) == ideal.count(symmetry=group) == ideal.count(symmetry=[]) == 33
    assert ideal.count(orbits=True) == ideal.count(symmetry=[(1, 2, 0)], orbits=True) == 11
    assert [basis.orbit_size for basis in ideal.bases(orbits=True)] == [3] * 11
    assert ideal.estimate(orbits=True).bases == 11
    assert ideal.fan(symmetry=True) == ideal.fan()
    assert Ideal("Q[a,b,c]{a+b+c}{(1,0,2)}").symmetry().order == 2


def test_counts_estimates_and_the_universal_basis(paper):
    assert (paper.count(), paper.count(limit=3), len(list(paper.bases(limit=2)))) == (7, 3, 2)
    assert paper.estimate()[:4] == (7, 7, 7, True)
    union = {frozenset(element.as_dict()) for basis in paper.bases() for element in basis}
    assert {frozenset(element.as_dict()) for element in paper.universal_basis().generators} == union


def test_a_fan_has_the_cones_of_the_bases(curve):
    ideal = curve(4)
    fan = ideal.fan()
    assert {tuple(fan.rays[ray] for ray in cone) for cone in fan.maximal_cones} == {
        basis.rays for basis in ideal.bases()
    }
    assert fan.lineality_space == ((1, 2, 3, 4),)
    assert fan.f_vector == tuple(len(fan.cones(dimension)) for dimension in range(1, 5))
    assert fan.to_sympy()[0] == sympy.Matrix([fan.rays[ray] for ray in fan.maximal_cones[0]])
    assert [basis.rays for basis in ideal.fan(bases=True).bases] == [
        tuple(fan.rays[ray] for ray in cone) for cone in fan
    ]
    assert fan != ideal.fan(restricted=True)


def test_results_survive_a_pickle(paper, curve):
    representative = next(Ideal("x+y+z").bases(orbits=True))
    results = [
        paper.basis(),
        paper.basis()[0],
        representative,
        paper.symmetry(),
        paper.estimate(),
        *paper.walk_steps(),
    ]
    for result in [*results, paper.fan(), curve(4).fan(), Ideal("Q[x]{0}").fan()]:
        copy = pickle.loads(pickle.dumps(result))
        assert (copy, hash(copy), repr(copy), str(copy)) == (result, hash(result), repr(result), str(result))
    copy = pickle.loads(pickle.dumps(representative))
    assert (copy.orbit_size, copy.rays) == (3, representative.rays)


@pytest.mark.parametrize("format", ["polymake", "gfan"])
def test_files_are_those_of_the_command_line(paper, tmp_path, format):
    path, fan = tmp_path / "file", paper.fan(bases=True)
    for copy in (fan, pickle.loads(pickle.dumps(fan))):
        copy.save(path, format)
        assert path.read_bytes() == command("fan", "--ideal", str(paper), "--bases", "--format", format)
    paper.basis("lex").save(path)
    assert path.read_bytes() == command("basis", "--ideal", str(paper), "--order", "lex")


def test_a_failed_save_leaves_the_file_and_a_good_one_follows_a_link(paper, tmp_path):
    (tmp_path / "old").write_text("old")
    (tmp_path / "link").symlink_to("old")
    with pytest.raises(grofan.InputError, match="not a format"):
        paper.fan().save(tmp_path / "link", "xml")
    assert (tmp_path / "old").read_text() == "old"
    paper.save(tmp_path / "link")
    assert (Ideal(tmp_path / "old"), sorted(os.listdir(tmp_path))) == (paper, ["link", "old"])


def test_notebooks_get_latex_and_pictures(paper, curve):
    basis = Ideal("Q[alpha,x_1_2]{2*alpha^2-x_1_2+3}").basis()
    assert (
        basis._repr_latex_()
        == r"$\left\{\underline{{\alpha}^{2}} - \frac{1}{2} x_{1,2} + \frac{3}{2}\right\}$"
    )
    assert (
        Ideal([{(1,): 1}], ["$<b>%"])._repr_latex_()
        == r"$\left\langle \mathit{\char36{}\char60{}b\char62{}\char37{}}\right\rangle$"
    )
    assert Ideal("(x+y+z+1)^20")._repr_latex_() is None
    assert ElementTree.fromstring(paper.fan()._repr_svg_()).tag.endswith("svg")
    assert curve(5).fan()._repr_svg_() is None


def test_the_command_stands_in_for_gfan(tmp_path):
    command("gfan-links", tmp_path)
    answer = subprocess.check_output([tmp_path / "gfan_buchberger"], input=b"Q[x,y]{x-y^2}")
    assert answer == b"Q[x,y]\n{\nx-y^2}\n"
