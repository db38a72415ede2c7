"""Lines that are taken as they stand, or that add up over rows."""

from collections.abc import Mapping, Sequence

from gearhead_mcp.notes import working as notes
from gearhead_mcp.reports.detail import Formula, Term

MOST_TERMS = 16  # a longer sum is shown in symbols only


def given(name: str, symbol: str, meaning: str, result: Term) -> Formula:
    """A figure that is taken as it stands."""
    return Formula(name, symbol, meaning, {}, result)


def summed(
    name: str,
    symbol: str,
    general: str,
    frame: str,
    parts: Sequence[str],
    rows: Sequence[Mapping[str, Term]],
    result: Term,
) -> Formula:
    """A formula over rows. Each of `parts` is added up over them, and takes the place of <0>, <1>… in `frame`."""
    if not 0 < len(rows) <= MOST_TERMS:
        return given(name, symbol, notes.OVER_EVERY_ROW(formula=general), result)
    numbered = {f"{key}{index}": term for index, row in enumerate(rows) for key, term in row.items()}
    for slot, part in enumerate(parts):
        frame = frame.replace(f"<{slot}>", " + ".join(part.replace("}", f"{index}}}") for index in range(len(rows))))
    return Formula(name, symbol, frame, numbered, result, general)


def exponent_text(value: float) -> str:
    return "(10/3)" if abs(value - 10 / 3) < 1e-9 else f"{value:g}"


def turn_mean(
    name: str, symbol: str, load: tuple[str, str], exponent: float, rows: Sequence[Mapping[str, Term]], result: Term
) -> Formula:
    """A power mean weighted by turns, over rows with `n` and `t`. `load` is its symbol, and its template for a row."""
    p = exponent_text(exponent)
    root = "(3/10)" if p == "(10/3)" else f"(1/{p})"
    moving = [row for row in rows if row["n"][0] and row["t"][0]]
    parts = [f"{{n}} × {{t}} × {load[1]}^{p}", "{n} × {t}"]
    return summed(
        name, symbol, f"(Σ n·t·{load[0]}^{p} / Σ n·t)^{root}", f"((<0>) / (<1>))^{root}", parts, moving, result
    )
