"""Rules, solving and checking."""

import json
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _core, _values
from ._values import Cell, Number, Path, Point, Real, Value
from .errors import InputError
from .figure import Drawable
from .instance import Instance, as_instance

Sight = Callable[[frozenset[Cell], Cell], Iterable[Cell]]
"""From all cells and a guard's cell to the cells that it sees. The same arguments must give the same cells."""

# The most optimal guard sets that `all=True` lists.
USUAL_LISTING = 1000


class Rule:
    """A guarding problem: where guards stand, what they see, and what is optimised."""

    def __init__(self, name: Path, *, k: int | None = None, **keys: Any) -> None:
        """A bundled problem or a rule's file, or with keys a new rule of this name.

        The keys are those of a rule's file, such as `sites="cells", sight="rays", rays=[[2, 1]], range=1`.
        `sight` may also be a `Sight` function, beside `independent` and `objective`.
        """
        self._arguments = (name, k, dict(keys))
        if callable(keys.get("sight")):
            sight = keys.pop("sight")
            independent = keys.pop("independent", False)
            objective = keys.pop("objective", "fewest")
            if keys not in ({}, {"sites": "cells"}):
                raise InputError("a function's guards stand on cells, and it takes only `independent` and `objective`")
            handle = _core.Problem.with_sight(os.fspath(name), sight, independent, objective)
        elif keys:
            text = "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())
            handle = _core.Problem.parse(os.fspath(name), text)
        else:
            handle = _core.Problem.load(name)
        self._handle = handle if k is None else handle.with_range(k)

    @staticmethod
    def bundled_names() -> list[str]:
        """The problems that come with guardlab."""
        return _core.Problem.bundled_names()

    @property
    def name(self) -> str:
        """Its name."""
        return self._handle.name()

    def __getstate__(self) -> Any:
        return self._arguments

    def __setstate__(self, state: Any) -> None:
        name, k, keys = state
        Rule.__init__(self, name, k=k, **keys)

    def __repr__(self) -> str:
        name, k, keys = self._arguments
        given = keys if k is None else {"k": k, **keys}
        return f"Rule({', '.join([repr(name), *(f'{key}={value!r}' for key, value in given.items())])})"


def as_rule(rule: Rule | Path, k: int | None = None) -> Rule:
    """A rule, from itself or its name, with the range k."""
    if not isinstance(rule, Rule):
        return Rule(rule, k=k)
    name, _, keys = rule._arguments
    return rule if k is None else Rule(name, k=k, **keys)


class Guard(tuple[Number, Number]):
    """The point `(x, y)` of a guard. On a cell, that is its lower-left corner."""

    facing: str | None = None
    """Which of the two vertices at a corner contact is meant."""

    chain: tuple[Point, Point] | None = None
    """The ends of a contiguous guard's chain."""

    @property
    def x(self) -> Number:
        """Its first coordinate."""
        return self[0]

    @property
    def y(self) -> Number:
        """Its second coordinate."""
        return self[1]


def _read_guard(written: Any) -> Guard:
    guard = Guard(_values.point(written))
    guard.facing = written.get("facing")
    if "from" in written:
        guard.chain = (_values.point(written["from"]), _values.point(written["to"]))
    return guard


def _written_guard(guard: Iterable[Real]) -> dict[str, Any]:
    written: dict[str, Any] = _values.written_point(guard)
    if isinstance(guard, Guard) and guard.facing:
        written["facing"] = guard.facing
    if isinstance(guard, Guard) and guard.chain:
        written["from"], written["to"] = map(_values.written_point, guard.chain)
    return written


def solution_text(answer: Any) -> str:
    """JSON, from a solution, a dictionary with its keys, or just the guards."""
    if isinstance(answer, Solution):
        return answer.to_json()
    keys = dict(answer) if isinstance(answer, dict) else {"guards": answer}
    keys["guards"] = [it if isinstance(it, dict) else _written_guard(it) for it in keys.get("guards", ())]
    return json.dumps(keys, default=_values.text)


