"""A function for each subcommand of the tool."""

import json
import os
from pathlib import Path
from typing import Any, Unpack

from . import options as keywords
from . import results
from ._call import Call, lists_options
from .errors import InputError
from .matrix import ExactMatrix

_SYSTEM = ("A", "JR")
_PENCIL = ("A", "EA", "ABCD")
_BY_SUBJECT = {
    "controllability": ("AB",),
    "observability": ("AC",),
    "pencil": _PENCIL,
    "zeros": _PENCIL,
    "minimal": ("ABC", "ABCD"),
}


@lists_options("certify")
def certify(*system: Any, **options: Unpack[keywords.Certify]) -> results.Verdict:
    """Prove the HC-index and block sizes of a semi-dissipative system: (J, R), (A), a model, a dict or a file."""
    return Call("certify", options).add_input(system, _SYSTEM).result(results.Verdict)


@lists_options("controllability")
def controllability(*plant: Any, **options: Unpack[keywords.Pair]) -> results.PairVerdict:
    """Prove which states the input reaches: of (A, B), a model, a dict or a file."""
    return Call("controllability", options).add_input(plant, ("A", "AB")).result(results.PairVerdict)


@lists_options("controllability")
def observability(*plant: Any, **options: Unpack[keywords.Pair]) -> results.PairVerdict:
    """Prove which states the output sees: of (A, C), a model, a dict or a file.

    The attributes are those of the dual pair, so `controllable` says whether the plant is observable.
    """
    return (
        Call("controllability", {**options, "observability": True})
        .add_input(plant, ("A", "AC"))
        .result(results.PairVerdict)
    )


@lists_options("kronecker")
def kronecker(*pencil: Any, **options: Unpack[keywords.Kronecker]) -> results.KroneckerVerdict:
    """Prove the Kronecker structure of sE - A: of (E, A), (A), a model, a dict or a file.

    B, C and D count only with zeros=True.
    """
    return Call("kronecker", options).add_input(pencil, _PENCIL).result(results.KroneckerVerdict)


@lists_options("minimal")
def minimal(*plant: Any, **options: Unpack[keywords.Minimal]) -> results.MinimalVerdict:
    """Prove the minimal order of (A, B, C), (A, B, C, D), a model, a transfer function, a dict or a file."""
    return Call("minimal", options).add_input(plant, _BY_SUBJECT["minimal"]).result(results.MinimalVerdict)


@lists_options("staircase")
def staircase(*system: Any, **options: Unpack[keywords.Staircase]) -> results.Result:
    """Compute a staircase form in floating point or rationals, with every rank decision."""
    return Call("staircase", options).add_input(system, _SYSTEM).result(results.Result)


@lists_options("distance")
def distance(*system: Any, **options: Unpack[keywords.Distance]) -> results.Distances:
    """Prove brackets on the distance to more degenerate systems or pairs."""
    return Call("distance", options).add_input(system, _SYSTEM).result(results.Distances)


@lists_options("lyapunov")
def lyapunov(*system: Any, **options: Unpack[keywords.Lyapunov]) -> results.LyapunovResult:
    """Prove a decay rate of A, a model, a dict or a file. J and R go by name, as does the W of an equation."""
    return Call("lyapunov", options).add_input(system, ("A",)).result(results.LyapunovResult)


@lists_options("decay")
def decay(*system: Any, **options: Unpack[keywords.Decay]) -> results.Report:
    """Prove the short-time decay of the propagator, and enclose its norm."""
    return Call("decay", options).add_input(system, _SYSTEM).result(results.Report)


@lists_options("check")
def check(*system: Any, **options: Unpack[keywords.Check]) -> results.CheckReport:
    """Check a floating-point run, ours or that of `claim`, against the proof."""
    return Call("check", options).add_input(system, _SYSTEM).result(results.CheckReport)


@lists_options("study", "family")
def study_family(*family: Any, **options: Unpack[keywords.Family]) -> results.FamilyStudy:
    """Prove the index for all real values of a parameter, such as a SymPy symbol."""
    return Call("study family", options).add_input(family, _SYSTEM).result(results.FamilyStudy)


@lists_options("study", "sweep")
def study_sweep(*family: Any, **options: Unpack[keywords.Sweep]) -> results.Report:
    """Compare computed and proved indices over values, tolerances, precisions and methods."""
    return Call("study sweep", options).add_input(family, _SYSTEM).result(results.Report)


@lists_options("study", "random")
def study_random(*system: Any, **options: Unpack[keywords.Random]) -> results.Report:
    """Measure failure rates under random perturbations and changes of basis."""
    return Call("study random", options).add_input(system, _SYSTEM).result(results.Report)


@lists_options("study", "merge")
def study_merge(*states: keywords.Path, **options: Unpack[keywords.Merge]) -> results.Report:
    """Join the state files of the shards of a sweep or random study."""
    call = Call("study merge", options)
    for state in states:
        call.add_path(state)
    return call.result(results.Report)


@lists_options("verify")
def verify(
    certificate: results.Result | keywords.Path, *system: Any, **options: Unpack[keywords.Plant]
) -> results.Verification:
    """Check a certificate against its input, or against the matrices that it embeds.

    It is a path, JSON text, or an answer that was asked for with certificate=True.
    """
    text_or_path = certificate.certificate if isinstance(certificate, results.Result) else certificate
    if not isinstance(text_or_path, (str, os.PathLike)):
        raise InputError("there is no certificate: give a path, its text, or a proof made with certificate=True")
    call = Call("verify", options)
    is_text = isinstance(text_or_path, str) and text_or_path.lstrip().startswith("{")
    if is_text:
        call.add_text("certificate", str(text_or_path))
    else:
        call.add_path(text_or_path)
    letters = _BY_SUBJECT.get(_subject_of(text_or_path, is_text), _SYSTEM) if len(system) > 1 else _SYSTEM
    verification = call.add_input(system, letters).result(results.Verification)
    if verification and call.step is not None and _is_discrete(verification) not in (None, bool(call.step)):
        raise InputError("the certificate and the model differ in whether time is discrete")
    return verification


def _subject_of(certificate: keywords.Path, is_text: bool) -> str:
    """Empty if it cannot be told, which the verifier then explains."""
    try:
        return str(json.loads(str(certificate) if is_text else Path(certificate).read_bytes())["subject"])
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return ""


def _is_discrete(verification: results.Verification) -> bool | None:
    """None for a claim that holds in both times."""
    subject, claim = verification["subject"], verification["claim"]
    if subject in _BY_SUBJECT:
        return claim["modes"]["time"] == "discrete" if "modes" in claim else None
    return subject == "contraction" or "contraction_factor" in claim


def model(name: str, /, **parameters: Any) -> dict[str, ExactMatrix]:
    """The exact matrices of a standard model, as model("bgk", wave=[1, 2], degree=6). `convert` writes them."""
    if "output" in parameters:
        raise InputError("to write a model, give it to convert")
    return Call(f"model {name}", parameters).matrices()


def read(source: Any, /, **options: Unpack[keywords.Convert]) -> dict[str, ExactMatrix]:
    """The matrices of a file, a dict or a model, exactly as the other functions would get them."""
    return Call("convert", {**options, "to": "json"}).add_input([source], ("A",)).matrices()


@lists_options("convert")
def convert(source: Any, output: keywords.Path, /, **options: Unpack[keywords.Convert]) -> results.Result:
    """Write the matrices of a file, a dict or a model as JSON, Matrix Market, MAT or NPZ."""
    return Call("convert", {**options, "output": output}).add_input([source], ("A",)).result(results.Result)
