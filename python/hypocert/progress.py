"""Running a job beside the caller, who can watch and interrupt it."""

import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, field

from . import _core

_Outcome = tuple[dict[str, bytes], dict[str, bytes]]


@dataclass(frozen=True)
class Progress:
    """What the function given as `progress` gets, five times a second and in the calling thread."""

    seconds: float
    work: str
    done: int
    """With `total`: the items of a study or the cases of a check. Both are 0 until one is done, and for other work."""
    total: int
    seconds_left: float | None = None
    """An estimate, from the pace of the items so far."""
    text: str = field(default="", repr=False)

    def __str__(self) -> str:
        return self.text


class _ProgressLine:
    """One line of standard error, redrawn in a way that notebooks understand too."""

    def __init__(self) -> None:
        self._width = 0

    def __call__(self, progress: Progress) -> None:
        self._width = max(self._width, len(str(progress)))
        print(f"\r{progress!s:{self._width}}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)


def run_watched(job: _core.Job, words: list[bytes], progress: bool | Callable[[Progress], object] | None) -> _Outcome:
    """The job has a thread of its own, so that Ctrl-C returns at once even from one long call of LAPACK.

    That thread is no daemon: the interpreter waits for a cancelled job before it ends.
    """
    outcome: Future[_Outcome] = Future()
    finished = threading.Event()

    def work() -> None:
        try:
            outcome.set_result(job.run(words))
        except Exception as error:
            outcome.set_exception(error)
        finished.set()

    line = _ProgressLine()
    show = line if progress is True else progress
    start = time.monotonic()
    try:
        threading.Thread(target=work, name="hypocert", daemon=False).start()
        while not finished.wait(0.2):
            if show:
                seconds = time.monotonic() - start
                show(Progress(seconds, *job.progress(seconds)))
    finally:
        job.cancel()
        line.clear()
    return outcome.result()
