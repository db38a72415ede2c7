"""What to look up in the catalogue."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, get_args

from gearhead_mcp.tools.arguments import fields
from gearhead_mcp.tools.arguments.fields import (
    Problem,
    Ratio,
    TorqueSize,
    WithUnits,
    about,
    choice,
    number,
    refuses,
    text,
)
from gearhead_mcp.tools.results.lookup import Kind

# Once read, these are what Catalog.find and Catalog.find_range give.
AnyModel = Annotated[Any, text('give a model, such as "HPG-20A-33"', parse=lambda name, r: r.catalog.find(name))]
AnySeries = Annotated[Any, text('give a series, such as "HPG"', parse=lambda name, r: r.catalog.find_range(name))]


class LookupArguments(WithUnits):
    model: AnyModel | None = about('"hpg 20 33", an ordering code, "HPF-25", "SGM7J-04A"')
    series: AnySeries | None = about("Or a maker of motors")
    kind: Annotated[Kind, choice(*get_args(Kind))] | None = None
    size: Annotated[int, number(1, 1e9, whole=True)] | None = None
    ratio: Ratio | None = None
    min_peak_torque: TorqueSize | None = None
    min_rated_torque: TorqueSize | None = None
    max_mass: fields.Mass | None = None
    limit: Annotated[int, number(1, 1e9, whole=True)] | None = None

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if "model" in given:
            filters = cls.model_fields.keys() - {"model", "kind", "limit", "units"}
            yield from refuses(given, "give model or filters, not both", *sorted(filters))
