"""Mechanisms, referred to the gear's output shaft. Model selection program manual MT1.0, sections 4 and 6.

A mechanism's payload is its work: a mass, but on a rotary table an inertia. Its process load is a force on a
linear axis and a torque otherwise; it opposes the motion in either direction and stops with it.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

GRAVITY = 9.80665


@dataclass(frozen=True, kw_only=True)
class Mechanism(ABC):
    efficiency: float = 0.9

    linear: ClassVar[bool] = False
    payload_field: ClassVar[str] = "work_mass"
    process_field: ClassVar[str] = "external_torque"

    @property
    def payload(self) -> float:
        return float(getattr(self, self.payload_field))

    @property
    def process_load(self) -> float:
        return float(getattr(self, self.process_field))

    @property
    def travel_per_radian(self) -> float:
        """Metres for a linear axis; otherwise 1."""
        return 1.0

    @property
    def under_gravity(self) -> bool:
        """Whether gravity can drive the axis."""
        return False

    @abstractmethod
    def inertia(self, payload: float) -> float:
        """JL [kg·m²]."""

    def gravity_torque(self, payload: float) -> float:
        """The torque that holds the load still; for an arm, when it is horizontal."""
        return 0.0

    def resisting_torque(self, payload: float, process_load: float) -> float:
        """The torque that opposes motion in either direction, before losses."""
        return process_load

    def driving_torque(self, payload: float, process_load: float) -> float:
        """TL in steady motion against gravity and all that resists; for an arm, when it is horizontal."""
        return (abs(self.gravity_torque(payload)) + self.resisting_torque(payload, process_load)) / self.efficiency

    def linear_travel(self, angle: float) -> float:
        """The distance for an angle of the shaft, or the linear speed for its speed."""
        return angle * self.travel_per_radian


@dataclass(frozen=True, kw_only=True)
class RotaryTable(Mechanism):
    """A table on a vertical axis. `supported_mass` and `mass_offset` load only the output bearing."""

    work_inertia: float = 0.0
    table_inertia: float = 0.0
    external_torque: float = 0.0
    supported_mass: float | None = None
    mass_offset: float = 0.0

    payload_field = "work_inertia"

    def inertia(self, payload: float) -> float:
        """JL = JW + JT."""
        return payload + self.table_inertia


@dataclass(frozen=True, kw_only=True)
class Arm(Mechanism):
    """A point mass at the tip of a uniform arm on a horizontal axis. Angles rise from the horizontal.

    With no `start_angle` the first swing is centred on the horizontal, where gravity pulls hardest.
    """

    arm_length: float
    work_mass: float = 0.0
    arm_mass: float = 0.0
    work_inertia: float = 0.0
    start_angle: float | None = None
    counterweight: float = 0.0
    counterweight_radius: float = 0.0
    external_torque: float = 0.0

    @property
    def under_gravity(self) -> bool:
        return True

    def mass(self, payload: float) -> float:
        return payload + self.arm_mass + self.counterweight

    def unbalance(self, payload: float) -> float:
        """Σ m·r [kg·m] along the arm."""
        return (payload + self.arm_mass / 2) * self.arm_length - self.counterweight * self.counterweight_radius

    def inertia(self, payload: float) -> float:
        """JL = (mW + mA/3)·L² + mC·rC² + JW."""
        arm = (payload + self.arm_mass / 3) * self.arm_length**2
        return arm + self.counterweight * self.counterweight_radius**2 + self.work_inertia

    def gravity_torque(self, payload: float) -> float:
        return self.unbalance(payload) * GRAVITY


@dataclass(frozen=True, kw_only=True)
class LinearAxis(Mechanism):
    """A carriage on a guide that rises at `incline`. A counterweight hangs vertically and pulls it forwards."""

    work_mass: float = 0.0
    table_mass: float = 0.0
    friction: float = 0.1
    external_force: float = 0.0
    incline: float = 0.0
    counterweight: float = 0.0

    linear = True
    process_field = "external_force"

    @property
    def under_gravity(self) -> bool:
        return self.incline != 0 or self.counterweight > 0

    @property
    @abstractmethod
    def rotating_inertia(self) -> float:
        """The inertia of the parts that turn with the shaft."""

    def lifted_mass(self, payload: float) -> float:
        return payload + self.table_mass

    def sliding_mass(self, payload: float) -> float:
        return self.lifted_mass(payload)

    def inertia(self, payload: float) -> float:
        """JL = Jrot + m·r², with r the travel per radian."""
        return self.rotating_inertia + (self.sliding_mass(payload) + self.counterweight) * self.travel_per_radian**2

    def gravity_torque(self, payload: float) -> float:
        """(m·sin α − mC)·g·r."""
        lifted = self.lifted_mass(payload) * math.sin(self.incline) - self.counterweight
        return lifted * GRAVITY * self.travel_per_radian

    def resisting_torque(self, payload: float, process_load: float) -> float:
        """(F1 + μ·m·g·cos α)·r."""
        friction = self.friction * self.sliding_mass(payload) * GRAVITY * round(math.cos(self.incline), 15)
        return (process_load + friction) * self.travel_per_radian


@dataclass(frozen=True, kw_only=True)
class BallScrew(LinearAxis):
    lead: float
    screw_mass: float = 0.0
    screw_diameter: float = 0.0
    coupling_inertia: float = 0.0
    thrust_on_gearhead: bool | None = None

    @property
    def travel_per_radian(self) -> float:
        return self.lead / math.tau

    @property
    def rotating_inertia(self) -> float:
        """JC + WB·DB²/8."""
        return self.coupling_inertia + self.screw_mass * self.screw_diameter**2 / 8


@dataclass(frozen=True, kw_only=True)
class RackPinion(LinearAxis):
    """`rack_mass` is what moves with the carriage; it is 0 for a fixed rack."""

    pinion_diameter: float
    pinion_mass: float = 0.0
    rack_mass: float = 0.0
    pressure_angle: float = math.radians(20)

    @property
    def travel_per_radian(self) -> float:
        return self.pinion_diameter / 2

    @property
    def rotating_inertia(self) -> float:
        """WPN·DPN²/8."""
        return self.pinion_mass * self.pinion_diameter**2 / 8

    def lifted_mass(self, payload: float) -> float:
        return payload + self.table_mass + self.rack_mass


@dataclass(frozen=True, kw_only=True)
class Belt(LinearAxis):
    """An endless belt on two like pulleys, so its own weight balances. `belt_pretension` is per span."""

    pulley_diameter: float
    pulley_mass: float = 0.0
    belt_mass: float = 0.0
    belt_pretension: float | None = None

    @property
    def travel_per_radian(self) -> float:
        return self.pulley_diameter / 2

    @property
    def rotating_inertia(self) -> float:
        """2 · WP·DP²/8."""
        return 2 * self.pulley_mass * self.pulley_diameter**2 / 8

    def sliding_mass(self, payload: float) -> float:
        """Friction acts on the belt's mass; the manual's pulley mass there is a misprint."""
        return payload + self.table_mass + self.belt_mass


def pitch_diameter(teeth: int, pitch: float | None = None, module: float | None = None) -> float:
    """z·p/π for a toothed pulley, or z·m for a pinion."""
    return teeth * (module or (pitch or 0.0) / math.pi)


MECHANISMS: dict[str, type[Mechanism]] = {
    "rotary_table": RotaryTable,
    "ball_screw": BallScrew,
    "rack_pinion": RackPinion,
    "belt": Belt,
    "arm": Arm,
}
