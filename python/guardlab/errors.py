"""The exceptions. All derive from `GuardlabError`."""


class GuardlabError(Exception):
    """Something that guardlab refuses, or cannot do."""


class InputError(GuardlabError, ValueError):
    """A shape, formula, rule or option is not valid, or exceeds a limit."""


class FileError(InputError):
    """A file cannot be read or written. The message names it, and the place in it."""


class NotPlanarError(InputError):
    """A formula is not planar. `planarize=True` makes it so."""


class KitError(InputError):
    """A gadget is malformed or broken, or a kit lacks one."""


class NotFoundError(GuardlabError):
    """An exhaustive search has proved that there is no such gadget up to its size."""


class TimeLimitError(GuardlabError, TimeoutError):
    """The time limit passed before there was anything to return."""


class BackendError(GuardlabError):
    """An outside solver is missing, or gave no answer."""


class DefectError(GuardlabError):
    """guardlab failed one of its own checks. The input is not at fault."""


class GuardlabWarning(UserWarning):
    """Part of an input was left out, or has no effect."""
