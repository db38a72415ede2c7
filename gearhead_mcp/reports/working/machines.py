"""Mechanisms, actuators and motors."""

from collections.abc import Iterator

import numpy as np

from gearhead_mcp.catalog.rows import Gear
from gearhead_mcp.notes import working as notes
from gearhead_mcp.reports.detail import Formula, Term
from gearhead_mcp.reports.working.sums import summed
from gearhead_mcp.sizing.actuators import ActuatorAssessment, friction_torque
from gearhead_mcp.sizing.axis import Axis
from gearhead_mcp.sizing.cycle import Cycle, true_peak
from gearhead_mcp.sizing.laws import Array, ramp
from gearhead_mcp.sizing.mechanisms import GRAVITY, Arm, LinearAxis, RotaryTable
from gearhead_mcp.sizing.motors import inertia_ratio


def _at_peak(cycle: Cycle, torque: Array, **others: Array) -> dict[str, float]:
    """The cycle's quantities at the sample where |torque| is largest."""
    index = int(np.abs(torque).argmax())
    arrays = {name: getattr(cycle, name) for name in ("inertia", "acceleration", "load_torque", "torque", "direction")}
    return {
        name: float(np.broadcast_to(values, torque.shape).flat[index]) for name, values in (arrays | others).items()
    }


def _peak_terms(cycle: Cycle, torque: Array) -> dict[str, Term]:
    at = _at_peak(cycle, torque)
    return {
        "JL": (at["inertia"], "inertia"),
        "α": (at["acceleration"], "rad/s²"),
        "TL": (at["load_torque"], "torque"),
        "T": (at["torque"], "torque"),
    }


def _rms(name: str, cycle: Cycle, torque: Array) -> Formula:
    rows: list[dict[str, Term]] = [
        {"T": (cycle.rms(torque, phase.rows), "torque"), "t": (phase.duration, "time")} for phase in cycle.phases
    ]
    general = notes.BY_PHASE(formula="√(Σ T²·t / Σ t)")
    return summed(name, "Trms", general, "√((<0>) / (<1>))", ["{T}² × {t}", "{t}"], rows, (cycle.rms(torque), "torque"))


def mechanism(cycle: Cycle) -> Iterator[Formula]:
    """From masses and the move to inertia, load torque, top speed and peak torque."""
    machine = cycle.mechanism
    payload = float(cycle.payload.max())
    process_load = max(move.process_load_on(machine) for move in cycle.moves)
    terms: dict[str, Term] = {"g": (GRAVITY, "m/s²"), "η": (machine.efficiency, None), "To": (process_load, "torque")}
    if isinstance(machine, LinearAxis):
        inertia, lifting = (
            "{Jrot} + ({m} + {mC}) × {r}²",
            "(|{mG} × sin({β}) − {mC}| × {g} + {μ} × {m} × {g} × cos({β}) + {F}) × {r} / {η}",
        )
        terms |= {"Jrot": (machine.rotating_inertia, "inertia"), "r": (machine.travel_per_radian, "length")}
        terms |= {"m": (machine.sliding_mass(payload), "mass"), "mG": (machine.lifted_mass(payload), "mass")}
        terms |= {"mC": (machine.counterweight, "mass"), "β": (machine.incline, "angle")}
        terms |= {"μ": (machine.friction, None), "F": (process_load, "force")}
    elif isinstance(machine, Arm):
        inertia, lifting = (
            "({mW} + {mA} / 3) × {L}² + {mC} × {rC}² + {JW}",
            "(|({mW} + {mA} / 2) × {L} − {mC} × {rC}| × {g} + {To}) / {η}",
        )
        terms |= {"mW": (payload, "mass"), "mA": (machine.arm_mass, "mass"), "mC": (machine.counterweight, "mass")}
        terms |= {"L": (machine.arm_length, "length"), "rC": (machine.counterweight_radius, "length")}
        terms |= {"JW": (machine.work_inertia, "inertia")}
    elif isinstance(machine, RotaryTable):
        inertia, lifting = "{JW} + {JT}", "{To} / {η}"
        terms |= {"JW": (payload, "inertia"), "JT": (machine.table_inertia, "inertia")}
    yield Formula("load_inertia", "JL", inertia, terms, (cycle.max_inertia, "inertia"))
    yield Formula("load_torque", "TL", lifting, terms, (machine.driving_torque(payload, process_load), "torque"))
    fastest = max(cycle.moves, key=lambda move: move.top_speed(cycle.motion.profile))
    terms = {"s": (abs(fastest.distance), "angle"), "c": (ramp(cycle.motion.profile).mean_speed, None)}
    terms |= {
        "t1": (fastest.accel_time, "time"),
        "t2": (fastest.constant_time, "time"),
        "t3": (fastest.decel_time, "time"),
    }
    yield Formula("max_speed", "no,max", "{s} / ({c} × ({t1} + {t3}) + {t2})", terms, (cycle.max_speed, "speed"))


