"""Exact matrices, as answers hold them."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._entries import DecimalFraction, exact_number, parse_integer


@dataclass(frozen=True, repr=False)
class ExactMatrix:
    """A sparse matrix of Fractions, and of SymPy numbers for roots and complex entries. Every function takes one."""

    shape: tuple[int, int]
    entries: Mapping[tuple[int, int], Any]
    """The nonzero entries by row and column, from 0."""

    def __getitem__(self, place: tuple[int, int]) -> Any:
        row, column = (range(size)[index] for size, index in zip(self.shape, place, strict=True))
        return self.entries.get((row, column), Fraction(0))

    def tolist(self) -> list[list[Any]]:
        return [[self[row, column] for column in range(self.shape[1])] for row in range(self.shape[0])]

    def to_sympy(self) -> Any:
        """As a sympy.SparseMatrix."""
        import sympy

        return sympy.SparseMatrix(*self.shape, dict(self.entries))

    def to_numpy(self) -> NDArray[Any]:
        """Rounded to float64, or to complex128 if an entry is complex."""
        values = [complex(value) for value in self.entries.values()]
        return np.asarray(self, dtype=complex if any(value.imag for value in values) else float)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        """Without a dtype, an array of the exact objects."""
        array = np.full(self.shape, Fraction(0), dtype=object if dtype is None else dtype)
        for place, value in self.entries.items():
            array[place] = value
        return array

    def __repr__(self) -> str:
        rows, columns = self.shape
        if not 0 < rows * columns <= 400:
            return f"<ExactMatrix {rows} x {columns} with {len(self.entries)} nonzeros>"
        lines = ("[" + ", ".join(map(str, row)) + "]" for row in self.tolist())
        return "ExactMatrix([" + ",\n             ".join(lines) + "])"


def load_json(text: str) -> Any:
    """Reads the tool's JSON with every digit of its numbers."""
    return json.loads(text, parse_int=parse_integer, parse_float=DecimalFraction.parse)


def matrix_of(value: Any) -> ExactMatrix:
    """From the dense or the sparse form of the tool's JSON."""
    if isinstance(value, dict):
        shape = value["rows"], value["cols"]
        entries = {(row - 1, column - 1): entry for row, column, entry in value["entries"]}
    else:
        shape = len(value), len(value[0]) if value else 0
        entries = {(i, j): entry for i, row in enumerate(value) for j, entry in enumerate(row)}
    return ExactMatrix(shape, {place: exact_number(entry) for place, entry in entries.items() if entry != 0})


def matrices_of(text: str) -> dict[str, ExactMatrix]:
    return {name: matrix_of(value) for name, value in load_json(text).items() if isinstance(value, (list, dict))}
