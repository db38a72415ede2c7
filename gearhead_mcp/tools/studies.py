"""create_report and open_study."""

import datetime
import hashlib
from pathlib import Path

from gearhead_mcp import __version__
from gearhead_mcp.errors import InputError, listing, quote
from gearhead_mcp.limits import MAX_STUDY_BYTES, MAX_TRACE_BYTES
from gearhead_mcp.reports import render, saving
from gearhead_mcp.reports.document import Outcome, build_document, overall_verdict
from gearhead_mcp.reports.expectations import differences, expectations
from gearhead_mcp.reports.study import Step, Study, read_study
from gearhead_mcp.spreadsheet import decode
from gearhead_mcp.tools.arguments.fields import is_unset, unpacked
from gearhead_mcp.tools.arguments.studies import OpenArguments, ReportArguments
from gearhead_mcp.tools.base import Answer, Context, Data
from gearhead_mcp.tools.base import answer as _answer
from gearhead_mcp.tools.registry import SIZING_TOOLS, run_tool
from gearhead_mcp.tools.results.shape import Verbatim

_MOST_CHANGES = 40


def _open(field: str, name: str, context: Context) -> tuple[Study, Path]:
    if saving.format_of(name):
        study = Path(name).with_suffix(saving.STUDY_SUFFIX).as_posix()
        raise InputError(
            f"{field}: {quote(name)} is a report. Give the study that was saved beside it, {quote(study)}."
        )
    path = context.workspace.existing_file(field, name, MAX_STUDY_BYTES)
    return read_study(f"{field} {quote(name)}", decode(path.read_bytes()), SIZING_TOOLS), path


def _run(step: Step, context: Context) -> Answer:
    return run_tool(step.tool, {name: value for name, value in step.arguments.items() if name != "chart"}, context)


def _fingerprints(step: Step, context: Context) -> dict[str, str]:
    """The SHA-256 of the trace file that a step reads, if it reads one."""
    trace = unpacked(step.arguments.get("trace"))
    name = trace.get("path") if isinstance(trace, dict) else None
    if not isinstance(name, str) or is_unset(name):
        return {}
    with context.workspace.existing_file("trace.path", name, MAX_TRACE_BYTES).open("rb") as file:
        return {name: hashlib.file_digest(file, "sha256").hexdigest()}


def _changes(index: int, step: Step, result: Data, files: dict[str, str]) -> list[str]:
    changed = [
        f"the trace file {quote(name)} has changed since the study was saved"
        for name, digest in files.items()
        if step.files.get(name, digest) != digest
    ]
    changed += differences(step.expect, result, step.tolerance)
    return [f"steps[{index}] ({step.tool}): {change}" for change in changed]


def _recompute(study: Study, context: Context) -> tuple[list[Outcome], list[str]]:
    """Every step with its fresh results as expectations, and how they differ from the old ones."""
    outcomes, changes, problems = [], [], []
    for index, step in enumerate(study.steps):
        try:
            answer, files = _run(step, context), _fingerprints(step, context)
        except InputError as error:
            problems += [f"study.steps[{index}].arguments: {line}" for line in str(error).splitlines()]
            continue
        changes += _changes(index, step, answer.data, files)
        update = {"expect": expectations(answer.data), "tolerance": step.tolerance} | (
            {"files": files} if files else {}
        )
        outcomes.append(
            Outcome(step.model_copy(update=update), answer.data, answer.detail() if answer.detail else None)
        )
    if problems:
        raise InputError("\n".join(problems[:_MOST_CHANGES]))
    return outcomes, changes


def create_report(arguments: ReportArguments, context: Context) -> Answer:
    workspace, source = context.workspace, None
    if arguments.study.lstrip("\ufeff \t\r\n").startswith(("{", "[")):
        study = read_study("study", arguments.study, SIZING_TOOLS)
    else:
        study, source = _open("study", arguments.study, context)
    report_format = arguments.format or saving.format_of(arguments.path or "") or "html"
    paths = None
    if workspace.root and arguments.path:
        paths = saving.report_paths(workspace, arguments.path, report_format)
    elif workspace.root and report_format == "html":
        paths = saving.free_paths(workspace, study.title, report_format, source)

    outcomes, changes = _recompute(study, context)
    fresh = {"steps": [outcome.step for outcome in outcomes], "language": arguments.language or study.language}
    versions = {"product_version": __version__, "catalog_version": context.catalog.version}
    date = study.date if study.date and not study.product_version else datetime.date.today().isoformat()
    study = study.model_copy(update=fresh | versions | {"date": date})
    document = build_document(study, outcomes)
    report = render.to_html(document) if report_format == "html" else render.to_markdown(document)

    verdict = overall_verdict(outcomes)
    data: Data = {"summary": f"The report's verdict is {verdict}. " if verdict else "", "format": report_format}
    data |= ({"verdict": verdict} if verdict else {}) | {"warnings": []}
    if changes:
        data["warnings"].append(
            f"The fresh results, which the report shows, differ from the study's: {listing(changes, 3)}."
        )
    if paths is None:
        if arguments.path:
            data["warnings"].append("This server has no workspace, so nothing was written to `path`.")
        data["summary"] += (
            "Nothing was saved: `report` is the report, and `study` is the text to keep for reopening it."
        )
        return _answer(data | {"report": report, "study": study.to_text()})
    report_path, study_path = paths
    # A study that is reported in place stays as it was saved, unless its replacement is asked for.
    contents = {} if study_path == source and not arguments.overwrite else {study_path: study.to_text()}
    saving.save(workspace, contents | {report_path: report}, overwrite=arguments.overwrite)
    data |= {"path": workspace.relative(report_path), "study_path": workspace.relative(study_path)}
    data["summary"] += f"It is saved as {data['path']}, with its study {data['study_path']}, in {workspace.root}."
    return _answer(data)


def open_study(arguments: OpenArguments, context: Context) -> Answer:
    study, _ = _open("path", arguments.path, context)
    steps, changes = [], []
    for index, step in enumerate(study.steps):
        entry: Data = {"tool": step.tool, "arguments": Verbatim(step.arguments)}
        try:
            entry["result"] = _run(step, context).data
            changes += _changes(index, step, entry["result"], _fingerprints(step, context))
        except InputError as error:
            entry["error"] = str(error)
            changes.append(f"steps[{index}] ({step.tool}): it no longer runs: {error}")
        steps.append(entry)
    warnings = [
        f"The study was saved with {name} {saved}; this server has {current}."
        for name, saved, current in (
            ("gearhead-mcp", study.product_version, __version__),
            ("the catalogue", study.catalog_version, context.catalog.version),
        )
        if saved and saved != current
    ]
    if unsaved := [f"steps[{index}]" for index, step in enumerate(study.steps) if not step.expect]:
        warnings.append(f"No results were saved for {listing(unsaved, 10)}, so nothing was compared there.")
    outcome = f"{len(changes)} thing(s) changed; see `changes`" if changes else "no saved result changed"
    if len(changes) > _MOST_CHANGES:
        changes[_MOST_CHANGES:] = [f"And {len(changes) - _MOST_CHANGES} more."]
    data: Data = {"summary": f"The study's {len(steps)} step(s) were computed afresh, and {outcome}."}
    data |= {name: value for name in ("title", "author", "recipient", "date") if (value := getattr(study, name))}
    return _answer(data | {"changes": changes, "steps": steps, "warnings": warnings})
