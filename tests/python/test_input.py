"""Whatever holds the matrices, the proof is about exactly their numbers."""

import math
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pandas
import pytest
import scipy.sparse
import sympy

import hypocert

J = [[0, 1, 0], [-1, 0, 1], [0, -1, 0]]
R = [[1, 0, 0], [0, 0, 0], [0, 0, 0]]


def arrives(matrix):
    return hypocert.read(matrix)["A"].tolist()


def exactly(x):
    return Fraction(int(x)) if isinstance(x, (np.integer, np.bool_)) else Fraction(*x.as_integer_ratio())


@pytest.mark.parametrize("dtype", "? i1 u1 i2 i4 i8 u8 >i8 f2 f4 f8 >f8 g".split())
def test_every_dtype_order_and_stride_arrives_bit_for_bit(dtype):
    random, kind = np.random.default_rng(1), np.dtype(dtype)
    if kind.kind == "f":
        array = (random.standard_normal((4, 6)).astype(kind) / kind.type(3)).astype(kind)
        array[0, :2] = np.finfo(kind).smallest_subnormal, np.finfo(kind).max
    else:
        array = random.integers(0, 2, (4, 6)).astype(kind)
        array[0, :2] = (True, False) if kind.kind == "b" else (np.iinfo(kind).max, np.iinfo(kind).min)
    unaligned = np.frombuffer(b"." + array.tobytes(), kind, offset=1).reshape(array.shape)
    for view in (
        array,
        np.asfortranarray(array),
        array.T,
        array[::-2, 1::3],
        np.broadcast_to(array[0], (2, 6)),
        unaligned,
    ):
        assert arrives(view) == [[exactly(x) for x in row] for row in view]


@pytest.mark.parametrize("dtype", [np.complex64, np.complex128, np.clongdouble])
def test_complex_arrays_arrive(dtype):
    records = np.zeros((1, 2), [("z", dtype), ("between", float)])
    records["z"] = np.array([[1 + 2j, 1j]], dtype) / dtype(3)
    array = records["z"]
    assert arrives(array) == [[exactly(z.real) + sympy.I * exactly(z.imag) for z in array[0]]]


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
@pytest.mark.parametrize("dtype", [bool, np.int64, np.float32, complex])
def test_sparse_matrices_arrive_as_their_arrays_do(form, dtype):
    values = np.array([2**60 + 1, 0, 3, 5]).astype(dtype)
    twice = scipy.sparse.coo_array((values, ([0, 1, 1, 1], [2, 1, 0, 0])), shape=(3, 4))
    assert arrives(twice.asformat(form)) == arrives(twice.toarray())


def test_a_sparse_matrix_is_left_as_it_is_and_stays_sparse():
    unsorted = scipy.sparse.csr_matrix(([1.0, 2.0, 4.0], [1, 0, 1], [0, 3, 3]), shape=(2, 2))
    assert arrives(unsorted) == [[2, 5], [0, 0]] and unsorted.indices.tolist() == [1, 0, 1]
    n = 100_000
    verdict = hypocert.certify(scipy.sparse.csr_array((n, n)), scipy.sparse.identity(n))
    assert (verdict.n, verdict.hc_index) == (n, 0)


def test_lists_keep_every_kind_of_number():
    long = 10**5000 + 1
    row = [2**53 + 1, 0.1, Fraction(1, 3), "0.1", Decimal("1e-400"), long, True, "sqrt(8)", 0.5j]
    assert arrives([row]) == [
        [2**53 + 1, Fraction(0.1), Fraction(1, 3), Fraction(1, 10), Fraction(1, 10**400), long, 1]
        + [2 * sympy.sqrt(2), sympy.I / 2]
    ]
    assert arrives([[2**53 + 1, 0.5]]) == [[2**53 + 1, Fraction(1, 2)]]
    assert arrives(pandas.DataFrame({"a": [2**53 + 1], "b": [0.5]})) == [[2**53 + 1, Fraction(1, 2)]]
    assert arrives(np.array([["1/3", "2"]])) == [[Fraction(1, 3), 2]]


def test_sympy_and_mpmath_matrices_arrive():
    entries = [sympy.Rational(-1, 3), 1 / (1 + sympy.sqrt(2)), sympy.sqrt(3) ** -3 * sympy.I, sympy.Float(0.1)]
    assert arrives(sympy.Matrix([entries])) == [[Fraction(-1, 3), sympy.sqrt(2) - 1, entries[2], Fraction(0.1)]]
    with mpmath.workprec(200):
        third = mpmath.mpf(1) / 3
        matrix = mpmath.matrix([[-third, mpmath.mpc(0, third), mpmath.mpf(2) ** -2000]])
    exact = Fraction(int(third.man), 2**-third.exp)
    assert arrives(matrix) == [[-exact, sympy.I * exact, Fraction(1, 2**2000)]]


