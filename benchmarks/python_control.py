"""How often python-control agrees with the proof on hard cases."""

from typing import Any

import control
import numpy as np

from hypocert.testing import compare, hard_cases


def rank_of_ctrb(A: Any, B: Any) -> int:
    return int(np.linalg.matrix_rank(control.ctrb(A, B)))


def order_of_minreal(A: Any, B: Any, C: Any, D: Any) -> int:
    return int(control.ss(A, B, C, D).minreal().nstates)


def main() -> None:
    ranks = compare(rank_of_ctrb, "controllable_dimension", hard_cases("controllable_dimension", 100))
    orders = compare(order_of_minreal, "minimal_order", hard_cases("minimal_order", 100))
    print(f"matrix_rank(ctrb(A, B)): {ranks}")
    print(f"Of its differences, {sum(trial.fragile for trial in ranks.differences)} are at a fragile pair.")
    print(f"minreal: {orders}")


if __name__ == "__main__":
    main()
