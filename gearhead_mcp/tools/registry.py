"""The tools as a client sees them, and the one way to run them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any

from gearhead_mcp.errors import InputError, quote, suggest
from gearhead_mcp.notes import quantities
from gearhead_mcp.notes.summary import recomposed
from gearhead_mcp.notes.wording import Note, weight_of
from gearhead_mcp.tools.arguments import bearings, gears, lookup, machines, studies
from gearhead_mcp.tools.arguments.fields import Arguments, Reading
from gearhead_mcp.tools.arguments.reading import read_arguments
from gearhead_mcp.tools.base import Answer, Context
from gearhead_mcp.tools.results.bearings import BearingResult, OutputBearingResult
from gearhead_mcp.tools.results.budget import fit
from gearhead_mcp.tools.results.gears import AverageResult, ConvertResult, SelectResult, WindupResult
from gearhead_mcp.tools.results.lookup import LookupResult
from gearhead_mcp.tools.results.machines import ActuatorResult, AxisResult, InertiaResult, PatternResult
from gearhead_mcp.tools.results.shape import wire
from gearhead_mcp.tools.results.studies import ReportResult, StudyResult
from gearhead_mcp.work import checkpoint

_MOST_READING_WARNINGS = 5


@dataclass(frozen=True)
class Tool:
    """The function `name` in `module` runs it, and is imported on first use to keep start-up short."""

    name: str
    title: str
    module: str
    arguments: type[Arguments]
    result: type
    description: str

    @property
    def writes(self) -> bool:
        return self.name == "create_report"

    @property
    def slow(self) -> bool:
        """Whether even a small call can take many milliseconds."""
        return self.module in ("machines", "actuators", "axis", "studies")


_ALL = (
    Tool(
        "lookup_catalog", "Look up the catalogue", "lookup", lookup.LookupArguments, LookupResult,
        "Harmonic Drive ratings with their sources. `model` gives a whole data sheet and decodes an ordering code; "
        "filters list models; no arguments lists the series. To judge a fit, use a selection tool instead.",
    ),
    Tool(
        "average_load_pattern", "Average a load pattern", "patterns", gears.AverageArguments, AverageResult,
        "Average (life-equivalent), RMS and peak torque and the speeds of a duty cycle or a logged trace. "
        'Quantities are text with a unit ("70 N·m", "0.3 s"). select_model does this itself.',
    ),
    Tool(
        "select_model", "Select or check a gearhead", "selection", gears.SelectArguments, SelectResult,
        "Select the smallest gearhead for a known torque/speed cycle or logged trace by the maker's flowchart, or "
        "check one `model`. Starting from masses and a move, use size_axis. Every quantity is text with the user's "
        'own unit ("620 in-lb", "120 r/min"). A requirement left out is not checked: relay `summary`, `not_checked` '
        "and `warnings`. When nothing fits, `nearest` says what would have to change.",
    ),
    Tool(
        "output_bearing_life", "Check the output bearing", "bearings", bearings.OutputBearingArguments,
        OutputBearingResult,
        "Check the cross-roller output bearing of an HPG, HPGP, HPG helical, HPG right-angle, CSG-GH, CSF-GH, HPF or "
        'FHA-C: moment, life (turning or swinging), static safety, tilt. Quantities are text with a unit ("500 N").',
    ),
    Tool(
        "input_bearing_life", "Check the input bearing", "bearings", bearings.BearingArguments, BearingResult,
        "Check the input-shaft bearing of an HPG or HPF under a belt, gear or coupling load: moment, axial and radial "
        'limits, and life. Speeds are the input shaft\'s. Quantities are text with a unit ("200 N").',
    ),
    Tool(
        "windup", "Torsional wind-up", "torsion", gears.WindupArguments, WindupResult,
        'Twist of a gearhead\'s output under a torque ("20 N·m"), with its stiffness, the deflection at a radius and '
        "the natural frequency with a load.",
    ),
    Tool(
        "convert_units", "Convert units", "conversion", gears.ConvertArguments, ConvertResult,
        "Convert an engineering quantity exactly (GD² too). Not needed before other tools: they read any unit.",
    ),
    Tool(
        "load_inertia", "Inertia of parts", "inertia", machines.InertiaArguments, InertiaResult,
        "Mass and moment of inertia of parts about one rotation axis, with the "
        "table_inertia and work_inertia of a rotary_table. "
        'Each part has one of material, density, mass, and its shape\'s dimensions with units ("200 mm"): cylinder, '
        "cone: radius, length; pipe: those and inner_radius; sphere: radius; square_tube: width, thickness, length; "
        "hexagonal_prism: side, length; the rest: width, height (full axes, diagonals, base or legs), length.",
    ),
    Tool(
        "build_load_pattern", "From a machine to a load pattern", "machines", machines.MachineArguments,
        PatternResult,
        "Turn a mechanism and its motion into load inertia, torque, speeds and `segments` that select_model takes "
        'unchanged. With no profile, shows trapezoid_25 and triangle. Quantities are text with a unit ("25 kg"). '
        "To choose hardware in one call, use size_axis or select_actuator.",
    ),
    Tool(
        "select_actuator", "Select or check a servo actuator", "actuators", machines.ActuatorArguments,
        ActuatorResult,
        "Select the smallest FHA-C servo actuator (motor and gear in one) for a mechanism and motion, or check one "
        "`model`: inertia, peak and RMS torque, top and average speed, and the shortest times it allows. With no "
        'profile, trapezoid_25 or triangle passing is a pass. Quantities are text with a unit ("90 deg"). Relay '
        "`summary`, `not_checked` and `warnings`.",
    ),
    Tool(
        "size_axis", "Size a whole axis", "axis", machines.AxisArguments, AxisResult,
        "Select a gearhead for a machine in one call, or check one `model`: a rotary table, swinging arm, or a "
        "horizontal, inclined or vertical screw, rack or belt axis. Checks the gear, its output bearing and, if given, "
        "the motor; with no motor, says what one must deliver. `limits` gives the heaviest payload and shortest move "
        'time. Quantities are text with the user\'s own unit ("40 lb", "0.8 s"); never invent one. Relay `summary`, '
        "`not_checked`, `warnings` and `assumptions`.",
    ),
    Tool(
        "create_report", "Write a report", "studies", studies.ReportArguments, ReportResult,
        "Write a design-review report with formulas, margins and charts, and save its study beside it. Each step "
        "names a sizing tool and its arguments (with `units`); every number is computed afresh. Markdown with no "
        "path, or any report with no workspace, comes back as content.",
    ),
    Tool(
        "open_study", "Open a saved study", "studies", studies.OpenArguments, StudyResult,
        "Reopen a saved study: its inputs, its results computed afresh, and what changed since it was saved.",
    ),
)  # fmt: skip
TOOLS = {tool.name: tool for tool in _ALL}
# A study may hold only these, so that it can neither write files nor recurse.
SIZING_TOOLS = tuple(tool.name for tool in _ALL if tool.module != "studies")


def run_tool(name: str, raw: Mapping[str, Any], context: Context) -> Answer:
    """Run a tool on a caller's raw arguments. Raises InputError."""
    if (tool := TOOLS.get(name)) is None:
        raise InputError(f"There is no tool {quote(name)}. {suggest(name, list(TOOLS))}")
    checkpoint()
    reading = Reading(context.catalog)
    arguments = read_arguments(tool.arguments, raw, reading)
    answer: Answer = getattr(import_module(f"gearhead_mcp.tools.{tool.module}"), name)(arguments, context)
    if notes := list(dict.fromkeys(reading.warnings)):
        if (more := len(notes) - _MOST_READING_WARNINGS) > 0:
            notes[_MOST_READING_WARNINGS:] = [quantities.MORE(count=str(more))]
        answer = _warned(answer, notes)
    if getattr(arguments, "chart", False) and answer.detail:
        from gearhead_mcp.reports.charts import render_png

        return replace(answer, png=render_png(answer.detail().charts))
    return answer


def _warned(answer: Answer, notes: list[str]) -> Answer:
    """The answer with further warnings, of which its summary takes up the weighty ones."""
    result = answer.result
    result["warnings"] = sorted([*notes, *result["warnings"]], key=weight_of, reverse=True)
    if isinstance(result.get("summary"), Note):
        result["summary"] = recomposed(result["summary"], result["warnings"])
    if "ordering_code" in result:
        fit(result)
    return replace(answer, data=wire(result))
