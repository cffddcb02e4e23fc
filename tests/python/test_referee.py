"""The referee's checker against `hypocert verify`, on honest, altered and forged certificates."""

import copy
import importlib.util
import json
import os
import random
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parents[2]
TOOL = os.environ.get("HYPOCERT", str(ROOT / "build" / "hypocert"))
CHECKER = ROOT / "python" / "hypocert" / "referee.py"
VERIFIED, REFUTED, NOT_A_CERTIFICATE, NOT_CHECKED = range(4)
Json = dict[str, Any]


def load(path: Path) -> ModuleType:
    spec = importlib.util.spec_from_file_location(path.stem, path)
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


referee = load(CHECKER)
forgeries = load(Path(__file__).with_name("referee_forgeries.py"))


def tool(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([TOOL, *arguments], capture_output=True, text=True, timeout=60, check=False)


def written(command: str, data: str, embed: bool = True) -> Json:
    with TemporaryDirectory() as folder:
        source, target = Path(folder, "input.json"), Path(folder, "proof.json")
        source.write_text(data)
        run = tool(*command.split(), source, "--certificate", target, *["--embed-input"] * embed)
        assert run.returncode == 0, run.stderr
        return dict(json.loads(target.read_text()))


def tool_verifies(certificate: Json) -> bool:
    with TemporaryDirectory() as folder:
        Path(folder, "proof.json").write_text(json.dumps(certificate))
        status = tool("verify", Path(folder, "proof.json")).returncode
    assert status in (0, 1, 2), json.dumps(certificate)
    return status == 0


def check(certificate: Json) -> Any:
    return referee.check(json.dumps(certificate))


def example(name: str) -> str:
    return (ROOT / "examples" / f"{name}.json").read_text()


def planted_system(seed: int) -> str:
    rng = random.Random(seed)
    blocks = ",".join(map(str, sorted(rng.choices([1, 2], k=rng.randint(1, 3)), reverse=True)))
    sizes = " ".join(f"--{name} {int(rng.random() < 0.4)}" for name in ("undamped", "n1", "n3"))
    return f"planted --blocks {blocks} {sizes} --n5 {int(seed % 5 == 4)} --seed {seed}" + " --complex" * (seed % 3 == 0)


def planted_pair(seed: int) -> tuple[str, str]:
    """A staircase pair with two inputs, hidden by shears. Some are complex, have roots or an E, or are the dual."""
    rng = random.Random(seed)
    n, reached = 6, rng.randint(3, 6)
    A = [[rng.randint(-2, 2) * (j >= max(i - 1, 0 if i < reached else reached)) for j in range(n)] for i in range(n)]
    B = [[int(i == j) for j in range(2)] for i in range(n)]
    for _ in range(6):
        i, j = rng.sample(range(n), 2)
        for M in (A, B):
            M[i] = [x + y for x, y in zip(M[i], M[j], strict=True)]
        for row in A:
            row[j] -= row[i]
    factor = ["1", "i", "sqrt(2)", "(1+sqrt(3)*i)/7"][seed % 4]
    data: Json = {"A": [[f"{x}*{factor}" for x in row] for row in A], "B": B}
    if seed % 3 == 0:
        data["E"] = [[3 * (i == j) + (seed % 2) * (j == i + 1) for j in range(n)] for i in range(n)]
    if seed % 5 < 3:
        return "controllability --exact", json.dumps(data)
    dual = {name.replace("B", "C"): list(zip(*M, strict=True)) for name, M in data.items()}
    return "controllability --exact --observability", json.dumps(dual)


EXAMPLES = """dae-index-jump damped-oscillator index-drop-delta-0 index-drop-delta-1e-400 kinetic-chain large-multiplier
    stokes-mode three-tanks undamped-mode weight-lowers-index weighted-oscillator""".split()
MODELS = ["bgk --wave 1,2 --degree 3", "stokes --wave 0,0", "oseen --anisotropic --wave 1,0", "oseen-shear --cutoff 1"]
MODELS += ["mass-chain --dampers 2", "rcl-ladder", "rcl-ladder --dae-index 2", *map(planted_system, range(10))]
LARGE_MODELS = {  # with a step of version 2 that the tool writes for each
    "mass-chain --masses 50 --dampers 3": "annihilator",
    "mass-chain --masses 100 --dampers " + ",".join(map(str, range(1, 101))): "second",
    "rcl-ladder --sections 60 --leakage 1": "first",
    f"gas-network {os.path.relpath(ROOT / 'examples/networks/loop.json')} --cells 12": "order",
}
SYSTEMS = {
    "Q": {"E": [[2, 0], [1, 1]], "J": [[0, 1], [-1, 0]], "R": [[1, 0], [0, 0]], "Q": [[1, 0], [2, 2]]},
    "complex Q": {"J": [["i", 1], [-1, 0]], "R": [[1, 0], [0, 0]], "Q": [[2, "i"], ["-i", 2]]},
    "complex A": {"A": [["-1+i", "2*i"], ["2*i", "3*i"]]},
    "roots": {
        "E": [[2, "sqrt(2)*i", 0], ["-sqrt(2)*i", "2+sqrt(3)", 0], [0, 0, 1]],
        "J": [["i", "sqrt(6)", 0], ["-sqrt(6)", 0, "sqrt(10)"], [0, "-sqrt(10)", 0]],
        "R": [[1, "sqrt(2)", 0], ["sqrt(2)", 2, 0], [0, 0, 0]],
    },
    "barely definite": {"J": [[0, 0], [0, 0]], "R": [[1, "sqrt(1-1e-100)"], ["sqrt(1-1e-100)", 1]]},
    "long entries": {"J": [[0, "1e-5000"], ["-1e-5000", 0]], "R": [[1, 0], [0, 0]]},
    "no states": {"J": [], "R": []},
}
PAIRS = {f"pair {seed}": planted_pair(seed) for seed in range(10)}
for name in ("three-tanks", "twin-oscillators"):
    PAIRS[f"{name} B"] = "controllability --exact", example(name)
    PAIRS[f"{name} C"] = "controllability --exact --observability", example(name)
# The tool takes other values for an empty list or object, a root with further items, and -1 as a generator twice.
STRICTER = ("is not a list", "is not an object", "does not have 3 items", "not coprime")
HONEST = [*EXAMPLES, *MODELS, *LARGE_MODELS, *SYSTEMS, *PAIRS, *forgeries.TRUE]


@cache
def honest(name: str) -> Json:
    if name in forgeries.TRUE:
        return dict(forgeries.TRUE[name])
    if name in PAIRS:
        return written(*PAIRS[name])
    if name in SYSTEMS:
        return written("certify --exact", json.dumps(SYSTEMS[name]))
    return written("certify --exact", example(name) if name in EXAMPLES else tool("model", *name.split()).stdout)


def places(value: Any) -> Iterator[tuple[Any, Any]]:
    """Each container below a JSON value, with each of its keys."""
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


def changed(value: Any, rng: random.Random) -> Any:
    if rng.random() < 0.08:
        return rng.choice([None, True, -1, 1.0, "x", "1/0", [], {}, 2**70])
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return value + rng.choice([-1, 1, 1, 2])
    if isinstance(value, str):
        negated = value[1:] if value.startswith("-") else "-" + value
        return rng.choice(
            [negated, negated, "0", "1", "3", "1p-1", value + "*i", value + "+1*sqrt(2)", value + "+1p-90"]
        )
    if isinstance(value, list) and value:
        return rng.choice([value[1:], value[:-1], value[:-2], value[::-1], value + value[-1:], value + value[-2:]])
    if isinstance(value, dict) and value:
        dropped = rng.choice(list(value))
        return {key: item for key, item in value.items() if key != dropped}
    return rng.choice([[0], [0, "1"]])


def altered(name: str) -> Iterator[tuple[str, Json]]:
    rng = random.Random(name)
    parts = ["claim", "input"] + ["evidence"] * 5 + ["input, with a new digest"] * 2
    for part in rng.sample(parts, 2 if name in LARGE_MODELS else len(parts)):
        certificate = copy.deepcopy(honest(name))
        target = certificate["input"]["embedded"] if part.startswith("input") else certificate[part]
        container, key = rng.choice(list(places(target)))
        before = json.dumps(container[key])
        while json.dumps(container[key]) == before:
            container[key] = changed(container[key], rng)
        if part.endswith("digest"):
            forgeries.renew_digest(certificate)
        yield part, certificate


def short(name: str) -> str:
    return name[:70]


@pytest.mark.parametrize("name", HONEST, ids=short)
def test_both_verify_an_honest_certificate(name: str) -> None:
    outcome = check(honest(name))
    assert outcome.status == VERIFIED, outcome.message
    assert outcome.claim == honest(name)["claim"]
    assert tool_verifies(honest(name))
    assert name not in LARGE_MODELS or f'"{LARGE_MODELS[name]}"' in json.dumps(honest(name))


@pytest.mark.parametrize("name", HONEST, ids=short)
def test_both_agree_on_altered_certificates(name: str) -> None:
    """To save time, the tool sees all that the checker verifies, but only the first two of the others."""
    for count, (part, certificate) in enumerate(altered(name)):
        outcome = check(certificate)
        report = f"{part}: {outcome.message}\n{json.dumps(certificate)}"
        if outcome.status == VERIFIED:
            assert part not in ("claim", "input") and tool_verifies(certificate), report
        elif outcome.status == NOT_CHECKED:
            assert any(reason in outcome.message for reason in ("know", "more than", "exponent")), report
        else:
            assert outcome.status == REFUTED, report
            if count < 2 and not outcome.message.endswith(STRICTER):
                assert not tool_verifies(certificate), report


@pytest.mark.parametrize("name", forgeries.FALSE)
def test_both_refute_a_forgery(name: str) -> None:
    outcome = check(forgeries.FALSE[name])
    assert outcome.status == REFUTED, outcome.message
    assert name.split(":")[0] in outcome.message.split(": ")[1], outcome.message
    assert name == "roots: -1 twice" or not tool_verifies(forgeries.FALSE[name])


@pytest.mark.parametrize(
    "name", ["large-multiplier", "undamped-mode", "stokes --wave 0,0", "three-tanks B", "iterates"]
)
def test_every_key_of_a_claim_counts(name: str) -> None:
    claim = honest(name)["claim"]
    for key, value in claim.items():
        assert check(honest(name) | {"claim": {k: x for k, x in claim.items() if k != key}}).status == REFUTED
        for other in (None, 0, 1, 1.0, True, False, "inf", [], [1]):
            if json.dumps(other) != json.dumps(value):
                assert check(honest(name) | {"claim": claim | {key: other}}).status != VERIFIED
    for key in {"hc_index", "controllable"} - claim.keys():
        assert check(honest(name) | {"claim": claim | {key: 0}}).status == REFUTED


@pytest.mark.parametrize("name", ["large-multiplier", "Q", "iterates", "relation", "order", "second block"])
def test_no_unknown_key_is_ignored(name: str) -> None:
    certificate = json.loads(json.dumps(honest(name)))
    objects = {id(container): container for container, _ in places(certificate) if isinstance(container, dict)}
    for container in objects.values():
        container["novel"] = 1
        outcome = check(certificate)
        assert outcome.status == NOT_CHECKED and "novel" in outcome.message
        del container["novel"]


def test_no_unused_step_is_ignored() -> None:
    for name, key in [("stokes --wave 0,0", "kalman"), ("undamped-mode", "multiplier"), ("Q", "short_stairs")]:
        assert check(honest(name) | {"evidence": honest(name)["evidence"] | {key: {}}}).status == NOT_CHECKED


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("certify", "rounded-chain"),
        ("lyapunov", "damped-oscillator"),
        ("kronecker", "pendulum"),
        ("minimal", "three-tanks"),
        ("controllability", "pendulum"),
        ("controllability --modes", "three-tanks"),
    ],
)
def test_other_proofs_are_not_checked(command: str, name: str) -> None:
    assert check(written(command, example(name))).status == NOT_CHECKED


