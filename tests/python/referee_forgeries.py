"""Small certificates for the referee's checker, written out: true ones, and forgeries that each fail one check."""

import hashlib
import json
from collections.abc import Sequence
from fractions import Fraction
from math import isqrt
from typing import Any

Json = dict[str, Any]
Dense = Sequence[Sequence[int | str]]


def matrix(rows: Dense) -> Json:
    """Entries of an input must be spelled as the digest has them, so that 2 is "1p1"."""
    sparse = [[part for j, x in enumerate(row) if x for part in (j, str(x))] for row in rows]
    return {"cols": len(rows[0]) if rows else 0, "rows": sparse}


def renew_digest(certificate: Json) -> None:
    matrices = sorted(certificate["input"]["embedded"].items())
    text = "".join(f"{name}={json.dumps(value, separators=(',', ':'))}\n" for name, value in matrices)
    certificate["input"]["sha256"] = hashlib.sha256(text.encode()).hexdigest()


def frame(subject: str, given: dict[str, Dense], claim: Json, evidence: Json) -> Json:
    data = {"matrices": list(given), "embedded": {name: matrix(rows) for name, rows in given.items()}}
    certificate = {"format": "hypocert-certificate", "format_version": 2, "subject": subject, "input": data}
    renew_digest(certificate)
    return certificate | {"claim": {"basis": "exact", **claim}, "evidence": evidence}


def elimination(rows: list[int], *pivots: list[int], **field: Any) -> Json:
    return {"prime": 101, "nonresidue": 2, "roots": [], "rows": rows, "pivots": list(pivots), **field}


def units(n: int, *indices: int) -> Json:
    return matrix([[int(i == index) for index in indices] for i in range(n)])


def columns(n: int, *leads: int) -> Json:
    return {"leads": list(leads), "vectors": units(n, *leads)}


def zeros(n: int) -> Json:
    return matrix([[0] * n] * n)


def pair(
    A: Dense, C: Dense, lower: Json, *witnesses: Json, E: Dense = (), reach: Json | None = None, **more: Any
) -> Json:
    """An observability certificate that claims the lower bounds as ranks."""
    n, sizes = len(A), [len(level) for level in lower["pivots"] if level]
    claim = {"n": n, "block_sizes": sizes, "controllable_dimension": sum(sizes), "controllable": sum(sizes) == n}
    kalman = {"kalman": {"elimination": lower, "witnesses": list(witnesses), **more}}
    if not E:
        return frame("observability", {"A": A, "C": C}, claim, kalman)
    claim |= {"hidden_count": n - sum(sizes), "impulse_controllable": True}
    step = {"elimination": reach or elimination(list(range(n)), list(range(n))), **kalman}
    return frame("observability", {"E": E, "A": A, "C": C}, claim, {"reach": step})


def dominant(n: int, *leads: int, blocks: Sequence[Json] = ()) -> Json:
    return {"kernel": columns(n, *leads), "blocks": list(blocks)}


def block(*rows: int, **definite: Any) -> Json:
    return {"rows": list(rows), "definite": {"scales": [0] * len(rows), **(definite or {"factor": zeros(len(rows))})}}


def semi_definite(n: int, pivots: list[int], *leads: int, size: int = 0, factor: Dense = (), **field: Any) -> Json:
    size = size or len(pivots)
    definite = {"scales": [0] * size, "factor": matrix(factor) if factor else zeros(size)}
    return {"elimination": elimination(pivots, pivots, **field), "kernel": columns(n, *leads), "definite": definite}


def system(given: dict[str, Dense], sizes: list[int], n3: int = 0, **steps: Json | None) -> Json:
    """A certificate of a regular system. Steps that are not given are those of definite E and R; None drops one."""
    n = len(given["J"])
    undamped = n - n3 - sum(sizes)
    claim = {"n": n, "regular": True, "dae_blocks": [0, n - n3, n3, 0, 0], "dae_index": int(n3 > 0)}
    claim |= {"block_sizes": sizes, "undamped_dimension": undamped, "asymptotically_stable": not undamped}
    claim |= {"hc_index": "inf" if undamped else len(sizes) - 1}
    empty = {"elimination": elimination([], []), "kernel": columns(0)}
    usual = {"E": dominant(n), "R": dominant(n), "algebraic": empty, "coupling": empty, "short_stairs": {}}
    return frame("system", given, claim, {key: step for key, step in (usual | steps).items() if step is not None})


