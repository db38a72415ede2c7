"""Reports and saved studies."""

import json
from typing import Annotated, Any

from pydantic import Field

from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_STUDY_STEPS
from gearhead_mcp.tools.arguments.fields import Arguments, FilePath, Flag, Reader, Reading, about, choice, number

STUDY_EXAMPLE = (
    '{"format":1,"title":"…","author":"…","recipient":"…","steps":[{"tool":"select_model","arguments":{…}}]}'
)
_BRIEF = "Set it: the result then fits a chat"


def _study(given: Any, reading: Reading) -> str:
    if not isinstance(given, str | dict):
        raise InputError(f"give an object or JSON text such as {STUDY_EXAMPLE}, or a saved study's path")
    return given if isinstance(given, str) else json.dumps(given, ensure_ascii=False)


class ReportArguments(Arguments):
    # Declared as text: some clients refuse a union of types, and a path is text.
    study: Annotated[str, Reader({"type": "string"}, f"give JSON text such as {STUDY_EXAMPLE}", _study)] = Field(
        description=f"An object or its JSON text, with your earlier calls: {STUDY_EXAMPLE}. Or a saved study's path"
    )
    format: Annotated[str, choice("html", "markdown")] | None = about("html (default) to print; markdown for the chat")
    path: FilePath | None = about("Where to save it in the workspace (.html or .md)")
    language: Annotated[str, choice("en", "ja")] | None = None
    overwrite: Flag = about("Only if the user asks", False)
    brief: Flag = about(_BRIEF, False)


class OpenArguments(Arguments):
    path: FilePath = Field(description="A .study.json file in the workspace")
    brief: Flag = about(_BRIEF, False)
    step: Annotated[int, number(0, MAX_STUDY_STEPS - 1, whole=True)] | None = about("Only this one, from 0")
