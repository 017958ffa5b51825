"""Lie algebra representations as values: exact tensor products, powers and branchings.

>>> import liescript as lie
>>> quark = lie.Algebra("SU(3)").irrep(3)
>>> print(quark * quark.conj())
1 ⊕ 8
"""

from typing import TYPE_CHECKING as _TYPE_CHECKING

from . import _native
from ._builtins import *  # noqa: F403
from ._interpreter import Interpreter as Interpreter
from ._interpreter import eval as eval
from ._reports import Error as Error
from ._reports import Warning as Warning
from ._values import Algebra as Algebra
from ._values import Array as Array
from ._values import Embedding as Embedding
from ._values import Exact as Exact
from ._values import I as I
from ._values import Layout as Layout
from ._values import Rep as Rep
from ._values import _restore as _restore

if _TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell

__version__ = _native.VERSION

# Tracebacks, `help` and pickles then give the public names, and the private modules stay free to move.
for _public in (Interpreter, eval, Error, Warning, Algebra, Array, Embedding, Exact, Layout, Rep, _restore):
    _public.__module__ = __name__


def load_ipython_extension(shell: "InteractiveShell") -> None:
    """Adds the cell magic `%%lie`. IPython calls this for `%load_ext liescript`."""
    from ._magic import register

    register(shell)
