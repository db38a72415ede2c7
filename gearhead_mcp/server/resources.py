"""Resources: the method, the departures from print, the catalogue's range and each model's data sheet."""

import json
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote

from mcp import types

from gearhead_mcp.catalog.names import join, tokens
from gearhead_mcp.errors import InputError
from gearhead_mcp.units.numerals import normalise
from gearhead_mcp.units.systems import METRIC

if TYPE_CHECKING:
    from gearhead_mcp.catalog.lookup import Catalog

_MARKDOWN, _JSON = "text/markdown", "application/json"
_MODELS = "gearhead://models/"
RESOURCES = [
    types.Resource(uri=f"gearhead://{name}", name=name, title=title, description=description, mime_type=mime_type)
    for name, title, description, mime_type in (
        ("method", "Method", "Every formula that the tools use, with its source.", _MARKDOWN),
        (
            "departures",
            "Departures from print",
            "Where and why the tools differ from the maker's documents.",
            _MARKDOWN,
        ),
        ("catalog", "Catalogue", "Each series, what is held for it, and every model's name.", _JSON),
    )
]
DATA_SHEET = types.ResourceTemplate(
    uri_template=_MODELS + "{model}",
    name="data_sheet",
    title="Data sheet",
    description="One model's ratings and bearings, with their sources.",
    mime_type=_JSON,
)


def _page(name: str) -> str:
    """A page of docs/, which a wheel carries in pages/."""
    here = Path(__file__).parent
    folder = here / "pages" if (here / "pages").is_dir() else here.parents[1] / "docs"
    return (folder / f"{name}.md").read_text(encoding="utf-8")


def read_resource(uri: str, catalog: "Catalog") -> types.TextResourceContents:
    """Raises InputError for an unknown resource or model."""
    from gearhead_mcp.tools import lookup

    if uri in ("gearhead://method", "gearhead://departures"):
        return types.TextResourceContents(uri=uri, mime_type=_MARKDOWN, text=_page(uri.rpartition("/")[2]))
    if uri == "gearhead://catalog":
        data = {"version": catalog.version, "series": lookup.overview(catalog), "models": list(catalog.names())}
    elif uri.startswith(_MODELS) and len(uri) < 1000:
        data = lookup.describe(catalog.resolve(unquote(uri.removeprefix(_MODELS))), catalog, METRIC)
    else:
        raise InputError(
            f"No such resource. There are {', '.join(r.uri for r in RESOURCES)} and {DATA_SHEET.uri_template}."
        )
    return types.TextResourceContents(uri=uri, mime_type=_JSON, text=json.dumps(data, ensure_ascii=False))


def complete_model(typed: str, catalog: "Catalog") -> types.Completion:
    """The names that continue what was typed, however it is spelt: "hpg 20" finds HPG-20A-33."""

    def plain(text: str) -> str:
        return "".join(filter(str.isalnum, text.upper()))

    def spellings(name: str) -> tuple[str, str]:
        return plain(name), join(tuple(part for part in tokens(name) if not (isinstance(part, str) and len(part) == 1)))

    start = plain(normalise(typed[:200]))
    names = [name for name in catalog.names() if any(each.startswith(start) for each in spellings(name))]
    return types.Completion(values=names[:100], total=len(names), has_more=len(names) > 100)
