"""Rows of several joints are told apart wherever in the log the second one shows."""

import numpy as np
import pytest

from tests.support import near, refusal, value
from tests.traces.cycles import HEADER, csv

COUNT = 60_000
TIME = (np.arange(COUNT) / 1000).round(3)
SECOND = {
    "starts late": (TIME > 50) & (np.arange(COUNT) % 2 == 1),
    "follows the first": TIME >= 30,
    "is logged seldom": np.arange(COUNT) % 50 == 7,
}


def log(heading, names, second):
    rows = TIME, np.where(second, 1, 40), 0 * TIME + 30, np.where(second, names[1], names[0])
    return csv(*rows, header=HEADER.replace("\n", f",{heading}\n"))


@pytest.mark.parametrize("shape", SECOND)
@pytest.mark.parametrize(
    ("heading", "names"), [("joint", ("left", "right")), ("Motor ID", (3, 4)), ("name", ("elbow", "wrist"))]
)
def test_a_second_joint_is_never_mixed_in(read, shape, heading, names):
    assert f'"{names[0]}", "{names[1]}". Pick one' in read(log(heading, names, SECOND[shape]), refusal)
    assert value(read(None, where=f"{heading}={names[0]}")["average_torque"]) == near(40)


def test_a_window_may_pick_the_joint(read):
    result = read(log("axis", "XY", SECOND["follows the first"]), end="30 s")
    assert value(result["average_torque"]) == near(40)


@pytest.mark.parametrize(
    ("heading", "names"), [("name", ("run", "creep")), ("Axis state", ("moving", "homing")), ("Servo", ("ON", "OFF"))]
)
def test_a_phase_or_a_state_is_no_joint(read, heading, names):
    assert read(log(heading, names, SECOND["follows the first"]))["trace"]["rows_used"] == COUNT


def test_two_publishers_on_one_topic(read):
    header = "%time,field.name0,field.name1,field.velocity0,field.velocity1,field.effort0,field.effort1\n"
    rows = ["{}00000000,a,b,0,1,0,40\n", "{}00000000,left,right,0,0,0,0\n"]
    text = header + "".join(rows[i % 5 == 4].format(17_500_000_000 + i) for i in range(50))
    columns = {"torque_column": "field.effort1", "speed_column": "field.velocity1", "torque_unit": "Nm"}
    assert 'as in "field.name1=b"' in read(text, refusal, **columns)
    assert value(read(text, where="field.name1=b", **columns)["average_output_speed"]) == near(30 / np.pi)


def test_a_table_of_segments_for_two_joints(read):
    text = "Joint,Duration [s],Torque [Nm],Speed [rpm]\nJ1,1,50,30\nJ1,2,20,0\nJ2,1,5,60\nJ2,3,2,0\n"
    assert '"J1", "J2". Pick one' in read(text, refusal)
    assert value(read(text, where="Joint=J1")["average_torque"]) == near(50)


@pytest.mark.parametrize("order", [np.arange(COUNT) % 2 == 1, np.random.default_rng(0).random(COUNT) < 0.4])
@pytest.mark.parametrize(("heading", "names"), [("Station", (1, 2)), ("source", ("left", "right"))])
def test_joints_that_take_turns_under_any_heading(read, order, heading, names):
    assert f'as in "{heading}=' in read(log(heading, names, order), refusal)


def test_phases_that_take_turns_are_no_joints(read):
    rows = np.arange(400)
    text = csv(rows / 2, np.where(rows % 2, 1, 40), 0 * rows + 30, rows % 2, header=HEADER.replace("\n", ",step\n"))
    assert read(text)["trace"]["rows_used"] == 400


def test_a_flag_that_follows_the_noise_is_no_joint(read):
    torque = np.random.default_rng(0).normal(0, 5, COUNT).round(2)
    text = csv(TIME, torque, 0 * TIME + 30, 1 * (torque > 0), header=HEADER.replace("\n", ",sign\n"))
    assert read(text)["trace"]["rows_used"] == COUNT
