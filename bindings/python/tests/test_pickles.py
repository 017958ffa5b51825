import pickle

import pytest

import liescript as lie


def copied(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize(
    "source",
    [
        "E8",
        "10^30·(3, 2, 1/6) - (1, 1, -1) of SU(3) x SU(2) x U(1)",
        "(3 of SU(3)) - (3 of SU(3))",
        "embed(SO(10), SU(5) x U(1))",
        "embed(E6, G2, 3)",
        "1/3 - sqrt(2)*I",
        "generators(3 of SU(3))",
    ],
)
def test_values_come_back(source):
    value = lie.eval(source)
    assert copied(value) == value
    assert hash(copied(value)) == hash(value)
    assert str(copied(value)) == str(value)


@pytest.mark.parametrize(
    "name", ["U(3)", "SU(2)", "SO(3)", "SO(4)", "SO(5)", "Sp(4)", "SU(4)", "SO(6)", "Spin(6)", "B2", "D5", "SO(10)"]
)
def test_an_algebra_keeps_its_young_diagrams(name):
    algebra = lie.Algebra(name)
    assert copied(algebra).young([1]) == algebra.young([1])
    assert copied(algebra.young([1])).algebra_of().young([2]) == algebra.young([2])
    assert repr(copied(algebra)) == repr(algebra)


def test_factors_keep_their_names():
    rep = lie.Algebra("SU(2)_L x SU(2)_R x U(1)_Y").rep("(2, 3, 1)")
    assert copied(rep).keep("R") == rep.keep("R")
    embedding = lie.eval("embed(SU(3), SU(2)_L x U(1)_Y)")
    assert repr(copied(embedding).subalgebra()) == "Algebra('SU(2)_L x U(1)_Y')"


@pytest.mark.parametrize("name", ["U(1)''", "U(1)_{B+L}'", "U(1)_{3R}", "U(1)_{Y/2}", "U(1)_{χ}"])
def test_names_of_any_shape_come_back(name):
    assert repr(copied(lie.Algebra(name))) == f"Algebra({name!r})"


def stored(version, text):
    return f"cliescript\n_restore\n(I{version}\nV{text}\ntR.".encode()


def test_version_1_stays_readable(quark):
    rep = '{"algebra":"A2","terms":[{"mult":"1","labels":[1,0],"charges":[]}]}'
    text = f'{{"rep":{{"algebra":"SU(3)","rep":{rep}}}}}'
    assert pickle.loads(stored(1, text)) == quark
    assert pickle.dumps(quark, 0).startswith(b"cliescript\n_restore\n")
    with pytest.raises(lie.Error, match="newer liescript"):
        pickle.loads(stored(2, text))
    for damaged in (text[:-5], text.replace("[1,0]", "[1]"), text.replace("SU(3)", "G2")):
        with pytest.raises(lie.Error, match="cannot be read"):
            pickle.loads(stored(1, damaged))


def test_errors_cross_between_processes():
    with pytest.raises(lie.Error) as caught:
        lie.eval("1/0")
    assert vars(copied(caught.value)) == vars(caught.value)
