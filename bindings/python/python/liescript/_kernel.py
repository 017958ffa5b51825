"""The Jupyter kernel."""

from __future__ import annotations

import re
from typing import Any

from ipykernel.kernelapp import IPKernelApp
from ipykernel.kernelbase import Kernel

from . import _native
from ._cells import HELP_WIDTH, mime_bundle, run_cell
from ._listener import Listener
from ._reports import Error, Warning

Reply = dict[str, Any]


class Publisher(Listener):
    def __init__(self, kernel: Any) -> None:
        self.kernel = kernel
        self.is_silent = False

    def publish(self, kind: str, content: Reply) -> None:
        if not self.is_silent:
            self.kernel.send_response(self.kernel.iopub_socket, kind, content)

    def print(self, line: str) -> None:
        self.publish("stream", {"name": "stdout", "text": line + "\n"})

    def warn(self, warning: Warning) -> None:
        self.publish("stream", {"name": "stderr", "text": warning.report})

    def show(self, shown: _native.Shown) -> None:
        self.publish("display_data", {"data": mime_bundle(shown), "metadata": {}})


def name_at(code: str, cursor: int) -> str | None:
    """The word under the cursor, or else the function whose open bracket it follows."""
    for word in re.finditer(r"[^\W\d]\w*", code):
        if word.start() <= cursor <= word.end():
            return word[0]
    call = re.search(r"(\w+)\((?:[^()]|\([^()]*\))*$", code[:cursor])
    return call[1] if call else None


class LieKernel(Kernel):
    implementation = "liescript"
    implementation_version = _native.VERSION
    banner = f"liescript {_native.VERSION}. `help NAME` explains a function, and `help` lists them."
    language_info = {
        "name": "liescript",
        "version": _native.VERSION,
        "mimetype": "text/x-liescript",
        "file_extension": ".lie",
    }

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)  # type: ignore[no-untyped-call, unused-ignore]
        self.publisher = Publisher(self)
        self.engine = _native.Engine(self.publisher, allow_files=True)

    def failure(self, name: str, message: str, report: str) -> Reply:
        content = {"ename": name, "evalue": message, "traceback": report.splitlines()}
        self.publisher.publish("error", content)
        return {"status": "error", "execution_count": self.execution_count, **content}

    async def do_execute(self, code: str, silent: bool, *_: Any, **__: Any) -> Reply:
        self.publisher.is_silent = silent
        try:
            run_cell(self.engine, self.publisher, code)
        except Error as error:
            return self.failure(error.code, error.message, error.report)
        except KeyboardInterrupt:
            return self.failure("cancelled", "interrupted", "interrupted")
        return {"status": "ok", "execution_count": self.execution_count, "payload": [], "user_expressions": {}}

    async def do_complete(self, code: str, cursor_pos: int) -> Reply:
        found = self.engine.complete(code[:cursor_pos])
        return {
            "status": "ok",
            "matches": found.texts,
            "cursor_start": found.start,
            "cursor_end": cursor_pos,
            "metadata": {},
        }

    async def do_inspect(self, code: str, cursor_pos: int, *_: Any, **__: Any) -> Reply:
        name = name_at(code, cursor_pos)
        try:
            data = {"text/plain": _native.help(name, HELP_WIDTH)} if name else {}
        except Error:
            data = {}
        return {"status": "ok", "found": bool(data), "data": data, "metadata": {}}

    async def do_is_complete(self, code: str) -> Reply:
        return {"status": "incomplete", "indent": ""} if _native.is_incomplete(code) else {"status": "complete"}


if __name__ == "__main__":
    IPKernelApp.launch_instance(kernel_class=LieKernel)