def test_an_unknown_frame_is_not_checked() -> None:
    certificate = honest("undamped-mode")
    changes: list[Json] = [{"format_version": version} for version in (0, 3, True, 1.0, "1", None)]
    changes += [{"subject": subject} for subject in ("contraction", "quotient", [], None)]
    changes += [{"claim": certificate["claim"] | {"basis": "nearby"}}]
    changes += [{"input": certificate["input"] | {"matrices": names}} for names in (["J"], ["R", "J"], "JR", [[]])]
    for change in changes:
        assert check(certificate | change).status == NOT_CHECKED, change


def test_missing_input_is_not_checked() -> None:
    outcome = check(written("certify", example("undamped-mode"), embed=False))
    assert outcome.status == NOT_CHECKED and "--embed-input" in outcome.message


def test_other_text_is_not_a_certificate() -> None:
    text = json.dumps(honest("undamped-mode"))
    twice = text.replace('"n": 3', '"n": 4, "n": 3')
    other = text.replace("hypocert-certificate", "other")
    for bad in ("", "[]", "null", "{}", "[" * 100_000, "1" * 100_000, b"\xff\x00\x80", text[:-1], twice, other):
        assert referee.check(bad).status == NOT_A_CERTIFICATE


@pytest.mark.parametrize("entry", ["", "+1", "1 ", "1.5", "1/0", "1*sqrt(0)", "1*i*i", "1+x", "--1", "\u0661", 1, None])
def test_a_malformed_entry_is_refuted(entry: object) -> None:
    certificate = copy.deepcopy(honest("relation"))
    certificate["evidence"]["kalman"]["relations"][0]["weights"]["rows"][1] += [1, entry]  # would scale the relation
    assert check(certificate).status == REFUTED


