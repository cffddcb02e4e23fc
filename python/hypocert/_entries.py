"""Numbers as the tool's exact text, and back. Nothing here rounds."""

import math
import numbers
import re
import sys
import unicodedata
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from . import _core
from .errors import InputError


# Python refuses to convert an int of over 4300 digits to or from text, but Decimal does it.
def parse_integer(text: str) -> int:
    return int(text) if len(text) < 600 else int(Decimal(text))


def _ratio_text(numerator: int, denominator: int = 1) -> str:
    return f"{Decimal(numerator)}" if denominator == 1 else f"{Decimal(numerator)}/{Decimal(denominator)}"


def is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def parameter_name(symbol: object) -> str:
    """A name that the tool takes for a symbol: that of δ is delta."""
    name = str(symbol)
    if len(name) == 1 and not name.isascii():
        name = unicodedata.name(name, "t").split()[-1].lower()
    name = re.sub(r"\W", "", name, flags=re.ASCII)
    return name if name.isidentifier() and name not in ("i", "sqrt") else "t"


class EntryWriter:
    """Writes the numbers of one call, which may have one SymPy symbol among them."""

    def __init__(self) -> None:
        self.symbol: object = None

    def text(self, value: Any) -> str:
        if isinstance(value, str):
            return value
        if is_sympy(value):
            return self._sympy_text(value)
        if isinstance(value, (numbers.Integral, np.bool_)):
            return _ratio_text(int(value))
        if isinstance(value, numbers.Rational):
            return _ratio_text(int(value.numerator), int(value.denominator))
        if isinstance(value, Decimal) and value.is_finite():
            return str(value)
        if hasattr(value, "_mpf_") and callable(value):
            raise InputError(f"{value!r:.60} has no last digit; mpf() would round it")
        if hasattr(value, "_mpf_"):
            return _binary_text(value._mpf_)
        if isinstance(value, (float, np.floating)) and np.isfinite(value):
            return _ratio_text(*value.as_integer_ratio())
        if isinstance(value, (complex, np.complexfloating)) or hasattr(value, "_mpc_"):
            return f"({self.text(value.real)})+({self.text(value.imag)})*i"
        raise InputError(f"{value!r:.60} is not a finite number")

    def _sympy_text(self, value: Any) -> str:
        if value.is_Rational:
            return _ratio_text(value.p, value.q)
        if value.is_Float:
            return _binary_text(value._mpf_)
        if value == sys.modules["sympy"].I:
            return "i"
        if value.is_Symbol:
            return self._parameter_text(value)
        if value.is_Add or value.is_Mul:
            return ("+" if value.is_Add else "*").join(f"({self._sympy_text(part)})" for part in value.args)
        if value.is_Pow and value.exp.is_Rational and value.exp.q <= 2:
            base = f"{'sqrt' if value.exp.q == 2 else ''}({self._sympy_text(value.base)})"
            return base if value.exp.p == 1 else f"{base}^({value.exp.p})"
        raise InputError(f"{value!s:.60} is not made of rationals, square roots and I; evalf() would round it")

    def _parameter_text(self, symbol: object) -> str:
        if self.symbol is not None and symbol != self.symbol:
            raise InputError(f"a family has one parameter, but there are {self.symbol} and {symbol}")
        self.symbol = symbol
        return parameter_name(symbol)


def _binary_text(parts: tuple[int, int, int, int]) -> str:
    """Of mpmath's sign, mantissa, exponent and length."""
    sign, mantissa, exponent, _ = parts
    if mantissa == 0 and exponent != 0:
        raise InputError("an infinity or NaN is not a finite number")
    return f"{'-' * sign}{_ratio_text(int(mantissa))}*2^({exponent})"


def exact_number(entry: str | int | Fraction) -> Any:
    """A Fraction, or a SymPy number if the entry has a root or is complex."""
    if not isinstance(entry, str):
        return Fraction(entry)
    terms = [
        (Fraction(parse_integer(numerator), parse_integer(denominator)), parse_integer(radicand), imaginary)
        for numerator, denominator, radicand, imaginary in _core.terms(entry)
    ]
    if all(radicand == 1 and not imaginary for _, radicand, imaginary in terms):
        return sum((factor for factor, _, _ in terms), Fraction(0))
    import sympy

    return sympy.Add(
        *(factor * sympy.sqrt(radicand) * sympy.I ** int(imaginary) for factor, radicand, imaginary in terms)
    )


def option_text(value: object) -> str:
    """A float stands for its shortest decimal, as befits a tolerance or a time."""
    if isinstance(value, (float, np.floating)) and not math.isnan(value):
        return repr(float(value))
    return EntryWriter().text(value)


class DecimalFraction(Fraction):
    """A number of an answer, such as a bound: a Fraction that prints as its decimal.

    A float could round a bound to the wrong side, or 1e-400 to 0.
    """

    __slots__ = ("_decimal",)
    _decimal: Decimal

    @classmethod
    def parse(cls, text: str) -> "DecimalFraction":
        number = cls(Decimal(text))
        number._decimal = Decimal(text)
        return number

    def __repr__(self) -> str:
        return f"{self._decimal:g}" if hasattr(self, "_decimal") else repr(Fraction(self))

    __str__ = __repr__

    def __format__(self, spec: str) -> str:
        return format(self._decimal, spec or "g")

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parse, (str(self),)

    def __copy__(self) -> "DecimalFraction":
        return self

    def __deepcopy__(self, memo: object) -> "DecimalFraction":
        return self