def test_exact_matrices_go_back_in():
    model = hypocert.model("bgk", wave=[1], degree=4)
    assert hypocert.read(model) == model
    assert hypocert.read({"J": model["J"].to_sympy()})["J"] == model["J"]
    assert np.allclose(model["J"].to_numpy(), np.array(model["J"].to_sympy().evalf(), dtype=complex))
    assert hypocert.model("index-drop", delta=0.1)["J"][0, -1] == Fraction(0.1)


def test_a_symbol_is_the_parameter_of_a_family():
    delta = sympy.Symbol("δ")
    skew = np.array([[0, 1, 0], [-1, 0, delta**2 - 2], [0, 2 - delta**2, 0]])
    study = hypocert.study_family(skew, np.array(R, float))
    assert study.generic_hc_index == 2 and study.exceptional_values == [-sympy.sqrt(2), sympy.sqrt(2)]
    assert study.exceptions[0].hc_index == math.inf
    assert hypocert.certify(skew, R, value=sympy.sqrt(2)).hc_index == math.inf
    assert hypocert.certify(skew, R, value=math.sqrt(2), exact=True).hc_index == 2
    typed = hypocert.study_family([[0, "3*k-1"], ["1-3*k", 0]], [[1, 0], [0, 0]], parameter="k")
    assert typed.exceptional_values == [Fraction(1, 3)]
    assert hypocert.study_family(skew, R, time_limit=0).exceptional_values is None


def test_single_precision_sets_the_tolerance():
    Q = np.linalg.qr(np.random.default_rng(2).standard_normal((3, 3)))[0]
    verdict = hypocert.certify(*((Q @ X @ Q.T).astype(np.float32) for X in (J, R)))
    assert (verdict.hc_index, verdict.basis, verdict.precision) == (2, "nearby", "single")


def test_vectors_scalars_files_and_dicts(tmp_path, monkeypatch):
    A = np.diag([-1, -2, -3])
    assert hypocert.minimal(A, [1, 1, 0], np.array([Fraction(1), 0, 1]), 0).minimal_order == 1
    monkeypatch.chdir(tmp_path)
    for name in "-j.txt", "<arguments>", "study", "a b'.txt":
        (tmp_path / name).write_text("[0 1 0; -1 0 1; 0 -1 0]")
        assert hypocert.certify(J=name, R=R).hc_index == 2
        assert hypocert.certify(name, R=R, var={"J": "A"}).hc_index == 2
    verdict = hypocert.certify({"__header__": b"", "J": J, "R": np.eye(3), "note": object()}, R=R)
    assert verdict.hc_index == 2 and [name.split()[0] for name in verdict.passed_over] == ["R", "note"]


x, y = sympy.symbols("x y")


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        (np.array([[1, np.nan]]), r"A: at \[0, 1\].*nan"),
        (scipy.sparse.csr_array([[0, 0], [np.inf, 0]]), r"A: at \[1, 0\].*inf"),
        ([[mpmath.inf]], "finite"),
        ([[mpmath.pi]], "no last digit"),
        ([np.ma.masked_equal([1, 0], 0), [1, 2]], "masked"),
        ([[1, 2], [3]], "differ in length"),
        ([[None]], "None is not"),
        ([["one"]], "one"),
        (np.zeros((2, 2, 2)), "3 dimensions"),
        (np.ma.masked_equal([[1, 0]], 0), "masked"),
        (np.array([[1]], "timedelta64[s]"), "no numbers"),
        ([[sympy.pi]], "pi is not made of"),
        ([[x * y]], "one parameter"),
        ([[x]], "x"),
        (np.ones((2, 3)), "2 x 3"),
        ({"A": object()}, "no matrix"),
        (object(), "no matrix, file or"),
        ("missing.json", "missing.json"),
    ],
)
def test_bad_matrices_are_refused_with_their_place(matrix, message):
    with pytest.raises(ValueError, match=message):
        hypocert.certify(matrix)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"tolerance": 1}, "no keyword 'tolerance'"),
        ({"exact": "no"}, "True or False"),
        ({"tol": math.nan}, "tol"),
        ({"tol": -1.0}, "0 or more"),
        ({"J": J}, "twice"),
        ({"M": R}, "counts only"),
        ({"certificate": 3}, "path"),
        ({"certificate": "a\0b"}, "null"),
    ],
)
def test_bad_keywords_are_refused(keywords, message):
    with pytest.raises(hypocert.InputError, match=message):
        hypocert.certify(J, R, **keywords)
