"""The matrices of a model object: of python-control, SciPy or pyMOR, or any with such attributes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from ._entries import EntryWriter, exact_number
from .errors import InputError

_STEP_NAMES = ("sampling_time", "dt", "Ts")


@dataclass(frozen=True)
class Model:
    matrices: dict[str, Any]
    step: Any
    """The sample time: 0 in continuous time, and None if the model does not say."""
    realised: bool = False
    """Whether the states are ours, since the model is a transfer function."""


def _step_among(values: Iterable[Any]) -> Any:
    """A nonzero one if there is one. True stands for a step of unknown length, and counts as 1."""
    steps = [np.asarray(value).item() for value in values if value is not None and np.size(value) == 1]
    exact = [_exact(step) for step in steps if step is not None]
    return next((step for step in exact if step != 0), 0 if exact else None)


def model_of_dict(members: Mapping[Any, Any]) -> Model:
    matrices = {str(key): value for key, value in members.items() if not str(key).startswith("__")}
    if not matrices:
        raise InputError("the dict holds no matrix")
    return Model(matrices, _step_among(matrices.get(name) for name in _STEP_NAMES))


def model_of(model: Any) -> Model:
    kinds = {kind.__name__ for kind in type(model).__mro__}
    step = _step_among(getattr(model, name, None) for name in _STEP_NAMES)
    if "LinearTimeInvariant" in kinds:
        step = (step or 1) if "dlti" in kinds else 0
    if hasattr(model, "num") and hasattr(model, "den"):
        return Model(_realisation(model), step, realised=True)
    if hasattr(model, "to_matrices"):
        matrices = _pymor_matrices(model, kinds)
    else:
        matrices = {name: getattr(model, name, None) for name in "EABCDJRQGPSNMKeabcd"}
    matrices = {name: matrix for name, matrix in matrices.items() if matrix is not None}
    if not matrices.keys() & {"A", "a", "J", "M"}:
        raise InputError(f"a {type(model).__name__} is no matrix, file or state-space model")
    return Model(matrices, step)


def _dense(matrix: Any) -> Any:
    return matrix.toarray() if hasattr(matrix, "toarray") else np.asarray(matrix)


def _is_zero(matrix: Any) -> bool:
    return matrix is None or not _dense(matrix).any()


def _pymor_matrices(model: Any, kinds: set[str]) -> dict[str, Any]:
    if getattr(model, "parametric", False):
        raise InputError("the model has parameters; give its matrices at one value, from to_matrices(mu=...)")
    if "PHLTIModel" in kinds:
        matrices = dict(zip("JRGPSNEQ", model.to_matrices(), strict=True))
        if not _is_zero(N := matrices.pop("N")):
            matrices["D"] = _difference(matrices.pop("S"), _dense(N))
        return matrices
    if "LTIModel" in kinds:
        return dict(zip("ABCDE", model.to_matrices(), strict=True))
    if "SecondOrderModel" not in kinds:
        raise InputError(f"a {type(model).__name__} is not an LTIModel, PHLTIModel or SecondOrderModel")
    M, damping, K, B, C, of_velocity, feedthrough = model.to_matrices()
    if not _is_zero(of_velocity) or not _is_zero(feedthrough):
        raise InputError("a model of second order may have positions alone as outputs; give model.to_lti()")
    return {"M": M, "D": damping, "K": K, "B": B, "C": C}


def _exact(value: object) -> Any:
    return exact_number(EntryWriter().text(value))


def _difference(S: Any, N: Any) -> Any:
    """pyMOR's feedthrough S - N, exactly."""
    exact = np.frompyfunc(_exact, 1, 1)
    return (0 if S is None else exact(_dense(S))) - exact(N)


def _fractions(model: Any) -> list[list[tuple[Any, Any]]]:
    """The numerator and denominator for each output and input. SciPy has one input, and one denominator."""
    if np.isscalar(model.den[0]):
        table = [[(numerator, model.den)] for numerator in np.atleast_2d(np.array(model.num, object))]
    else:
        table = [list(zip(*row, strict=True)) for row in zip(model.num, model.den, strict=True)]
    return [[(np.trim_zeros(list(top), "f"), np.trim_zeros(list(low), "f")) for top, low in row] for row in table]


def _realisation(model: Any) -> dict[str, Any]:
    """An exact one of a transfer function, with a companion block for each of its entries."""
    table = _fractions(model)
    n = sum(len(denominator[1:]) for row in table for _, denominator in row)
    shapes = (n, n), (n, len(table[0])), (len(table), n), (len(table), len(table[0]))
    A, B, C, D = (np.full(shape, Fraction(0)) for shape in shapes)
    first = 0
    for output, row in enumerate(table):
        for port, (numerator, denominator) in enumerate(row):
            if len(numerator) > len(denominator) or not denominator:
                raise InputError("the transfer function is improper; give a descriptor system")
            lead = _exact(denominator[0])
            a = np.array([_exact(x) / lead for x in denominator[1:]], dtype=object)
            b = np.array([0] * (len(denominator) - len(numerator)) + [_exact(x) / lead for x in numerator], object)
            states = np.arange(first, first + len(a))
            D[output, port] = b[0]
            if len(a) > 0:
                A[first, states], A[states[1:], states[:-1]], B[first, port] = -a, 1, 1
                C[output, states] = b[1:] - b[0] * a
            first += len(a)
    return {"A": A, "B": B, "C": C, "D": D}
