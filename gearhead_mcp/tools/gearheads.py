"""The result of a gear selection, which select_model and size_axis share."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from gearhead_mcp.catalog.lookup import Catalog
from gearhead_mcp.catalog.ordering import Options, offered, ordering_code
from gearhead_mcp.catalog.rows import Gear
from gearhead_mcp.notes import checks, terms
from gearhead_mcp.notes import gears as notes
from gearhead_mcp.notes import summary as said
from gearhead_mcp.notes.wording import Note
from gearhead_mcp.sizing import gears
from gearhead_mcp.sizing.bearings import BearingFindings, OutputFindings
from gearhead_mcp.sizing.checks import Skipped
from gearhead_mcp.sizing.pattern import Load
from gearhead_mcp.sizing.selection import Assessment, Extra, Requirements, Selection, select
from gearhead_mcp.tools import present, shafts, summary
from gearhead_mcp.tools.arguments.gears import RequirementArguments
from gearhead_mcp.tools.results.common import Miss
from gearhead_mcp.tools.results.gears import BearingFigures, GearAlternative, GearChoice, OtherSeries
from gearhead_mcp.tools.torsion import range_cautions
from gearhead_mcp.units.systems import significant


@dataclass
class Chosen:
    """A selection among the `candidates`. `shown` is the selected gear's assessment, or else the nearest miss's."""

    arguments: RequirementArguments
    catalog: Catalog
    candidates: list[Gear]
    load: Load
    requirements: Requirements
    extra: Extra | None = None

    def __post_init__(self) -> None:
        self.units = self.arguments.units
        self.selection = self.search(self.candidates, self.requirements)
        self.nearest = [] if self.selection.selected else self.selection.nearest()
        self.shown = self.selection.selected or self.nearest[0]

    def search(self, among: Iterable[Gear], requirements: Requirements | None = None) -> Selection:
        """The same duty on other gears, in any backlash class."""
        requirements = requirements or replace(self.requirements, grade=None)
        return select(among, self.load, requirements, self.extra, screen=True)

    def result(self, skipped: Sequence[Skipped], warnings: Iterable[str], assumptions: Iterable[str]) -> GearChoice:
        """The whole result, with the tool's own skipped checks and notes."""
        shown, units = self.shown, self.units
        smaller, other = self.selection.next_smaller(), self._elsewhere and self._elsewhere.selected
        warnings = present.ranked(self._warnings(skipped), warnings)
        rest = [*self._size(smaller), *self._way_on(), self._figures(), *summary.unchecked(shown, skipped)]
        opening = summary.opening(shown.gear.model, shown, searched=not self.arguments.model)
        return GearChoice(
            summary=said.compose(opening, warnings, rest),
            selected=shown.gear.model if shown.passed else None,
            ordering_code=ordering_code(shown.gear, shown.grade, self._options) if shown.passed else None,
            life=units.optional(shown.life, "life"),
            average_torque=units.quantity(shown.average_torque, "torque"),
            average_output_speed=units.quantity(self.load.average_speed, "speed"),
            permissible_impacts=shown.permissible_impacts and significant(shown.permissible_impacts),
            **present.judgement(shown, units, shown.gear.model, skipped),
            output_bearing=self._bearing(shown.output_bearing),
            input_bearing=self._bearing(shown.input_bearing),
            alternatives=[
                GearAlternative(**present.runner_up(each.gear, each), life=units.optional(each.life, "life"))
                for each in self.selection.alternatives()
            ],
            nearest=[self._miss(each) for each in (*self.nearest, *self._of_other_series)],
            next_smaller=self._miss(smaller) if smaller else None,
            smallest_passing=self._replacement.gear.model if self._replacement else None,
            other_series=OtherSeries(series=other.gear.series.name, **present.named(other.gear)) if other else None,
            warnings=warnings,
            assumptions=[*self._assumptions(), *assumptions],
        )

    @property
    def _options(self) -> Options:
        return self.arguments.model.options if self.arguments.model else Options()

    @cached_property
    def _series(self) -> list[Gear]:
        return [gear for gear in self.catalog.gears if gear.series is self.shown.gear.series]

    @cached_property
    def _replacement(self) -> Assessment | None:
        """Where the model given fails: the smallest of its series that passes."""
        return self.search(self._series).selected if self.arguments.model and not self.shown.passed else None

    @cached_property
    def _elsewhere(self) -> Selection | None:
        """Where nothing of the series tried passes: the same selection on the others."""
        if self.shown.passed or self._replacement:
            return None
        tried, ratio = {gear.series for gear in self.candidates}, self.arguments.ratio
        others = [gear for gear in self.catalog.gears if gear.series not in tried and ratio in (None, gear.ratio)]
        return self.search(others) if others else None

    @cached_property
    def _of_other_series(self) -> list[Assessment]:
        """Where nothing fits at all: the nearest miss of each further series that was tried."""
        if self.shown.passed or self.arguments.model:
            return []
        searches = [self.selection, *([self._elsewhere] if self._elsewhere and not self._elsewhere.selected else [])]
        listed = {each.gear.series for each in self.nearest}
        return [each.nearest(series, 1)[0] for each in searches for series in each.series if series not in listed]

    def _size(self, smaller: Assessment | None) -> Iterator[Note]:
        if smaller:
            yield summary.size_set_by(smaller.gear.model, smaller)
        if self.shown.passed:
            yield summary.tightest(self.shown, smallest=not (smaller or self.arguments.model))

    def _way_on(self) -> Iterator[Note]:
        """A fail ends no road."""
        gear = self.shown.gear
        if found := self._replacement:
            yield said.SMALLEST_PASSING(model=found.gear.model)
            alike = (each for each in self._series if each.ratio == gear.ratio)
            if found.gear.ratio != gear.ratio and (same := self.search(alike).selected):
                yield said.SAME_RATIO(model=same.gear.model)
        elif self.arguments.model and not self.shown.passed:
            yield said.NONE_PASSES(series=gear.series.name)
        if other := self._elsewhere and self._elsewhere.selected:
            yield said.OTHER_SERIES(model=other.gear.model, series=other.gear.series.name)
            yield from (checks.CAVEAT(note=each) for each in present.asked_and_skipped(other.skipped))
            yield from present.provenance(other.gear.series)
        for each in self._of_other_series:
            series, model = each.gear.series.name, each.gear.model
            yield said.NEAREST_OF_SERIES(series=series, model=model, failures=summary.failures(each))

    def _lives(self) -> dict[str, float]:
        shown = self.shown
        parts: dict[str, Assessment | BearingFindings | None] = {
            "life": shown,
            "output_bearing_life": shown.output_bearing,
            "input_bearing_life": shown.input_bearing,
        }
        return {name: part.life for name, part in parts.items() if part and part.life is not None}

    def _figures(self) -> Note:
        units, lives = self.units, self._lives() if self.shown.passed else {}
        quoted = [
            notes.LIFE(part=terms.check(name), life=units.text(life, "life"))
            for name, life in lives.items()
            if name == "life" or life == min(lives.values())
        ]
        return notes.AVERAGES(
            torque=units.text(self.shown.average_torque, "torque", 3),
            speed=units.text(self.load.average_speed, "speed", 3),
            lives=notes.LIVES(lives=quoted) if quoted else "",
        )

    def _bearing(self, found: BearingFindings | None) -> BearingFigures | None:
        if found is None:
            return None
        return BearingFigures(
            life=self.units.optional(found.life, "life"),
            equivalent_load=self.units.quantity(found.equivalent_load, "force"),
            tilt=self.units.quantity(found.tilt, "windup") if isinstance(found, OutputFindings) else None,
        )

    def _miss(self, each: Assessment) -> Miss:
        units, advice = self.units, {}
        for check in each.failures:
            if check.name == "life":
                torque = gears.torque_for_life(each.gear, each.average_torque, check.limit, check.required)
                advice["life"] = checks.ACCEPT_LIFE(
                    life=units.text(units.at_most(check.limit, "life"), "life"),
                    torque=units.text(units.at_most(torque, "torque"), "torque"),
                )
            elif check.name == "ratio":
                speed = units.at_least(each.max_input_speed, "speed")
                advice["ratio"] = checks.FASTER_MOTOR(speed=units.text(speed, "speed"))
        return present.miss(each.gear, each, units, advice)

    def _short_life(self) -> Iterator[Note]:
        lives, rated = self._lives(), self.shown.gear.series.rated_life
        name = min(lives, key=lives.__getitem__, default="")
        if name and lives[name] < rated and self.requirements.required_life is None and self.shown.passed:
            among = [gear for gear in self._series if self.arguments.ratio in (None, gear.ratio)]
            found = self.search(among, replace(self.requirements, required_life=rated, grade=None)).selected
            part = notes.GEAR() if name == "life" else terms.check(name.removesuffix("_life"))
            yield shafts.short_life(part, lives[name], rated, found.gear.model if found else None, self.units)

    def _warnings(self, skipped: Sequence[Skipped]) -> Iterator[str]:
        shown, gear = self.shown, self.shown.gear
        yield from present.asked_and_skipped([*shown.skipped, *skipped])
        yield from self._short_life()
        yield from self.arguments.model.notes if self.arguments.model else ()
        yield from present.provenance(gear.series, gear.size)
        doubtful = self.selection.doubtful(max(present.IN_DOUBT_UP_TO.values())) if shown.passed else ()
        yield from present.deciding_marks((each.gear, each) for each in (shown, *doubtful))
        if self.requirements.max_windup and shown.grade.curve:
            yield from range_cautions(gear, shown.grade.curve, self.load.peak_torque, self.units)
        if shown.output_bearing:
            yield from shafts.output_cautions(shown.output_bearing, self.units)
        if shown.input_bearing:
            yield from shafts.input_cautions(shown.input_bearing, gear.series)

    def _assumptions(self) -> Iterator[str]:
        gear, grade = self.shown.gear, self.shown.grade
        outputs = offered(gear.series.outputs, gear.size)
        if self.shown.passed and len(outputs) > 1 and not self._options.output:
            others = [option.code for option in outputs[1:]]
            yield notes.OUTPUT_SHOWN(code=outputs[0].code, meaning=outputs[0].meaning, others=others)
        if grade is not gear.grades[0] and not self._options.grade:
            yield notes.FINER_CLASS(grade=grade.name, standard=gear.grades[0].name)
        if self.shown.permissible_impacts is not None:
            yield notes.IMPACT_AT_TOP_SPEED()
        if self.arguments.input_loads and self.requirements.input_loads:
            yield from shafts.absent_loads(self.arguments.input_loads, "input_bearing")
            yield from shafts.input_defaults(self.arguments.input_loads, self.requirements.input_loads)
