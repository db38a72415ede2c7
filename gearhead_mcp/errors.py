"""The error that callers can fix, and helpers for wording it."""

import difflib
import json
from collections.abc import Iterable, Sequence


class InputError(ValueError):
    """Bad input. The message names the field, what was given and the fix."""


def quote(value: object, width: int = 60) -> str:
    """A caller's value as short one-line JSON, safe to put in a message."""
    text = json.dumps(value, ensure_ascii=False, default=str).encode("utf-8", "replace").decode("utf-8")
    return text if len(text) <= width else text[: width - 1] + "…"


def field_path(location: Sequence[int | str], first: int = 0) -> str:
    """A validation error's location as "segments[2].time", with lists counted from `first`."""
    return "".join(f"[{part + first}]" if isinstance(part, int) else f".{part}" for part in location)[1:]


def closest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known word that `word` most likely misspells."""
    by_lower = {name.lower(): name for name in known}
    matches = difflib.get_close_matches(word[:100].lower(), by_lower, n=1, cutoff=cutoff)
    return by_lower[matches[0]] if matches else None


def suggest(word: str, known: Sequence[str]) -> str:
    """'Did you mean …? Valid: …' for a word that is not among the known ones."""
    match = closest(word, known)
    return (f"Did you mean {match}? " if match else "") + f"Valid: {listing(known, 30)}."


def listing(items: Sequence[object], most: int) -> str:
    """The first few items, and how many more there are."""
    shown = ", ".join(str(item) for item in items[:most])
    return shown if len(items) <= most else f"{shown} and {len(items) - most} more"
