"""A report as plain blocks of text, laid out from a study and its fresh results. Renderers do the escaping."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from gearhead_mcp.reports.detail import Chart, Detail
from gearhead_mcp.reports.expectations import is_quantity, quantity_text
from gearhead_mcp.reports.headings import words
from gearhead_mcp.reports.study import Step, Study
from gearhead_mcp.units.systems import readable

_LISTS = ("not_checked", "warnings", "assumptions")
_SHOWN_ELSEWHERE = {"summary", "verdict", "checks", *_LISTS}
_MOST_ROWS = 200
_MOST_CHARACTERS = 2000


class Heading(NamedTuple):
    level: int
    text: str


class Paragraph(NamedTuple):
    text: str
    small: bool = False


class Verdict(NamedTuple):
    """`outcome` is "pass", "fail" or "none"."""

    outcome: str
    headline: str
    lines: list[str]


class Bullets(NamedTuple):
    items: Sequence[str]


class Table(NamedTuple):
    """A cell may hold several lines. `failing` lists row numbers.

    `style` is "pairs", "rows" or "checks"; in "checks" the last cell is long, and may go under its row.
    """

    style: str
    header: list[str]
    rows: list[list[str]]
    failing: Sequence[int] = ()


class Charts(NamedTuple):
    heading: str
    items: list[tuple[str, Chart]]


Block = Heading | Paragraph | Verdict | Bullets | Table | Charts


@dataclass(frozen=True)
class Document:
    title: str
    language: str
    blocks: list[Block]


class Outcome(NamedTuple):
    step: Step
    result: Mapping[str, Any]
    detail: Detail | None


def overall_verdict(outcomes: Sequence[Outcome]) -> str | None:
    verdicts = {outcome.result.get("verdict") for outcome in outcomes}
    return next((verdict for verdict in ("fail", "pass") if verdict in verdicts), None)


def build_document(study: Study, outcomes: Sequence[Outcome]) -> Document:
    word = words(study.language)
    title = study.title or word["report"]
    people = [f"{word[key]}: {getattr(study, key)}" for key in ("author", "recipient", "date") if getattr(study, key)]
    blocks: list[Block] = [Heading(1, title), Paragraph("  ·  ".join(people)), _verdict(outcomes, word)]
    if study.note:
        blocks.append(Paragraph(f"{word['note']}: {study.note}", small=True))
    for number, outcome in enumerate(outcomes, 1):
        blocks += _step(number, outcome, word)
    versions = [[word["product"], f"gearhead-mcp {study.product_version}"], [word["catalogue"], study.catalog_version]]
    blocks += [Heading(2, word["versions"]), Table("pairs", [word["item"], word["value"]], versions)]
    return Document(title, study.language, [*blocks, Paragraph(word["disclaimer"], small=True)])


def _verdict(outcomes: Sequence[Outcome], word: Mapping[str, str]) -> Verdict:
    verdict = overall_verdict(outcomes)
    if verdict is None:
        return Verdict("none", word["no verdict"], [])
    codes = (outcome.result.get("ordering_code") or outcome.result.get("selected") for outcome in outcomes)
    # Beside a fail, a code from another step would read as a recommendation.
    shown = ", ".join(dict.fromkeys(filter(None, codes))) if verdict == "pass" else ""
    lines = [
        (f"{number}. {word[result['verdict']]}: " if len(outcomes) > 1 else "") + result["summary"]
        for number, (_, result, _) in enumerate(outcomes, 1)
        if "verdict" in result
    ]
    return Verdict(
        verdict,
        f"{word['verdict']}: {word[verdict]}" + (f"  ·  {word['ordering code']}: {shown}" if shown else ""),
        lines,
    )


def _step(number: int, outcome: Outcome, word: Mapping[str, str]) -> Iterator[Block]:
    step, result, detail = outcome
    yield Heading(2, f"{number}. {word[step.tool]}")
    if "summary" in result and "verdict" not in result:
        yield Paragraph(result["summary"])
    if step.note:
        yield Paragraph(f"{word['note']}: {step.note}", small=True)
    yield Heading(3, word["inputs"])
    yield from _tables(step.arguments, word)
    working = (
        {formula.name: f"{formula.symbolic()}\n{formula.numeric(detail.units)}" for formula in detail.formulas}
        if detail
        else {}
    )
    if checks := result.get("checks"):
        yield Heading(3, f"{word['checks']}: {result['model']}")
        yield _checks(checks, working, detail.marks if detail else {}, word)
        yield Paragraph(word["how to read"], small=True)
    for key in _LISTS:
        if result.get(key):
            yield from (Heading(3, word[key]), Bullets(result[key]))
    checked = {check["name"] for check in checks or ()}
    if rest := [[_label(name), text] for name, text in working.items() if name not in checked]:
        yield from (Heading(3, word["working"]), Table("pairs", [word["item"], word["formula"]], rest))
    if detail and detail.charts:
        yield Charts(word["charts"], [(chart.title or word.get(chart.key, ""), chart) for chart in detail.charts])
    yield Heading(3, word["results"])
    yield from _tables({key: value for key, value in result.items() if key not in _SHOWN_ELSEWHERE}, word)


def _checks(
    checks: Sequence[Mapping[str, Any]], working: Mapping[str, str], marks: Mapping[str, str], word: Mapping[str, str]
) -> Table:
    rows = [
        [
            _label(check["name"]),
            _cell(check["required"]),
            _cell(check["limit"]),
            f"{readable(100 * (1 - check['utilisation']), 3)} %",
            word["pass" if check["passed"] else "fail"],
            check["source"] + (f" ({marks[check['name']]})" if check["name"] in marks else ""),
            working[check["name"]],
        ]
        for check in checks
    ]
    header = [word[key] for key in ("check", "required", "limit", "margin", "verdict", "source", "formula")]
    return Table("checks", header, rows, [index for index, check in enumerate(checks) if not check["passed"]])


def _label(name: str) -> str:
    return name.replace("_", " ").replace(".", ": ")


def _leaves(data: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in data.items():
        if isinstance(value, dict) and not is_quantity(value):
            yield from _leaves(value, f"{prefix}{key}.")
        elif value not in (None, "", []):
            yield prefix + key, value


def _tables(data: Mapping[str, Any], word: Mapping[str, str]) -> Iterator[Block]:
    """Single values as one table of pairs, then a table for each list of objects."""
    leaves = dict(_leaves(data))
    lists = {key: v for key, v in leaves.items() if isinstance(v, list) and all(isinstance(item, dict) for item in v)}
    if pairs := [[_label(key), _cell(value)] for key, value in leaves.items() if key not in lists]:
        yield Table("pairs", [word["item"], word["value"]], pairs)
    for key, items in lists.items():
        if key in ("models", "profiles") and len(items) <= 2 and len(items[0]) > 5:  # too wide for a row each
            for item in items:
                yield from _tables({key.removesuffix("s"): item}, word)
            continue
        columns = list(dict.fromkeys(column for item in items for column in item))
        rows = [[str(i), *(_cell(item.get(c, "")) for c in columns)] for i, item in enumerate(items[:_MOST_ROWS], 1)]
        yield Table("rows", [_label(key), *map(_label, columns)], rows)
        if len(items) > _MOST_ROWS:
            yield Paragraph(f"{len(items) - _MOST_ROWS:,} more rows are in the study file.", small=True)


def _cell(value: Any) -> str:
    if is_quantity(value):
        return quantity_text(value)
    if isinstance(value, list):
        return ("\n" if any(isinstance(item, dict) for item in value) else ", ").join(map(_cell, value))
    if isinstance(value, dict):
        return "; ".join(f"{_label(key)}: {_cell(item)}" for key, item in value.items())
    text = value if isinstance(value, str) else "" if value is None else json.dumps(value)
    return text if len(text) <= _MOST_CHARACTERS else f"{text[:_MOST_CHARACTERS]}… (the rest is in the study file)"
