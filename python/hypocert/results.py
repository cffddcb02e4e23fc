"""Answers. Their attributes are the keys of the tool's JSON, and they print as its sentences."""

import functools
import math
from collections.abc import Iterable, KeysView, Mapping
from fractions import Fraction
from pathlib import PurePosixPath
from typing import Any

from ._entries import exact_number
from ._html import result_html
from .matrix import ExactMatrix, load_json, matrices_of, matrix_of

_MATRIX_KEYS = {"undamped_basis", "common_null_vector", "hidden_basis"}
_EXACT_KEYS = {"t_exact", "exact_value", "interval"}
_USER_KEYS = {"name", "file", "variable", "parameter", "missing", "files", "passed_over", "files_passed_over"}
_BOUND_ENDINGS = ("_error", "_radius", "_rate", "_factor", "constant", "_lower", "_upper")


def _converted(key: str, value: Any) -> Any:
    if value is not None and key in _MATRIX_KEYS:
        return matrix_of(value)
    if isinstance(value, dict):
        return Record(value)
    if isinstance(value, list):
        return [_converted(key, item) for item in value]
    if not isinstance(value, str) or key in _USER_KEYS:
        return value
    if value in ("inf", "-inf"):
        return math.inf if value == "inf" else -math.inf
    return exact_number(value) if key in _EXACT_KEYS or key.endswith(_BOUND_ENDINGS) else value


class Record:
    """A JSON object. Its keys are attributes and items, and dict(record) works."""

    def __init__(self, members: Mapping[str, Any]) -> None:
        self._members = members
        self._made: dict[str, Any] = {}

    def keys(self) -> KeysView[str]:
        return self._members.keys()

    def __contains__(self, key: object) -> bool:
        return key in self._members

    def __getitem__(self, key: str) -> Any:
        if key not in self._made:
            self._made[key] = _converted(key, self._members[key])
        return self._made[key]

    def __getattr__(self, key: str) -> Any:
        if not key.startswith("_") and key in self:
            return self[key]
        if any(key in getattr(kind, "__annotations__", ()) for kind in type(self).__mro__):
            return None
        raise AttributeError(f"this {type(self).__name__} has no '{key}'")

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *self.keys()]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._members == other._members

    def __repr__(self) -> str:
        return repr(dict(self))


class Result(Record):
    """An answer, with the outputs that were asked for with True. What is not proved or not asked for is None."""

    status: str
    """"proved", "undecided", "computed" or "refuted"."""
    reason: str | None
    n: int | None
    passed_over: list[str] | None

    def __init__(self, parts: Mapping[str, str], files: Mapping[str, str]) -> None:
        super().__init__(load_json(parts["json"]))
        self._parts, self._files = dict(parts), dict(files)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._parts, self._files)

    def __repr__(self) -> str:
        return self._parts["text"].rstrip("\n")

    def _repr_html_(self) -> str:
        return result_html(repr(self), self._members, self._parts.get("plot"))

    def __bool__(self) -> bool:
        raise TypeError("an answer is neither true nor false; look at its status and its other attributes")

    @property
    def json(self) -> str:
        """What the tool prints with --json."""
        return self._parts["json"]

    @property
    def certificate(self) -> str | None:
        return self._files.get("<certificate>")

    @functools.cached_property
    def output(self) -> dict[str, ExactMatrix] | None:
        """A realisation, a functional X or a staircase form."""
        return self._matrices("<output>")

    def _matrices(self, path: str) -> dict[str, ExactMatrix] | None:
        return matrices_of(self._files[path]) if path in self._files else None

    def _folder(self, name: str) -> dict[str, dict[str, ExactMatrix]]:
        return {
            PurePosixPath(path).stem: matrices_of(text) for path, text in self._files.items() if path.startswith(name)
        }