def damped(R: Dense, step: Json, rank: int = 2) -> Json:
    return system({"J": ZERO, "R": R}, [rank], R=step)


def second(rank: Json, sign: int = 1) -> Json:
    return {"second": {"sign": sign, "columns": [0, 1], "rank": rank}}


def rank_step(n: int, pivots: list[int], *leads: int, rows: list[int] | None = None) -> Json:
    return {"elimination": elimination(rows or pivots, pivots), "kernel": columns(n, *leads)}


def relation(weights: Dense, iterates: Dense = ()) -> Json:
    return {"weights": matrix(weights)} | ({"iterates": matrix(iterates)} if iterates else {})


ZERO: Dense = [[0, 0], [0, 0]]
ONE: Dense = [[1, 0], [0, 1]]
TURN: Dense = [[0, 1], [-1, 0]]
CORNER: Dense = [[1, 0], [0, 0]]
INDEFINITE: Dense = [[1, 3], [3, 1]]
SINGULAR: Dense = [[1, 1], [1, 1]]
ROOTS_OF_RANK_1: Dense = [[1, "1*sqrt(2)"], ["1*sqrt(2)", "1p1"]]
ROOT_2, ROOT_MINUS_1 = ["2", 0, 1], ["-1", 10, 0]  # modulo 101, with t^2 = 2

