"""Check an exact hypocert certificate of a system or a pair, written with --certificate FILE --embed-input.

This file stands alone and follows docs/certificates.md. All its arithmetic is exact. X^H is the conjugate transpose.
Exit status: 0 verified, 1 refuted, 2 bad usage or not a certificate, 3 not checked.
"""

import argparse
import hashlib
import json
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal  # converts between text and integers of any length
from fractions import Fraction
from itertools import accumulate, combinations, pairwise
from math import floor, gcd, isqrt
from typing import Any, NamedTuple

VERIFIED, REFUTED, NOT_A_CERTIFICATE, NOT_CHECKED = range(4)
MAX_SIZE, MAX_EXPONENT, MAX_CHARACTERS = 5_000, 20_000, 100_000  # of a matrix, of a power, of an entry
TERM = re.compile(r"([+-])(\d+)(?:/(\d+))?(?:p(-?\d+))?(?:e(-?\d+))?(?:\*sqrt\((\d+)\))?(\*i)?", re.ASCII)
SYSTEM_KEYS = "regular dae_blocks dae_index undamped_dimension asymptotically_stable hc_index".split()
PAIR_KEYS = "controllable_dimension controllable hidden_count impulse_controllable".split()

Number = dict[int, Fraction]  # {r: c} is the sum of the c sqrt(r), where sqrt(-r) = i sqrt(r)
Term = tuple[int, int, int, Fraction]  # row, column, r, c
Residue = tuple[int, int]  # a + bt in a finite field
Vector = dict[int, Residue]  # the nonzero residues of a row


class Stop(Exception):
    """Ends a check early. Its arguments are the exit status and the reason."""


def is_square(number: int) -> bool:
    return number >= 0 and isqrt(number) ** 2 == number


def add_term(number: Number, r: int, c: Fraction) -> None:
    """Add c sqrt(r). Roots with a rational ratio merge; others are linearly independent, so only {} is zero."""
    if r != 1 and r not in number:
        like = next(s for s in (1, -1, *number, r) if is_square(r * s))
        r, c = like, c * Fraction(isqrt(r * like), abs(like))
    total = number.pop(r) + c if r in number else c
    if total:
        number[r] = total


def enclose(number: Number) -> tuple[Fraction, Fraction]:
    """Bound a real number from both sides: isqrt(r s^2) / s is less than 1/s below sqrt(r)."""
    s = 1 << 128 + sum(c.numerator.bit_length() + c.denominator.bit_length() for c in number.values())
    centre = Fraction(sum(c if r == 1 else c * Fraction(isqrt(r * s * s), s) for r, c in number.items()))
    error = Fraction(sum(abs(c) for r, c in number.items() if r != 1), s)
    return centre - error, centre + error


class Matrix:
    """A sparse matrix, built as a sum of terms. It stores no zeros."""

    def __init__(self, height: int, width: int, terms: Iterable[Term]) -> None:
        sums: list[dict[int, Number]] = [{} for _ in range(height)]
        for i, j, r, c in terms:
            add_term(sums[i].setdefault(j, {}), r, c)
        self.height, self.width, self.rows = height, width, [{j: x for j, x in row.items() if x} for row in sums]

    def terms(self, down: int = 0, right: int = 0, times: int | Fraction = 1) -> Iterator[Term]:
        for i, row in enumerate(self.rows):
            yield from ((i + down, j + right, r, c * times) for j, x in row.items() for r, c in x.items())

    def __add__(self, other: "Matrix") -> "Matrix":
        return Matrix(self.height, self.width, [*self.terms(), *other.terms()])

    def __sub__(self, other: "Matrix") -> "Matrix":
        return Matrix(self.height, self.width, [*self.terms(), *other.terms(times=-1)])

    def __matmul__(self, other: "Matrix") -> "Matrix":
        def products() -> Iterator[Term]:
            for i, k, r, c in self.terms():
                for j, entry in other.rows[k].items():
                    for s, d in entry.items():
                        common = -gcd(r, s) if r < 0 and s < 0 else gcd(r, s)
                        yield i, j, r * s // common**2, c * d if common == 1 else c * d * common

        return Matrix(self.height, other.width, products())

    def adjoint(self) -> "Matrix":
        return Matrix(self.width, self.height, ((j, i, r, -c if r < 0 else c) for i, j, r, c in self.terms()))

    def above(self, other: "Matrix") -> "Matrix":
        return Matrix(self.height + other.height, self.width, [*self.terms(), *other.terms(down=self.height)])

    def part(self, rows: Sequence[int], columns: Sequence[int]) -> "Matrix":
        place = {j: new for new, j in enumerate(columns)}
        entries = ((new, place[j], x) for new, i in enumerate(rows) for j, x in self.rows[i].items() if j in place)
        return Matrix(len(rows), len(columns), ((i, j, r, c) for i, j, x in entries for r, c in x.items()))

    def is_zero(self) -> bool:
        return not any(self.rows)

    def is_identity(self) -> bool:
        return all(row == {i: {1: 1}} for i, row in enumerate(self.rows))


