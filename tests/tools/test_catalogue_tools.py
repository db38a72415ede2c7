"""windup and average_load_pattern."""

import json
import math

import pytest

from tests.support import ARCMIN, EXAMPLE, call, near, refusal, says, segments, value


def twist(torque, model="HPG-20A-33", **more):
    return call("windup", model=model, torque=torque, **more)


def test_windup_in_its_range_with_its_sign():
    expected = 2.0 + (20 - 0.15 * 29) / 18_000 / ARCMIN
    result = twist("-20 N·m", radius="300 mm", load_inertia="2 kg·m²")
    assert value(result["windup"]) == near(-expected)
    assert value(result["deflection"]) == near(-expected * ARCMIN * 300)
    assert value(result["natural_frequency"]) == near(math.sqrt(9000) / math.tau)
    assert value(twist("20 N·m", backlash="bl1")["windup"]) == near(expected - 0.9)


def test_windup_outside_its_range():
    low = twist("2.175 N·m")
    assert (value(low["windup"]), value(low["windup_bound"]), value(low["stiffness"])) == (1, 2, 18_000)
    assert says(low, "warnings", "estimate")
    assert says(twist("50 N·m"), "warnings", "extrapolated")
    assert says(twist("500 N·m"), "warnings", "momentary")
    assert value(twist(0)["windup"]) == 0


def test_windup_in_three_slopes():
    result = twist("200 N·m", "CSG-32-100", units="si")
    assert value(result["windup"]) == near(29 / 6.7e4 + 79 / 11e4 + 92 / 12e4)
    assert value(result["stiffness"]) == 12e4


def test_windup_refusals():
    assert "backlash: BL1 is not made" in refusal("windup", model="HPG-11A-05", torque="1 Nm", backlash="BL1")
    assert "code says BL3" in refusal("windup", model="HPG-20A-05-BL3", torque="1 Nm", backlash="BL1")


def test_averages():
    result = call("average_load_pattern", segments=EXAMPLE["segments"], exponent=3)
    assert value(result["average_torque"]) == near(math.cbrt((18 * 70**3 + 360 * 18**3 + 24 * 35**3) / 402))
    assert value(result["rms_torque"]) == near(math.sqrt((0.3 * 70**2 + 3 * 18**2 + 0.4 * 35**2) / 8.7))
    assert [value(result[name]) for name in ("peak_torque", "max_output_speed", "cycle_time")] == [70, 120, 8.7]
    assert says(call("average_load_pattern", segments=segments((5, 1, 0))), "warnings", "never moves")


@pytest.mark.parametrize("units", ["metric", "si", "imperial", "gravitational"])
def test_75_parts_fit_a_client_and_come_after_the_totals(units):
    part = {"shape": "right_triangle_prism", "material": "aluminium", "offset": "12.3 mm"}
    sizes = {"width": "1.23457 mm", "height": "2.34567 mm", "length": "3.45679 mm"}
    result = call("load_inertia", parts=[part | sizes] * 75, units=units)
    assert len(json.dumps(result, ensure_ascii=False, separators=(",", ":"))) < 25_000
    assert list(result)[-1] == "parts"
