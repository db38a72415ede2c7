"""Reports and saved studies."""

import json
from typing import Annotated, Any

from pydantic import Field

from gearhead_mcp.errors import InputError
from gearhead_mcp.tools.arguments.fields import Arguments, FilePath, Flag, Reader, Reading, about, choice

STUDY_EXAMPLE = (
    '{"format":1,"title":"…","author":"…","recipient":"…","steps":[{"tool":"select_model","arguments":{…}}]}'
)


def _study(given: Any, reading: Reading) -> str:
    if not isinstance(given, str | dict):
        raise InputError(f"give JSON text such as {STUDY_EXAMPLE}, or a saved study's path")
    return given if isinstance(given, str) else json.dumps(given, ensure_ascii=False)


class ReportArguments(Arguments):
    study: Annotated[str, Reader({"type": "string"}, f"give JSON text such as {STUDY_EXAMPLE}", _study)] = Field(
        description=f"JSON text, with the arguments of your earlier calls: {STUDY_EXAMPLE}. Or a saved study's path"
    )
    format: Annotated[str, choice("html", "markdown")] | None = about("html (default) to print; markdown for the chat")
    path: FilePath | None = about("Where to save it in the workspace (.html or .md)")
    language: Annotated[str, choice("en", "ja")] | None = about("Of the headings")
    overwrite: Flag = about("Only if the user asks", False)


class OpenArguments(Arguments):
    path: FilePath = Field(description="A .study.json file in the workspace")
