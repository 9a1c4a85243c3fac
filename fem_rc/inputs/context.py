"""What a value may depend on while a file is read: its folder, its units and its named objects."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple


class Context(NamedTuple):
    folder: str | PathLike[str] = "."
    scales: Mapping[str, float] = {}
    """For each dimension, what a plain number of 1 is in N and mm."""
    plain: Mapping[str, str] = {}
    """For each dimension, the unit of a plain number. Empty for N and mm."""
    named: Mapping[str, Mapping[str, Any]] = {}
    """The tables `materials` and `sections`."""


_SCRIPT = Context()
_current = ContextVar("context", default=_SCRIPT)
current = _current.get


@contextmanager
def reading(context: Context) -> Iterator[None]:
    token = _current.set(context)
    try:
        yield
    finally:
        _current.reset(token)


def locate(path: str | Path) -> Path:
    """A path written in a model file is relative to that file."""
    return Path(current().folder, Path(path).expanduser())
