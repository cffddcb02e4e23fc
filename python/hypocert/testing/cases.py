"""Seeded systems on which rank decisions in floating point tend to go wrong.

Every entry is a double, so a function under test gets the very matrices that the proof is about.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError

Question: TypeAlias = Literal["hc_index", "controllable_dimension", "observable_dimension", "minimal_order"]
Array: TypeAlias = NDArray[Any]
_Random: TypeAlias = np.random.Generator

_LETTERS = {"hc_index": "JR", "controllable_dimension": "AB", "observable_dimension": "AC", "minimal_order": "ABCD"}


@dataclass(frozen=True)
class Case:
    kind: str
    matrices: dict[str, Array]
    """In the order in which the function under test gets them."""


def _integers(random: _Random, *shape: int) -> Array:
    return random.integers(-9, 10, shape).astype(float)


def _rotation(random: _Random, n: int) -> Array:
    """An orthogonal matrix with short binary entries: reflections I - v v^T / 2 for v with four entries of size 1."""
    Q = np.eye(n)
    for _ in range(n // 2):
        v = np.zeros(n)
        v[random.choice(n, 4, replace=False)] = random.choice([-1, 1], 4)
        Q -= np.outer(Q @ v, v) / 2
    return Q


def _chain(random: _Random, n: int) -> Array:
    """Upper Hessenberg with no zero below the diagonal, so that the first state reaches all."""
    A = np.triu(_integers(random, n, n))
    A += np.diag(random.integers(1, 10, n - 1), -1)
    return A


def _weak_link(random: _Random, n: int) -> Array:
    A = _chain(random, n)
    A[n // 2, n // 2 - 1] = 2.0 ** -int(random.integers(10, 31))
    return A


def _cut(random: _Random, n: int) -> Array:
    A = _chain(random, n)
    k = int(random.integers(n // 2, n))
    A[k, k - 1] = 0
    return A


def _plants(random: _Random, n: int) -> Iterator[tuple[str, Array, Array]]:
    """Each kind with its A and B."""
    first, half = np.eye(n, 1), _integers(random, n // 2, n // 2)
    yield "dense", _integers(random, n, n), _integers(random, n, 2)
    yield "spread poles", -np.diag(np.cumsum(random.integers(1, 10, n)).astype(float)), np.ones((n, 1))
    yield "weak link", _weak_link(random, n), first
    Q = _rotation(random, n)
    yield "hidden part", Q @ _cut(random, n) @ Q.T, Q @ first
    yield "twins", np.kron(np.eye(2), half), np.tile(_integers(random, n // 2, 1), (2, 1))
    units = 2.0 ** random.integers(-20, 21, (n, 1))
    yield "mixed units", units * _integers(random, n, n) / units.T, units * _integers(random, n, 1)


def _systems(random: _Random, n: int) -> Iterator[tuple[str, Array, Array]]:
    """Each kind with its J and R."""

    def skew(X: Array) -> Array:
        return np.tril(X, -1) - np.tril(X, -1).T

    damper, factor, Q = np.diag(np.eye(n)[0]), _integers(random, n, 2), _rotation(random, n)
    yield "dense", skew(_integers(random, n, n)), factor @ factor.T
    yield "long chain", Q @ skew(_chain(random, n)) @ Q.T, Q @ damper @ Q.T
    yield "weak link", skew(_weak_link(random, n)), damper
    yield "hidden part", Q @ skew(_cut(random, n)) @ Q.T, Q @ damper @ Q.T
    factor = np.tile(_integers(random, n // 2, 1), (2, 1))
    yield "twins", np.kron(np.eye(2), skew(_integers(random, n // 2, n // 2))), factor @ factor.T
    yield "graded", skew(_chain(random, n) * 2.0 ** -np.arange(n)), damper


def hard_cases(question: Question, each: int = 20, seed: int = 0) -> list[Case]:
    """`each` cases of each of six kinds, with 6 to 24 states."""
    if question not in _LETTERS:
        raise InputError(f"the question is one of {', '.join(_LETTERS)}")
    random = np.random.default_rng(seed)
    kinds: Callable[[_Random, int], Iterator[tuple[str, Array, Array]]] = (
        _systems if question == "hc_index" else _plants
    )
    cases = []
    for number in range(each):
        n = 6 + 2 * (number % 10)
        for kind, first, second in kinds(random, n):
            matrices = [first, second]
            if question == "observable_dimension":
                matrices = [first.T, second.T]
            if question == "minimal_order":
                matrices += [_integers(random, 1, n), np.zeros((1, second.shape[1]))]
            cases.append(Case(kind, dict(zip(_LETTERS[question], matrices, strict=True))))
    return cases
