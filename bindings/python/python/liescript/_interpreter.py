"""Scripts, run from Python."""

from typing import Any

from . import _native
from ._listener import Listener


class Interpreter:
    """Runs scripts, and keeps their variables, which are its items: `interpreter["r"]`.

    Each evaluation may take `timeout` seconds, `max_memory` more bytes and so many `threads`. Scripts use files
    only with `allow_files`.
    """

    # Python would otherwise iterate by asking for the items 0, 1, 2, ...
    __iter__ = None

    def __init__(
        self,
        *,
        timeout: float | None = None,
        max_memory: int | None = None,
        threads: int | None = None,
        allow_files: bool = False,
    ) -> None:
        for name, limit in {"timeout": timeout, "max_memory": max_memory, "threads": threads}.items():
            if limit is not None and not limit > 0:
                raise ValueError(f"{name} must be positive, or None")
        self._engine = _native.Engine(
            Listener(), timeout=timeout, max_memory=max_memory, threads=threads, allow_files=allow_files
        )

    def eval(self, source: str) -> Any:
        """Runs a script and gives its last value. If the script fails, the variables are as they were before."""
        return self._engine.eval(source)

    def call(self, name: str, *arguments: object) -> Any:
        """Calls any builtin, or a function that a script or a module in use has defined."""
        return self._engine.call(name, arguments)

    def __getitem__(self, name: str) -> Any:
        missing = object()
        value = self._engine.get(name, missing)
        if value is missing:
            raise KeyError(name)
        return value

    def __setitem__(self, name: str, value: object) -> None:
        self._engine.set(name, value)


def eval(source: str) -> Any:
    """Runs a script in a fresh interpreter, and gives its last value."""
    return Interpreter().eval(source)