# The output sees state 0, then 1, then 2: the block sizes are 1, 1, 1.
CHAIN: Dense = [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
FIRST: Dense = [[1, 0, 0]]
MASS: Dense = [[3, 0, 0], [0, 3, 0], [0, 0, "1*sqrt(2)*i"]]
THREE: Dense = [[3, 0, 0], [0, 3, 0], [0, 0, 3]]
ONE_LEVEL, TWO_LEVELS, THREE_LEVELS = (elimination([0], *[[j] for j in range(k)]) for k in (1, 2, 3))
FULL_RANK = elimination([0, 1], [0, 1])
LAST_UNSEEN = columns(3, 2) | {"depths": [4]}

# Two outputs, of which the second sees one state: the block sizes are 2, 1, 1, which counting does not bound.
FORK: Dense = [[0, 0, 1, 1], [0, 0, 0, 0], [0, 0, 0, 1], [0, 0, 0, 0]]
FORK_OUTPUTS: Dense = [[1, 0, 0, 0], [0, 1, 0, 0]]
FORK_MASS: Dense = [[1, 1, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]
FORK_LEVELS = elimination([0, 1], [0, 1], [2], [3])
FORK_WITNESS = {"leads": [2], "depths": [2], "vectors": matrix([[0], [0], [1], [-1]])}
FORK_RELATION = relation([[0, 0], [0, 1]])


def fork(lower: Json, *witnesses: Json, **more: Any) -> Json:
    return pair(FORK, FORK_OUTPUTS, lower, *witnesses, **more)


def of_rank_2(C: Dense, **field: Any) -> Json:
    return pair(ZERO, C, FULL_RANK | field)


def dae(J: Dense, R: Dense, sizes: list[int], stairs: Json, kernel_of_R: Json) -> Json:
    """Index 1, with the last of three states algebraic."""
    given = {"E": [[1, 0, 0], [0, 1, 0], [0, 0, 0]], "J": J, "R": R}
    return system(given, sizes, 1, E=dominant(3, 2), R=kernel_of_R, algebraic=rank_step(1, [0]), short_stairs=stairs)


def dual(certificate: Json, given: dict[str, Dense]) -> Json:
    """The same claim and evidence for the transposes of real (E, A, C)."""
    transposed: dict[str, Dense] = {name: list(zip(*rows, strict=True)) for name, rows in given.items()}
    return frame("controllability", transposed, certificate["claim"], certificate["evidence"])


BELOW_ROOT_2 = str(Fraction(isqrt(2 * 9**300), 3**300))
BOTH_ROOTS = {"roots": [ROOT_2, ROOT_MINUS_1]}
TRUE = {
    "chain": pair(CHAIN, FIRST, THREE_LEVELS),
    "roots outside F_p": of_rank_2([[1, "1*sqrt(2)"], ["1*sqrt(2)*i", 1]], **BOTH_ROOTS),
    "a generator with a square": pair(ZERO, [["1*sqrt(2)", 1], [1, 1]], FULL_RANK | {"roots": [["8", 0, 2]]}),
    "no iterates": fork(FORK_LEVELS, FORK_WITNESS | {"iterates": []}),
    "iterates": fork(FORK_LEVELS, FORK_WITNESS | {"iterates": [matrix([[0], [0], [-1], [0]])]}, E=FORK_MASS),
    "iterates by a diagonal": pair(
        CHAIN,
        FIRST,
        THREE_LEVELS | BOTH_ROOTS,
        columns(3, 2) | {"depths": [2], "iterates": []},
        E=MASS,
        reach=elimination([0, 1, 2], [0, 1, 2], **BOTH_ROOTS),
    ),
    "relation": fork(FORK_LEVELS, relations=[FORK_RELATION]),
    "relation with iterates": fork(FORK_LEVELS, E=FORK_MASS, relations=[relation([[0, 0], [0, 1]], [[0, 1, 0, 0]])]),
    "dominant rows": damped([[1, -1], [-1, 3]], dominant(2)),
    "order": damped([[1, "3p-1"], ["3p-1", 3]], dominant(2, blocks=[block(0, 1, order=[1, 0])])),
    "second block": system(
        {"J": TURN, "R": CORNER}, [1, 1], R=dominant(2, 1), short_stairs=second(rank_step(2, [0, 1]))
    ),
    "no second block": damped(CORNER, dominant(2, 1), 1),
}
TRUE["reached through E"] = dual(
    pair(ONE, [[1, 0]], TWO_LEVELS, E=[[1, 1], [0, 1]]), {"E": [[1, 1], [0, 1]], "A": ONE, "B": [[1, 0]]}
)

# Each name starts with the step at which the checker must refute the certificate.
FALSE = {
    "prime: composite": of_rank_2(ONE, prime=15, nonresidue=14),
    "nonresidue: a square": of_rank_2(ONE, nonresidue=4),
    "roots: not a root": of_rank_2(ROOTS_OF_RANK_1, roots=[["2", 5, 0]]),
    "roots: none": of_rank_2(ROOTS_OF_RANK_1),
    "roots: none for i": of_rank_2([[1, "1*i"], ["1*i", -1]]),
    "roots: a square": of_rank_2(ONE, roots=[["4", 2, 0]]),
    "roots: a common factor": of_rank_2(ONE, roots=[ROOT_2, ["8", 0, 2]]),
    "roots: -1 twice": of_rank_2(ONE, roots=[ROOT_MINUS_1, ROOT_MINUS_1]),
    "roots: a fraction": of_rank_2(ONE, roots=[["5/2", 0, 1]]),
    "roots: the prime in a denominator": of_rank_2([["1/101", 0], [0, 1]]),
    "pivots: dependent rows": of_rank_2(SINGULAR),
    "pivots: dependent rows with roots": of_rank_2(ROOTS_OF_RANK_1, roots=[ROOT_2]),
    "pivots: a column twice": pair(ZERO, CORNER, elimination([0, 1], [0, 0])),
    "pivots: a column again": pair(ONE, [[1, 0]], elimination([0], [0], [0])),
    "pivots: an empty level": pair(CHAIN, FIRST, elimination([0], [0], [1], [2], [])),
    "pivots: two levels for one matrix": pair(CHAIN, FIRST, THREE_LEVELS, E=THREE, reach=TWO_LEVELS),
    "elimination: D is singular in the field": pair(CHAIN, FIRST, THREE_LEVELS | {"prime": 3}, E=THREE),
    "reach.elimination: singular E": pair(ONE, [[1, 0]], ONE_LEVEL, E=CORNER, reach=ONE_LEVEL),
    "reach: E is the identity": pair(ONE, [[1, 0]], ONE_LEVEL, E=ONE),
    "kalman: stops early": pair(CHAIN, FIRST, TWO_LEVELS),
    "kalman: leaves out a row": pair(ZERO, ONE, ONE_LEVEL),
    "kalman: the pattern of U with a full D": pair([[1, 0], [0, 3]], [[1, 0]], ONE_LEVEL, E=[[1, 1], [0, 1]]),
    "kalman: a witness past its depth": pair(CHAIN, FIRST, TWO_LEVELS, columns(3, 2) | {"depths": [2], "iterates": []}),
    "leads: a zero vector": pair(
        CHAIN, FIRST, TWO_LEVELS, LAST_UNSEEN | {"vectors": matrix([[0]] * 3), "steps": zeros(1)}
    ),
    "leads: a zero in disguise": pair(
        CHAIN,
        FIRST,
        TWO_LEVELS,
        LAST_UNSEEN | {"vectors": matrix([[0], [0], ["1*sqrt(8)-2*sqrt(2)"]]), "annihilator": columns(3, 0, 1)},
    ),
    "leads: a vector twice": pair(
        [[0, 1, 0], [0, 0, 0], [0, 0, 0]], FIRST, ONE_LEVEL, columns(3, 2, 2) | {"depths": [4, 4], "steps": zeros(2)}
    ),
    "vectors: a seen vector": pair(CHAIN, FIRST, TWO_LEVELS, columns(3, 0) | {"depths": [4], "steps": zeros(1)}),
    "depths: out of order": pair(
        CHAIN, FIRST, THREE_LEVELS, columns(3, 2, 1) | {"depths": [2, 1], "steps": matrix([[0, 0], [1, 0]])}
    ),
    "steps: wrong": pair(CHAIN, FIRST, TWO_LEVELS, LAST_UNSEEN | {"steps": zeros(1)}),
    "steps: from infinite to shallow": pair(
        CHAIN, FIRST, TWO_LEVELS, columns(3, 1, 2) | {"depths": [1, 4], "steps": matrix([[0, 1], [0, 0]])}
    ),
    "steps: two levels down": pair(
        CHAIN, FIRST, TWO_LEVELS, columns(3, 1, 2) | {"depths": [1, 3], "steps": matrix([[0, 1], [0, 0]])}
    ),
    "steps: from infinite to finite": pair(
        [[0, 0, 0], [0, 0, 1], [0, 0, 0]],
        FIRST,
        ONE_LEVEL,
        columns(3, 1, 2) | {"depths": [3, 4], "steps": matrix([[0, 1], [0, 0]])},
    ),
    "annihilator: too few": pair(CHAIN, FIRST, TWO_LEVELS, LAST_UNSEEN | {"annihilator": columns(3, 0)}),
    "annihilator: dependent": pair(CHAIN, FIRST, TWO_LEVELS, LAST_UNSEEN | {"annihilator": columns(3, 0, 0)}),
    "annihilator: not of UX": pair(CHAIN, FIRST, TWO_LEVELS, LAST_UNSEEN | {"annihilator": columns(3, 0, 1)}),
    "annihilator: not of DX": pair(CHAIN, FIRST, TWO_LEVELS, LAST_UNSEEN | {"annihilator": columns(3, 0, 2)}),
    "iterates: seen": pair(CHAIN, FIRST, TWO_LEVELS, columns(3, 2) | {"depths": [3], "iterates": []}),
    "iterates: wrong": pair(
        CHAIN, FIRST, TWO_LEVELS, columns(3, 2) | {"depths": [3], "iterates": [units(3, 2)] * 2}, E=THREE
    ),
    "iterates: none for a full D": fork(FORK_LEVELS, FORK_WITNESS | {"iterates": []}, E=FORK_MASS),
    "depths: two for iterates": pair(CHAIN, FIRST, TWO_LEVELS, columns(3, 1, 2) | {"depths": [1, 4], "iterates": []}),
    "depths: infinite for iterates": pair(ZERO, [[1, 0]], ONE_LEVEL, columns(2, 1) | {"depths": [3], "iterates": []}),
    "relations: wrong": pair(CHAIN, FIRST, ONE_LEVEL, relations=[relation([[0], [1]])]),
    "relations: wrong iterates": pair(CHAIN, FIRST, ONE_LEVEL, E=THREE, relations=[relation([[0], [1]], [[0, 0, 1]])]),
    "relations: iterates without a D": fork(FORK_LEVELS, relations=[relation([[0, 0], [0, 1]], [[0, 1, 0, 0]])]),
    "weights: zero": pair(CHAIN, FIRST, ONE_LEVEL, relations=[relation([[0], [0]])]),
    "weights: of a degree above n": fork(FORK_LEVELS, relations=[FORK_RELATION, relation([[0, 0]] * 5 + [[1, 0]])]),
    "kalman: a relation twice": fork(FULL_RANK, relations=[FORK_RELATION] * 2),
    "kalman: a relation before its degree": pair(CHAIN, FIRST, TWO_LEVELS, relations=[relation([[0], [0], [0], [1]])]),
    "kalman: a relation of equal rows": pair(
        CHAIN, FIRST, elimination([0, 0], [0]), relations=[relation([[0, 0], [1, -1]])]
    ),
    "evidence: J is not skew": system({"J": [[3, 0], [0, 3]], "R": ONE}, [2]),
    "multiplier: singular": system({"J": ZERO, "R": ONE, "Q": CORNER}, [2], multiplier=dominant(2, 1)),
    "E: indefinite": system({"E": INDEFINITE, "J": ZERO, "R": ONE}, [2], E=semi_definite(2, [0, 1])),
    "E: no definite part": system({"E": INDEFINITE, "J": ZERO, "R": ONE}, [2], E=rank_step(2, [0, 1])),
    "R: not Hermitian": damped([[3, 1], [0, 3]], semi_definite(2, [0, 1])),
    "R: not Hermitian but symmetric": damped([[3, "1*i"], ["1*i", 3]], dominant(2)),
    "multiplier: not Hermitian": system({"J": ZERO, "R": ONE, "Q": [[1, 0], [1, 3]]}, [2], multiplier=dominant(2)),
    "R.kernel: not null": damped([[1, 0], [0, -1]], semi_definite(2, [0], 1), 1),
    "R: too few pivots": damped([[1, 0], [0, -1]], semi_definite(2, [0])),
    "R.definite: indefinite": damped(INDEFINITE, semi_definite(2, [0, 1])),
    "R.definite: negative": damped([[-1, 0], [0, -1]], semi_definite(2, [0, 1])),
    "R.definite: negative off the diagonal": damped([[1, -3], [-3, 1]], semi_definite(2, [0, 1])),
    "R.definite: by a root": damped([[1, "1*sqrt(2)"], ["1*sqrt(2)", 1]], semi_definite(2, [0, 1], roots=[ROOT_2])),
    "R.definite: by its imaginary part": damped(
        [[1, "3*i"], ["-3*i", 1]], semi_definite(2, [0, 1], size=4, roots=[ROOT_MINUS_1])
    ),
    "factor: imaginary": damped([[3, 0], [0, 3]], semi_definite(2, [0, 1], factor=[["1*i", 0], [0, "1*i"]])),
    "definite: singular": damped(SINGULAR, dominant(2, blocks=[block(0, 1)])),
    "order: indefinite": damped(INDEFINITE, dominant(2, blocks=[block(0, 1, order=[0, 1])])),
    "order: a row twice": damped(ONE, dominant(2, blocks=[block(0, 1, order=[0, 0])])),
    "order: a large entry": damped([[5, 0], [0, 1]], dominant(2, blocks=[block(0, 1, order=[0, 1])])),
    "rows: linked": damped(INDEFINITE, dominant(2, blocks=[block(0), block(1)])),
    "rows: in two blocks": damped(ONE, dominant(2, blocks=[block(0), block(0)])),
    "rows: twice in a block": damped(ONE, dominant(2, blocks=[block(0, 0)])),
    "blocks: a negative margin": damped([[5, 3], [3, 1]], dominant(2)),
    "blocks: an imaginary part": damped([[5, "3*i"], ["-3*i", 1]], dominant(2)),
    "blocks: a root": damped([[3, "1*sqrt(11)"], ["1*sqrt(11)", 3]], dominant(2)),
    "blocks: no positive margin": damped(SINGULAR, dominant(2)),
    "blocks: no path": damped(CORNER, dominant(2)),
    "evidence: no stairs": system({"J": ZERO, "R": ONE}, [2], short_stairs=None),
    "short_stairs: no second block": system({"J": TURN, "R": CORNER}, [1], R=dominant(2, 1)),
    "rank: a second block too many": system(
        {"J": ZERO, "R": CORNER}, [1, 1], R=dominant(2, 1), short_stairs=second(rank_step(2, [1], 0))
    ),
    "sign: zero": system(
        {"J": TURN, "R": CORNER}, [1, 1], R=dominant(2, 1), short_stairs=second(rank_step(2, [0, 1]), sign=0)
    ),
    "short_stairs: a second block of a DAE": dae(
        [[0, 1, 0], [-1, 0, 0], [0, 0, 0]],
        [[1, 0, 0], [0, 0, 0], [0, 0, 1]],
        [1, 1],
        {"first": rank_step(1, [], 0), **second(rank_step(2, [0, 1]))},
        dominant(3, 1),
    ),
    "embedded.A: not as in the digest": pair([[2]], [[1]], ONE_LEVEL),
    "embedded.A: a square in a radicand": pair([["1*sqrt(8)"]], [[1]], ONE_LEVEL),
    "kalman: a relation long before its degree": pair(
        CHAIN, FIRST, ONE_LEVEL, relations=[relation([[0], [0], [0], [1]])]
    ),
    "R.definite: by a hair": damped(
        [[BELOW_ROOT_2, "1*sqrt(2)"], ["1*sqrt(2)", BELOW_ROOT_2]], semi_definite(2, [0, 1], roots=[ROOT_2])
    ),
    "short_stairs: an empty second block": system(
        {"J": ZERO, "R": ONE}, [2, 0], short_stairs={"second": {"sign": 1, "columns": [], "rank": rank_step(0, [])}}
    ),
    "coupling: blocks of a tall matrix": system({"J": ZERO, "R": ONE}, [2], coupling=dominant(0)),
    "sha256: of other matrices": TRUE["chain"] | {"input": TRUE["chain"]["input"] | {"sha256": "0" * 64}},
    "evidence: a list": TRUE["chain"] | {"evidence": ["kalman"]},
    "pivots: no level": pair(ZERO, ZERO, elimination([])),
    "rows: a number": of_rank_2(ONE, rows=0),
    "rows: true for 1": of_rank_2(ONE, rows=[0, True]),
    "rows: negative": of_rank_2(ONE, rows=[0, -1]),
    "rows: past the end": of_rank_2(ONE, rows=[0, 2]),
    "roots: a number": of_rank_2(ONE, roots=[[2, 0, 1]]),
    "depths: more than vectors": pair(CHAIN, FIRST, THREE_LEVELS, columns(3, 2) | {"depths": [1, 1], "iterates": []}),
    "vectors: more than leads": damped(
        [[1, 0], [0, 0]], dominant(2, 1) | {"kernel": {"leads": [1], "vectors": matrix([[0, 0], [1, 0]])}}, 0
    ),
    "steps: half an entry": pair(CHAIN, FIRST, TWO_LEVELS, LAST_UNSEEN | {"steps": {"cols": 1, "rows": [[0]]}}),
    "embedded.R: too tall": system({"J": ZERO, "R": [[1, 0], [0, 1], [0, 0]]}, [2]),
    "embedded.A: not square": pair([[0, 0]], [[1]], ONE_LEVEL),
    "embedded.C: too wide": pair([[0]], [[1, 0]], ONE_LEVEL),
}