class Verdict(Result):
    """Of `certify`."""

    basis: str | None
    regular: bool | None
    hc_index: int | float | None
    """An int, or math.inf."""
    block_sizes: list[int] | None
    kalman_ranks: list[int] | None
    undamped_dimension: int | None
    undamped_basis: ExactMatrix | None
    asymptotically_stable: bool | None
    dae_blocks: list[int] | None
    dae_index: int | None
    backward_error: Fraction | None
    robust_radius: Fraction | None
    fragile: Record | None
    warnings: list[str]
    hc_index_bounds: list[int | float] | None

    @property
    def latex(self) -> str | None:
        return self._parts.get("latex")


class PairVerdict(Result):
    """Of `controllability` and `observability`."""

    basis: str | None
    controllable: bool | None
    controllable_dimension: int | None
    controllability_indices: list[int] | None
    hidden_basis: ExactMatrix | None
    hidden_count: int | None
    stabilizable: bool | None
    modes: Record | None
    eigenvalues: list[Record] | None
    fragile: Record | None
    backward_error: Fraction | None


class KroneckerVerdict(Result):
    """Of `kronecker`."""

    regular: bool | None
    normal_rank: int | None
    right_indices: list[int] | None
    left_indices: list[int] | None
    infinite_blocks: list[int] | None
    finite_count: int | None
    dae_index: int | None
    modes: Record | None
    eigenvalues: list[Record] | None


class MinimalVerdict(Result):
    """Of `minimal`."""

    minimal_order: int | None
    controllable_dimension: int | None


class Verification(Result):
    """Of `verify`. It is true if the certificate was verified."""

    verified: bool | None
    claim: Record | None
    refutation: str | None

    def __bool__(self) -> bool:
        return self.verified is True


class Distances(Result):
    """Of `distance`."""

    distances: list[Record]

    @property
    def systems(self) -> dict[str, dict[str, ExactMatrix]]:
        """The system behind each upper bound."""
        return self._folder("<systems>/")


class LyapunovResult(Result):
    """Of `lyapunov`."""

    decay_rate: Fraction | float | None
    constant: Fraction | None
    contraction_factor: Fraction | None

    @property
    def dissipative_form(self) -> dict[str, ExactMatrix] | None:
        return self._matrices("<dissipative_form>")


class CheckReport(Result):
    """Of `check`. It is true if all cases passed."""

    passed: bool
    cases: list[Record]

    def __bool__(self) -> bool:
        return self.passed

    @property
    def junit(self) -> str | None:
        return self._files.get("<junit>")


class Report(Result):
    """Of `decay`, a sweep or a random study."""

    @property
    def svg(self) -> str | None:
        return self._parts.get("plot")

    @property
    def csv(self) -> str | None:
        return self._files.get("<csv>")

    @property
    def html(self) -> str | None:
        return self._files.get("<html>")

    @property
    def worst_systems(self) -> dict[str, dict[str, ExactMatrix]]:
        """Of save_worst=True."""
        return self._folder("<save_worst>/")


class FamilyStudy(Result):
    """Of `study_family`."""

    generic_hc_index: int | float | None
    exceptions: list[Record] | None

    @property
    def latex(self) -> str | None:
        return self._parts.get("latex")

    @property
    def exceptional_values(self) -> list[Any] | None:
        """The value of each exception, exactly: a Fraction, or a SymPy number."""
        if self.status != "proved":
            return None
        return [_algebraic_number(exception) for exception in self["exceptions"]]


def _algebraic_number(record: Record) -> Any:
    """The root of `polynomial` in `interval`."""
    coefficients = [exact_number(coefficient) for coefficient in record["polynomial"]]
    if len(coefficients) == 2:
        return -coefficients[0] / coefficients[1]
    import sympy

    polynomial = sympy.Poly(coefficients[::-1], sympy.Symbol("x"))
    return sympy.rootof(polynomial, polynomial.count_roots(sup=sympy.Rational(record["interval"][0])), radicals=True)
