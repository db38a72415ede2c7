"""What to look up in the catalogue."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from gearhead_mcp.tools.arguments import fields
from gearhead_mcp.tools.arguments.fields import (
    Model,
    Problem,
    Ratio,
    SeriesName,
    TorqueSize,
    WithUnits,
    about,
    number,
    refuses,
)


class LookupArguments(WithUnits):
    model: Model | None = about('"HPG-20A-33", "hpg 20 33", an ordering code, "HPF-25"')
    series: SeriesName | None = None
    size: Annotated[int, number(1, 1e9, whole=True)] | None = None
    ratio: Ratio | None = None
    min_peak_torque: TorqueSize | None = None
    min_rated_torque: TorqueSize | None = None
    max_mass: fields.Mass | None = None

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if "model" in given:
            yield from refuses(
                given, "give model or filters, not both", *sorted(cls.model_fields.keys() - {"model", "units"})
            )
