"""A machine: its mechanism and motion, and what is asked of its drive."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from pydantic import Field, ValidationInfo, model_validator

from gearhead_mcp.errors import InputError
from gearhead_mcp.tools.arguments.bearings import MountingArguments
from gearhead_mcp.tools.arguments.fields import Flag, Model, Problem, Reader, Reading, WithServiceFactor, about
from gearhead_mcp.tools.arguments.gears import RequirementArguments
from gearhead_mcp.tools.arguments.mechanisms import MechanismArguments, mechanism_type
from gearhead_mcp.tools.arguments.motions import MotionArguments
from gearhead_mcp.tools.arguments.parts import InertiaArguments

__all__ = ["ActuatorArguments", "AxisArguments", "InertiaArguments", "MachineArguments"]

_LOADS = ("work_mass", "work_inertia", "external_force", "external_torque")


class MachineArguments(WithServiceFactor):
    mechanism: MechanismArguments
    motion: MotionArguments = Field(description="Whichever figures are known; max_speed alone is steady running")

    @model_validator(mode="before")
    @classmethod
    def _note_mechanism(cls, given: Any, info: ValidationInfo) -> Any:
        if info.context is not None:
            info.context.mechanism = mechanism_type(given.get("mechanism"))
        return given

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        if (kind := mechanism_type(given.get("mechanism"))) is None:
            return
        own = (kind.payload_field, kind.process_field)
        for index, move in enumerate((given.get("motion") or {}).get("moves") or ()):
            for name in _LOADS:
                if name not in own and name in (move or ()):
                    yield f"motion.moves[{index}].{name}", f"a move of this mechanism takes {' and '.join(own)}"


def _inertia_factor(given: Any, reading: Reading) -> float:
    if isinstance(given, bool) or str(given).strip().removesuffix(".0") not in ("3", "5", "10"):
        raise InputError("give 3, 5 or 10")
    return float(given)


class ActuatorArguments(MountingArguments, MachineArguments):
    inertia_factor: Annotated[float, Reader({"type": "number"}, "give 3, 5 or 10", _inertia_factor)] | None = about(
        "Load/actuator inertia allowed: 3 (default, stable), 5, or 10 (may vibrate)"
    )
    model: Model | None = about('Check only this one, e.g. "FHA-25C-50"')
    chart: Flag = about("Add a PNG", False)

    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        yield from MachineArguments.conflicts(given)
        yield from MountingArguments.conflicts(given)


class AxisArguments(RequirementArguments, MountingArguments, MachineArguments):
    @classmethod
    def conflicts(cls, given: Mapping[str, Any]) -> Iterator[Problem]:
        for part in (MachineArguments, RequirementArguments, MountingArguments):
            yield from part.conflicts(given)
