"""Turns a call into the words of a command line with matrices in memory, and its outcome into a result."""

import contextlib
import functools
import json
import os
import tempfile
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np

from . import _core, errors
from ._entries import EntryWriter, option_text, parameter_name
from ._models import Model, model_of, model_of_dict
from ._sources import Sources, is_matrix
from .errors import HypocertWarning, InputError
from .matrix import ExactMatrix, matrices_of
from .progress import run_watched
from .results import Result

_R = TypeVar("_R", bound=Result)
_F = TypeVar("_F", bound=Callable[..., Any])

# The outputs that True keeps in the result.
_KEPT = {"certificate", "output", "dissipative_form", "systems", "save_worst", "csv", "html", "svg", "junit"}
# Here a float is a part of the system, and so stands for its exact value.
_EXACT = {"value", "values"}


class Option(NamedTuple):
    flag: str
    value_name: str
    help: str
    repeats: bool
    writes: bool


@functools.cache
def options_of(command: tuple[str, ...]) -> dict[str, Option]:
    """The options of a subcommand by their keywords: that of --time-limit is time_limit."""
    try:
        arguments = [Option(row[0].split(",")[-1], *row[1:]) for row in _core.arguments(list(command))]
    except _core.Refused as error:
        raise InputError(str(error)) from None
    return {option.flag[2:].replace("-", "_"): option for option in arguments if option.flag.startswith("--")}


def lists_options(*command: str) -> Callable[[_F], _F]:
    """Appends the options of a subcommand to a docstring."""

    def decorate(function: _F) -> _F:
        options = options_of(command)
        lines = [f"{name}: {option.help}" for name, option in options.items() if len(name) > 1 and name != "json"]
        lines += ["Matrices by name: " + ", ".join(name for name in options if len(name) == 1)]
        lines += ["progress: True for a line on standard error, or a function that takes a Progress"]
        function.__doc__ = (function.__doc__ or "").rstrip() + "\n\n    Keywords:\n        " + "\n        ".join(lines)
        return function

    return decorate


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def _resume_note(state: Any) -> str:
    if state is None:
        return "Nothing was kept. With state=PATH, the same call resumes a study."
    return f"The finished work is in {state}; make the same call again to resume."


def _path_word(path: Any) -> str:
    """A word that is taken for no option, no subcommand and no matrix in memory."""
    word = os.fsdecode(path)
    return f"./{word}" if word.startswith(("-", "<")) or word.isalpha() else word


def _ignores_time(command: tuple[str, ...], options: Mapping[str, Any]) -> bool:
    """Whether the question is the same in discrete time. That of `verify` depends on its certificate."""
    of_pair = any(options.get(name) for name in ("pair", "pencil", "zeros", "of"))
    to_pair = {"uncontrollable", "unobservable"}.intersection(np.ravel(options.get("to", "")).tolist())
    return command[0] in ("minimal", "verify", "convert") or of_pair or bool(to_pair)


