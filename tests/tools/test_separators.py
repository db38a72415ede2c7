"""A number such as "1.400 Nm" is judged with the rest of its call."""

import json

import pytest

from tests.support import EXAMPLE, call, check, refusal, says, segments, value

DUTY = {"segments": segments((20, 1, 50), (0, 4, 0))}


def impact(result):
    return value(check(result, "momentary_torque")["required"])


@pytest.mark.parametrize(
    "beside", [{"max_windup": "30,5 arcmin"}, {"max_input_speed": "3000 U/min"}, {"required_life": "9000 Std"}]
)
@pytest.mark.parametrize(("typed", "read"), [("1.400 Nm", 1400), ("1.125 Nm", 1125), ("１．４００ Nm", 1400)])
def test_beside_a_decimal_comma_or_german_units_the_point_marks_thousands(beside, typed, read):
    result = call("select_model", DUTY | beside, impact_torque=typed)
    assert (impact(result), says(result, "warnings", f"read as {read} Nm")) == (read, True)


def test_lists_sent_as_text_are_judged_too_and_the_callers_arguments_stay():
    arguments = {"segments": json.dumps([{"torque": "1.400 Nm", "time": "0,5 s", "speed": "4 rpm"}])}
    assert value(call("average_load_pattern", arguments)["peak_torque"]) == 1400
    assert "1.400" in arguments["segments"]


def test_a_call_with_both_decimal_marks_is_refused():
    assert "impact_torque: given" in refusal(
        "select_model", EXAMPLE, max_windup="30,5 arcmin", impact_torque="1.400 Nm"
    )


def test_alone_it_is_a_decimal_and_the_summary_says_so_only_if_that_decides():
    result = call("select_model", DUTY, impact_torque="1.400 Nm")
    assert (impact(result), "if it means 1400 Nm then the answer is HPG-50" in result["summary"]) == (1.4, True)
    assert "if it means" not in call("select_model", DUTY, max_windup="9.000 deg")["summary"]
    assert "if it means" not in call("select_model", DUTY, impact_torque="1.125 Nm")["summary"]


def test_a_thousands_comma_beside_a_decimal_comma_is_tried_both_ways():
    rows = [
        {"torque": "20 Nm", "time": "0,5 s", "speed": "120 rpm"},
        {"torque": "0 Nm", "time": "0,5 s", "speed": "0 rpm"},
    ]
    assert "if it means 1.250 Nm" in call("select_model", segments=rows, impact_torque="1,250 Nm")["summary"]


def test_a_doubtful_number_that_decides_a_robots_joint_is_in_the_summary():
    link = {"axis": "horizontal", "length": "1.200 mm", "mass": "5 kg"}
    poses = [{"joints": [angle], "move_time": "2 s"} for angle in ("0 deg", "60 deg")]
    assert "if it means 1200 mm then the answer is CS" in call("size_robot", links=[link], poses=poses)["summary"]
