"""The keywords of each function, for type checkers. They are the options of the tool, with _ for -."""

import os
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypeAlias, TypedDict

from .progress import Progress

Path: TypeAlias = str | os.PathLike[str]
Matrix: TypeAlias = Any
"""An array, a sparse matrix, a list of rows, a matrix of SymPy or mpmath, an ExactMatrix, or a path."""
Size: TypeAlias = float | Fraction | Decimal | str | None
Output: TypeAlias = Path | bool | None
"""A path to write to, or True to keep the content in the result."""
Grid: TypeAlias = str | Iterable[Any]


class Limits(TypedDict, total=False):
    time_limit: float | None
    memory_limit: int | None
    progress: bool | Callable[[Progress], object] | None


class Reading(Limits, total=False):
    J: Matrix
    R: Matrix
    A: Matrix
    E: Matrix
    Q: Matrix
    M: Matrix
    D: Matrix
    K: Matrix
    var: Mapping[str, str]
    struct: str
    as_double: bool
    header_rows: int
    index_columns: int
    decimal: Literal["point", "comma"]
    language: Literal["matlab", "python", "julia"]
    parameter: Any
    value: Any


class Convert(Reading, total=False):
    B: Matrix
    C: Matrix
    only: str | Iterable[str]
    to: Literal["json", "mtx", "mat", "npz"]


class System(Reading, total=False):
    form: Literal["jr", "a", "jrq", "mdk"]


class Plant(System, total=False):
    B: Matrix
    C: Matrix
    G: Matrix
    P: Matrix
    S: Matrix
    N: Matrix


class Proof(TypedDict, total=False):
    certificate: Output
    embed_input: bool
    threads: int


class Rounding(TypedDict, total=False):
    exact: bool
    tol: Size


class Certify(System, Proof, Rounding, total=False):
    balance: Literal["auto", "always", "never"]
    no_radius: bool
    discrete: bool
    modulo_kernel: bool
    undamped_basis: bool
    seed: int
    latex: bool


class Family(System, total=False):
    latex: bool


class Pair(Plant, Proof, Rounding, total=False):
    modes: bool
    discrete: bool
    hidden_basis: bool
    seed: int


class Kronecker(Plant, Proof, total=False):
    zeros: bool
    modes: bool
    discrete: bool
    seed: int


class Minimal(Plant, Proof, total=False):
    output: Output
    seed: int


class Run(Plant, total=False):
    scalar: str
    tol: Size
    tol_for: Mapping[str, Size]
    policy: Literal["threshold", "smaller"]
    doubt_factor: float
    threads: int


class Staircase(Run, total=False):
    pair: bool
    pencil: bool
    zeros: bool
    full_rank: bool
    cross_check: bool
    output: Output


class Check(Run, total=False):
    manifest: Path
    method: Literal["staircase", "kalman", "tm", "eigenvector", "rank"]
    of: Literal["controllability", "observability", "pencil", "zeros", "minimal"]
    claim: Path | Mapping[str, Any]
    proof_tol: Size
    limit: Size
    strict: bool
    accept_missed: bool
    baseline: Path
    record: Path
    junit: Output
    time_limit_each: float
    seed: int


class Distance(Plant, Proof, total=False):
    to: str | Iterable[str]
    systems: Output
    norm: Literal["spectral", "energy"]


class Lyapunov(System, Proof, Rounding, total=False):
    method: Literal["shifted", "projections"]
    rate: Size
    epsilon: Iterable[Size]
    scalar: str
    discrete: bool
    W: Matrix
    output: Output
    dissipative_form: Output


class Decay(System, Rounding, total=False):
    until: Size
    steps: int
    initial: Matrix
    project: bool
    csv: Output
    svg: Output
    threads: int


class Reports(TypedDict, total=False):
    csv: Output
    html: Output
    svg: Output


class Study(System, Reports, total=False):
    methods: str | Iterable[str]
    precisions: str | Iterable[str]
    threads: int
    state: Path
    shard: str
    time_limit_each: float


class Sweep(Study, total=False):
    values: Grid
    tolerances: Grid
    vary: Mapping[str, Grid]
    vary_dae: Grid


class Random(Study, total=False):
    samples: int
    seed: int
    perturbation: Size
    reflections: int
    tol: Size
    worst: int
    save_worst: Output


class Merge(Limits, Reports, total=False):
    save_worst: Output
