"""Each call gives the keys and sentences of the tool, as exact values that pickle and show."""

import copy
import doctest
import json
import math
import os
import pickle
import re
import subprocess
import typing
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import hypocert
from hypocert import _call, _commands

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
CHAIN = EXAMPLES / "kinetic-chain.json"
CALLS = [
    ("certify", "undamped-mode", {"undamped_basis": True}, "--undamped-basis"),
    ("certify", "rounded-chain", {"tol": 1e-8}, "--tol 1e-8"),
    ("controllability", "twin-oscillators", {"hidden_basis": True}, "--hidden-basis"),
    ("kronecker", "pendulum", {"modes": True}, "--modes"),
    ("minimal", "three-tanks", {}, ""),
    ("staircase", "kinetic-chain", {"tol_for": {"J(2,1)": 0.5}}, "--tol-for J(2,1)=0.5"),
    ("distance", "rounded-chain", {"to": ["undamped-mode", "larger-index"]}, "--to undamped-mode --to larger-index"),
    ("lyapunov", "kinetic-chain", {"rate": Fraction(1, 10)}, "--rate 1/10"),
    ("decay", "kinetic-chain", {"steps": 3}, "--steps 3"),
    ("check", "kinetic-chain", {"method": "kalman"}, "--method kalman"),
    ("study_family", "families/index-drop", {}, ""),
    ("study_sweep", "families/index-drop", {"values": [0, "1/3"]}, "--values 0,1/3"),
    (
        "study_random",
        "kinetic-chain",
        {"samples": 3, "precisions": ["mpfr:8", "double"]},
        "--samples 3 --precisions mpfr:8,double",
    ),
]


def tool(*words):
    return subprocess.run([os.environ["HYPOCERT"], *words], capture_output=True, text=True, check=False).stdout


@pytest.mark.parametrize(("name", "example", "keywords", "words"), CALLS)
def test_a_call_answers_as_the_tool_does(name, example, keywords, words):
    path = EXAMPLES / f"{example}.json"
    result = getattr(hypocert, name)(path, **keywords)
    command = [*name.split("_"), path, *words.split()]
    assert f"{result}\n" == tool(*command) and result.json == tool(*command, "--json")
    assert list(dict(result)) == list(json.loads(result.json))
    for again in pickle.loads(pickle.dumps(result)), copy.deepcopy(result):
        assert again == result and repr(again) == repr(result) and type(again) is type(result)
    assert pickle.loads(pickle.dumps(dict(result))) == dict(result)
    page = ElementTree.fromstring(re.sub(r"(<img[^>]*)>", r"\1/>", result._repr_html_()).replace(" open>", ">"))
    assert page.find("pre").text == repr(result) and page.find(".//table") is not None
    assert (page.find("img") is not None) == (name in ("decay", "study_sweep", "study_random"))
    optional = {"backward_error", "robust_radius", "hc_index_bounds"}
    assert set(vars(type(result)).get("__annotations__", ())) - set(result.keys()) <= optional | {"reason"}


def test_every_subcommand_and_option_has_its_function_and_typed_keyword():
    def below(*words):
        return re.findall(r"(?m)^  ([a-z]+)  ", tool(*words, "--help").split("Subcommands:")[1])

    commands = [(name,) for name in below() if name not in ("study", "model")] + [
        ("study", name) for name in below("study")
    ]
    assert len(commands) == 15
    for command in commands:
        function = getattr(_commands, "_".join(command))
        (keywords,) = typing.get_args(function.__annotations__["options"])
        known = (
            set(_call.options_of(command))
            - {"json", "observability"}
            - ({"output"} if command == ("convert",) else set())
        )
        assert set(keywords.__annotations__) == known | {"progress"}, command
        assert "time_limit: End as undecided" in function.__doc__


def test_bounds_keep_every_digit():
    bracket = hypocert.distance(EXAMPLES / "index-drop-delta-1e-400.json", to="larger-index").distances[0]
    assert Fraction(1, 10**402) < bracket.lower < bracket.upper < Fraction(1, 10**399)
    assert re.fullmatch(r"\d\.?\d*e-40[01]", repr(bracket.upper)) and f"{bracket.upper:.0e}".endswith(
        ("e-400", "e-401")
    )
    assert bracket.upper * 2 == Fraction(bracket.upper) * 2 and bracket.upper > 0.0


