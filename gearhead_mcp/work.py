"""Stopping long work. Loops call `checkpoint`; whoever runs them decides, with `watched`, when that raises."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_watch: ContextVar[Callable[[], None] | None] = ContextVar("watch", default=None)


def checkpoint() -> None:
    """Raises if the call in hand is to stop. Cheap enough for every pass of a loop."""
    if watch := _watch.get():
        watch()


def past_recall() -> None:
    """The call in hand has saved its files. From here no checkpoint stops it, so its caller learns of them."""
    _watch.set(None)


@contextmanager
def watched(watch: Callable[[], None]) -> Iterator[None]:
    token = _watch.set(watch)
    try:
        yield
    finally:
        _watch.reset(token)
