"""Stops, brakes and ramps: what must not pass in silence, and advice that must hold when it is followed."""

import math
import re

import pytest

from gearhead_mcp.catalog.lookup import built_in
from tests.support import LIFT, RPM, STROKE, answer, call, check, failed, near, refusal, says, segments, value

LOWERING = {"model": "HPG-20A-21", "speed": "20 rpm", "load_inertia": "1 kg·m²"}


def test_a_brake_weaker_than_the_weight_stops_nothing():
    arguments = LOWERING | {"motor": {"model": "SGM7J-04A", "brake_torque": "1.27 N·m"}, "load_torque": "60 N·m"}
    result = call("emergency_stop", arguments)
    assert (failed(result), value(result["stop_torque"])) == (["motor_brake_torque"], near(60))
    assert f"{1.27 * 21:.1f} N·m at the output against a weight of 60 N·m" in result["summary"]
    assert call("emergency_stop", arguments, load_torque="26 N·m")["verdict"] == "pass"
    working = {each.name: each.result[0] for each in answer("emergency_stop", arguments).detail().formulas}
    assert working["motor_brake_torque"] == near(60 / 21)


@pytest.mark.parametrize("more", [{}, {"stop_time": "1 s"}])
def test_a_weight_beyond_the_motor_and_the_gear_fails_both(more):
    result = call("emergency_stop", LOWERING | more, motor={"model": "SGM7J-04A"}, load_torque="300 N·m")
    assert failed(result) == ["stop_torque", "motor_peak_torque"]
    assert check(result, "motor_peak_torque")["utilisation"] == near(300 / 21 / 4.46)
    assert "cannot stop the load" in result["summary"]
