"""What select_model and size_axis share: the candidates, the requirements, and the result of a selection."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from gearhead_mcp.catalog.lookup import Catalog
from gearhead_mcp.catalog.ordering import Options, offered, ordering_code
from gearhead_mcp.catalog.rows import Gear
from gearhead_mcp.errors import InputError, listing
from gearhead_mcp.reports.detail import Chart
from gearhead_mcp.sizing import gears
from gearhead_mcp.sizing.bearings import BearingFindings, OutputLoads, input_loads
from gearhead_mcp.sizing.checks import Skipped
from gearhead_mcp.sizing.pattern import Load
from gearhead_mcp.sizing.selection import Assessment, Requirements, Selection
from gearhead_mcp.tools import bearings, plots, present
from gearhead_mcp.tools.arguments.gears import RequirementArguments
from gearhead_mcp.tools.base import Data
from gearhead_mcp.tools.models import no_ratings, require_gear
from gearhead_mcp.tools.patterns import exceeds
from gearhead_mcp.tools.torsion import range_cautions

_PLAIN = (
    "max_output_speed", "max_input_speed", "impact_torque", "impact_duration", "impact_count", "required_life",
    "max_backlash", "max_windup",
)  # fmt: skip


def candidates(arguments: RequirementArguments, catalog: Catalog) -> list[Gear]:
    series, ratio = arguments.series, arguments.ratio
    if arguments.model:
        gear = require_gear(arguments.model, catalog)
        if series not in (None, gear.series) or ratio not in (None, gear.ratio):
            raise InputError(f"model: {gear.model} does not match the series or ratio given. Give the model alone.")
        return [gear]
    found = [gear for gear in catalog.gears if gear.series is series] if series else catalog.default_gears
    if series and not found:
        is_actuator = any(actuator.series is series for actuator in catalog.actuators)
        reason = f"{series.name} are servo actuators; use select_actuator." if is_actuator else no_ratings(series)
        raise InputError(f"series: {reason}")
    if ratio is None:
        return found
    matching = [gear for gear in found if gear.ratio == ratio]
    if not matching:
        ratios = listing([f"{each:g}" for each in sorted({gear.ratio for gear in found})], 30)
        others = sorted({gear.series.name for gear in catalog.gears if gear.ratio == ratio})
        hint = f" For {ratio:g}, give series {' or '.join(others)}." if others else ""
        raise InputError(f"ratio: no model has {ratio:g}. The ratios are {ratios}.{hint}")
    return matching


def requirements(
    arguments: RequirementArguments, top_speed: float, output_loads: OutputLoads | None = None
) -> Requirements:
    stated, units, shaft = arguments.max_output_speed, arguments.units, arguments.input_loads
    if stated is not None and exceeds(top_speed, stated):
        raise InputError(
            f"max_output_speed: given {units.text(stated, 'speed', 6)}, but the cycle itself reaches "
            f"{units.text(top_speed, 'speed', 6)}. Give at least that, or leave it out."
        )
    return Requirements(
        **{name: getattr(arguments, name) for name in _PLAIN},
        output_loads=output_loads,
        input_loads=input_loads(bearings.steady(shaft), **bearings.geometry(shaft)) if shaft else None,
        grade=arguments.model.options.grade if arguments.model else None,
    )


@dataclass
class Chosen:
    """A selection, and the assessment to show: the selected gear's, or else the nearest miss's."""

    arguments: RequirementArguments
    load: Load
    requirements: Requirements
    selection: Selection

    def __post_init__(self) -> None:
        self.units = self.arguments.units
        self.nearest = [] if self.selection.selected else self.selection.nearest()
        self.shown = self.selection.selected or self.nearest[0]

    def result(self, skipped: Sequence[Skipped], catalog: Catalog, reselect: Callable[[list[Gear]], Selection]) -> Data:
        """The whole result. `reselect` runs the same selection on other gears, to see if another series would fit."""
        shown, units, selection = self.shown, self.units, self.selection
        judged = present.judged(shown, units, shown.gear.model, skipped)
        data: Data = {"summary": "", "verdict": judged["verdict"]}
        if shown.passed:
            data |= {
                "selected": shown.gear.model,
                "ordering_code": ordering_code(shown.gear, shown.grade, self._options),
            }
        values = {
            "life": (shown.life, "life"),
            "average_torque": (shown.average_torque, "torque"),
            "average_output_speed": (self.load.average_speed, "speed"),
            "permissible_impacts": (shown.permissible_impacts, None),
        }
        data |= present.figures(units, values) | judged | self._bearings()
        data["alternatives"] = [
            present.runner_up(each.gear, each) | present.figures(units, {"life": (each.life, "life")})
            for each in selection.alternatives()
        ]
        data["nearest"] = [self._miss(each) for each in self.nearest]
        if smaller := selection.next_smaller():
            data["next_smaller"] = self._miss(smaller)
        data["summary"] = self._summary() + present.unchecked(data)
        data["warnings"] = list(self._warnings())
        data["assumptions"] = list(self._assumptions())
        if not shown.passed and not self.arguments.model:
            self._offer_other_series(data, catalog, reselect)
        return data

    @property
    def _options(self) -> Options:
        return self.arguments.model.options if self.arguments.model else Options()

    def _lives(self) -> dict[str, float]:
        shown = self.shown
        parts: dict[str, Assessment | BearingFindings | None] = {
            "gear": shown,
            "output bearing": shown.output_bearing,
            "input bearing": shown.input_bearing,
        }
        return {name: part.life for name, part in parts.items() if part and part.life is not None}

    def _summary(self) -> str:
        shown, units = self.shown, self.units
        averages = (
            f"average torque {units.text(shown.average_torque, 'torque', 3)} at "
            f"{units.text(self.load.average_speed, 'speed', 3)}"
        )
        if shown.passed:
            lives = self._lives()
            shortest = min(lives, key=lives.__getitem__, default="gear")
            quoted = (name for name in lives if name in ("gear", shortest))
            life = "".join(f", {name} life {units.text(lives[name], 'life')}" for name in quoted)
            return f"{shown.gear.model} {present.outcome(shown)}: {averages}{life}."
        start = shown.gear.model if self.arguments.model else f"No model fits; the nearest, {shown.gear.model},"
        return f"{start} {present.outcome(shown)}, with {averages}."

    def _bearings(self) -> Data:
        data = {}
        for name, found in (("output_bearing", self.shown.output_bearing), ("input_bearing", self.shown.input_bearing)):
            if found:
                tilt = getattr(found, "tilt", None)
                values = {
                    "life": (found.life, "life"),
                    "equivalent_load": (found.equivalent_load, "force"),
                    "tilt": (tilt, "windup"),
                }
                data[name] = present.figures(self.units, values)
        return data

    def _miss(self, each: Assessment) -> Data:
        units, advice = self.units, {}
        for check in each.failures:
            if check.name == "life":
                torque = gears.torque_for_life(each.gear, each.average_torque, check.limit, check.required)
                life = units.text(check.limit, "life")
                advice["life"] = f"accept {life}, or cut the average torque to {units.text(torque, 'torque')}"
            elif check.name == "ratio":
                advice["ratio"] = f"use a motor that reaches {units.text(each.max_input_speed, 'speed')}"
        return present.miss(each.gear, each, units, advice)

    def _warnings(self) -> Iterator[str]:
        shown, units, gear = self.shown, self.units, self.shown.gear
        for each in shown.skipped:
            if each.asked:
                yield f"{each.name} was asked for but NOT checked: {each.reason}."
        yield from self.arguments.model.notes if self.arguments.model else ()
        yield from present.provenance(gear.series, gear.size)
        seen: set[str] = set()
        for miss in (shown, *self.selection.outranked):
            yield from present.deciding_marks(miss.gear, miss, seen)
        if self.requirements.required_life is None:
            for name, life in self._lives().items():
                if life < gear.series.rated_life:
                    yield f"The {name} lasts only {units.text(life, 'life')}. Ask the user for a required_life."
        if self.requirements.max_windup and shown.grade.curve:
            yield from range_cautions(gear, shown.grade.curve, self.load.peak_torque, units)
        if shown.output_bearing:
            yield from bearings.output_cautions(shown.output_bearing)
        if shown.input_bearing:
            yield from bearings.input_cautions(shown.input_bearing, gear.series)

    def _assumptions(self) -> Iterator[str]:
        gear, grade = self.shown.gear, self.shown.grade
        outputs = offered(gear.series.outputs, gear.size)
        if self.shown.passed and len(outputs) > 1 and not self._options.output:
            others = " or ".join(option.code for option in outputs[1:])
            yield f"The ordering code shows output {outputs[0].code} ({outputs[0].meaning}); {others} rate the same."
        if grade is not gear.grades[0] and not self._options.grade:
            yield f"Backlash class {grade.name}, as {gear.grades[0].name} does not meet max_backlash or max_windup."
        if self.shown.permissible_impacts is not None:
            yield "Impacts are taken to strike at top speed."
        if self.arguments.input_loads and self.requirements.input_loads:
            yield from bearings.absent_loads(self.arguments.input_loads, "Input")
            yield from bearings.input_defaults(self.arguments.input_loads, self.requirements.input_loads)

    def _offer_other_series(self, data: Data, catalog: Catalog, reselect: Callable[[list[Gear]], Selection]) -> None:
        tried = {each.gear.series for each in self.selection.assessments}
        others = [
            gear for gear in catalog.gears if gear.series not in tried and self.arguments.ratio in (None, gear.ratio)
        ]
        if others and (found := reselect(others).selected):
            series = found.gear.series
            caveats = ["its data is second-hand"] if series.second_hand else []
            caveats += [f"{each.name} cannot be checked" for each in found.skipped if each.asked]
            data["other_series"] = {"series": series.name} | present.named(found.gear)
            data["summary"] += f' {found.gear.model} would pass: call again with series "{series.name}"'
            data["summary"] += f" ({'; '.join(caveats)})." if caveats else "."
        elif others:
            data["summary"] += f" No {' or '.join(sorted({gear.series.name for gear in others}))} fits either."

    def charts(self, history: plots.History) -> list[Chart]:
        gear, load, units = self.shown.gear, self.load, self.units
        limits = {
            "Repeated peak": (gear.max_input_speed / gear.ratio, gear.repeated_peak_torque),
            "Average limit": (gear.max_average_input_speed / gear.ratio, gear.average_torque_limit),
        }
        charts = [*plots.time_charts(history, units), plots.utilisation_chart(self.shown)]
        charts.append(plots.envelope_chart(history, limits, (load.average_speed, self.shown.average_torque), units))
        if curve := self.shown.grade.curve:
            charts.append(plots.windup_chart(curve, load.peak_torque, gear.repeated_peak_torque, units))
        return charts
