"""Gadgets, and reductions from Planar 3SAT."""

import json
import pathlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from . import _core, _values
from ._values import Path, Real
from .errors import FileError
from .figure import Drawable
from .formula import Formula
from .instance import Instance
from .solving import Guard, Rule, Solution, as_rule


@dataclass(frozen=True)
class Row:
    """One state of a gadget's ports."""

    supplied: str
    """The ports that are supplied, or in a kit with a wire, those that carry true."""
    promised: bool
    """Whether the contract says that it is feasible."""
    guards: list[Guard] | None
    """The gadget's guards, if it is feasible."""


@dataclass(frozen=True)
class _Details:
    polygon: Instance
    table: list[Row]
    failures: list[str]
    text: str


@dataclass(frozen=True)
class Gadget(Drawable):
    """A shape with ports, and a contract that says in which states of the ports it can be guarded."""

    kit: "Kit" = field(repr=False)
    name: str
    contract: str
    ports: str
    cost: int | None

    @cached_property
    def _details(self) -> _Details:
        handle, rows, failures, text = self.kit._handle.details(self.name)
        polygon = Instance._of(handle)
        table = [
            Row(ports, promised, None if guards is None else Solution._of(guards, polygon, None).guards)
            for ports, promised, guards in rows
        ]
        return _Details(polygon, table, failures, text)

    def table(self) -> list[Row]:
        """A row for each state."""
        return list(self._details.table)

    def polygon(self) -> Instance:
        """Its shape, with a closed stub at each port."""
        return self._details.polygon

    def failures(self) -> list[str]:
        """Each promise that it breaks, in words."""
        return list(self._details.failures)

    def states(self) -> Drawable:
        """A figure's panel for each state."""
        return _States(self)

    def _add_panels(self, drawing: _core.Drawing) -> None:
        drawing.add_gadget(self.kit._handle, self.name, False)

    def __str__(self) -> str:
        return self._details.text


@dataclass(frozen=True)
class _States(Drawable):
    gadget: Gadget

    def _add_panels(self, drawing: _core.Drawing) -> None:
        drawing.add_gadget(self.gadget.kit._handle, self.gadget.name, True)


def _write_new(folder: Path, files: Mapping[str, str]) -> None:
    paths = {pathlib.Path(folder, name): text for name, text in files.items()}
    if taken := [path for path in paths if path.exists() or path.is_symlink()]:
        raise FileError(f"{taken[0]}: it is there already, so nothing was written")
    for path, text in paths.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")


class Kit(Drawable):
    """The gadgets of a reduction, with their tables. `kit["clause"]` is one of them."""

    def __init__(
        self,
        source: Path,
        files: Mapping[str, str] | None = None,
        *,
        parameters: Mapping[str, Real] | None = None,
        rule: Rule | None = None,
        time_limit: float | None = None,
    ) -> None:
        """A bundled kit, a folder or a gadget's file; or with `files` a new kit of this name, from TOML by name.

        `rule` takes the place of the rule that the files name, so that it may have a Python function for its sight.
        """
        self._parameters = {name: _values.text(value) for name, value in (parameters or {}).items()}
        self._rule = rule
        given = source if files is None else (str(source), list(files.items()))
        self._handle = _core.Kit(given, self._parameters, rule._handle if rule else None, time_limit)

    @staticmethod
    def bundled_names() -> list[str]:
        """The reductions that come with guardlab."""
        return _core.Kit.bundled_names()

    @property
    def name(self) -> str:
        """Its name."""
        return self._handle.name()

    @property
    def files(self) -> dict[str, str]:
        """The TOML of each gadget, by name."""
        return dict(self._handle.files())

    @cached_property
    def _gadgets(self) -> dict[str, Gadget]:
        return {about[0]: Gadget(self, *about) for about in self._handle.gadgets()}

    def __iter__(self) -> Iterator[Gadget]:
        return iter(self._gadgets.values())

    def __len__(self) -> int:
        return len(self._gadgets)

    def __getitem__(self, name: str) -> Gadget:
        return self._gadgets[name]

    def check(self) -> str:
        """What its tables establish, in words. Raises `KitError` if a gadget is broken or missing."""
        return self._handle.established()

    def write(self, folder: Path) -> None:
        """Write its gadgets' files. None that is there is replaced."""
        _write_new(folder, {f"{name}.toml": text for name, text in self.files.items()})

    def write_certificate(self, folder: Path) -> None:
        """Write its shapes, its tables, and a checker in plain Python."""
        _write_new(folder, dict(self._handle.certificate()))

    def _add_panels(self, drawing: _core.Drawing) -> None:
        for gadget in self:
            gadget._add_panels(drawing)

    def __getstate__(self) -> Any:
        return self.name, self.files, self._parameters, self._rule

    def __setstate__(self, state: Any) -> None:
        name, files, parameters, rule = state
        Kit.__init__(self, name, files, parameters=parameters, rule=rule)

    def __repr__(self) -> str:
        return f"<Kit {self.name}: {', '.join(self._gadgets)}>"


