"""The values that Python has no type of its own for."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, SupportsIndex, TypeVar, cast

from . import _export, _native
from ._builtins import AlgebraMethods, ArrayMethods, EmbeddingMethods, ExactMethods, RepMethods
from ._listener import fresh_engine, reader
from ._reports import Error, Warning, warn

PICKLE_VERSION = 1
NUMBER_IS_NO_IRREP = "in Python a number is never an irrep: write `g.irrep(n)`, or `r.dim()` for the number"

AnyValue = TypeVar("AnyValue", bound="Value")


def _restore(version: int, stored: str) -> Any:
    """Pickles call this by the name `liescript._restore`."""
    if version != PICKLE_VERSION:
        raise Error(f"this pickle has version {version}, and needs a newer liescript", code="parse")
    return reader().restore(stored)


def operate(left: object, symbol: str, right: object) -> Any:
    # Floats go on, so that their refusal says what to write.
    if not all(isinstance(operand, Value | numbers.Number) for operand in (left, right)):
        return NotImplemented
    try:
        return fresh_engine().operate(left, symbol, right)
    except Error as error:
        if error.code == "type" and symbol in ("+", "-") and isinstance(left, Rep) != isinstance(right, Rep):
            error.help = NUMBER_IS_NO_IRREP
        raise


class Value:
    """An immutable value of the language."""

    __slots__ = ("_handle",)
    _handle: _native.Handle
    # NumPy's numbers then leave `n * value` to us.
    __array_ufunc__ = None

    def __init__(self, *_: object) -> None:
        raise TypeError(f"{type(self).__name__} has no constructor; start from an Algebra, a builtin or eval")

    @classmethod
    def _holding(cls: type[AnyValue], handle: _native.Handle) -> AnyValue:
        value = object.__new__(cls)
        value._handle = handle
        return value

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Value):
            return NotImplemented
        return self._handle.is_same(other._handle)

    def __hash__(self) -> int:
        return hash(self._handle.digest())

    def __reduce__(self) -> tuple[Callable[[int, str], Any], tuple[int, str]]:
        return _restore, (PICKLE_VERSION, fresh_engine().store(self._handle))

    def __format__(self, format: str) -> str:
        """Takes the name of an output format, as in `f"{r:ascii}"`, or else what a string takes."""
        if format.isalpha() and len(format) > 1:
            return str(fresh_engine().call("str", [self, format]))
        return str(self).__format__(format)

    def __str__(self) -> str:
        return str(fresh_engine().call("str", [self]))

    def __repr__(self) -> str:
        return str(self)

    def _repr_latex_(self) -> str | None:
        latex = fresh_engine().shown(self._handle).latex
        return None if latex is None else f"${latex}$"


class Summable(Value):
    """A value that can be added and multiplied."""

    __slots__ = ()

    def __add__(self: AnyValue, other: AnyValue) -> AnyValue:
        return cast(AnyValue, operate(self, "+", other))

    def __radd__(self: AnyValue, other: int) -> AnyValue:
        # `sum` starts from 0.
        if type(other) is int and other == 0:
            return self
        return cast(AnyValue, operate(other, "+", self))

    def __sub__(self: AnyValue, other: AnyValue) -> AnyValue:
        return cast(AnyValue, operate(self, "-", other))

    def __mul__(self: AnyValue, other: AnyValue | Number) -> AnyValue:
        return cast(AnyValue, operate(self, "*", other))

    def __rmul__(self: AnyValue, other: Number) -> AnyValue:
        return cast(AnyValue, operate(other, "*", self))

    def __neg__(self: AnyValue) -> AnyValue:
        return cast(AnyValue, operate(-1, "*", self))


class Algebra(Value, AlgebraMethods):
    """A simple Lie algebra or a product, such as `Algebra("SU(3) x SU(2) x U(1)")`. `*` is the product."""

    __slots__ = ()

    def __init__(self, name: str) -> None:
        self._handle = reader().read(name, "algebra")._handle

    def rep(self, text: str) -> Rep:
        """Reads a rep as a script would with this algebra in force, such as `"1 + 8"`."""
        return cast(Rep, reader().read(text, "rep", self._handle))

    def __mul__(self, other: Algebra) -> Algebra:
        return cast(Algebra, operate(self, "*", other))

    def __repr__(self) -> str:
        return f"Algebra({self._handle.spelling()!r})"


class Rep(Summable, RepMethods):
    """A sum of irreps. `+` is the direct sum, `*` the tensor product or copies, and `**` the tensor power."""

    __slots__ = ()
    __hash__ = Value.__hash__

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int):
            warn(Warning("a rep never equals a number", code="number_or_irrep", help=NUMBER_IS_NO_IRREP))
        return super().__eq__(other)

    def __pow__(self, exponent: int) -> Rep:
        return cast(Rep, operate(self, "**", exponent))

    def __iter__(self) -> Iterator[tuple[int, Rep]]:
        """Each multiplicity with its irrep, in the order in which they print."""
        return iter(self.terms())

    def __contains__(self, irrep: Rep) -> bool:
        return bool(self.mult(irrep))

    def __bool__(self) -> bool:
        return self != self * 0

    def __repr__(self) -> str:
        return f"{self} of {self.algebra_of()}"


class Embedding(Value, EmbeddingMethods):
    """The way in which a subalgebra lies in an algebra. Two are equal if they branch every rep alike."""

    __slots__ = ()
    __hash__ = Value.__hash__

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Embedding):
            return NotImplemented
        return fresh_engine().equals(self._handle, other._handle)


class Exact(Value, ExactMethods):
    """A number with square roots or `I` in it. A rational result is an `int` or a `Fraction` instead."""

    __slots__ = ()

    def __add__(self, other: Number) -> Any:
        return operate(self, "+", other)

    def __radd__(self, other: Number) -> Any:
        return operate(other, "+", self)

    def __sub__(self, other: Number) -> Any:
        return operate(self, "-", other)

    def __rsub__(self, other: Number) -> Any:
        return operate(other, "-", self)

    def __mul__(self, other: Number | Array) -> Any:
        return operate(self, "*", other)

    def __rmul__(self, other: Number) -> Any:
        return operate(other, "*", self)

    def __truediv__(self, other: Number) -> Any:
        return operate(self, "/", other)

    def __rtruediv__(self, other: Number) -> Any:
        return operate(other, "/", self)

    def __pow__(self, exponent: int) -> Any:
        return operate(self, "**", exponent)

    def __neg__(self) -> Exact:
        return cast(Exact, operate(-1, "*", self))

    def __abs__(self) -> Any:
        return fresh_engine().call("abs", [self])

    def __lt__(self, other: Number) -> bool:
        return fresh_engine().is_less(self, other)

    def __gt__(self, other: Number) -> bool:
        return fresh_engine().is_less(other, self)

    def __le__(self, other: Number) -> bool:
        return not self > other

    def __ge__(self, other: Number) -> bool:
        return not self < other

    def conj(self) -> Exact:
        """The complex conjugate."""
        return cast(Exact, fresh_engine().call("conj", [self]))

    def __complex__(self) -> complex:
        (rounded,) = self._handle.rounded()
        return complex(rounded.real, rounded.imaginary)

    def __float__(self) -> float:
        if self.imaginary_part() != 0:
            raise TypeError(f"{self} is not real; use complex()")
        return complex(self).real

    def to_sympy(self) -> Any:
        """The same number in SymPy."""
        return _export.sympy_number(self._handle)

    # Without this, SymPy would take the number through `float`.
    _sympy_ = to_sympy


class Array(Summable, ArrayMethods):
    """A sparse table of exact numbers. `a[i]` is a part of it, and `a[i, j]` an entry of a matrix."""

    __slots__ = ()

    def __truediv__(self, divisor: Number) -> Array:
        return cast(Array, operate(self, "/", divisor))

    def __len__(self) -> int:
        return self._handle.shape()[0]

    def __getitem__(self, key: SupportsIndex | tuple[SupportsIndex, ...]) -> Any:
        indices = [operator.index(index) for index in (key if isinstance(key, tuple) else (key,))]
        shape = self._handle.shape()
        axes = list(zip(indices, shape, strict=False))
        if len(indices) > len(shape) or not all(-length <= index < length for index, length in axes):
            raise IndexError(f"{indices} is no index of an array of shape {shape}")
        return self._handle.part([index % length for index, length in axes])

    def conj(self) -> Array:
        """The complex conjugate of each entry."""
        return cast(Array, fresh_engine().call("conj", [self]))

    def to_numpy(self) -> Any:
        """A dense NumPy array, rounded to float64, or to complex128 if any entry is not real."""
        return _export.to_numpy(self._handle)

    def to_scipy(self) -> Any:
        """A SciPy `coo_array`, rounded as by `to_numpy`. More than two axes need SciPy 1.15."""
        return _export.to_scipy(self._handle)

    def to_sympy(self) -> Any:
        """An exact SymPy `Matrix` if there are two axes, and otherwise a sparse `NDimArray`."""
        entries = {
            tuple(indices): value.to_sympy() if isinstance(value, Exact) else value
            for indices, value in self.entries()
        }
        return _export.to_sympy(self._handle.shape(), entries)


class Layout(str):
    """Text that is laid out already, such as a table or an SVG picture. It shows as it prints."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)

    def _repr_svg_(self) -> str | None:
        return str(self) if self.startswith("<svg") else None


Number = int | Fraction | Exact

I = Exact._holding(_native.Handle.imaginary_unit())  # noqa: E741
