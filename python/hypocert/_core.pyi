"""The extension that runs the commands of the tool. Each may raise Refused."""

import numpy as np
from numpy.typing import NDArray

version: str

class Refused(ValueError): ...

def arguments(command: list[str], /) -> list[tuple[str, str, str, bool, bool]]:
    """The name, value name and help of each argument, whether it repeats, and whether it is written to."""

def terms(entry: str, /) -> list[tuple[str, str, str, bool]]:
    """The numerator, denominator and radicand of each term of an exact number, and whether it is imaginary."""

class Job:
    def add_real(self, source: str, name: str, array: NDArray[np.float64], is_vector: bool, /) -> None: ...
    def add_complex(self, source: str, name: str, array: NDArray[np.complex128], is_vector: bool, /) -> None: ...
    def add_sparse_real(
        self,
        source: str,
        name: str,
        cols: int,
        starts: NDArray[np.int64],
        columns: NDArray[np.int64],
        values: NDArray[np.float64],
        /,
    ) -> None: ...
    def add_sparse_complex(
        self,
        source: str,
        name: str,
        cols: int,
        starts: NDArray[np.int64],
        columns: NDArray[np.int64],
        values: NDArray[np.complex128],
        /,
    ) -> None: ...
    def add_unreadable(self, source: str, name: str, cause: str, /) -> None: ...
    def add_json(self, source: str, text: str, /) -> None: ...
    def keep(self, path: str, /) -> None: ...
    def run(self, words: list[bytes], /) -> tuple[dict[str, bytes], dict[str, bytes]]:
        """The parts of the outcome, and the files that were kept. It releases the GIL."""
    def cancel(self) -> None: ...
    def progress(self, seconds: float, /) -> tuple[str, int, int, float | None, str]: ...
