"""Makes a widget with any of its Qt properties. PySide6 takes them all, but its type stubs leave out inherited ones."""

from collections.abc import Callable
from typing import TypeVar

_Widget = TypeVar("_Widget")


def make(kind: Callable[..., _Widget], *arguments: object, **properties: object) -> _Widget:
    return kind(*arguments, **properties)
