"""Where the output of running work goes."""

from __future__ import annotations

from . import _native
from ._reports import Warning, warn


class Listener:
    """An engine calls these on the thread that started the work. What they raise stops it."""

    def print(self, line: str) -> None:
        print(line)

    def warn(self, warning: Warning) -> None:
        warn(warning)

    def show(self, shown: _native.Shown) -> None:
        self.print(shown.text)


def fresh_engine() -> _native.Engine:
    """An engine for one direct call. It may use files, as the caller itself may."""
    return _native.Engine(Listener(), allow_files=True)


def reader() -> _native.Engine:
    """An engine for text, which may come from anywhere and so gets no files."""
    return _native.Engine(Listener())
