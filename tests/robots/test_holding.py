import math

import numpy as np
import pytest
from pytest import approx

from gearhead_mcp.robots.dynamics import Dynamics
from gearhead_mcp.robots.holding import worst_holding
from gearhead_mcp.robots.links import Link, from_links
from gearhead_mcp.robots.paths import Path
from gearhead_mcp.robots.rig import MOUNTINGS, mount
from gearhead_mcp.robots.urdf import read_urdf
from tests.robots.arms import G, codes, joint, link, random_arm


def test_a_free_arm_is_worst_when_stretched_out():
    arm = [Link("z", 0.1, 5), Link("y", 0.5, 4), Link("x", 0.1, 1), Link("y", 0.3, 2)]
    (waist, shoulder, roll, wrist), notes = worst_holding(mount(from_links(arm), payload=1.5))
    at_wrist, at_shoulder = 2 * 0.15 + 1.5 * 0.3, 4 * 0.25 + 0.55 + 2 * 0.75 + 1.5 * 0.9
    assert (waist.torque, waist.moment) == approx((0, G * (at_shoulder + 8.5 * 0.1 + 5 * 0.05)))
    assert (shoulder.torque, shoulder.moment) == approx((G * at_shoulder, G * at_wrist))
    assert (roll.torque, roll.moment) == approx((G * at_wrist, G * (at_wrist + 0.05 + 3.5 * 0.1)))
    assert (wrist.torque, wrist.moment, wrist.carried_mass) == approx((G * at_wrist, G * at_wrist, 3.5))
    assert "full_turn" in codes(notes)


def test_limits_keep_the_arm_from_its_worst():
    arm = [Link("y", 0.5, 4, limits=(0.5, 2.0)), Link("y", 0.4, 2, limits=(-0.2, 0.1))]
    (shoulder, elbow), notes = worst_holding(mount(from_links(arm)))
    assert shoulder.torque == approx(G * (2 * math.cos(0.5) + 0.4 * math.cos(0.3)))
    assert (elbow.torque, *elbow.torque_pose) == approx((G * 0.4 * math.cos(0.3), 0.5, -0.2))
    assert "full_turn" not in codes(notes)


def test_a_slide_holds_a_force_and_an_unknown_stroke_is_told():
    (_, slide), notes = worst_holding(mount(from_links([Link("z", 0.5, 4), Link("slide", 0.2, 1)]), payload=2))
    assert slide.torque == approx(3 * G) and "no_stroke" in codes(notes)


def at_rest(rig, poses):
    still = np.zeros_like(poses)
    return Dynamics(rig, Path(np.arange(len(poses)), np.ones(len(poses)), poses, still, still, rig.robot.joints))


@pytest.mark.parametrize("seed", range(6))
def test_no_random_pose_is_worse_and_the_worst_is_a_real_pose(seed):
    mimic = link("rod", 3, (0.3, 0, 0)), joint("rod", "l3", "rod", extra='<mimic joint="j2" multiplier="-1.5"/>')
    robot = read_urdf(random_arm(seed, 4 + seed % 3, slide=seed, more=mimic if seed % 2 else ()))
    rig = mount(robot, MOUNTINGS[seed % 3], payload=2, offset=0.2)
    lower, upper = np.array([each.limits for each in robot.joints]).T
    sampled = at_rest(
        rig, np.random.default_rng(99).uniform(lower - 0.3, upper + 0.3, (20_000, len(lower))).clip(lower, upper)
    )
    for found in worst_holding(rig)[0]:
        loads, poses = sampled.loads(found.joint.name), np.array([found.torque_pose, found.moment_pose])
        assert found.torque >= loads.peak_torque * (1 - 1e-5) and found.moment >= loads.tilting_moment().max() * (
            1 - 1e-5
        )
        there = at_rest(rig, poses).loads(found.joint.name)
        assert (abs(there.duty.torque[0]), there.tilting_moment()[1]) == approx((found.torque, found.moment), abs=1e-7)
        assert (poses >= lower).all() and (poses <= upper).all()
