"""Models of python-control, SciPy and pyMOR go in as they are."""

from fractions import Fraction
from functools import partial
from types import SimpleNamespace

import control
import numpy as np
import pytest
import scipy.signal
import scipy.sparse
import sympy
from pymor.models.iosys import LTIModel, PHLTIModel, SecondOrderModel

import hypocert

A, B, C, D = np.diag([0.5, -0.25, 0.125]), np.array([[1.0], [1], [0]]), np.array([[1.0, 0, 1]]), np.array([[2.0]])
CONTINUOUS = [
    control.ss(A, B, C, D),
    scipy.signal.lti(A, B, C, D),
    LTIModel.from_matrices(scipy.sparse.csc_matrix(A), B, C, D),
]
DISCRETE = [
    control.ss(A, B, C, D, 0.1),
    control.ss(A, B, C, D, True),
    scipy.signal.dlti(A, B, C, D),
    LTIModel.from_matrices(A, B, C, D, sampling_time=2),
]


@pytest.mark.parametrize("model", CONTINUOUS + DISCRETE)
def test_a_model_gives_its_matrices_and_its_time(model):
    discrete = any(model is other for other in DISCRETE)
    step = {"dt": getattr(model, "sampling_time", None) or model.dt} if discrete else {}
    assert hypocert.read(model) == hypocert.read({"A": A, "B": B, "C": C, "D": D} | step)
    verdict = hypocert.controllability(model, modes=True)
    assert (verdict.controllable_dimension, verdict.stabilizable) == (2, discrete)
    assert verdict.time == ("discrete" if discrete else "continuous")
    assert hypocert.minimal(model).minimal_order == 1
    with pytest.raises(hypocert.InputError, match="the model is in"):
        hypocert.kronecker(model, discrete=not discrete)


@pytest.mark.parametrize("function", [hypocert.decay, hypocert.distance, hypocert.study_random, hypocert.check])
def test_a_question_about_continuous_time_refuses_a_discrete_model(function):
    with pytest.raises(hypocert.InputError, match="discrete time"):
        function(DISCRETE[0])


def test_a_discrete_model_contracts():
    assert 0.5 <= hypocert.lyapunov(DISCRETE[0]).contraction_factor < 0.51
    assert hypocert.certify(DISCRETE[2]).hc_index == 0


@pytest.mark.parametrize(
    "model",
    [
        {"A": A, "dt": 0.1},
        {"A": A, "Ts": np.array([[-1.0]])},
        {"A": A, "sampling_time": Fraction(1, 10)},
        SimpleNamespace(A=A, sampling_time=None, dt=0, Ts=0.1),
        scipy.signal.dlti(A, B, C, D, dt=None),
        hypocert.read(DISCRETE[1]),
        hypocert.minimal(control.tf([1], [1, -0.5], 0.1), output=True).output,
    ],
)
def test_a_sample_time_is_never_lost(model):
    assert hypocert.lyapunov(model).contraction_factor < 0.51
    assert hypocert.kronecker(model, modes=True).modes.unstable == 0


@pytest.mark.parametrize("function", [hypocert.certify, hypocert.lyapunov, hypocert.kronecker])
def test_a_sample_time_in_a_file_is_warned_of(function, tmp_path):
    (tmp_path / "model.json").write_text('{"A": [[-3]], "Ts": 0.1}')
    with pytest.warns(hypocert.HypocertWarning, match="sample time"):
        function(tmp_path / "model.json")


def test_a_certificate_holds_for_the_time_of_its_model():
    continuous, discrete = (control.ss(-np.eye(3) / 2, B, C, D, step) for step in (0, 1))
    for prove in hypocert.certify, hypocert.lyapunov, partial(hypocert.controllability, modes=True):
        for model, other in (continuous, discrete), (discrete, continuous):
            answer = prove(model, certificate=True)
            assert hypocert.verify(answer, model)
            with pytest.raises(hypocert.InputError, match="whether time is discrete"):
                hypocert.verify(answer, other)
    assert hypocert.verify(hypocert.minimal(continuous, certificate=True), discrete)


def test_verify_takes_the_matrices_as_the_proof_did():
    for prove, matrices in (
        (hypocert.kronecker, (A, A)),
        (hypocert.observability, (A, C)),
        (hypocert.minimal, (A, B, C)),
    ):
        assert hypocert.verify(prove(*matrices, certificate=True), *matrices)


def test_an_attribute_in_lower_case_counts():
    assert hypocert.certify(SimpleNamespace(A=-np.eye(2), e=np.diag([1, 0]))).dae_index == 1


def transfer(matrices, s):
    m = {name: matrix.to_sympy() for name, matrix in matrices.items()}
    E = m.get("E", sympy.eye(m["A"].rows))
    return m["C"] * (s * E - m["A"]).inv() * m["B"] + m.get("D", sympy.zeros(m["C"].rows, m["B"].cols))


def test_models_of_pymor_keep_their_transfer_functions():
    random = np.random.default_rng(3)
    X, G, P = (random.integers(-3, 4, (3, k)).astype(float) for k in (3, 2, 2))
    E, Q, N = np.diag([1.0, 2, 4]), np.diag([3.0, 1, 2]), np.array([[0, 0.1], [-0.1, 0]])
    port_hamiltonian = PHLTIModel.from_matrices(X - X.T, X @ X.T, G, P, np.eye(2) / 3, N, E, Q)
    second_order = SecondOrderModel.from_matrices(E, X @ X.T, Q, G, P.T)
    for model in port_hamiltonian, PHLTIModel.from_matrices(X - X.T, X @ X.T, G), second_order:
        realisation = hypocert.minimal(model, output=True).output
        assert np.allclose(np.array(transfer(realisation, 2), float), model.transfer_function.eval_tf(2))
        assert hypocert.certify(model).asymptotically_stable
    with pytest.raises(hypocert.InputError, match="to_lti"):
        hypocert.minimal(SecondOrderModel.from_matrices(E, E, Q, G, P.T, P.T))


def test_a_transfer_function_has_a_minimal_order_only():
    cancelling = control.tf([1, 3, 2], [3, 12, 9])
    answer = hypocert.minimal(cancelling, output=True)
    assert answer.minimal_order == 1 and transfer(answer.output, 5)[0] == sympy.Rational(7, 24)
    shared_pole = control.tf([[[1], [2]], [[2], [4]]], [[[1, 1], [1, 1]], [[1, 1], [1, 1]]])
    assert hypocert.minimal(shared_pole).minimal_order == 1
    assert hypocert.minimal(scipy.signal.TransferFunction([1, 1], [1, 3, 2])).minimal_order == 1
    assert hypocert.minimal(SimpleNamespace(num=[0, 1, 1], den=[0, 1, 3, 2])).minimal_order == 1
    with pytest.raises(hypocert.InputError, match="no states"):
        hypocert.controllability(cancelling)
    with pytest.raises(hypocert.InputError, match="improper"):
        hypocert.minimal(control.tf([1, 0], [1]))