def peak_torque(cycle: Cycle) -> Formula:
    terms = _peak_terms(cycle, cycle.torque)
    return Formula("repeated_peak_torque", "Tmax", "|{JL} × {α} + {TL}|", terms, (true_peak(cycle.torque), "torque"))


def actuator(result: ActuatorAssessment) -> Iterator[Formula]:
    model, cycle = result.actuator, result.cycle
    own: dict[str, Term] = {
        "JM": (model.inertia, "inertia"),
        "KT": (model.torque_constant, "torque_constant"),
        "IM": (model.max_current, "current"),
        "TM": (model.max_torque, "torque"),
        "TF": (friction_torque(model), "torque"),
        "k": (result.inertia_factor, None),
        "s": (cycle.travel, "angle"),
        "t": (cycle.cycle_time, "time"),
        "TA": (result.acceleration_torque, "torque"),
        "TD": (result.deceleration_torque, "torque"),
        "TR": (true_peak(result.torque * (cycle.during("constant") + cycle.during("dwell"))), "torque"),
    }
    yield from mechanism(cycle)
    yield Formula("inertia_limit", "Jmax", "{k} × {JM}", own, (result.checks[0].limit, "inertia"))
    yield Formula("friction_torque", "TF", "{KT} × {IM} − {TM}", own, own["TF"])
    terms = own | _peak_terms(cycle, result.torque * cycle.during("accel"))
    yield Formula("acceleration_torque", "TA", "|({JL} + {JM}) × {α} + {TL}|", terms, own["TA"])
    braking = result.torque * cycle.during("decel")
    sign = "−" if _at_peak(cycle, braking)["direction"] < 0 else "+"
    template = "|({JL} + {JM}) × {α} + {TL} " + sign + " 2 × {TF}|"
    yield Formula("deceleration_torque", "TD", template, own | _peak_terms(cycle, braking), own["TD"])
    yield Formula("max_torque", "Tmax", "max({TA}; {TD}; {TR})", own, (true_peak(result.torque), "torque"))
    yield _rms("rms_torque", cycle, result.torque)
    yield Formula("average_speed", "no,av", "{s} / {t}", own, (cycle.average_speed, "speed"))


def motor(axis: Axis, gear: Gear, top_speed: float) -> Iterator[Formula]:
    cycle, demand = axis.cycle, axis.demand(gear)
    terms = _peak_terms(cycle, demand.torque) | {
        "JM": (axis.motor.rotor_inertia if axis.motor else 0.0, "inertia"),
        "JG": (gear.inertia or 0.0, "inertia"),
        "R": (gear.ratio, None),
        "Tloss": (_at_peak(cycle, demand.torque, loss=demand.loss)["loss"], "torque"),
        "no,max": (top_speed, "speed"),
        "no,av": (cycle.average_speed, "speed"),
    }
    template = "|({JM} + {JG}) × {R} × {α} + {T} / {R} + {Tloss}|"
    yield Formula("motor_peak_torque", "Tm,max", template, terms, (demand.peak_torque, "torque"))
    yield _rms("motor_rms_torque", cycle, demand.torque)
    yield Formula("motor_max_speed", "nm,max", "{no,max} × {R}", terms, (top_speed * gear.ratio, "speed"))
    yield Formula("motor_average_speed", "nm,av", "{no,av} × {R}", terms, (demand.average_speed, "speed"))
    if axis.motor:
        terms = terms | {"JL": (cycle.max_inertia, "inertia")}
        ratio = inertia_ratio(axis.motor, demand)
        yield Formula("motor_inertia_ratio", "λ", "({JL} / {R}² + {JG}) / {JM}", terms, (ratio, None))