class Call:
    """One run of a subcommand."""

    def __init__(self, command: str, options: Mapping[str, Any]) -> None:
        self._command = tuple(command.split(" ", 1))
        self._known = options_of(self._command)
        self._options = {name: value for name, value in options.items() if value is not None}
        self._progress = self._options.pop("progress", None)
        self._words = list(self._command)
        self._job = _core.Job()
        self._sources = Sources(self._job)
        self._cleanup = contextlib.ExitStack()
        self._scratch_files: dict[str, str] = {}
        self.step: Any = None
        """The sample time of the model, as in Model."""

    def add_path(self, path: Any) -> None:
        self._words.append(_path_word(path))

    def add_text(self, name: str, text: str) -> None:
        self._words.append(self._scratch_file(name, text))

    def add_input(self, given: Sequence[Any], letters: Sequence[str]) -> "Call":
        """`letters` names the positional matrices, for each number of them that is allowed."""
        if len(given) == 1 and not is_matrix(given[0]):
            self._add_whole(given[0])
        elif given:
            names = next((names for names in letters if len(names) == len(given)), None)
            if names is None:
                ways = " or ".join(f"({', '.join(names)})" for names in letters)
                raise InputError(f"give the matrices as {ways}, or by name")
            for name, value in zip(names, given, strict=True):
                if name in self._options:
                    raise InputError(f"{name} is given twice: the positional matrices are {', '.join(names)}")
                self._options[name] = value
        return self

    def _add_whole(self, whole: Any) -> None:
        if is_path(whole):
            return self.add_path(whole)
        model = model_of_dict(whole) if isinstance(whole, Mapping) else model_of(whole)
        self._follow(model)
        matrices = dict(model.matrices)
        if isinstance(matrices.get("parameter"), str):
            self._options.setdefault("parameter", matrices.pop("parameter"))
        if self.step and self._command == ("convert",) and not isinstance(whole, Mapping):
            matrices["dt"] = self.step
        source = f"<{type(whole).__name__}>"
        for name, value in matrices.items():
            self._sources.offer(source, name, value)
        self._words.append(source)

    def _follow(self, model: Model) -> None:
        """Makes the question one about this model, or refuses it."""
        if model.realised and self._command != ("minimal",):
            raise InputError("a transfer function has no states; minimal(model, output=True).output has exact ones")
        self.step, discrete = model.step, bool(model.step)
        if model.step is not None and self._options.get("discrete", discrete) != discrete:
            raise InputError(f"the model is in {'discrete' if discrete else 'continuous'} time")
        if discrete and "discrete" in self._known:
            self._options["discrete"] = True
        elif discrete and not _ignores_time(self._command, self._options):
            raise InputError(f"the model is in discrete time, but {' '.join(self._command)} is for continuous time")

    def _scratch_file(self, name: str, text: str) -> str:
        path = Path(self._cleanup.enter_context(tempfile.TemporaryDirectory()), name)
        path.write_text(text, encoding="utf-8")
        self._scratch_files[str(path)] = f"<{name}>"
        return str(path)

    def _option_words(self, name: str, value: Any) -> list[str]:
        if name not in self._known or name == "json":
            raise InputError(f"{' '.join(self._command)} has no keyword '{name}'")
        option = self._known[name]
        if not option.value_name:
            if not isinstance(value, (bool, np.bool_)):
                raise InputError(f"{name} is True or False")
            return [option.flag] if value else []
        if value is False and option.writes:
            return []
        if option.writes or option.value_name == "FILE":
            texts = [self._file_word(name, option, value)]
        elif name == "parameter":
            texts = [value if isinstance(value, str) else parameter_name(value)]
        else:
            texts = self._texts(name, option, value)
        return [word for text in texts for word in ([f"{option.flag}={text}"] if text else [option.flag, ""])]

    def _file_word(self, name: str, option: Option, value: Any) -> str:
        if is_path(value):
            return _path_word(value)
        if value is True and name in _KEPT:
            self._job.keep(f"<{name}>")
            return f"<{name}>"
        if name == "claim" and isinstance(value, Mapping):
            return self._scratch_file(name, json.dumps(dict(value), default=_plain))
        if option.writes or name in ("claim", "manifest", "baseline"):
            raise InputError(f"{name} is a path")
        source = {"initial": "<initial>", "W": "<W>"}.get(name, "<arguments>")
        self._sources.add(source, "x0" if name == "initial" else name, value)
        return source

    def _texts(self, name: str, option: Option, value: Any) -> list[str]:
        text = EntryWriter().text if name in _EXACT or self._command[0] == "model" else option_text

        def listed(items: Any) -> list[str]:
            is_list = isinstance(items, Iterable) and not isinstance(items, str)
            return [text(item) for item in items] if is_list else [text(items)]

        try:
            if isinstance(value, Mapping):
                return [f"{key}={','.join(listed(item))}" for key, item in value.items()]
            return listed(value) if option.repeats else [",".join(listed(value))]
        except InputError as error:
            raise InputError(f"{name}: {error}") from None

    def _readable(self, content: bytes) -> str:
        text = content.decode(errors="replace")
        for path, name in self._scratch_files.items():
            text = text.replace(path, name)
        return text

    def outcome(self) -> tuple[dict[str, str], dict[str, str]]:
        """Runs it, and raises its refusal."""
        with self._cleanup:
            words = self._words + [word for item in self._options.items() for word in self._option_words(*item)]
            if any("\0" in word for word in words):
                raise InputError("a path or an option holds a null character")
            self._sources.finish(self._options.get("parameter"))
            try:
                raw = run_watched(self._job, [os.fsencode(word) for word in words], self._progress)
            except KeyboardInterrupt as interrupt:
                if self._command in (("study", "sweep"), ("study", "random")):
                    interrupt.add_note(_resume_note(self._options.get("state")))
                raise
        parts, files = ({name: self._readable(content) for name, content in group.items()} for group in raw)
        if "error" in parts:
            error: Any = getattr(errors, parts["kind"], RuntimeError)(parts["error"])
            if "direction" in parts:
                error.direction = matrices_of(parts["direction"])["x"]
            raise error
        for line in parts.pop("warnings", "").splitlines():
            if line.startswith(("Warning: ", "hypocert: ")):
                warnings.warn(line.removeprefix("hypocert: ").removeprefix("Warning: "), HypocertWarning, stacklevel=4)
        return parts, files

    def result(self, kind: type[_R]) -> _R:
        if not self._options.get("latex"):
            self._words.append("--json")
        parts, files = self.outcome()
        if self.step and self._command == ("minimal",):
            self._keep_step(files)
        return kind(parts, files)

    def _keep_step(self, files: dict[str, str]) -> None:
        """A realisation without its sample time would pass for a continuous one."""
        if "<output>" in files:
            files["<output>"] = f'{{"dt": [["{EntryWriter().text(self.step)}"]],' + files["<output>"].lstrip()[1:]
        elif is_path(self._options.get("output")):
            warnings.warn("the realisation is in discrete time, which its file does not say", HypocertWarning, 4)

    def matrices(self) -> dict[str, ExactMatrix]:
        parts, _ = self.outcome()
        if "data" not in parts:
            raise errors.LimitError(parts["text"].strip())
        return matrices_of(parts["data"])


def _plain(value: Any) -> Any:
    """For json.dumps: what a claim may hold beside Python's own lists and numbers."""
    if isinstance(value, (np.ndarray, np.generic)) and value.dtype.kind in "biu":
        return value.tolist()
    return value.tolist() if isinstance(value, (np.ndarray, ExactMatrix)) else EntryWriter().text(value)