def test_exact_values_are_fractions():
    A, B = np.array([[1, 0], [0, 1]]), [[3], [1]]
    hidden = hypocert.controllability(A, B, hidden_basis=True).hidden_basis
    assert isinstance(hidden[0, 0], Fraction) and 3 * hidden[0, 0] + hidden[1, 0] == 0 != hidden[0, 0]
    assert hypocert.certify(EXAMPLES / "undamped-mode.json").hc_index == math.inf
    assert hypocert.decay(CHAIN, until=1, steps=3).grid[1].t_exact == Fraction(1, 3)


def test_outputs_stay_in_the_result_or_go_to_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    verdict = hypocert.certify(CHAIN, certificate=True, latex=True)
    assert verdict.latex.startswith("\\begin{proposition}") and verdict.hc_index == 3
    assert hypocert.verify(verdict, hypocert.read(CHAIN)) and not hypocert.verify(verdict.certificate, -np.eye(5))
    found = hypocert.distance(EXAMPLES / "damped-oscillator.json", to="undamped-mode", systems=True)
    assert hypocert.certify(found.systems["undamped-mode"]).hc_index == math.inf
    functional = hypocert.lyapunov([[-1, 10], [0, -1]], output=True, dissipative_form=True)
    assert (
        functional.output["X"].to_sympy().is_positive_definite
        and hypocert.certify(functional.dissipative_form).hc_index == 0
    )
    solved = hypocert.lyapunov([[-1, 0], [0, -3]], W=np.eye(2), scalar="rational", output=True)
    assert solved.output["X"].tolist() == [[Fraction(1, 2), 0], [0, Fraction(1, 6)]]
    assert hypocert.decay(CHAIN, initial=np.ones(5), csv=True).csv.startswith("t,")
    study = hypocert.study_random(CHAIN, samples=2, html=True, save_worst=True)
    assert "<html" in study.html and len(study.worst_systems) == 2
    assert not list(tmp_path.iterdir())
    for shard in 1, 2:
        hypocert.study_random(CHAIN, samples=2, shard=f"{shard}/2", state=f"{shard}.state")
    assert hypocert.study_merge("1.state", "2.state").rates == study.rates
    hypocert.certify(CHAIN, certificate=tmp_path / "proof.json", embed_input=True)
    assert hypocert.verify("proof.json").claim.hc_index == 3


def test_undecided_is_a_value_and_no_answer_passes_for_true():
    verdict = hypocert.certify(CHAIN, time_limit=0)
    assert verdict.status == "undecided" and verdict.hc_index is None and "time limit" in verdict.reason
    assert hypocert.staircase(np.eye(300) * -1, scalar="rational", time_limit=0).status == "undecided"
    with pytest.raises(TypeError, match="neither true nor false"):
        bool(verdict)
    with pytest.raises(AttributeError, match="hc_idx"):
        _ = verdict.hc_idx
    with pytest.raises(hypocert.InputError, match="no certificate"):
        hypocert.verify(verdict, CHAIN)


def test_a_refusal_has_its_kind_and_direction():
    with pytest.raises(hypocert.StructureError) as refusal:
        hypocert.certify([[0, 0], [0, 0]], [[1, 0], [0, -1]], exact=True)
    assert pickle.loads(pickle.dumps(refusal.value)).direction[1, 0] != 0
    with pytest.raises(hypocert.LimitError):
        hypocert.certify([["1e-9999999"]])
    with pytest.raises(hypocert.InputError, match="choose from .*bgk"):
        hypocert.model("bkg")


def test_the_text_of_users_stays_text_in_a_notebook():
    page = hypocert.certify({"A": [[-1]], "<script>": [[1]]})._repr_html_()
    assert "<script>" not in page and "&lt;script&gt;" in page


@pytest.mark.parametrize("page", ["python.md", "tutorial.md"])
def test_the_manual_and_the_docstring_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sessions = re.findall(r"(?ms)^```pycon\n(.*?)^```", (ROOT / "docs" / page).read_text(encoding="utf-8"))
    examples = doctest.DocTestParser().get_doctest("\n".join([hypocert.__doc__, *sessions]), {}, "manual", None, None)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert failed == 0 and attempted > 10
