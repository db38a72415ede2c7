"""Parts that many results share: checks, what was not checked, and where the data came from."""

from collections.abc import Iterable, Iterator, Mapping

from gearhead_mcp.catalog.rows import Mark, Product, Series
from gearhead_mcp.sizing.checks import Check, Findings, Skipped
from gearhead_mcp.tools.base import Data
from gearhead_mcp.units.systems import Units, readable, significant

# From this utilisation up, a pass leans on its limit enough for an inferred one to be worth a warning.
_LEANS_ON_LIMIT = 0.6
# Past this utilisation a rejection would stand whatever the true value of the cell.
_IN_DOUBT_UP_TO: dict[Mark, float] = {"inferred": 1.5, "lower bound": 3.0}
# Checks whose limit is what the user allows or brings, so that it is the limit that would have to move.
_USER_LIMITS = ("backlash", "windup", "motor_")
# In a summary that quotes a life and names a ratio, these would read as contradictions.
_UNCHECKED_AS = {"life": "life against a requirement", "ratio": "ratio against the motor's speed"}

Figures = Mapping[str, tuple[float | None, str | None]]


def figures(units: Units, values: Figures) -> Data:
    """Each (value, kind) as a quantity or plain number, leaving out those that are None."""
    return {name: units.show(value, kind) for name, (value, kind) in values.items() if value is not None}


def utilisation(check: Check) -> float:
    """Rounded, but never so that a failed check shows 1."""
    return significant(check.utilisation if check.passed else max(check.utilisation, 1.00001))


def percent(check: Check) -> str:
    return f"{readable(100 * utilisation(check), 6 if 0.995 < check.utilisation < 1.005 else 3)} %"


def judged(findings: Findings, units: Units, model: str, also_skipped: Iterable[Skipped] = ()) -> Data:
    """The fields of every judging result but its prose."""
    return {
        "verdict": "pass" if findings.passed else "fail",
        "model": model,
        "governing": findings.governing.name,
        "checks": [
            {
                "name": check.name,
                "required": units.show(check.required, check.kind),
                "limit": units.show(check.limit, check.kind),
                "utilisation": utilisation(check),
                "passed": check.passed,
                "source": check.source,
            }
            for check in findings.checks
        ],
        "not_checked": [f"{each.name}: {each.reason}" for each in (*findings.skipped, *also_skipped)],
    }


def outcome(findings: Findings) -> str:
    """ "passes the 7 checks made (life governs, at 87 %)", or which checks fail."""
    if findings.passed:
        governing = findings.governing
        return f"passes the {len(findings.checks)} checks made ({governing.name} governs, at {percent(governing)})"
    return "fails " + ", ".join(f"{check.name} ({percent(check)})" for check in findings.failures)


def unchecked(data: Data) -> str:
    """The sentence that keeps a pass from reading as more than it is."""
    names = [line.partition(":")[0] for line in data["not_checked"]]
    names = [_UNCHECKED_AS.get(name, name) for name in names]
    return f" Not checked: {', '.join(names)}." if names and data["verdict"] == "pass" else ""


def change(check: Check, units: Units) -> str:
    """What would have to change for a failed check to pass."""
    required, limit = units.text(check.required, check.kind), units.text(check.limit, check.kind)
    if check.kind == "life" or check.name.endswith("static_safety"):
        return f"accept {limit} instead of {required}, or lighten the load"
    if check.name.startswith(_USER_LIMITS):
        return f"allow {required} instead of {limit}"
    return f"reduce from {required} to {limit}"


def miss(product: Product, findings: Findings, units: Units, advice: Mapping[str, str] | None = None) -> Data:
    """An entry of `nearest`. `advice` replaces the general wording for some checks."""
    fails = [
        {"check": c.name, "utilisation": utilisation(c), "change": (advice or {}).get(c.name) or change(c, units)}
        for c in findings.failures
    ]
    return named(product) | {"fails": fails}


def named(product: Product) -> Data:
    return {"model": product.model} | ({"pack": product.series.pack} if product.series.pack else {})


def runner_up(product: Product, findings: Findings) -> Data:
    return named(product) | {"governing": findings.governing.name, "utilisation": utilisation(findings.governing)}


def marked(check: Check) -> tuple[str, Mark] | None:
    """The first cell behind the check that is inferred or a lower bound."""
    if check.row is None or not check.row.marks:
        return None
    return next(((cell, check.row.marks[cell]) for cell in check.cells if cell in check.row.marks), None)


def marks(findings: Findings) -> dict[str, str]:
    return {check.name: mark[1] for check in findings.checks if (mark := marked(check))}


def describe_mark(series: Series, cell: str, mark: Mark) -> str:
    return ("a lower bound" if mark == "lower bound" else mark) + (
        f" ({series.notes[cell]})" if cell in series.notes else ""
    )


def _in_doubt(check: Check) -> bool:
    mark = marked(check)
    return mark is not None and check.utilisation <= _IN_DOUBT_UP_TO[mark[1]]


def deciding_marks(product: Product, findings: Findings, seen: set[str]) -> Iterator[str]:
    """A warning for each marked cell that decides this outcome, and that is not yet in `seen`.

    It decides a fail if the miss is near and nothing else fails, and a pass if it is inferred and well used.
    """
    failures = findings.failures
    if not all(map(_in_doubt, failures)):
        return
    for check in failures or (check for check in findings.checks if check.utilisation >= _LEANS_ON_LIMIT):
        cell, mark = marked(check) or ("", "lower bound")
        if cell and cell not in seen and (mark == "inferred" or not check.passed):
            seen.add(cell)
            verb = "passes" if check.passed else "is rejected on"
            yield (
                f"{product.model} {verb} {check.name} by a catalogue value that is "
                f"{describe_mark(product.series, cell, mark)}. Confirm it with the maker."
            )


def provenance(series: Series, size: int | None = None) -> Iterator[str]:
    """What to know about where a series' figures come from."""
    if series.second_hand:
        yield f"The {series.name} data is second-hand, from a transcription. Confirm it in the maker's catalogue."
    if series.pack:
        yield f"The {series.name} data is from the pack {series.pack}, not the built-in catalogue."
    if size is not None and size in series.size_notes:
        yield series.size_notes[size]
