"""What every tool is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from gearhead_mcp.workspace import Workspace

if TYPE_CHECKING:
    from gearhead_mcp.catalog.lookup import Catalog
    from gearhead_mcp.reports.detail import Detail

Data = dict[str, Any]


@dataclass(frozen=True)
class Context:
    """`progress` takes the share of a long read that is done, from 0 to 1."""

    catalog: "Catalog"
    workspace: Workspace = field(default_factory=Workspace)
    progress: Callable[[float], None] = lambda done: None


@dataclass(frozen=True)
class Answer:
    """`data` is the structured result. `detail` builds the working and charts, for a report or on request."""

    data: Data
    detail: "Callable[[], Detail] | None" = None
    png: bytes | None = None
