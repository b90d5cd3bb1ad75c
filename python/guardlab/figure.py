"""Figures."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, TypedDict

from . import _core
from ._values import Path, words

if TYPE_CHECKING:
    from typing_extensions import Unpack


class LookOptions(TypedDict, total=False):
    """The options of a figure, named as those of `guardlab render`."""

    style: Path
    width: str
    show: str | Iterable[str]
    hide: str | Iterable[str]
    crop: str
    insets: Iterable[str]
    columns: int
    dpi: int
    own_coordinates: bool


def look(options: LookOptions) -> _core.Look:
    """The library's form of some options."""
    if unknown := options.keys() - LookOptions.__optional_keys__:
        raise TypeError(f"a figure has no option {min(unknown)!r}")
    return _core.Look(
        options.get("style", "colour"),
        options.get("width"),
        words(options.get("show", ())),
        words(options.get("hide", ())),
        options.get("crop"),
        words(options.get("insets", ())),
        options.get("columns"),
        options.get("dpi"),
        options.get("own_coordinates", False),
    )


class Drawable:
    """Something that has a figure, which a notebook shows."""

    def _add_panels(self, drawing: _core.Drawing) -> None:
        raise NotImplementedError

    def figure(self, **options: "Unpack[LookOptions]") -> "Figure":
        """Its figure, with some options."""
        return Figure(self, **options)

    def _repr_svg_(self) -> str:
        return self.figure().svg()


class Figure:
    """Instances, solutions, gadgets and kits as the panels of one figure."""

    def __init__(self, *panels: Drawable, captions: Sequence[str] = (), **options: "Unpack[LookOptions]") -> None:
        if not panels or not all(isinstance(panel, Drawable) for panel in panels):
            raise TypeError("a figure needs instances, solutions, gadgets or kits")
        self._panels = panels
        self._captions = words(captions)
        self._options = options

    def _draw(self, target: tuple[Path | None, str]) -> bytes:
        drawing = _core.Drawing()
        for panel in self._panels:
            panel._add_panels(drawing)
        return drawing.draw(look(self._options), self._captions, target)

    def to_bytes(self, format: str) -> bytes:
        """The figure as `svg`, `pdf`, `png`, `tex` or `ipe`."""
        return self._draw((None, format))

    def svg(self) -> str:
        """The figure as SVG."""
        return self.to_bytes("svg").decode()

    def write(self, path: Path) -> None:
        """Write the format that the extension names."""
        self._draw((path, ""))

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<Figure of {', '.join(map(repr, self._panels))}>"


class FigureFile(Figure):
    """The figure that a TOML file describes."""

    def __init__(self, path: Path) -> None:
        self._path = path

    def _draw(self, target: tuple[Path | None, str]) -> bytes:
        return _core.Drawing.draw_file(self._path, target)

    def __repr__(self) -> str:
        return f"FigureFile({self._path!r})"
