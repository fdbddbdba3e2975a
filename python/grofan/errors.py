"""The exceptions of grofan. Each has the message that the command line would print.

A value of the wrong type raises `TypeError`, and a file that cannot be used raises `OSError`.
"""


class Error(Exception):
    """The base class of grofan's own exceptions."""


class InputError(Error, ValueError):
    """The input is wrong, unclear or past a limit, or the request does not apply to it."""


class ParseError(InputError):
    """A text cannot be read. `line` and `column` give the place, counted from 1."""

    def __init__(self, message: str, line: int, column: int) -> None:
        super().__init__(message, line, column)
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return str(self.args[0])


class RingError(InputError):
    """The field or the variables make no polynomial ring, or a polynomial is not in the ring."""


class OrderError(InputError):
    """A term order is misspelt, does not fit the ring, or is no term order."""


class InexactError(InputError):
    """A floating-point number may not be the number that was meant."""


class CheckpointError(Error):
    """A checkpoint is damaged, is in use, or belongs to another run. It is left as it was."""


class InternalError(Error):
    """grofan has met a fault of its own."""
