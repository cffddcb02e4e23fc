"""What hypocert raises and warns of. An undecided answer is a value, and no error."""

from typing import Any


class InputError(ValueError):
    """The matrices or the options are not what the question needs."""


class LimitError(InputError):
    """The input is past a stated limit."""


class StructureError(InputError):
    """The system is not semi-dissipative."""

    direction: Any = None
    """Where there is one, a vector that shows it, as an ExactMatrix."""


class HypocertWarning(UserWarning):
    """What the tool prints on standard error beside its answer."""
