"""A laboratory for art gallery problems.

>>> import guardlab
>>> office = guardlab.generate.office(vertices=400, holes=21, seed=7)
>>> guardlab.solve("dispersive", office).status
'optimal'
>>> guardlab.verify([[1, 2], [-1, 2], [-2]], to="dispersive-thin-4").agree
True

Numbers are `int` or `Fraction`. Long calls release the GIL, and obey Ctrl-C.
"""

from importlib.metadata import version

from . import generate
from .corpora import Corpus, Score, Scores, corpus, score
from .errors import (
    BackendError,
    DefectError,
    FileError,
    GuardlabError,
    GuardlabWarning,
    InputError,
    KitError,
    NotFoundError,
    NotPlanarError,
    TimeLimitError,
)
from .figure import Figure, FigureFile
from .formula import Formula, read_formula
from .gadgets import Gadget, Kit, Row, Verification, reduce, search, verify
from .instance import Instance, polyominoes, read, read_all, write
from .solving import Check, Guard, Rule, Solution, check, solve

__version__ = version("guardlab")

__all__ = [
    "BackendError",
    "Check",
    "Corpus",
    "DefectError",
    "Figure",
    "FigureFile",
    "FileError",
    "Formula",
    "Gadget",
    "Guard",
    "GuardlabError",
    "GuardlabWarning",
    "InputError",
    "Instance",
    "Kit",
    "KitError",
    "NotFoundError",
    "NotPlanarError",
    "Row",
    "Rule",
    "Score",
    "Scores",
    "Solution",
    "TimeLimitError",
    "Verification",
    "check",
    "corpus",
    "generate",
    "polyominoes",
    "read",
    "read_all",
    "read_formula",
    "reduce",
    "score",
    "search",
    "solve",
    "verify",
    "write",
]