def diagonal(entries: Sequence[int | Fraction]) -> Matrix:
    return Matrix(len(entries), len(entries), ((i, i, 1, Fraction(c)) for i, c in enumerate(entries)))


def spread(matrix: Matrix, start: set[int]) -> Iterator[int]:
    """Count the indices reached from `start` in at most 0, 1, 2, ... moves from i to j with a nonzero entry (i, j)."""
    reached, latest = set(start), start
    while True:
        yield len(reached)
        latest = {j for i in latest for j in matrix.rows[i]} - reached
        reached |= latest


class Node(NamedTuple):
    """A JSON value, and its place in the certificate."""

    value: Any
    path: str

    def require(self, condition: object, failure: str, status: int = REFUTED) -> None:
        if not condition:
            raise Stop(status, f"{self.path}: {failure}")

    def has(self, key: str) -> bool:
        return isinstance(self.value, dict) and key in self.value

    def fields(self, *keys: str) -> list["Node"]:
        """The values of an object with exactly these keys. Any other key might change its meaning."""
        self.require(isinstance(self.value, dict), "is not an object")
        unknown = [key for key in self.value if key not in keys]
        self.require(not unknown, f"this checker does not know {unknown!a} here", NOT_CHECKED)
        self.require(len(self.value) == len(keys), f"lacks {[key for key in keys if key not in self.value]}")
        return [Node(self.value[key], f"{self.path}.{key}".removeprefix("certificate.")) for key in keys]

    def items(self, length: int | None = None) -> list["Node"]:
        self.require(isinstance(self.value, list), "is not a list")
        self.require(length in (None, len(self.value)), f"does not have {length} items")
        return [Node(item, f"{self.path}[{i}]") for i, item in enumerate(self.value)]

    def integer(self, low: int, high: int) -> int:
        self.require(type(self.value) is int and low <= self.value <= high, f"is not an integer from {low} to {high}")
        return int(self.value)

    def indices(self, end: int, length: int | None = None) -> list[int]:
        return [item.integer(0, end - 1) for item in self.items(length)]

    def power(self, base: int, exponent: int) -> Fraction:
        self.require(abs(exponent) <= MAX_EXPONENT, f"has an exponent above {MAX_EXPONENT}", NOT_CHECKED)
        return Fraction(base) ** exponent

    def entry(self) -> Iterator[tuple[int, Fraction]]:
        self.require(isinstance(self.value, str), "is not a string")
        self.require(len(self.value) <= MAX_CHARACTERS, f"has more than {MAX_CHARACTERS} characters", NOT_CHECKED)
        text = self.value if self.value.startswith("-") else "+" + self.value
        self.require(not TERM.sub("", text), "is not a number")
        for sign, top, bottom, two, ten, root, imaginary in TERM.findall(text):
            a, b, p, e, r = (int(Decimal(x)) for x in (sign + top, bottom or 1, two or 0, ten or 0, root or 1))
            self.require(b and r, "has a denominator or radicand of 0")
            yield -r if imaginary else r, Fraction(a, b) * self.power(2, p) * self.power(10, e)

    def matrix(self, height: int | None = None, width: int | None = None) -> Matrix:
        cols, rows = self.fields("cols", "rows")
        height, columns = len(rows.items(height)), cols.integer(0, 2**64)
        self.require(width in (None, columns), f"does not have {width} columns")
        self.require(max(height, columns) <= MAX_SIZE, f"has more than {MAX_SIZE} rows or columns", NOT_CHECKED)
        terms: list[Term] = []
        for i, row in enumerate(node.items() for node in rows.items()):
            rows.require(len(row) % 2 == 0, "a row does not alternate columns and entries")
            for column, entry in zip(row[::2], row[1::2], strict=True):
                terms += [(i, column.integer(0, columns - 1), r, c) for r, c in entry.entry()]
        return Matrix(height, columns, terms)


