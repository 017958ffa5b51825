import subprocess
import sys

import numpy
import pytest
import sympy

import liescript as lie


def test_numpy_generators_obey_their_algebra(su3):
    t = su3.irrep(6).generators().to_numpy()
    f = su3.structure_constants().to_numpy()
    assert (t.dtype, f.dtype) == (numpy.complex128, numpy.float64)
    products = numpy.einsum("aij,bjk->abik", t, t)
    assert f[0, 1, 2] == 1
    assert numpy.allclose(products - products.swapaxes(0, 1), 1j * numpy.einsum("abc,cik->abik", f, t))


def test_sympy_is_exact(quark):
    t = quark.generators()
    assert t[7].to_sympy() == sympy.diag(1, 1, -2) / (2 * sympy.sqrt(3))
    assert t.to_sympy()[1, 0, 1] == -sympy.I / 2
    assert t.to_sympy().shape == (8, 3, 3)
    assert sympy.Symbol("x") * lie.sqrt(2) == sympy.Symbol("x") * sympy.sqrt(2)


def test_scipy_agrees_with_numpy(quark):
    t = quark.generators()
    for array in (t, t[1], t[1, 0]):
        assert numpy.array_equal(array.to_scipy().toarray(), array.to_numpy())


def test_arrays_without_entries(quark):
    zero = lie.array([[0, 0], [0, 0]])
    assert zero.to_numpy().tolist() == zero.to_scipy().toarray().tolist() == [[0, 0], [0, 0]]
    assert zero.to_sympy() == sympy.zeros(2)
    assert lie.invariants([quark, quark]).to_numpy().shape == (0, 3, 3)


def test_indices_and_arithmetic():
    a = lie.array([[1, 2], [3, 4]])
    assert [list(row) for row in a] == [[1, 2], [3, 4]]
    assert a[-1, 0] == 3
    assert (a + a) / 2 == -a + 2 * a == a
    assert (lie.I * a).conj() == a * -lie.I
    assert lie.contract("ab,ba->", a, a) == 29
    for index in (2, -3, (0, 0, 0)):
        with pytest.raises(IndexError):
            a[index]
    with pytest.raises(lie.Error):
        a * a


def test_no_other_package_is_needed():
    script = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "sympy", "IPython", "ipykernel"]))
import liescript
array = liescript.array([1, 2])
for convert in (array.to_numpy, array.to_scipy, array.to_sympy):
    try:
        convert()
    except ImportError as error:
        print(str(error).partition(": ")[2])
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed.splitlines() == ["pip install numpy", "pip install scipy", "pip install sympy"]
