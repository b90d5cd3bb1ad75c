"""Formulas in conjunctive normal form."""

import operator
from collections.abc import Iterable
from typing import Any

from . import _core, _values
from ._values import Path
from .errors import InputError


class Formula(list[list[int]]):
    """A list of clauses in DIMACS literals, which `pysat.formula.CNF(from_clauses=…)` takes."""

    def __init__(self, clauses: Iterable[Iterable[int]] | Any = (), variables: int = 0) -> None:
        """From clauses, or from PySAT's `CNF`. `variables` counts those that do not occur too."""
        super().__init__([operator.index(it) for it in clause] for clause in getattr(clauses, "clauses", clauses))
        self._declared: int = variables or getattr(clauses, "nv", 0) or getattr(clauses, "_declared", 0)

    @property
    def variables(self) -> int:
        """The number of its variables."""
        return max([self._declared, *(abs(literal) for clause in self for literal in clause)])

    def to_dimacs(self) -> str:
        """The text of its DIMACS file."""
        if any(0 in clause for clause in self):
            raise InputError("0 is no literal")
        lines = (" ".join(map(str, [*clause, 0])) for clause in self)
        return "\n".join([f"p cnf {self.variables} {len(self)}", *lines, ""])


def read_formula(path: Path) -> Formula:
    """The formula of a DIMACS file."""
    (variables, clauses), warnings = _core.read_formula(path)
    _values.warn(warnings)
    return Formula(clauses, variables)
