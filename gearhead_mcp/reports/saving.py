"""Save a report and its study side by side, replacing nothing unless asked."""

import re
from itertools import count
from pathlib import Path

from gearhead_mcp.errors import InputError, quote
from gearhead_mcp.workspace import Workspace, write_atomically

SUFFIXES = {"html": (".html", ".htm"), "markdown": (".md", ".markdown")}
STUDY_SUFFIX = ".study.json"


def format_of(name: str) -> str | None:
    return next((each for each, suffixes in SUFFIXES.items() if name.lower().endswith(suffixes)), None)


def report_paths(workspace: Workspace, name: str, report_format: str) -> tuple[Path, Path]:
    """Where the report and its study go. Only report and study files can ever be written."""
    path = workspace.locate("path", name)
    if not path.suffix and not path.is_dir():
        path = workspace.locate("path", name + SUFFIXES[report_format][0])
    if format_of(path.name) != report_format or path.is_dir():
        ending = SUFFIXES[report_format][0]
        raise InputError(
            f"path: {quote(name)} does not suit the format {report_format}. Give a file name ending in {ending}."
        )
    study = workspace.locate("path", str(path.with_suffix(STUDY_SUFFIX)))
    if not study.name.endswith(STUDY_SUFFIX):
        raise InputError(f"path: the study beside {quote(name)} is a link to another file. Choose another name.")
    return path, study


def free_paths(workspace: Workspace, title: str, report_format: str, source: Path | None) -> tuple[Path, Path]:
    """Unused paths, named after the study's own file or else its title."""
    stem = "report-" + re.sub(r"\W+", "-", title.lower())[:60].strip("-")
    if source:
        stem = str(source.with_name(source.name.removesuffix(STUDY_SUFFIX).removesuffix(".json")))
    for number in count(1):
        name = stem.rstrip("-") + (f"-{number}" if number > 1 else "") + SUFFIXES[report_format][0]
        report, study = report_paths(workspace, name, report_format)
        if not report.exists() and (study == source or not study.exists()):
            break
    return report, study


def save(workspace: Workspace, contents: dict[Path, str], *, overwrite: bool) -> None:
    """Write all the files, or leave no new one behind."""
    created: list[Path] = []
    try:
        for path in contents:
            if path.is_dir() or (path.exists() and not overwrite):
                raise FileExistsError
        for path, text in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            is_new = not path.exists()
            write_atomically(path, text.encode(), overwrite=overwrite)
            created += [path] * is_new
    except OSError as error:
        for written in created:
            written.unlink(missing_ok=True)
        name = quote(workspace.relative(path), 200)
        if isinstance(error, FileExistsError):
            fix = "Choose another path, or set overwrite if the user wants it replaced."
            raise InputError(f"path: {name} already exists. {fix}") from error
        raise InputError(f"path: {name} could not be written ({error.strerror}). Choose another path.") from error