class Field:
    """F_p[t] with t^2 = nu. The map into it is a ring homomorphism: coprime non-squares have unrelated roots."""

    def __init__(self, prime: Node, nonresidue: Node, roots: Node) -> None:
        self.p = p = prime.integer(3, 2**22 - 1)
        prime.require(all(p % d for d in range(2, isqrt(p) + 1)), "is not a prime")
        self.nu = nonresidue.integer(0, 2**22 - 1)
        nonresidue.require(pow(self.nu, p // 2, p) == p - 1, "is a square")
        self.node, self.roots = roots, list[tuple[int, Residue]]()
        for name, a, b in (triple.items(3) for triple in roots.items()):
            name.require(isinstance(name.value, str) and re.fullmatch("-1|[0-9]+", name.value), "is no generator")
            g, root = int(next(name.entry())[1]), (a.integer(0, 2**22 - 1), b.integer(0, 2**22 - 1))
            name.require(not is_square(g) and self.times(root, root) == (g % p, 0), "is a square, or has another root")
            self.roots.append((g, root))
        roots.require(all(g != h and gcd(g, h) == 1 for (g, _), (h, _) in combinations(self.roots, 2)), "not coprime")

    def times(self, x: Residue, y: Residue) -> Residue:
        return (x[0] * y[0] + self.nu * x[1] * y[1]) % self.p, (x[0] * y[1] + x[1] * y[0]) % self.p

    def add_multiple(self, row: Vector, factor: Residue, other: Vector) -> None:
        for j, x in other.items():
            (a, b), (c, d) = row.pop(j, (0, 0)), self.times(factor, x)
            if any(total := ((a + c) % self.p, (b + d) % self.p)):
                row[j] = total

    def image(self, matrix: Matrix) -> list[Vector]:
        """Map each term. If G is a product of generators and rG = s^2, then sqrt(r) = s sqrt(G) / |G|."""
        rows: list[Vector] = [{} for _ in matrix.rows]
        for i, j, r, c in matrix.terms():
            product, root = 1, (1, 0)
            for g, image in self.roots:  # g is needed if the part of r that is made of its primes is no square
                if r < 0 if g == -1 else not is_square(gcd(r, pow(g, r.bit_length(), r))):
                    product, root = product * g, self.times(root, image)
            self.node.require(is_square(r * product), "a radicand is no product of the generators")
            c *= Fraction(isqrt(r * product), abs(product))
            self.node.require(c.denominator % self.p, "the prime divides a denominator")
            self.add_multiple(rows[i], (c.numerator * pow(c.denominator, -1, self.p), 0), {j: root})
        return rows

    def keep(self, kept: dict[int, Vector], row: Vector, pivot: int) -> None:
        """Keep a row, scaled to -1 at its pivot."""
        a, b = row[pivot]
        inverse_norm = pow(a * a - self.nu * b * b, -1, self.p)
        kept[pivot] = {j: self.times((-a * inverse_norm, b * inverse_norm), x) for j, x in row.items()}

    def remainder(self, kept: dict[int, Vector], row: Vector) -> Vector:
        """Clear the kept pivots. One pass does, as each kept row is zero at the pivots before its own."""
        row = dict(row)
        for pivot in kept:
            if pivot in row:
                self.add_multiple(row, row[pivot], kept[pivot])
        return row


def eliminate(step: Node, C: Matrix, U: Matrix | None = None, D: Matrix | None = None) -> list[list[int]]:
    """Prove that [C; CF; ...; CF^k], F = D^-1 U, has at least the rank of its image: return the pivots by level."""
    prime, nonresidue, roots, rows, pivots = step.fields("prime", "nonresidue", "roots", "rows", "pivots")
    field, n = Field(prime, nonresidue, roots), C.width
    levels = [level.indices(n) for level in pivots.items()]
    pivots.require(levels and all(levels[1:]), "has no level, or an empty one after the first")
    pencil: dict[int, Vector] = {}  # the echelon form of [D, U], which reduces [y, 0] to [0, -yF]
    if U and D and len(levels) > 1:
        for row in field.image(Matrix(n, 2 * n, [*D.terms(), *U.terms(right=n)])):
            rest = field.remainder(pencil, row)
            step.require(min(rest, default=n) < n, "the image of D is singular")
            field.keep(pencil, rest, min(rest))
    kept: dict[int, Vector] = {}
    candidates = field.image(C.part(rows.indices(C.height), range(n)))
    for level in levels:
        before = len(kept)
        for row in candidates:
            rest = field.remainder(kept, row)
            if usable := rest.keys() & level:
                field.keep(kept, rest, min(usable))
        pivots.require(len(kept) == before + len(level), "the rows do not give these pivots")
        latest = list(kept.values())[before:] if pencil else []
        candidates = [{j - n: x for j, x in field.remainder(pencil, row).items()} for row in latest]
    return levels


def independent_columns(n: int, leads: Node, vectors: Node) -> Matrix:
    """Prove columns independent: their lead rows form a triangular matrix with a nonzero diagonal."""
    rows = leads.indices(n)
    X = vectors.matrix(n, len(rows))
    leads.require(all(min(X.rows[i], default=-1) == j for j, i in enumerate(rows)), "are not triangular")
    return X


def cholesky(order: Node, T: Matrix) -> Matrix:
    """Propose a factor of T, in integers and with a lowered diagonal. It is checked like a given one."""
    rows = order.indices(T.height, T.height)
    order.require(len(set(rows)) == T.height, "is not a permutation")
    rest = [{j: floor(enclose(x)[0] * 2**120) for j, x in row.items()} for row in T.part(rows, rows).rows]
    order.require(all(abs(x) <= 4 << 120 for row in rest for x in row.values()), "an entry exceeds 4")
    terms: list[Term] = []
    for k, row in enumerate(rest):
        pivot = isqrt(max(row.get(k, 0) - (len(row) << 62), 0))
        order.require(pivot, "a pivot is not positive")
        column = {i: x // pivot for i, x in row.items() if i > k}
        for i, x in column.items():
            rest[i].update({j: rest[i].get(j, 0) - x * y for j, y in column.items()})
        terms += [(rows[i], k, 1, Fraction(x, 2**60)) for i, x in [(k, pivot), *column.items()]]
    return Matrix(T.height, T.height, terms)


def check_definite(step: Node, H: Matrix) -> None:
    """Prove a Hermitian H definite: for its real form, SHS - LL^T is, by Gershgorin's theorem."""
    scales, hint = step.fields("scales", "order" if step.has("order") else "factor")
    if any(r < 0 for _, _, r, _ in H.terms()):
        m, terms = H.height, list[Term]()
        for i, j, r, c in H.terms():
            terms += [(i, j, r, c), (i + m, j + m, r, c)] if r > 0 else [(i, j + m, -r, -c), (i + m, j, -r, c)]
        H = Matrix(2 * m, 2 * m, terms)
    S = diagonal([item.power(2, item.integer(-(2**64), 2**64)) for item in scales.items(H.height)])
    T = S @ H @ S
    L = cholesky(hint, T) if step.has("order") else hint.matrix(T.height, T.height)
    hint.require(all(r > 0 for _, _, r, _ in L.terms()), "is not real")
    for i, row in enumerate((T - L @ L.adjoint()).rows):
        others = sum(max(map(abs, enclose(x))) for j, x in row.items() if j != i)
        step.require(enclose(row.get(i, {}))[0] > others, f"row {i} is not diagonally dominant")


def check_blocks(blocks: Node, H: Matrix, pivots: set[int]) -> None:
    """Prove H definite on the pivots: it splits into definite blocks and a diagonally dominant rest."""
    free = set(pivots)
    for rows, definite in (block.fields("rows", "definite") for block in blocks.items()):
        listed = rows.indices(H.height)
        inside = set(listed)
        rows.require(len(inside) == len(listed) and inside <= free, "lists a lead, or a row twice")
        rows.require(all(H.rows[i].keys() & pivots <= inside for i in listed), "are linked to another row")
        check_definite(definite, H.part(listed, listed))
        free -= inside
    rest, margins = H.part(sorted(free), sorted(free)), [Fraction(0)] * len(free)
    for i, j, r, c in rest.terms():
        blocks.require(abs(r) == 1, "a row outside them holds a root")
        margins[i] += c if i == j else -abs(c)
    blocks.require(min(margins, default=0) >= 0, "a row outside them is not diagonally dominant")
    # A null vector would be largest in rows of margin 0, and in all rows that are linked to those.
    counts = pairwise(spread(rest, {i for i, margin in enumerate(margins) if margin > 0}))
    blocks.require(next(a for a, b in counts if a == b) == len(free), "a row has no path to a positive margin")


def kernel_basis(step: Node, M: Matrix, semi_definite: bool = False) -> Matrix:
    """Prove a basis of the kernel: independent null vectors and pivots number n together.

    A Hermitian M that is definite on the pivots has a zero Schur complement, and so is semi-definite.
    """
    keys = ["blocks"] if step.has("blocks") else ["elimination", "definite"] if semi_definite else ["elimination"]
    kernel, proof, *definite = step.fields("kernel", *keys)
    X = independent_columns(M.width, *kernel.fields("leads", "vectors"))
    kernel.require((M @ X).is_zero(), "the vectors are not in the kernel")
    if semi_definite or step.has("blocks"):
        step.require(M.height == M.width and (M - M.adjoint()).is_zero(), "the matrix is not Hermitian")
    if step.has("blocks"):
        check_blocks(proof, M, set(range(M.width)) - set(kernel.value["leads"]))
        return X
    pivots = sorted(eliminate(proof, M)[0])
    step.require(len(pivots) + X.width == M.width, "pivots and vectors do not number n together")
    if semi_definite:
        check_definite(definite[0], M.part(pivots, pivots))
    return X


def diagonal_inverse(step: Node, D: Matrix) -> Matrix:
    step.require([(i, j) for i, j, _, _ in D.terms()] == [(i, i) for i in range(D.height)], "needs iterates for this D")
    return Matrix(D.height, D.height, ((i, i, r, 1 / (c * r)) for i, _, r, c in D.terms()))


def witness_depths(step: Node, C: Matrix, U: Matrix, D: Matrix) -> list[int]:
    """Prove that independent vectors x_j have C F^k x_j = 0 for k < d_j, and return the d_j. n + 1 is infinite."""
    kind = next((key for key in ("annihilator", "iterates") if step.has(key)), "steps")
    leads, vectors, listed, proof = step.fields("leads", "vectors", "depths", kind)
    n = C.width
    X = independent_columns(n, leads, vectors)
    depths = [item.integer(1, n + 1) for item in listed.items(X.width)]
    listed.require(depths == sorted(depths), "are not in order")
    vectors.require((C @ X).is_zero(), "CX is not zero")
    if kind == "steps":  # F takes x_j to a combination of vectors at most one level shallower
        M, deep = proof.matrix(X.width, X.width), diagonal([depth > 1 for depth in depths])
        proof.require((D @ X @ M - U @ X @ deep).is_zero(), "DXM is not UX")
        least = [depth if depth > n else depth - 1 for depth in depths]
        proof.require(all(depths[i] >= least[j] for i, j, _, _ in M.terms()), "uses a vector that is too shallow")
    elif kind == "annihilator":  # DX spans the null space of Z^H, which holds UX: so F keeps the span of X
        Z = independent_columns(n, *proof.fields("leads", "vectors")).adjoint()
        proof.require(Z.height == n - X.width, "does not have n - w columns")
        proof.require((Z @ (D @ X)).is_zero() and (Z @ (U @ X)).is_zero(), "does not annihilate DX and UX")
    else:  # the iterates are F X, F^2 X, ...
        listed.require(len(set(depths)) == 1 and depths[0] <= n, "are not one finite depth")
        given = proof.items(depths[0] - 1 if proof.value else 0)
        for k in range(depths[0] - 1):
            UX = U @ X
            X = given[k].matrix(n, X.width) if given else diagonal_inverse(proof, D) @ UX
            proof.require((D @ X - UX).is_zero(), f"X_{k + 1} is not F X_{k}")
            proof.require((C @ X).is_zero(), f"C X_{k + 1} is not zero")
    return depths


def relation_end(step: Node, C0: Matrix, U: Matrix, D: Matrix) -> tuple[int, int]:
    """Prove that the sum of the p_j C0 F^j is zero, by Horner's rule. Return the degree d and the end of p_d."""
    weights, *iterates = step.fields("weights", *filter(step.has, ["iterates"]))
    P, n = weights.matrix(None, C0.height), C0.width
    weights.require(2 <= P.height <= n + 1 and P.rows[-1], "the degree is not from 1 to n, or the last row is zero")
    step.require(not iterates or not D.is_identity(), "has iterates without a D")
    degree, Z = P.height - 1, iterates[0].matrix(P.height - 1, n) if iterates else None
    summands = P @ C0
    total = summands.part([degree], range(n))
    for j in reversed(range(degree)):
        z = Z.part([j], range(n)) if Z else total @ diagonal_inverse(step, D)
        step.require((z @ D - total).is_zero(), f"iterate {j} is wrong")
        total = z @ U + summands.part([j], range(n))
    step.require(total.is_zero(), "the sum is not zero")
    return degree, max(P.rows[-1])


def kalman_blocks(step: Node, C: Matrix, U: Matrix, D: Matrix, offset: int, first: int) -> list[int]:
    """Prove the rank of each [C; ...; CF^k], as a lower bound meets an upper one, and return the increments.

    The caller knows that D is nonsingular, that rank C <= first, and that increments from `offset` on never grow.
    The last level gains nothing, so no later one does.
    """
    elimination, witnesses, *relations = step.fields("elimination", "witnesses", *filter(step.has, ["relations"]))
    all_depths = [witness_depths(witness, C, U, D) for witness in witnesses.items()]
    ranks = [offset, *accumulate(len(level) for level in [*eliminate(elimination, C, U, D), []])]
    C0 = C.part(elimination.value["rows"], range(C.width))
    ends = [relation_end(item, C0, U, D) for listed in relations for item in listed.items()]
    step.require(not relations or C0.height == ranks[1], "relations need as many rows as first pivots")
    step.require(len({column for _, column in ends}) == len(ends), "two relations end in the same column")
    pattern = spread(U, {j for row in C.rows for j in row})  # the columns in which a row can be nonzero
    keeps_pattern = all(i == j for i, j, _, _ in D.terms())
    for k, rank in enumerate(ranks[1:]):
        bounds = [C.width, 2 * ranks[k] - ranks[k - 1] if k else first]
        bounds += [C.width - sum(depth > k for depth in depths) for depths in all_depths]
        bounds += [next(pattern)] if k == 0 or keeps_pattern else []
        bounds += [ranks[k] + ranks[1] - sum(degree <= k for degree, _ in ends)] if k else []
        step.require(rank == min(bounds), f"level {k} has the lower bound {rank} and the upper bound {min(bounds)}")
    return [b - a for a, b in pairwise(ranks) if b > a]


def short_stairs(step: Node, E: Matrix, J: Matrix, N: Matrix, Z: Matrix, n1: int) -> list[int]:
    """Prove at most two block sizes from K, the kernel at level 0. Z and N are the kernels of R and E."""
    keys = ["first"] * (N.width > 0) + ["second"] * step.has("second")
    parts = dict(zip(keys, step.fields(*keys), strict=True))
    K = Z @ kernel_basis(parts["first"], N.adjoint() @ J @ Z) if N.width else Z
    n, w = K.height, K.width
    sizes = [n - N.width - w] if n > N.width + w else []
    if "second" not in parts:
        step.require(w == n1 or (J @ K).is_zero(), "lacks ['second']")  # F maps K into itself
        return sizes
    step.require(N.width == 0 and w > 0, "a second block needs a definite E and a singular R")
    sign, columns, rank = parts["second"].fields("sign", "columns", "rank")
    sign.require(sign.integer(-1, 1), "is 0")
    both = Matrix(n, 2 * w, [*(J @ K).terms(times=sign.value), *(E @ K).terms(right=w)])
    kernel = kernel_basis(rank, both.part(range(n), columns.indices(2 * w, 2 * w)))
    rank.require(kernel.width == 0, "the columns are dependent")  # so F takes no vector of K into K
    return [*sizes, w]


def triple(given: dict[str, Matrix]) -> tuple[Matrix, Matrix, Matrix]:
    """Form (E, J, R). With a nonsingular Q or K it has the solutions of the input."""
    n = next(iter(given.values())).height
    if "M" in given:
        M, D, K = (given[name] for name in "MDK")
        E = Matrix(2 * n, 2 * n, [*M.terms(), *K.terms(n, n)])
        return E, Matrix(2 * n, 2 * n, [*K.terms(0, n, times=-1), *K.terms(n, 0)]), Matrix(2 * n, 2 * n, D.terms())
    E = given.get("E", diagonal([1] * n))
    if "A" in given:
        half = Matrix(n, n, given["A"].terms(times=Fraction(1, 2)))
        return E, half - half.adjoint(), half - half.adjoint() - given["A"]
    Q = given.get("Q", diagonal([1] * n))
    return Q.adjoint() @ E, Q.adjoint() @ given["J"] @ Q, Q.adjoint() @ given["R"] @ Q


def system_claim(evidence: Node, given: dict[str, Matrix]) -> dict[str, object]:
    """Derive the claim of E x' = (J - R) x. The section "Systems" of the page argues for these matrices."""
    multiplier = given.get("Q") or given.get("K")
    stairs = [key for key in ("kalman", "short_stairs") if evidence.has(key)][:1]
    keys = ["E", "R", "algebraic", "coupling", *stairs] + ["multiplier"] * bool(multiplier)
    steps = dict(zip(keys, evidence.fields(*keys), strict=True))
    if multiplier:
        steps["multiplier"].require(kernel_basis(steps["multiplier"], multiplier).width == 0, "Q or K is singular")
    E, J, R = triple(given)
    evidence.require((J + J.adjoint()).is_zero(), "J is not skew-Hermitian")
    N, Z = kernel_basis(steps["E"], E, semi_definite=True), kernel_basis(steps["R"], R, semi_definite=True)
    constraints = N.adjoint() @ (J - R)
    Y = N @ kernel_basis(steps["algebraic"], constraints @ N)
    n, q, n5 = E.height, N.width, kernel_basis(steps["coupling"], J @ Y).width  # n5 counts the common kernel
    n1, n3 = Y.width - n5, q - Y.width
    n2 = n - q - n1
    claim = {"n": n, "regular": n5 == 0, "dae_blocks": [n1, n2, n3, n1, n5]}
    if n5:
        evidence.require(not stairs, f"this checker does not know {stairs} for a singular pencil", NOT_CHECKED)
        return claim
    evidence.require(stairs, "lacks ['kalman']")
    if "kalman" in steps:
        D = E + N @ constraints + J @ Y @ Y.adjoint()
        sizes = kalman_blocks(steps["kalman"], (N.adjoint() @ J).above(R), J, D, q, q + n - Z.width)
    else:
        sizes = short_stairs(steps["short_stairs"], E, J, N, Z, n1)
    undamped = n2 - sum(sizes)
    claim |= {"dae_index": 2 if n1 else 1 if n3 else 0, "block_sizes": sizes, "undamped_dimension": undamped}
    return claim | {"asymptotically_stable": undamped == 0, "hc_index": "inf" if undamped else max(len(sizes) - 1, 0)}


def pair_claim(evidence: Node, given: dict[str, Matrix]) -> dict[str, object]:
    """Derive the claim of a pair from the ranks of [C; CF; ...], with F = E^-1 A, or from those of its dual."""
    n = given["A"].height
    A, E = given["A"], given.get("E", diagonal([1] * n))
    C, U, D = (given["C"], A, E) if "C" in given else (given["B"].adjoint(), A.adjoint(), E.adjoint())
    (step,) = evidence.fields("reach" if "E" in given else "kalman")
    if "E" in given:
        elimination, step = step.fields("elimination", "kalman")
        step.require(not E.is_identity(), "the input lists an E that is the identity")
        elimination.require(len(eliminate(elimination, D)[0]) == n, "does not show E nonsingular")
    sizes = kalman_blocks(step, C, U, D, 0, C.height)
    claim = {"n": n, "block_sizes": sizes, "controllable_dimension": sum(sizes), "controllable": sum(sizes) == n}
    return claim | ({"hidden_count": n - sum(sizes), "impulse_controllable": True} if "E" in given else {})


def spell(number: Number, for_digest: bool = False) -> str:
    text = ""
    for r, c in sorted(number.items(), key=lambda term: (term[0] < 0, abs(term[0]))):
        top, bottom, exponent = abs(c.numerator), c.denominator, 0
        if for_digest and bottom.bit_count() == 1:
            exponent = (top & -top).bit_length() - bottom.bit_length()
            top, bottom = top // (top & -top), 1
        text += f"{'-' if c < 0 else '+'}{Decimal(top)}" + (f"/{Decimal(bottom)}" if bottom > 1 else "")
        text += (f"p{exponent}" if exponent else "") + (f"*sqrt({Decimal(abs(r))})" if abs(r) > 1 else "")
        text += "*i" if r < 0 else ""
    return text.removeprefix("+")


def read_input(node: Node, forms: list[str]) -> dict[str, Matrix]:
    """Read the embedded matrices, and check their sizes and digest."""
    node.require(node.has("embedded"), "no matrices; write the certificate again with --embed-input", NOT_CHECKED)
    names, digest, embedded = node.fields("matrices", "sha256", "embedded")
    names.require(names.value in [list(form) for form in forms], "this checker does not know the form", NOT_CHECKED)
    given, lines = dict[str, Matrix](), []
    for name, item in zip(names.value, embedded.fields(*names.value), strict=True):
        given[name] = M = item.matrix()
        n = next(iter(given.values())).height
        item.require((name == "C" or M.height == n) and (name == "B" or M.width == n), "has the wrong size")
        rows = [[part for j in sorted(row) for part in (j, spell(row[j], for_digest=True))] for row in M.rows]
        squares = any(r % (d * d) == 0 for r in {r for _, _, r, _ in M.terms()} for d in range(2, 1000))
        item.require(rows == item.value["rows"] and not squares, "is not written as the digest has it")
        lines.append(f"{name}={json.dumps({'cols': M.width, 'rows': rows}, separators=(',', ':'))}\n")
    digest.require(hashlib.sha256("".join(sorted(lines)).encode()).hexdigest() == digest.value, "is of other matrices")
    return given


class Outcome(NamedTuple):
    """The exit status and its reason, with the claim and the matrices if the check got as far as reading them."""

    status: int
    message: str
    claim: dict[str, object]
    matrices: dict[str, Matrix]


def unique_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a key appears twice")
    return dict(pairs)


def check(text: str | bytes) -> Outcome:
    """Derive the claim of a certificate from its evidence and its embedded input, and compare."""
    try:
        root = Node(json.loads(text, object_pairs_hook=unique_keys), "certificate")
    except (ValueError, RecursionError) as error:
        return Outcome(NOT_A_CERTIFICATE, f"Not a certificate: {error}", {}, {})
    if not root.has("format") or root.value["format"] != "hypocert-certificate":
        return Outcome(NOT_A_CERTIFICATE, 'Not a certificate: "format" is not "hypocert-certificate"', {}, {})
    forms = {"system": "JR EJR A EA JRQ EJRQ MDK", "controllability": "AB EAB", "observability": "AC EAC"}
    stated, given = dict[str, object](), dict[str, Matrix]()
    try:
        root.require(repr(root.value.get("format_version")) in ("1", "2"), "format_version is not 1 or 2", NOT_CHECKED)
        *_, subject, data, claim, evidence = root.fields(*"format format_version subject input claim evidence".split())
        subject.require(subject.value in list(forms), f"this checker knows only {list(forms)}", NOT_CHECKED)
        claim.require(claim.has("basis"), "lacks ['basis']")
        claim.require(claim.value["basis"] == "exact", 'this checker knows only the basis "exact"', NOT_CHECKED)
        claim.fields(*filter(claim.has, ["basis", "n", "block_sizes", *SYSTEM_KEYS, *PAIR_KEYS]))
        given = read_input(data, forms[subject.value].split())
        stated = claim.value
        derived = {"basis": "exact"} | (system_claim if subject.value == "system" else pair_claim)(evidence, given)
        claim.require(stated.keys() == derived.keys(), f"does not have the keys {list(derived)}")
        for key, value in derived.items():  # as text, since Python takes true and 1.0 for 1
            claim.require(json.dumps(stated[key]) == json.dumps(value), f"the evidence gives {key} {json.dumps(value)}")
    except Stop as stop:
        status, reason = stop.args
        return Outcome(status, f"{'Refuted' if status == REFUTED else 'Not checked'}: {reason}", stated, given)
    except (MemoryError, RecursionError):
        return Outcome(NOT_CHECKED, "Not checked: out of memory", {}, {})
    return Outcome(VERIFIED, f"Verified: the {subject.value} claim is true of {', '.join(given)}", stated, given)


def show(name: str, M: Matrix) -> None:
    """Print a narrow matrix in full, and a wide one by its nonzero entries."""
    print(f"{name} ({M.height} x {M.width}), counted from 1:")
    widths = [max((len(spell(row[j])) for row in M.rows if j in row), default=1) for j in range(min(M.width, 12))]
    for i, row in enumerate(M.rows, 1):
        if M.width <= 12:
            print(f"  row {i:2}:", *(f"{spell(row.get(j, {})) or 0:>{w + 1}}" for j, w in enumerate(widths)))
        elif row:
            print(" ", ",  ".join(f"{name}({i},{j + 1}) = {spell(row[j])}" for j in sorted(row)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("certificate", type=argparse.FileType("rb"), help="the file, or - for standard input")
    parser.add_argument("--show-matrices", action="store_true", help="print the matrices that the claim is about")
    arguments = parser.parse_args()
    outcome = check(arguments.certificate.read())
    with suppress(BrokenPipeError), sys.stdout:
        print(outcome.message, *(f"  claims {key}: {json.dumps(x)}" for key, x in outcome.claim.items()), sep="\n")
        for name, matrix in outcome.matrices.items() if arguments.show_matrices else ():
            show(name, matrix)
    return outcome.status


if __name__ == "__main__":
    sys.exit(main())
