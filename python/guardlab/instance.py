"""Polygons and polyominoes."""

import json
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypedDict

from . import _core, _values
from ._values import Cell, Path, Point, Real
from .errors import InputError
from .figure import Drawable

if TYPE_CHECKING:
    from typing_extensions import Unpack

Ring = Iterable[Iterable[Real]]


class Instance(Drawable):
    """A polygon with exact coordinates, and what is known about it. It never changes."""

    _handle: _core.Instance

    def __init__(self, outer: Ring, holes: Iterable[Ring] = (), *, name: str = "") -> None:
        """A polygon from the points of its outer ring and of its holes."""
        first, *others = ([_values.written_point(point) for point in ring] for ring in (outer, *holes))
        self._handle = self.parse(json.dumps({"name": name, "outer_boundary": first, "holes": others}))._handle

    @classmethod
    def _of(cls, handle: _core.Instance) -> "Instance":
        instance = object.__new__(cls)
        instance._handle = handle
        return instance

    @classmethod
    def parse(cls, text: str) -> "Instance":
        """The instance in a text of any format, such as a grid of `#`, WKT or JSON."""
        handle, warnings = _core.Instance.parse(text)
        _values.warn(warnings)
        return cls._of(handle)

    @classmethod
    def from_cells(cls, cells: Iterable[Iterable[int]]) -> "Instance":
        """A polyomino, from the lower-left corners of its cells."""
        return cls._of(_core.Instance.of_cells([(x, y) for x, y in cells]))

    @classmethod
    def from_grid(cls, grid: Iterable[Iterable[object]]) -> "Instance":
        """A polyomino, from a NumPy array or a list of rows. The first row is the top, and a true entry a cell."""
        rows = list(grid)
        if any(isinstance(row, str) for row in rows):
            raise TypeError("a row is a list of numbers or booleans; `Instance.parse` reads a grid of characters")
        return cls.from_cells(
            (x, y) for y, row in enumerate(reversed(rows)) for x, is_cell in enumerate(row) if is_cell
        )

    @classmethod
    def from_geometry(cls, geometry: Any) -> "Instance":
        """A polygon, from anything with a `__geo_interface__`, such as shapely's, or from that mapping."""
        return cls.parse(json.dumps(getattr(geometry, "__geo_interface__", geometry), default=float))

    @cached_property
    def _record(self) -> Any:
        return _values.record(self.to_json())

    @property
    def name(self) -> str:
        """Its name, which may be empty."""
        return str(self._record["name"])

    @property
    def outer(self) -> list[Point]:
        """The vertices of its outer ring."""
        return [_values.point(point) for point in self._record["outer_boundary"]]

    @property
    def holes(self) -> list[list[Point]]:
        """The vertices of each hole."""
        return [[_values.point(point) for point in hole] for hole in self._record["holes"]]

    @property
    def vertex_count(self) -> int:
        """The vertices of all its rings."""
        return self._handle.size()[0]

    @property
    def question(self) -> dict[str, Any] | None:
        """What a reduction asks of it, such as `{"problem": "rooks", "at_most": 57}`."""
        question = self._record.get("question")
        return question and {key: _values.value(it) if key == "at_least" else it for key, it in question.items()}

    def cells(self) -> list[Cell]:
        """The lower-left corners of its cells. It must be a polyomino."""
        return self._handle.cells()

    def to_grid(self) -> list[list[bool]]:
        """Its bounding box as rows from the top, which `numpy.array` takes."""
        cells = set(self.cells())
        xs, ys = zip(*cells, strict=True)
        columns = range(min(xs), max(xs) + 1)
        return [[(x, y) in cells for x in columns] for y in range(max(ys), min(ys) - 1, -1)]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        import numpy

        return numpy.array(self.to_grid(), dtype=dtype)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The polygon for `shapely.geometry.shape`. Here alone, the coordinates are rounded to floats."""
        rings = [[(float(x), float(y)) for x, y in [*ring, ring[0]]] for ring in (self.outer, *self.holes)]
        return {"type": "Polygon", "coordinates": rings}

    def info(self) -> dict[str, Any]:
        """Its size and its classes, as `guardlab info` gives them."""
        info = _values.record(self._handle.info())
        return {key: _values.exact(it) if key in ("area", "cells") else it for key, it in info.items()}

    def to_json(self) -> str:
        """The text of its JSON file."""
        return self._handle.to_json()

    def write(self, path: Path) -> None:
        """Write the format that the extension names. A figure comes from `figure().write`."""
        self._handle.write(path)

    def _add_panels(self, drawing: _core.Drawing) -> None:
        drawing.add_instance(self._handle, None)

    def __reduce__(self) -> tuple[Any, ...]:
        return Instance.parse, (self.to_json(),)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __repr__(self) -> str:
        return "<Instance with {} vertices and {} holes>".format(*self._handle.size())


def as_instance(shape: Any) -> Instance:
    """An instance, from itself, a geometry or an array."""
    if isinstance(shape, Instance):
        return shape
    if hasattr(shape, "__geo_interface__") or isinstance(shape, Mapping):
        return Instance.from_geometry(shape)
    if hasattr(shape, "__array__"):
        return Instance.from_grid(shape)
    raise TypeError(f"expected an Instance, a shapely polygon or a NumPy grid, not {type(shape).__name__}")


class ReadOptions(TypedDict, total=False):
    """The options of reading, named as those of the command."""

    format: str
    scale: Real
    layers: Iterable[str]
    page: int
    largest_component: bool
    invert: bool


def read_all(path: Path, **options: "Unpack[ReadOptions]") -> list[Instance]:
    """All instances of a file in any format. What is left out gives a `GuardlabWarning`."""
    if unknown := options.keys() - ReadOptions.__optional_keys__:
        raise TypeError(f"reading has no option {min(unknown)!r}")
    handles, warnings = _core.read(
        path,
        options.get("format"),
        _values.optional_text(options.get("scale")),
        _values.words(options.get("layers", ())),
        options.get("page"),
        options.get("largest_component", False),
        options.get("invert", False),
    )
    _values.warn(warnings)
    return [Instance._of(handle) for handle in handles]


def read(path: Path, **options: "Unpack[ReadOptions]") -> Instance:
    """The one instance of a file in any format."""
    instances = read_all(path, **options)
    if len(instances) != 1:
        raise InputError(f"{path}: it holds {len(instances)} instances; `read_all` gives them all")
    return instances[0]


def write(shape: Any, path: Path) -> None:
    """Write an instance in the format that the extension names."""
    as_instance(shape).write(path)


def polyominoes(cells: int, *, equivalence: str = "free", classes: str | Iterable[str] = "any") -> Iterator[Instance]:
    """Every polyomino of a size. Turns and mirror images count as one, unless `equivalence` is `fixed`."""
    source = _core.Polyominoes(cells, equivalence, _values.words(classes))
    return (Instance._of(handle) for batch in iter(source.batch, []) for handle in batch)
