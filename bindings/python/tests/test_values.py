from fractions import Fraction

import numpy
import pytest
import sympy

import liescript as lie


def test_an_irrep_has_three_spellings(su3):
    assert su3.irrep("3bar") == su3.irrep([0, 1]) == su3.irrep(3).conj() == lie.irrep("3bar", su3)


def test_a_tuple_is_not_read_as_labels():
    algebra = lie.Algebra("SU(2) x SU(2) x SU(2)")
    assert algebra.irrep((3, 2, 1)).dim() == 6
    assert algebra.irrep([3, 2, 1]).dim() == 24


def test_arithmetic_on_reps(su3, quark):
    assert quark * quark.conj() == su3.rep("1 + 8")
    assert quark**2 - quark.alt(2) == su3.irrep(6)
    assert 3 * quark == quark * 3 == sum([quark] * 3) == numpy.int64(3) * quark
    assert (-quark).dim() == -3
    assert quark
    assert not quark - quark


def test_terms_and_membership(su3, quark):
    assert list(quark**3) == [(1, su3.irrep(1)), (2, su3.irrep(8)), (1, su3.irrep(10))]
    assert su3.irrep(8) in quark**3
    assert quark not in quark**3


def test_a_number_is_never_an_irrep(quark):
    for attempt in (lambda: quark + 3, lambda: 3 + quark, lambda: 3 in quark, lambda: lie.dim(3)):
        with pytest.raises(lie.Error, match=r"g\.irrep\("):
            attempt()
    with pytest.warns(lie.Warning, match="never equals"):
        assert quark != 3


def test_equal_values_hash_alike(su3, quark):
    def values():
        algebra = lie.Algebra("A2")
        embedding = algebra.embed(lie.Algebra("SU(2) x U(1)"))
        return [algebra, algebra.irrep(3), algebra.irrep("3bar"), embedding, lie.sqrt(2), lie.array([1, 2])]

    assert len(set(values() + values())) == 6
    assert [[a == b for b in values()] for a in values()] == numpy.eye(6, dtype=bool).tolist()
    assert quark != lie.Algebra("SU(2)").irrep(3)


@pytest.mark.parametrize(
    "value",
    [None, True, -(10**5000), Fraction(-7, 10**30), "é{x}", [1, [2]], (1,), (1, 2, 3), {"a": 1, (1, 2): [3]}],
    ids=lambda value: type(value).__name__,
)
def test_plain_values_come_back_unchanged(value):
    interpreter = lie.Interpreter()
    interpreter["v"] = value
    assert interpreter["v"] == value
    assert type(interpreter["v"]) is type(value)


def test_ranges_and_keys():
    assert lie.eval("2..10^12") == range(2, 10**12)
    assert lie.eval("let m = {[1, 2]: 3}; m") == {(1, 2): 3}
    with pytest.raises(lie.Error, match="two keys"):
        lie.eval("let m = {true: 1, 1: 2}; m")


@pytest.mark.parametrize("inexact", [0.5, 2.0, 1j, numpy.float64(2), sympy.Float(2)])
def test_floats_are_refused(quark, inexact):
    for attempt in (lambda: quark * inexact, lambda: lie.sqrt(inexact), lambda: lie.array([[inexact]])):
        with pytest.raises(TypeError, match="Fraction"):
            attempt()


def test_other_packages_rationals_are_taken():
    assert lie.sqrt(sympy.Rational(1, 4)) == Fraction(1, 2)
    assert lie.sqrt(numpy.int8(9)) == 3


def test_endless_input_is_an_error():
    cycle = []
    cycle.append(cycle)
    for endless in (cycle, range(10**15)):
        with pytest.raises(lie.Error, match="limit"):
            lie.array(endless)


def test_exact_numbers():
    root = lie.sqrt(2)
    assert type(root * root) is int
    assert 1 / root == root / 2 == Fraction(1, 2) * root
    assert (1 - root) * (1 + root) == lie.I**2 == -1
    assert float(root) == pytest.approx(2**0.5)
    assert complex(lie.I.conj()) == -1j
    assert (root * lie.I + Fraction(1, 3)).to_sympy() == sympy.sqrt(-2) + sympy.Rational(1, 3)
    with pytest.raises(TypeError, match="not real"):
        float(lie.I)


def test_real_exact_numbers_have_an_order():
    root = lie.sqrt(2)
    assert sorted([2, root, Fraction(7, 5), -root]) == [-root, Fraction(7, 5), abs(-root), 2]
    assert root <= root >= 1
    assert not root >= 2
    with pytest.raises(lie.Error):
        sorted([lie.I, 1])


def test_display(su3, quark):
    assert (quark * quark)._repr_latex_() == r"$\overline{\mathbf{3}} \oplus \mathbf{6}$"
    assert f"{quark:dynkin}|{quark:>3}" == "[1,0]|  3"
    assert quark.generators()._repr_latex_() is None
    assert repr(su3) == "Algebra('SU(3)')"
    assert "</svg>" in quark.svg()._repr_svg_()
    assert quark.table()._repr_svg_() is None


def test_verbatim_text_stays_verbatim():
    assert "$x_1$" in lie.tabulate([lie.verbatim("$x_1$")], [[1]], "latex")
    assert "$x_1$" not in lie.tabulate(["$x_1$"], [[1]], "latex")
