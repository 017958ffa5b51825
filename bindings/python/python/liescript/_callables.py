"""Python callables, made from the declarations of builtins."""

from __future__ import annotations

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from . import _declarations, _native
from ._listener import fresh_engine, reader
from ._reports import Error

DECLARATIONS = _native.declarations()
NO_ALGEBRA_HELP = 'in Python, reps and the algebra come from a value: `g = Algebra("SU(3)"); g.irrep(3)`'


def invoke(name: str, arguments: list[Any]) -> Any:
    if name == "irrep" and [type(argument).__name__ for argument in arguments] == ["str", "Algebra"]:
        text, algebra = arguments
        return reader().read(text, "irrep", algebra._handle)
    try:
        return fresh_engine().call(name, arguments)
    except Error as error:
        if error.code in ("computed_number", "no_algebra"):
            error.help = NO_ALGEBRA_HELP
        raise


def define(declaration: _native.Declaration, receiver_place: int | None = None) -> Callable[..., Any]:
    """The function, or the method whose `self` goes to the parameter at `receiver_place`."""
    name = declaration.name
    declared = list(_declarations.signature(declaration).parameters.values())
    offered = declared.copy()
    if receiver_place is not None:
        del offered[receiver_place]
        offered.insert(0, Parameter("self", Parameter.POSITIONAL_OR_KEYWORD))
        declared[receiver_place] = offered[0]
    signature = Signature(offered)

    def function(*positional: Any, **named: Any) -> Any:
        try:
            given = signature.bind(*positional, **named).arguments
        except TypeError as error:
            raise TypeError(f"{name}{signature}: {error}") from None
        arguments: list[Any] = []
        for parameter in declared:
            if parameter.kind is Parameter.VAR_POSITIONAL:
                arguments.extend(given.get(parameter.name, ()))
            else:
                arguments.append(given.get(parameter.name))
        while arguments and arguments[-1] is None:
            arguments.pop()
        return invoke(name, arguments)

    function.__name__ = function.__qualname__ = name
    function.__module__ = "liescript"
    function.__doc__ = _declarations.docstring(declaration)
    vars(function)["__signature__"] = signature
    return function


def methods_of(class_name: str) -> type:
    methods = {}
    for declaration in DECLARATIONS:
        place = _declarations.receiver_place(declaration, class_name)
        if place is not None:
            methods[declaration.name] = define(declaration, place)
    return type(f"{class_name}Methods", (), {"__slots__": (), **methods})