class Solution(Drawable):
    """Guards for an instance, and what is claimed of them. Those from `solve` have passed the checker."""

    def __init__(self, instance: Any, guards: Any, rule: Rule | Path | None = None, *, k: int | None = None) -> None:
        """From points, or a dictionary or text with a solution's JSON keys. `check` tells whether it is valid."""
        self.instance = as_instance(instance)
        self._rule = None if rule is None else as_rule(rule, k)
        text = guards if isinstance(guards, str) else solution_text(guards)
        problem = self._rule._handle if self._rule else None
        self._handle = _core.Solution.parse(text, self.instance._handle, problem, k)

    @classmethod
    def _of(cls, handle: _core.Solution, instance: Instance, rule: Rule | None) -> "Solution":
        solution = object.__new__(cls)
        solution._handle = handle
        solution.instance = instance
        solution._rule = rule
        return solution

    @cached_property
    def _record(self) -> Any:
        return _values.record(self.to_json())

    @property
    def status(self) -> str:
        """`optimal` and `infeasible` are proved. Otherwise it is `feasible` or `unknown`."""
        return str(self._record["status"])

    @property
    def value(self) -> Value | None:
        """The number of guards, or their dispersion."""
        return _values.value(self._record["value"])

    @property
    def lower_bound(self) -> Value | None:
        """The optimum is at least this."""
        return _values.value(self._record.get("lower_bound"))

    @property
    def upper_bound(self) -> Value | None:
        """The optimum is at most this."""
        return _values.value(self._record.get("upper_bound"))

    @property
    def guards(self) -> list[Guard]:
        """The guards."""
        return [_read_guard(guard) for guard in self._record["guards"]]

    @property
    def witnesses(self) -> list[Point]:
        """Cells of which no guard can see two."""
        return [_values.point(witness) for witness in self._record.get("witnesses", ())]

    @property
    def all(self) -> list[list[Guard]]:
        """The optimal guard sets, if `solve` was asked for them."""
        return [[_read_guard(guard) for guard in guards] for guards in self._record.get("solutions", ())]

    @property
    def is_complete(self) -> bool:
        """Whether it is proved that `all` lacks none."""
        return bool(self._record.get("complete"))

    def to_json(self) -> str:
        """The text of its JSON file."""
        return self._handle.to_json()

    def write(self, path: Path) -> None:
        """Write it as JSON. A figure comes from `figure().write`."""
        self._handle.write(path)

    def _add_panels(self, drawing: _core.Drawing) -> None:
        drawing.add_instance(self.instance._handle, self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return Solution, (self.instance, self.to_json(), self._rule)

    def __repr__(self) -> str:
        count = len(self._record["guards"])
        return f"<Solution for {self._record['problem']}: {self.status}, value {self.value}, {count} guards>"


def solve(
    rule: Rule | Path,
    instance: Any,
    *,
    k: int | None = None,
    at_most: int | None = None,
    at_least: Real | None = None,
    fewest: bool = False,
    all: bool | int = False,
    algorithm: str = "exact",
    backend: str | None = None,
    time_limit: float | None = None,
) -> Solution:
    """Find optimal guards, or decide whether `at_most` guards or a dispersion of `at_least` can be reached.

    `fewest` minimises the guards under a rule of dispersion. `all` also lists the optimal guard sets, up to
    that number. At the time limit, in seconds, the solution has the best guards so far and both bounds.
    """
    rule = as_rule(rule, k)
    instance = as_instance(instance)
    listed = USUAL_LISTING if all is True else all or None
    least = _values.optional_text(at_least)
    handle = rule._handle.solve(instance._handle, at_most, least, fewest, algorithm, backend, listed, time_limit)
    return Solution._of(handle, instance, rule)


@dataclass(frozen=True)
class Check:
    """The checker's verdict. It is true if the solution is valid."""

    valid: bool
    value: Value | None
    violation: str | None

    def __bool__(self) -> bool:
        return self.valid


def check(instance: Any, solution: Any, rule: Rule | Path | None = None, *, k: int | None = None) -> Check:
    """Check a `Solution`, or plain guards under a rule: that they see everything, and are as good as claimed.

    Guards that claim no value must answer the instance's question, if it has one under their rule.
    """
    instance = as_instance(instance)
    if rule is not None or k is not None or not isinstance(solution, Solution):
        solution = Solution(instance, solution, rule, k=k)
    value, violation = solution._handle.check(instance._handle)
    return Check(violation is None, _values.value(value), violation)
