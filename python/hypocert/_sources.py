"""Hands the matrices of a call to the extension, without rounding."""

import json
import numbers
import sys
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._entries import EntryWriter, is_sympy, parameter_name
from .errors import InputError, LimitError
from .matrix import ExactMatrix


def _is_instance(value: object, module: str, name: str) -> bool:
    """Without importing a package that the caller has not."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def _is_sparse(value: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def _is_mpmath_matrix(value: object) -> bool:
    return _is_instance(value, "mpmath.matrices.matrices", "_matrix")


def is_matrix(value: object) -> bool:
    """Whether a value is meant as one matrix, and not as a model."""
    return (
        isinstance(value, (list, tuple, numbers.Number, Decimal))
        or hasattr(value, "__array__")
        or _is_sparse(value)
        or _is_mpmath_matrix(value)
        or is_sympy(value)
    )


def _as_doubles(values: NDArray[Any]) -> NDArray[Any] | None:
    """The values as float64 or complex128, if they are finite and that holds them exactly."""
    kind, size = values.dtype.kind, values.dtype.itemsize
    if kind == "O":
        fits = all(isinstance(x, float) or (type(x) is int and abs(x) <= 2**53) for x in values.flat)
    elif kind in "iu":
        fits = values.size == 0 or (int(values.min()) >= -(2**53) and int(values.max()) <= 2**53)
    else:
        fits = kind == "b" or (kind == "f" and size <= 8) or (kind == "c" and size <= 16)
    if not fits:
        return None
    doubles = np.require(values, np.complex128 if kind == "c" else np.float64, "A")
    if any(stride % doubles.itemsize for stride in doubles.strides):
        doubles = doubles.copy()
    return doubles if np.isfinite(doubles).all() else None


def _as_array(value: Any) -> NDArray[Any]:
    """NumPy would round a list that mixes floats with long integers, so what is no array yet becomes one of objects."""
    if any(np.ma.is_masked(part) for part in (value if isinstance(value, (list, tuple)) else [value])):
        raise InputError("some entries are masked")
    if _is_mpmath_matrix(value):
        value = value.tolist()
    elif hasattr(value, "columns") and hasattr(value, "astype"):
        value = value.astype(object)  # A data frame would bring its columns to one type first.
    try:
        array = np.asarray(value) if isinstance(value, np.ndarray) else np.array(value, dtype=object)
    except ValueError as error:
        raise InputError("the rows differ in length") from error
    if array.dtype.kind not in "biufcOUT":
        raise InputError(f"an array of {array.dtype} holds no numbers")
    if array.ndim > 2:
        raise InputError(f"the array has {array.ndim} dimensions")
    if array.ndim == 1 and array.dtype.kind == "O" and any(isinstance(x, (list, tuple, np.ndarray)) for x in array):
        raise InputError("the rows differ in length; several matrices go as several arguments")
    return array


class Sources:
    """Matrices under the names of made-up files. Doubles go straight in, and other numbers as exact text."""

    def __init__(self, job: _core.Job) -> None:
        self._job = job
        self._writer = EntryWriter()
        self._texts: dict[str, dict[str, Any]] = {}

    def add(self, source: str, name: str, value: Any) -> None:
        try:
            if not is_matrix(value):
                raise InputError(f"a {type(value).__name__} is no matrix")
            if isinstance(value, ExactMatrix):
                self._add_entries(source, name, value.shape, value.entries.items())
            elif _is_instance(value, "sympy", "MatrixBase"):
                self._add_entries(source, name, value.shape, value.todok().items())
            elif _is_sparse(value):
                self._add_sparse(source, name, value)
            else:
                self._add_dense(source, name, _as_array(value))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        except _core.Refused as error:
            raise (LimitError if "limit" in str(error) else InputError)(f"{name}: {error}") from None

    def offer(self, source: str, name: str, value: Any) -> None:
        """As `add`, but a value that is no matrix matters only if the question needs it."""
        try:
            self.add(source, name, value)
        except InputError as error:
            self._job.add_unreadable(source, name, str(error))

    def finish(self, parameter: object) -> None:
        """Sends the text, in which strings may use the name of the parameter."""
        symbol = parameter if self._writer.symbol is None else self._writer.symbol
        named = {} if symbol is None else {"parameter": parameter_name(symbol)}
        for source, matrices in self._texts.items():
            self._job.add_json(source, json.dumps(matrices | named))

    def _add_dense(self, source: str, name: str, array: NDArray[Any]) -> None:
        matrix = array if array.ndim == 2 else array.reshape(-1, 1)
        doubles = _as_doubles(matrix)
        if doubles is not None:
            add = self._job.add_complex if doubles.dtype.kind == "c" else self._job.add_real
            add(source, name, doubles, array.ndim == 1)
        elif array.ndim == 1:
            self._texts.setdefault(source, {})[name] = [self._text(x, (i, 0)) for i, x in enumerate(array)]
        else:
            self._add_entries(source, name, matrix.shape, np.ndenumerate(matrix))

    def _add_sparse(self, source: str, name: str, sparse: Any) -> None:
        if sparse.ndim != 2:
            return self._add_dense(source, name, _as_array(sparse.toarray()))
        rows = sparse.tocsr(copy=True)
        rows.sum_duplicates()
        doubles = _as_doubles(rows.data)
        if doubles is None:
            triplets = rows.tocoo()
            places = zip(triplets.row, triplets.col, strict=True)
            return self._add_entries(source, name, rows.shape, zip(places, triplets.data, strict=True))
        add = self._job.add_sparse_complex if doubles.dtype.kind == "c" else self._job.add_sparse_real
        add(source, name, rows.shape[1], rows.indptr.astype(np.int64), rows.indices.astype(np.int64), doubles)

    def _add_entries(self, source: str, name: str, shape: Any, entries: Iterable[tuple[Any, Any]]) -> None:
        triplets = [[int(place[0]) + 1, int(place[1]) + 1, self._text(value, place)] for place, value in entries]
        self._texts.setdefault(source, {})[name] = {"rows": int(shape[0]), "cols": int(shape[1]), "entries": triplets}

    def _text(self, value: object, place: Any) -> str:
        try:
            return self._writer.text(value)
        except InputError as error:
            raise InputError(f"at [{place[0]}, {place[1]}], {error}") from None
