"""For test suites: assertions that rest on proofs, and hard cases for your own floating-point function."""

from .assertions import assert_agrees, assert_controllable_dimension, assert_hc_index, assert_minimal_order
from .cases import Case, hard_cases
from .comparison import Comparison, Trial, compare

__all__ = [
    "Case",
    "Comparison",
    "Trial",
    "assert_agrees",
    "assert_controllable_dimension",
    "assert_hc_index",
    "assert_minimal_order",
    "compare",
    "hard_cases",
]