def test_huge_numbers_are_refused_quickly() -> None:
    text = json.dumps(honest("undamped-mode"))
    changes = [('"1/10"', f'"{entry}"') for entry in ("1e999999999999", "1p-999999999", "1e" + "9" * 5000, "7" * 10**6)]
    changes += [('"cols": 3', '"cols": 1000000000000'), ('"scales": [1]', '"scales": [999999999999]')]
    start = time.process_time()
    for old, new in changes:
        assert referee.check(text.replace(old, new, 1)).status == NOT_CHECKED
    assert time.process_time() - start < 1


def test_a_copy_runs_alone(tmp_path: Path) -> None:
    def run(*arguments: str) -> tuple[int, str]:
        command = [sys.executable, "-I", "-S", "referee.py", *arguments]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=60, check=False)
        assert "Traceback" not in done.stderr
        return done.returncode, " ".join(done.stdout.split())

    shutil.copy(CHECKER, tmp_path)
    files = {"true": honest("undamped-mode"), "wide": honest("mass-chain --masses 50 --dampers 3"), "other": {}}
    files |= {"false": forgeries.FALSE["steps: wrong"], "new": honest("undamped-mode") | {"\ud800": 1}}
    for name, certificate in files.items():
        (tmp_path / name).write_text(json.dumps(certificate))
    status, output = run("true", "--show-matrices")
    assert status == VERIFIED and 'claims hc_index: "inf"' in output and "row 3: 0 0 1/10" in output
    assert "K(2,1) = -1, K(2,2) = 2" in run("wide", "--show-matrices")[1]
    status, output = run("false")
    assert status == REFUTED and output.startswith("Refuted: evidence.kalman.witnesses[0].steps:")
    assert run("new")[0] == NOT_CHECKED
    assert [run(*arguments)[0] for arguments in (["other"], ["missing"], ["."], [])] == [2] * 4


def test_the_checker_is_short() -> None:
    assert len(CHECKER.read_text().splitlines()) < 600
