"""Proofs of the rank decisions behind hypocoercivity, controllability and DAE structure.

>>> import hypocert
>>> hypocert.certify(J=[[0, 1], [-1, 0]], R=[[1, 0], [0, 0]]).hc_index
1

Each subcommand of the tool is a function, and each of its options a keyword. Input is never rounded. Bad input raises
InputError, a ValueError; an undecided answer is a value, with the status "undecided".
"""

from ._commands import (
    certify,
    check,
    controllability,
    convert,
    decay,
    distance,
    kronecker,
    lyapunov,
    minimal,
    model,
    observability,
    read,
    staircase,
    study_family,
    study_merge,
    study_random,
    study_sweep,
    verify,
)
from ._core import version as __version__
from .errors import HypocertWarning, InputError, LimitError, StructureError
from .matrix import ExactMatrix
from .progress import Progress
from .results import (
    CheckReport,
    Distances,
    FamilyStudy,
    KroneckerVerdict,
    LyapunovResult,
    MinimalVerdict,
    PairVerdict,
    Record,
    Report,
    Result,
    Verdict,
    Verification,
)

__all__ = [
    "CheckReport",
    "Distances",
    "ExactMatrix",
    "FamilyStudy",
    "HypocertWarning",
    "InputError",
    "KroneckerVerdict",
    "LimitError",
    "LyapunovResult",
    "MinimalVerdict",
    "PairVerdict",
    "Progress",
    "Record",
    "Report",
    "Result",
    "StructureError",
    "Verdict",
    "Verification",
    "__version__",
    "certify",
    "check",
    "controllability",
    "convert",
    "decay",
    "distance",
    "kronecker",
    "lyapunov",
    "minimal",
    "model",
    "observability",
    "read",
    "staircase",
    "study_family",
    "study_merge",
    "study_random",
    "study_sweep",
    "verify",
]
