"""The cell magic `%%lie`."""

from __future__ import annotations

from typing import Any

from IPython.core.error import UsageError
from IPython.display import publish_display_data

from . import _native
from ._cells import mime_bundle, run_cell
from ._listener import Listener
from ._reports import Error


class Display(Listener):
    def show(self, shown: _native.Shown) -> None:
        publish_display_data(mime_bundle(shown))  # type: ignore[no-untyped-call, unused-ignore]


def register(shell: Any) -> None:
    listener = Display()
    engine = _native.Engine(listener, allow_files=True)

    def lie(line: str, cell: str) -> None:
        """Runs a cell of liescript. Its variables last from cell to cell.

        Names after `%%lie` are shared with Python: each goes in if Python has it, and comes out afterwards.
        """
        names = line.split()
        if not all(name.isidentifier() for name in names):
            raise UsageError("only names of variables may follow %%lie; the script starts on the next line")
        for name in names:
            if name in shell.user_ns:
                engine.set(name, shell.user_ns[name])
        try:
            run_cell(engine, listener, cell)
        except Error as error:
            # IPython shows this in place of a traceback through the package.
            vars(error)["_render_traceback_"] = error.report.splitlines
            raise
        missing = object()
        for name in names:
            value = engine.get(name, missing)
            if value is missing:
                raise UsageError(f"neither Python nor the cell defines {name}")
            shell.user_ns[name] = value

    shell.register_magic_function(lie, "cell")
