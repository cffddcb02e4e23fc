"""hypocert.testing, held against exact ranks from SymPy."""

import math

import control
import numpy as np
import pytest
import sympy
from sympy.polys.matrices import DomainMatrix

from hypocert import testing

J, R = np.array([[0, 1], [-1, 0]]), np.diag([1, 0])


def exact(array):
    return DomainMatrix.from_Matrix(sympy.Matrix(array).applyfunc(sympy.Rational)).convert_to(sympy.QQ)


def krylov(A, B):
    blocks = [exact(B)]
    for _ in range(len(A) - 1):
        blocks.append(exact(A) * blocks[-1])
    return blocks


def rank(blocks):
    return blocks[0].hstack(*blocks[1:]).rank()


def hc_index(J, R):
    blocks = krylov(J, R)
    return next((m for m in range(len(J)) if rank(blocks[: m + 1]) == len(J)), math.inf)


def minimal_order(A, B, C, D):
    reached, seen = (blocks[0].hstack(*blocks[1:]) for blocks in (krylov(A, B), krylov(A.T, C.T)))
    return (seen.transpose() * reached).rank()


ORACLES = {
    "hc_index": hc_index,
    "controllable_dimension": lambda A, B: rank(krylov(A, B)),
    "observable_dimension": lambda A, C: rank(krylov(A.T, C.T)),
    "minimal_order": minimal_order,
}


@pytest.mark.parametrize("question", ORACLES)
def test_an_exact_function_agrees_everywhere(question):
    comparison = testing.compare(ORACLES[question], question, testing.hard_cases(question, each=2))
    assert comparison and len(comparison.trials) == 12


@pytest.mark.parametrize("question", ["hc_index", "controllable_dimension"])
def test_the_plantings_survive_as_doubles(question):
    cases = [case for case in testing.hard_cases(question, each=10) if case.kind in ("hidden part", "twins")]
    for trial in testing.compare(lambda A, B: len(A), question, cases).trials:
        assert (
            trial.proof.basis == "exact" and not trial.agrees and (question != "hc_index" or trial.proved == math.inf)
        )


def test_differences_and_exceptions_are_reported():
    def kalman(A, B):
        if B.shape[1] > 1:
            raise NotImplementedError("one input only")
        found = np.linalg.matrix_rank(control.ctrb(A, B))
        A[:] = 0
        return found

    cases = testing.hard_cases("controllable_dimension", each=5)
    comparison = testing.compare(kalman, "controllable_dimension", cases)
    assert not comparison and {"dense", "spread poles"} <= {trial.case.kind for trial in comparison.differences}
    assert "one input only" in repr(comparison) and all(case.matrices["A"].any() for case in cases)


def test_assertions_pass_only_on_a_proof():
    assert testing.assert_hc_index(1, J, R).block_sizes == [1, 1]
    testing.assert_controllable_dimension(2, J, [1, 0])
    testing.assert_minimal_order(0, J, [1, 0], [0, 0])
    testing.assert_agrees({"hc_index": np.int64(1), "block_sizes": np.array([1, 1])}, J, R)
    testing.assert_agrees({"hc_index": math.inf, "P": np.eye(2), "block_sizes": [1]}, 0 * J, R)
    with pytest.raises(AssertionError, match="hc_index is 1, not 2"):
        testing.assert_hc_index(2, J, R)
    with pytest.raises(AssertionError, match="undecided"):
        testing.assert_hc_index(1, J, R, time_limit=0)
    with pytest.raises(AssertionError, match="differs"):
        testing.assert_agrees({"hc_index": 0}, J, R)
