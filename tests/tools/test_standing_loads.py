"""Loads that stand or drive, stops that cannot happen, and offers that must hold when they are taken."""

import math
import re

import pytest

from gearhead_mcp.catalog.lookup import built_in
from tests.support import LIFT, RPM, STROKE, answer, call, check, failed, near, says, segments, value

G = 9.80665
DOWNHILL = {
    "mechanism": {
        "type": "roller",
        "diameter": "200 mm",
        "work_mass": "400 kg",
        "incline": "-10 deg",
        "friction": 0.15,
    },
    "motion": {"max_speed": "200 mm/s"},
}
DRAGGED_ARM = {
    "mechanism": {
        "type": "arm",
        "work_mass": "10 kg",
        "arm_length": "0.5 m",
        "start_angle": "80 deg",
        "external_torque": "20 N·m",
    },
    "motion": {"distance": "-160 deg", "move_time": "8 s", "dwell_time": "1 s", "one_way": True},
}


@pytest.mark.parametrize(
    ("machine", "held"), [(DOWNHILL, 400 * G * math.sin(math.radians(10)) * 0.1), (DRAGGED_ARM, 10 * G * 0.5)]
)
def test_no_peak_is_below_the_holding_torque(machine, held):
    axis, pattern = call("size_axis", machine), call("build_load_pattern", machine)
    for result in (axis, call("select_model", segments=pattern["segments"])):
        assert value(check(result, "repeated_peak_torque")["required"]) == near(held, 1e-4)
    assert value(check(call("select_actuator", machine), "max_torque")["required"]) == near(held, 1e-4)
    assert [value(axis["peak_torque"]), value(pattern["peak_torque"])] == near([held, held], 1e-4)
    assert "repeated_peak_torque" in failed(call("size_axis", machine, model="HPG-14A-45"))
