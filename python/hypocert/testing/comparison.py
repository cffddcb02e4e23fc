"""Runs a floating-point function over hard cases, and reports where it parts from the proof."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from .. import _commands
from ..errors import InputError
from ..results import Result
from .cases import Case, Question, hard_cases

_PROOFS: dict[str, tuple[Callable[..., Result], str]] = {
    "hc_index": (_commands.certify, "hc_index"),
    "controllable_dimension": (_commands.controllability, "controllable_dimension"),
    "observable_dimension": (_commands.observability, "controllable_dimension"),
    "minimal_order": (_commands.minimal, "minimal_order"),
}


@dataclass(frozen=True)
class Trial:
    case: Case
    found: object
    """What the function returned, or the exception that it raised."""
    proved: float | None
    """None if the proof is undecided."""
    proof: Result

    @property
    def agrees(self) -> bool:
        return self.proved is not None and bool(self.found == self.proved)

    @property
    def fragile(self) -> bool:
        """Whether a more degenerate system was found within rounding, so that a stable method may differ."""
        return "fragile" in self.proof and self.proof["fragile"] is not None

    def __repr__(self) -> str:
        n = len(next(iter(self.case.matrices.values())))
        truth = "the proof is undecided" if self.proved is None else f"proved {self.proved}"
        found = repr(self.found) if isinstance(self.found, Exception) else self.found
        return f"{self.case.kind}, n = {n}: found {found}, {truth}" + " (fragile)" * self.fragile


@dataclass(frozen=True)
class Comparison:
    """It is true if the function agreed with every proof."""

    trials: list[Trial]

    @property
    def differences(self) -> list[Trial]:
        return [trial for trial in self.trials if not trial.agrees]

    def __bool__(self) -> bool:
        return not self.differences

    def __repr__(self) -> str:
        lines = [f"{len(self.trials) - len(self.differences)} of {len(self.trials)} answers agree with the proof."]
        for kind in dict.fromkeys(trial.case.kind for trial in self.trials):
            total = sum(trial.case.kind == kind for trial in self.trials)
            differing = [trial for trial in self.differences if trial.case.kind == kind]
            first = f"; first apart at {differing[0]!r}".replace(f"{kind}, ", "", 1) if differing else ""
            lines.append(f"  {kind + ':':14} {total - len(differing)} of {total}{first}")
        return "\n".join(lines)


def compare(function: Callable[..., Any], question: Question, cases: Iterable[Case] | None = None) -> Comparison:
    """Call `function` with copies of the matrices of each case, by default those of hard_cases(question).

    It gets (J, R) for "hc_index", (A, B) for "controllable_dimension", (A, C) for "observable_dimension" and
    (A, B, C, D) for "minimal_order". It returns that number, with math.inf for an infinite index.
    """
    if question not in _PROOFS:
        raise InputError(f"the question is one of {', '.join(_PROOFS)}")
    prove, key = _PROOFS[question]
    trials = []
    for case in hard_cases(question) if cases is None else cases:
        proof = prove(**case.matrices)
        try:
            found = function(*(matrix.copy() for matrix in case.matrices.values()))
        except Exception as error:
            found = error
        trials.append(Trial(case, found, proof[key] if proof.status == "proved" else None, proof))
    if not trials:
        raise InputError("there are no cases")
    return Comparison(trials)
