"""Exact numbers and records, between Python and the library's text."""

import json
import math
import numbers
import os
import warnings
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .errors import GuardlabWarning

Number = int | Fraction
"""An exact number."""

Value = int | Fraction | float
"""A number of guards or a dispersion. It is a float only for `math.inf`, the dispersion of one guard."""

Real = int | Fraction | float | Decimal | str
"""A number as input. A float stands for the decimal that it prints as, and a string may be `"21/10"`."""

Point = tuple[Number, Number]
Cell = tuple[int, int]
Path = str | os.PathLike[str]


def text(number: Real) -> str:
    """A number as the library reads it."""
    if isinstance(number, numbers.Integral):
        return str(int(number))
    if not isinstance(number, numbers.Real | Decimal | str):
        raise TypeError(f"expected a number, not {number!r}")
    return str(number)


def optional_text(number: Real | None) -> str | None:
    """As `text`, and `None` stays."""
    return None if number is None else text(number)


def exact(written: Any) -> Number:
    """A number from JSON."""
    number = Fraction(int(written["num"]), int(written["den"])) if isinstance(written, dict) else Fraction(written)
    return number.numerator if number.denominator == 1 else number


def value(written: Any) -> Value | None:
    """As `exact`, for a value that may be infinite or absent."""
    if written is None:
        return None
    return math.inf if written == "inf" else exact(written)


def point(written: Any) -> Point:
    """A point from JSON."""
    return exact(written["x"]), exact(written["y"])


def written_point(pair: Iterable[Real]) -> dict[str, str]:
    """A point for JSON."""
    x, y = pair
    return {"x": text(x), "y": text(y)}


def record(line: str) -> Any:
    """JSON, with its decimals exact."""
    return json.loads(line, parse_float=Fraction)


def words(names: str | Iterable[str]) -> list[str]:
    """One name, or several."""
    return [names] if isinstance(names, str) else list(names)


def warn(messages: Iterable[str]) -> None:
    """Pass the library's warnings on."""
    for message in messages:
        warnings.warn(message, GuardlabWarning, stacklevel=3)
