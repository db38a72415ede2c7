"""A program written against release 0.1.0 keeps working. Never edit tests/data/release-0.1.0: that release wrote it."""

import json

import griffe
import pytest

from gearhead_mcp.tools.arguments.reading import specs
from gearhead_mcp.tools.registry import TOOLS
from scripts.record_release import surface
from tests.support import ROOT, with_client

RELEASE = ROOT / "tests/data/release-0.1.0"
SURFACE = json.loads((RELEASE / "surface.json").read_bytes())
# A table such as the known units may grow; the recorded calls hold what it does.
HARMLESS = {griffe.BreakageKind.ATTRIBUTE_CHANGED_VALUE}


def lost_arguments(schema, model, path=""):
    known = specs(model)
    for name, field in schema["properties"].items():
        field = field.get("items", field)
        if name not in known:
            yield path + name
        elif "properties" in field:
            yield from lost_arguments(field, known[name].model, f"{path}{name}.")
        else:
            options = known[name].reader.schema.get("enum")
            yield from (f"{path}{name}={each}" for each in field.get("enum", ()) if options and each not in options)
    required = schema.get("required", ())
    yield from (
        f"{path}{name} is now required" for name, spec in known.items() if spec.required and name not in required
    )


@pytest.mark.parametrize("tool", SURFACE["tools"])
def test_every_argument_is_still_taken(tool):
    assert list(lost_arguments(SURFACE["tools"][tool], TOOLS[tool].arguments)) == []


def test_tools_prompts_resources_and_flags_are_still_there():
    now = with_client(surface)
    for kind, names in SURFACE.items():
        assert set(names) <= set(now[kind]), kind
    for prompt, arguments in SURFACE["prompts"].items():
        assert set(arguments) <= set(now["prompts"][prompt])


def breakages(package):
    released = griffe.Module.from_json((RELEASE / "library.json").read_text(encoding="utf-8"))
    found = griffe.find_breaking_changes(released, package)
    return [f"{each.obj.path}: {each.kind.value}" for each in found if each.kind not in HARMLESS]


def test_the_library_keeps_its_names_and_signatures():
    package = griffe.load("gearhead_mcp", search_paths=[ROOT], allow_inspection=False, resolve_aliases=True)
    assert breakages(package) == []
    del package["sizing.gears"].members["gear_life"]
    assert breakages(package) == ["gearhead_mcp.sizing.gears.gear_life: Public object was removed"]
