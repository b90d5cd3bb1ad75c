"""Instances from a seed.

Each function takes the options of its `guardlab generate` command as keywords, with `_` for `-`, and gives the
same instance. `class` is a word of Python, so it is written `classes` or `class_`.
"""

from collections.abc import Iterable

from . import _core
from ._values import Real, text
from .formula import Formula
from .instance import Instance

Parameter = Real | Iterable[str] | None


def _flag(name: str, value: Parameter) -> str:
    flag = "--class" if name in ("classes", "class_") else "--" + name.replace("_", "-")
    if value is True:
        return flag
    if isinstance(value, Iterable) and not isinstance(value, str):
        return f"{flag}={','.join(value)}"
    return f"{flag}={text(value or 0)}"


def _flags(parameters: dict[str, Parameter]) -> list[str]:
    return [_flag(name, value) for name, value in parameters.items() if value is not None and value is not False]


def _instance(generator: list[str], seed: int, parameters: dict[str, Parameter]) -> Instance:
    made = _core.generate(generator + _flags(parameters), seed)
    assert isinstance(made, _core.Instance)
    return Instance._of(made)


def formula(*, seed: int = 0, **parameters: Parameter) -> Formula:
    """A planar formula: `variables`, `class_`, `answer`."""
    made = _core.generate(["formula", *_flags(parameters)], seed)
    assert isinstance(made, tuple)
    return Formula(made[1], made[0])


def family(name: str, **parameters: Parameter) -> Instance:
    """A member of one of the papers' families, such as `comb`."""
    return _instance(["family", name], 0, parameters)


def office(*, seed: int = 0, **parameters: Parameter) -> Instance:
    """Rectangular rooms joined by corridors: `vertices`, `holes`, `hole_ratio`, `independent` and more."""
    return _instance(["office"], seed, parameters)


def polyomino(*, seed: int = 0, **parameters: Parameter) -> Instance:
    """Unit cells: `cells`, `classes`, `method`, `steps`, `percolation`."""
    return _instance(["polyomino"], seed, parameters)


def polygon(*, seed: int = 0, **parameters: Parameter) -> Instance:
    """A random polygon: `vertices`, `holes`, `orthogonal`, `method`, `general_position`, `grid`."""
    return _instance(["polygon"], seed, parameters)


def planted(*, seed: int = 0, **parameters: Parameter) -> Instance:
    """A polyomino with a known optimum, which is its question: `rule`, `guards`, `k`, `dispersion`."""
    return _instance(["planted"], seed, parameters)


def stubborn(*, seed: int = 0, **parameters: Parameter) -> Instance:
    """A small polyomino that is hard for dispersion: `vertices`, `steps`, `conflicts`."""
    return _instance(["stubborn"], seed, parameters)


def ogon(*, seed: int = 0, **parameters: Parameter) -> Instance:
    """One edge on each grid line, by inflate-cut or inflate-paste: `vertices`, `method`."""
    return _instance(["ogon"], seed, parameters)


def koch(*, seed: int = 0, **parameters: Parameter) -> Instance:
    """A von Koch polygon: `vertices`, `complete`."""
    return _instance(["koch"], seed, parameters)


def spike(*, seed: int = 0, **parameters: Parameter) -> Instance:
    """Rooms with thin spikes: `vertices`, `spikes`."""
    return _instance(["spike"], seed, parameters)


def salzburg(*, seed: int = 0, **parameters: Parameter) -> Instance:
    """An octagonal or a perturbed polygon: `vertices`, `kind`."""
    return _instance(["salzburg"], seed, parameters)


def map(*, seed: int = 0, **parameters: Parameter) -> Instance:
    """A maze or a map of rooms: `kind`, `chambers`, `width`."""
    return _instance(["map"], seed, parameters)
