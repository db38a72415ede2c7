"""A tool's result as text for a terminal."""

from collections.abc import Iterator, Mapping
from typing import Any

from gearhead_mcp.reports.expectations import is_quantity, quantity_text

_SECTIONS = {"not_checked": "Not checked", "warnings": "Warnings", "assumptions": "Assumptions"}


def _text(value: Any) -> str:
    if is_quantity(value):
        return quantity_text(value)
    if isinstance(value, dict):
        return ", ".join(f"{key} {_text(item)}" for key, item in value.items())
    return "[" + "; ".join(map(_text, value)) + "]" if isinstance(value, list) else str(value)


def readable_lines(result: Mapping[str, Any]) -> Iterator[str]:
    if "summary" in result:
        yield from (result["summary"], "")
    if checks := result.get("checks"):
        rows = [["check", "required", "limit", "used", "", "source"]]
        for check in checks:
            figures = [_text(check["required"]), _text(check["limit"]), f"{check['utilisation']:.0%}"]
            rows.append([check["name"], *figures, "ok" if check["passed"] else "FAIL", check["source"]])
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        yield from (
            "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows
        )
        yield ""
    for key, value in result.items():
        if isinstance(value, list) and key != "checks":
            yield from [f"{_SECTIONS.get(key, key)}:", *(f"  - {_text(item)}" for item in value)] if value else []
        elif key not in ("summary", "checks"):
            yield f"{key}: {_text(value)}"
