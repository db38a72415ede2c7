"""What the catalogue holds."""

from typing import Annotated, NotRequired

from gearhead_mcp.tools.results.common import Spoken
from gearhead_mcp.tools.results.shape import Verbatim


class LookupResult(Spoken):
    models: Annotated[list[Verbatim], "Each has `model` and its ratings; a single model has its whole data sheet."]
    series: NotRequired[Annotated[list[Verbatim], "With no arguments: each series and what is held for it."]]
