"""What a report shows beyond a tool's result: the working, and the data of each chart."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from gearhead_mcp.notes import labels, terms
from gearhead_mcp.notes.wording import Language, say
from gearhead_mcp.notes.working import LINES
from gearhead_mcp.units.systems import Units, readable

Term = tuple[float, str | None]  # an SI value, and its kind of quantity or a literal unit such as "rad/s²"
SYMBOL = re.compile(r"\{([^{}]+)\}")
_DIGITS = 5


@dataclass(frozen=True)
class Formula:
    """One line of working. `template` has each symbol in braces; `name` is the check that it feeds, if any."""

    name: str
    symbol: str
    template: str
    terms: Mapping[str, Term]
    result: Term
    general: str | None = None
    label: str = ""

    @property
    def title(self) -> str:
        """Empty if `name` is known only to the glossary."""
        if self.name in terms.CHECKS and not (self.label or self.name in LINES):
            return terms.check(self.name)
        return self.label or LINES.get(self.name, "")

    def symbolic(self, language: Language = "en") -> str:
        """The formula in symbols. `general` stands in for a template that spells out a sum."""

        def name(match: re.Match[str]) -> str:
            return labels.field(match[1], language) if match[1] in labels.FIELDS else match[1]

        return f"{self.symbol} = {say(self.general or '', language) or SYMBOL.sub(name, say(self.template, language))}"

    def numeric(self, units: Units) -> str:
        """The formula with its numbers put in, and the result."""

        def put_in(match: re.Match[str]) -> str:
            text = _text(self.terms[match[1]], units)
            bare = self.template[match.end() : match.end() + 1] not in ("^", "²") and not text.startswith("-")
            return text if bare else f"({text})"

        result = _text(self.result, units)
        filled = SYMBOL.sub(put_in, self.template) if self.terms else result
        return f"= {filled}" if filled == result else f"= {filled} = {result}"


def _text(term: Term, units: Units) -> str:
    value, kind = term
    if kind is None or kind in units.labels:
        return units.text(value, kind, _DIGITS)
    return f"{readable(value, _DIGITS)} {kind}"


class Line(NamedTuple):
    label: str
    x: Sequence[float]
    y: Sequence[float]
    style: Literal["curve", "steps", "limit", "points", "marker"] = "curve"


@dataclass(frozen=True)
class Chart:
    """Lines, or bars of utilisation by check. Numbers are in the units that the labels state.

    `key` is the kind of chart, such as "speed" or "motor_curve". It gives the caption, unless there is a `title`.
    """

    key: str
    x_label: str
    y_label: str = ""
    lines: Sequence[Line] = ()
    bars: Mapping[str, float] = field(default_factory=dict)
    title: str = ""


@dataclass(frozen=True)
class Section:
    """A part of a step that is judged by itself, such as a robot's joint. `checks` are as in a result."""

    title: str
    checks: Sequence[Mapping[str, Any]] = ()
    formulas: Sequence[Formula] = ()
    charts: Sequence[Chart] = ()
    marks: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Detail:
    """`marks` says, by check, which rest on a cell that is inferred or a lower bound."""

    units: Units
    formulas: Sequence[Formula] = ()
    charts: Sequence[Chart] = ()
    marks: Mapping[str, str] = field(default_factory=dict)
    sections: Sequence[Section] = ()
