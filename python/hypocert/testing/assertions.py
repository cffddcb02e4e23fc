"""Assertions that pass only on a proof: an undecided answer fails."""

from collections.abc import Mapping
from typing import Any, TypeVar, Unpack

from .. import _commands, results
from .. import options as keywords

_R = TypeVar("_R", bound=results.Result)

__tracebackhide__ = True


def _require(result: _R, key: str, expected: object) -> _R:
    if result.status != "proved":
        raise AssertionError(f"{key} is undecided\n{result}")
    if result[key] != expected:
        raise AssertionError(f"{key} is {result[key]}, not {expected}\n{result}")
    return result


def assert_hc_index(expected: float, *system: Any, **options: Unpack[keywords.Certify]) -> results.Verdict:
    """`certify` proves this index, which may be math.inf."""
    return _require(_commands.certify(*system, **options), "hc_index", expected)


def assert_controllable_dimension(expected: int, *plant: Any, **options: Unpack[keywords.Pair]) -> results.PairVerdict:
    """`controllability` proves this dimension."""
    return _require(_commands.controllability(*plant, **options), "controllable_dimension", expected)


def assert_minimal_order(expected: int, *plant: Any, **options: Unpack[keywords.Minimal]) -> results.MinimalVerdict:
    """`minimal` proves this order."""
    return _require(_commands.minimal(*plant, **options), "minimal_order", expected)


def assert_agrees(answer: Mapping[str, Any], /, *system: Any, **options: Unpack[keywords.Check]) -> results.CheckReport:
    """`check` passes your answer, such as {"hc_index": 2}. Unless strict=True, it may be that of a system nearby."""
    options["claim"] = answer
    report = _commands.check(*system, **options)
    if not report.passed or report.status != "proved":
        raise AssertionError(str(report))
    return report
