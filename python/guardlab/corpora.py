"""Corpora, and scoring solvers on them."""

import json
import os
import pathlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from . import _core, _values
from ._values import Path, Value
from .figure import Figure, LookOptions, look
from .instance import Instance, read
from .solving import Rule, as_rule, solution_text

if TYPE_CHECKING:
    from typing_extensions import Unpack

Solver = Callable[[Instance], Any] | str | os.PathLike[str]
"""A function that returns guards or a solution; a shell command with `{}`; or the `Path` of a folder of solutions."""


@dataclass(frozen=True)
class Corpus:
    """The folder of a corpus. Iterating over it reads its JSON instances."""

    folder: pathlib.Path
    files: list[pathlib.Path] = field(repr=False)
    made: int
    """The instances that this call has made."""
    kept: int
    """Those that were there already."""
    missing: int
    """Those that other shards have yet to make."""
    open: int
    """Those whose solver reached its time limit."""

    def __fspath__(self) -> str:
        return str(self.folder)

    def __iter__(self) -> Iterator[Instance]:
        return (read(path) for path in self.files if ".json" in path.suffixes[-2:])


def corpus(recipe: Path, folder: Path, *, shard: str | None = None) -> Corpus:
    """Build a recipe's instances in a folder, or go on with that. The recipe is a name, a file, or lines of TOML."""
    text = recipe if isinstance(recipe, str) and "\n" in recipe else None
    tally, files, warnings = _core.build_corpus("." if text else recipe, text, folder, shard)
    _values.warn(warnings)
    return Corpus(pathlib.Path(folder), files, **json.loads(tally))


@dataclass(frozen=True)
class Score:
    """One solver on one instance, with the keys of `guardlab score --json`."""

    instance: str
    solver: str
    grade: str
    valid: bool
    value: Value | None
    best: Value | None
    seconds: float | None
    reason: str | None = None


class _Plots(Figure):
    def __init__(self, text: str, options: LookOptions) -> None:
        self._text = text
        self._options = options

    def _draw(self, target: tuple[Path | None, str]) -> bytes:
        return _core.Scores(self._text).draw(look(self._options), target)

    def __repr__(self) -> str:
        return "<Figure of a cactus plot and a performance profile>"


class Scores(list[Score]):
    """The scores of one run, in order. `pandas.DataFrame` takes them, and a notebook shows their plots."""

    def __init__(self, text: str) -> None:
        """From the JSON of the scores."""
        for line in json.loads(text):
            self.append(Score(**line | {key: _values.value(line[key]) for key in ("value", "best")}))
        self._text = text

    def figure(self, **options: "Unpack[LookOptions]") -> Figure:
        """A cactus plot and a performance profile."""
        return _Plots(self._text, options)

    def write_report(self, path: Path) -> None:
        """Write a page (`.html`), or its table (`.csv`, `.tex`)."""
        _core.Scores(self._text).write_report(path)

    def _repr_svg_(self) -> str:
        return self.figure().svg()

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return Scores, (self._text,)

    def __repr__(self) -> str:
        return _core.Scores(self._text).totals()


def _entrant(solver: Solver) -> Any:
    if not callable(solver):
        return solver if isinstance(solver, str) else pathlib.Path(solver)
    return lambda handle: solution_text(solver(Instance._of(handle)))


def score(
    corpus: Path,
    rule: Rule | Path,
    solvers: Solver | Mapping[str, Solver],
    *,
    k: int | None = None,
    time_limit: float | None = None,
    results: Path | None = None,
    shard: str | None = None,
) -> Scores:
    """Run one solver, or several by name, on each instance; check each answer and compare it with the best known.

    A function that raises has crashed. It cannot be stopped, so a late answer only counts as timed out.
    The folder `results` keeps the scores by the solvers' names, so that another call does not repeat them.
    """
    named = solvers if isinstance(solvers, Mapping) else {getattr(solvers, "__name__", str(solvers)): solvers}
    entrants = [(name, _entrant(solver)) for name, solver in named.items()]
    return Scores(_core.score(corpus, as_rule(rule, k)._handle, entrants, time_limit, results, shard))
