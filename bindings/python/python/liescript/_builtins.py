"""A function and methods for each builtin. `_builtins.pyi` lists them."""

from ._callables import DECLARATIONS, define, methods_of

AlgebraMethods = methods_of("Algebra")
RepMethods = methods_of("Rep")
EmbeddingMethods = methods_of("Embedding")
ArrayMethods = methods_of("Array")
ExactMethods = methods_of("Exact")

__all__ = [declaration.name for declaration in DECLARATIONS]
globals().update({declaration.name: define(declaration) for declaration in DECLARATIONS})
