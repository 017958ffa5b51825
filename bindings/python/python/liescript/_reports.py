"""Errors and warnings, with their places."""

import inspect
import warnings


class Report(Exception):
    def __init__(
        self,
        message: str,
        *,
        code: str = "host",
        help: str | None = None,
        report: str | None = None,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.code = code
        self.help = help
        self.report = report or message
        self.file = file
        self.line = line
        self.column = column

    def __str__(self) -> str:
        place = "" if self.line is None else f" ({self.file}, line {self.line}, column {self.column})"
        advice = "" if self.help is None else f"\nhelp: {self.help}"
        return self.message + place + advice


class Error(Report):
    """Why something failed.

    It has a `message`, a `code` such as "no_such_irrep", and perhaps `help`. If it has a place in a script, that is
    `file`, `line` and `column`, from 1. `report` draws all of these as the command does.
    """


class Warning(Report, UserWarning):
    """Input that was given one reading and has another. It has the attributes of an `Error`."""


def warn(warning: Warning) -> None:
    """Gives a warning at the line that called into this package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(warning, stacklevel=level)