def search(
    rule: Rule | Path,
    *,
    k: int | None = None,
    dispersion: Real | None = None,
    contract: str | None = None,
    inputs: str | None = None,
    shapes: str | None = None,
    smallest: int | None = None,
    seed: int = 0,
    time_limit: float | None = 60,
) -> Kit:
    """Find a whole kit for a rule, or with a `contract` a kit of one gadget, which is named `gadget`.

    `shapes` is `thin`, `polyomino` or `office`. With `smallest`, the search is exhaustive up to that many cells.
    """
    rule = as_rule(rule, k)
    distance = _values.optional_text(dispersion)
    files = _core.search(rule._handle, contract, inputs, distance, shapes, smallest, seed, time_limit)
    return Kit(rule.name, dict(files), rule=rule)


def _method(planarize: bool | str) -> str | None:
    return "standard" if planarize is True else planarize or None


def reduce(
    formula: Any,
    to: Kit | Path,
    *,
    layout: str = "standard",
    planarize: bool | str = False,
    time_limit: float | None = None,
) -> Instance:
    """The polygon of a formula. Its `question` has the answer yes exactly if the formula is satisfiable.

    `planarize=True` admits a formula that is not planar, and `"compact"` does so with far fewer crossovers.
    """
    kit = to if isinstance(to, Kit) else Kit(to)
    return Instance._of(kit._handle.reduce(Formula(formula).to_dimacs(), layout, _method(planarize), time_limit))


@dataclass(frozen=True)
class Verification(Drawable):
    """A formula and its polygon, solved separately. An answer is `None` if the time limit came first."""

    agree: bool | None
    satisfiable: bool | None
    feasible: bool | None
    assignment: list[int] | None
    """The DIMACS literals that the guards stand for."""
    faults: list[str]
    """Each check that failed, in words."""
    broken_gadgets: list[str]
    """The gadgets that break their contracts. With any, the reduction is not established, even if this case agrees."""
    solution: Solution = field(repr=False)

    @property
    def instance(self) -> Instance:
        """The polygon."""
        return self.solution.instance

    def _add_panels(self, drawing: _core.Drawing) -> None:
        (self.solution if self.feasible else self.instance)._add_panels(drawing)


def verify(
    formula: Any,
    to: Kit | Path,
    *,
    layout: str = "standard",
    planarize: bool | str = False,
    time_limit: float | None = None,
) -> Verification:
    """Solve a formula and, separately, its polygon, and compare. The formula is a list of clauses, or PySAT's."""
    kit = to if isinstance(to, Kit) else Kit(to)
    dimacs = Formula(formula).to_dimacs()
    line, instance, solution, broken = kit._handle.verify(dimacs, layout, _method(planarize), time_limit)
    _values.warn(f"{name} breaks its contract, so this proves nothing; see Kit.check" for name in broken)
    verdict = json.loads(line)
    return Verification(
        verdict["agree"],
        verdict["satisfiable"],
        verdict["feasible"],
        verdict.get("assignment"),
        verdict.get("faults", []),
        broken,
        Solution._of(solution, Instance._of(instance), kit._rule),
    )
