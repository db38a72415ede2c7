"""The required life in seconds, however it was given."""

from collections.abc import Iterator

from gearhead_mcp.errors import InputError
from gearhead_mcp.notes import patterns as notes
from gearhead_mcp.tools.arguments.fields import WithLife
from gearhead_mcp.units.phrases import Lifetime
from gearhead_mcp.units.systems import readable


def _calendar(arguments: WithLife) -> tuple[float, float]:
    return arguments.hours_per_day or 24.0, arguments.days_per_year or 365.0


def required_life(arguments: WithLife, cycle_time: float | None) -> float | None:
    """`cycle_time` is None in steady running."""
    if (life := arguments.required_life) is None:
        return None
    if life.per == "cycle" and not cycle_time:
        raise InputError(
            "required_life: a count of cycles needs the time of one. Give the cycle's times, or a life in hours."
        )
    return life.seconds(cycle_time or 0.0, *_calendar(arguments))


def life_notes(arguments: WithLife, cycle_time: float | None, reached: float | None) -> Iterator[str]:
    """How the life was turned into hours; or, for a calendar that was not needed, what a life is in years."""
    units, (hours, days) = arguments.units, _calendar(arguments)
    life, per = required_life(arguments, cycle_time), arguments.required_life and arguments.required_life.per
    figures = {"hours": f"{hours:g}", "days": f"{days:g}", "time": units.text(cycle_time or 0.0, "time")} if per else {}
    if life and per in (
        wordings := {"day": notes.LIFE_IN_DAYS, "year": notes.LIFE_IN_YEARS, "cycle": notes.LIFE_IN_CYCLES}
    ):
        yield wordings[per](life=units.text(life, "life"), **figures)
    if per != "year" and (arguments.days_per_year or (arguments.hours_per_day and per != "day")):
        if shown := reached or life:
            years = readable(shown / Lifetime(1, "year").seconds(0.0, hours, days), 3)
            yield notes.CALENDAR(hours=f"{hours:g}", days=f"{days:g}", life=units.text(shown, "life"), years=years)
        else:
            yield notes.NO_CALENDAR()
