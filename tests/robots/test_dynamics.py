import math
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from gearhead_mcp.errors import InputError
from gearhead_mcp.robots import paths
from gearhead_mcp.robots.dynamics import Compliance, Dynamics
from gearhead_mcp.robots.links import Link, from_links
from gearhead_mcp.robots.paths import Pose, pose_path
from gearhead_mcp.robots.rig import mount
from gearhead_mcp.robots.urdf import read_urdf
from gearhead_mcp.work import watched
from tests.robots.arms import G, codes, joint, link, random_arm, random_poses, two_links, urdf

POSES = [Pose([1.2, -0.7], 0.6, 0.2), Pose([-0.4, 2.0], 0.9), Pose([2.5, 0.3], 1.1, 0.5)]
# The peak acceleration of a move of length 1 in time 1, as cam handbooks give it.
PEAK_ACCELERATIONS = {
    "trapezoid": 16 / 3,
    "triangle": 4,
    "cycloidal": math.tau,
    "modified_sine": 4 * math.pi**2 / (math.pi + 4),
    "modified_trapezoid": 8 * math.pi / (math.pi + 2),
    "polynomial_345": 10 / math.sqrt(3),
    "s_curve": 32 / 3,
}


def run(robot, poses, profile="trapezoid", **rig):
    return Dynamics(mount(robot, **rig), pose_path(robot, poses, profile))


def close(values, expected):
    return np.abs(values - expected).max() <= 2e-5 * np.abs(expected).max() + 1e-9


@pytest.mark.parametrize("profile", ["trapezoid", "modified_sine"])
@pytest.mark.parametrize(("mounting", "g"), [("floor", G), ("ceiling", -G)])
def test_two_links_against_lagranges_equations(profile, mounting, g):
    dynamics = run(read_urdf(two_links()), POSES, profile, mounting=mounting, payload=1.5)
    path = dynamics.path
    (q1, q2), (v1, v2), (a1, a2) = path.position.T, path.speed.T, path.acceleration.T
    # Mass moments about each joint, with the payload on the forearm and a drive of 0.8 kg at the elbow.
    first1, second1 = 4 * 0.2 + 0.8 * 0.5, 0.09 + 4 * 0.2**2 + 0.8 * 0.5**2
    m2, first2, second2 = 3.5, 2 * 0.15 + 1.5 * 0.4, 0.03 + 2 * 0.15**2 + 1.5 * 0.4**2
    m12, h = second2 + 0.5 * first2 * np.cos(q2), 0.5 * first2 * np.sin(q2)
    m11 = second1 + m2 * 0.5**2 + 2 * m12 - second2
    g2 = g * first2 * np.cos(q1 + q2)
    g1 = g * (first1 + m2 * 0.5) * np.cos(q1) + g2
    shoulder, elbow = (dynamics.loads(name, {"shoulder": 9.0, "elbow": 0.8}) for name in ("shoulder", "elbow"))
    assert close(shoulder.duty.torque, m11 * a1 + m12 * a2 - h * (2 * v1 * v2 + v2**2) + g1)
    assert close(elbow.duty.torque, m12 * a1 + second2 * a2 + h * v1**2 + g2)
    assert close(shoulder.gravity_torque, g1)
    assert (shoulder.max_inertia, elbow.max_inertia) == approx((m11.max(), second2), rel=1e-5)
    # Newton's law, with the arm's plane as the complex one.
    along1, along2 = (1j * a1 - v1**2) * np.exp(1j * q1), (1j * (a1 + a2) - (v1 + v2) ** 2) * np.exp(1j * (q1 + q2))
    at_elbow = m2 * (0.5 * along1 + 1j * g) + first2 * along2
    assert close(elbow.radial, np.abs(at_elbow))
    assert close(shoulder.radial, np.abs(at_elbow + first1 * along1 + 4.8j * g))
    assert not elbow.axial.any() and not shoulder.tilting_moment().any()
    assert shoulder.gravity_drives and shoulder.swing == approx(2.9)


def test_a_scara_bears_its_weight_as_axial_load_and_moment():
    robot = from_links([Link("vertical", 0.5, 4), Link("Z", 0.4, 2), Link("vertical slide", 0.2, 1)])
    poses = [Pose([*pose.joints, 0.05 * i], *pose[1:]) for i, pose in enumerate(POSES)]
    dynamics = run(robot, poses, payload=2)
    (q1, q2, z), (v1, v2, _), (a1, a2, lift) = (
        dynamics.path.position.T,
        dynamics.path.speed.T,
        dynamics.path.acceleration.T,
    )
    first, slide = dynamics.loads("joint1"), dynamics.loads("joint3")
    assert close(slide.duty.torque, 3 * (G + lift)) and slide.max_inertia == approx(3) and slide.gravity_drives
    assert close(first.axial, 6 * G + 3 * (G + lift))
    assert (first.holding_torque, first.gravity_drives) == (0, False)
    # A force f in the plane at the height z, and a lift w at r, tilt the joint by |w·r − z·f|.
    u1, u2 = np.exp(1j * q1), np.exp(1j * (q1 + q2))
    d1, d2 = (1j * a1 - v1**2) * u1, (1j * (a1 + a2) - (v1 + v2) ** 2) * u2
    tip, tip_acceleration = 0.5 * u1 + 0.4 * u2, 0.5 * d1 + 0.4 * d2
    moment = G * (2 * u1 + 0.4 * u2) + 3 * (G + lift) * tip - ((z - 0.1) + 2 * (z - 0.2)) * tip_acceleration
    force = 2 * d1 + 0.4 * d2 + 3 * tip_acceleration
    assert close(first.radial, np.abs(force))
    for shift in (0, 0.07, -0.07):
        assert close(first.tilting_moment(shift), np.abs(moment + shift * force))
    assert first.worse_side(0.07) == max((0.07, -0.07), key=lambda shift: np.abs(moment + shift * force).max())


@pytest.mark.parametrize(("profile", "factor"), PEAK_ACCELERATIONS.items())
def test_one_link_on_every_profile(profile, factor):
    robot = from_links([Link("vertical", 0.6, 3)])
    dynamics = run(robot, [Pose([2.0], 0.8, 0.3), Pose([0.0], 1.6)], profile, payload=2, offset=0.1, inertia=0.05)
    loads, inertia = dynamics.loads("joint1"), 3 * 0.6**2 / 3 + 2 * 0.7**2 + 0.05
    assert loads.peak_torque == approx(inertia * factor * 2.0 / 0.8**2, rel=1e-3)
    assert loads.max_inertia == approx(inertia)
    assert loads.duty.weight.sum() == approx(2.7) and loads.time[-1] == approx(2.7)
    assert loads.duty.weight @ np.abs(loads.duty.speed) == approx(4.0, rel=1e-6)
    assert (loads.position[0], loads.position[loads.time <= 1][-1]) == approx((0, 2))
    assert np.diff(loads.time).min() >= 0


def test_an_s_curve_takes_its_jerk_time():
    path = pose_path(from_links([Link("z", 1, 1)]), [Pose([1], 1), Pose([0], 1)], "s_curve", jerk_time=0.05)
    assert path.acceleration.max() == approx(4 / 3 / (0.25 - 0.05))


def test_holding_is_the_worst_on_the_way_and_not_only_at_the_poses():
    loads = run(from_links([Link("horizontal", 0.6, 3, 0.2)]), [Pose([1.3], 1), Pose([-1.1], 1)]).loads("joint1")
    assert loads.holding_torque == approx(3 * G * 0.2, rel=2e-4)


def test_on_a_wall_gravity_drives_the_first_axis_and_a_rounded_right_angle_does_not():
    robot = from_links([Link("vertical", 0.6, 3)])
    assert run(robot, [Pose([0.5], 1)], mounting="wall").loads("joint1").holding_torque == approx(
        0.9 * G * math.sin(0.5)
    )
    nearly_upright = two_links(shoulder=joint("shoulder", "base", "upper", rpy=(1.57, 0, 0)))
    loads = run(read_urdf(nearly_upright), POSES).loads("shoulder")
    assert loads.holding_torque > 0 and not loads.gravity_drives


MIMIC = (
    link("rod", 1.5, (0.1, 0.05, 0)),
    joint("rod", "l2", "rod", xyz=(0.1, 0, 0.1), extra='<mimic joint="j1" multiplier="-0.7" offset="0.2"/>'),
    link("level", 0.7, (0.05, 0, 0.1)),
    joint("level", "l4", "level", xyz=(0.2, 0, 0), extra='<mimic joint="j2" multiplier="-1"/>'),
)


@pytest.mark.parametrize("seed", range(3))
def test_the_work_done_is_the_energy_gained(seed):
    """With one joint moving, ∫ (τ − τg)·ω dt up to top speed is ½·J·ω². Over a whole cycle no work is left."""
    robot = read_urdf(random_arm(seed, 4, slide=3, more=MIMIC))
    rig, drives = {"payload": 2, "offset": (0.1, 0, 0.2), "inertia": 0.03}, {"j2": 1, "j4": 2, "j3": 0.5}
    dynamics = run(robot, random_poses(robot, seed), "cycloidal", **rig)
    duties = [dynamics.loads(each.name, drives).duty for each in robot.joints]
    work = sum(duty.weight * duty.torque * duty.speed for duty in duties)
    assert abs(work.sum()) < 1e-6 * np.abs(work).sum()
    for column, each in enumerate(robot.joints):
        step = 0.5 * np.eye(4)[column]
        loads = run(robot, [Pose(step, 1), Pose(-step, 1)], "triangle", **rig).loads(each.name, drives)
        rising = slice(np.flatnonzero(loads.duty.acceleration < 0)[0])
        gained = (loads.duty.weight * (loads.duty.torque - loads.gravity_torque) * loads.duty.speed)[rising].sum()
        midway = run(robot, [Pose([0] * 4, 1)], **rig).loads(each.name, drives)
        assert gained == approx(midway.max_inertia * 2**2 / 2, rel=1e-5)


def test_added_masses_act_as_if_the_urdf_had_them():
    robot = read_urdf(random_arm(5, 4, slide=3, more=MIMIC))
    poses, seat = random_poses(robot, 5), robot.bodies[robot.body_of["j4"]].placement.position
    built_in = (
        link("load", 2, (0.1, 0, 0.2), (0.03,) * 3) + joint("load", "level", "load", "fixed"),
        link("drive", 1.2, seat, (0, 0, 0)) + joint("drive", "l3", "drive", "fixed"),
    )
    whole = run(read_urdf(random_arm(5, 4, slide=3, more=MIMIC + built_in)), poses)
    added = run(robot, poses, payload=4, link="level", offset=(0.1, 0, 0.2), inertia=0.06)
    for each in robot.joints:
        added.loads(each.name, {"j4": 7.0})
        ours, theirs = added.loads(each.name, {"j4": 1.2}, payload=2), whole.loads(each.name)
        assert close(ours.duty.torque, theirs.duty.torque) and close(ours.gravity_torque, theirs.gravity_torque)
        assert close(ours.force, theirs.force) and close(ours.moment, theirs.moment)
        assert ours.max_inertia == approx(theirs.max_inertia)


@pytest.mark.parametrize("profile", PEAK_ACCELERATIONS)
def test_no_peak_is_missed_between_samples(profile, monkeypatch):
    def peaks(dynamics):
        every = [dynamics.loads(each.name) for each in robot.joints]
        return np.array([(j.peak_torque, j.radial.max(), j.axial.max(), j.tilting_moment().max()) for j in every])

    for seed, size in enumerate((1, 0.3, 0.05)):
        robot = read_urdf(random_arm(seed, 4))
        poses = [Pose(size * np.array(pose.joints), size * pose.move_time) for pose in random_poses(robot, seed, 2)]
        ours = peaks(run(robot, poses, profile, payload=3))
        with monkeypatch.context() as patch:
            patch.setattr(paths, "_PHASE_STEP", 0.012)
            every_instant = replace(pose_path(robot, poses, profile), in_rows=False)
        assert ours == approx(peaks(Dynamics(mount(robot, payload=3), every_instant)), rel=1e-3)


def test_deflection_of_a_level_arm():
    """Wind-up lowers the tip of an arm with horizontal axes, and tilt that of one with vertical axes."""
    moments, levers = np.array([4 * 0.25 + 2 * 0.7 + 0.9, 2 * 0.2 + 0.4]) * G, np.array([0.9, 0.4])
    give = {name: Compliance(lambda torque: 1e-4 + torque / 2e4, 5e4) for name in ("joint1", "joint2")}
    for axis, windup, tilt in (("y", (1e-4 + moments / 2e4) @ levers, 0), ("z", 0, moments @ levers / 5e4)):
        dynamics = run(from_links([Link(axis, 0.5, 4), Link(axis, 0.4, 2)]), [Pose([0, 0], 1)], payload=1)
        assert dynamics.deflection(give)[:3] == approx((windup + tilt, windup, tilt))


def test_deflection_is_that_of_the_worst_instant_and_its_causes_add_as_vectors():
    dynamics = run(from_links([Link("z", 0.5, 0)]), [Pose([1], 2), Pose([0], 1)], "cycloidal", payload=2)
    found = dynamics.deflection({"joint1": Compliance(lambda torque: torque / 1e4, 3e4)})
    windup, tilt = 2 * 0.25 * math.tau / 1e4 * 0.5, G / 3e4 * 0.5
    assert found[:3] == approx((math.hypot(windup, tilt), windup, tilt))
    assert found.time in (approx(2.25), approx(2.75))


def test_limits_damping_and_friction_do_not_enter_and_a_broken_limit_is_told():
    tags = '<dynamics damping="50" friction="20"/>'
    bound = run(
        read_urdf(two_links(elbow=joint("elbow", "upper", "fore", xyz=(0.5, 0, 0), limits=(-1, 1), extra=tags))), POSES
    )
    free = run(read_urdf(two_links()), POSES)
    assert close(bound.loads("elbow").duty.torque, free.loads("elbow").duty.torque)
    assert any("elbow to 114.6° (limit 57.3°)" in note for note in bound.notes)
    assert not codes(free.notes, least=2)


def test_a_massless_link_between_two_joints():
    gimbal = urdf(
        link("base") + link("cross") + link("bar", 2, (0.3, 0, 0)),
        joint("yaw", "base", "cross", axis=(0, 0, 1)) + joint("pitch", "cross", "bar"),
    )
    dynamics = run(read_urdf(gimbal), [Pose([0.4, 1.0], 1)])
    assert dynamics.loads("yaw").tilting_moment() == approx(0.6 * G * math.cos(1))
    assert not codes(dynamics.notes, least=2)


@pytest.mark.parametrize(
    ("poses", "message"),
    [
        ([], "poses: 0 given"),
        ([Pose([0, 0], 1)] * 201, "1 to 200"),
        ([Pose([0, 0], 1), Pose([0], 1)], r"poses\[1\].joints: 1 values. Give 2, in the order shoulder, elbow"),
        ([Pose([0, 0, 0], 1)], "3 values"),
        ([Pose([0, math.nan], 1)], "must be a number"),
        ([Pose([0, 0], 0)], "move_time must be above zero"),
        ([Pose([0, 0], 1), Pose([1e9, 0], 1)], "too many to compute"),
    ],
)
def test_bad_poses(poses, message):
    with pytest.raises(InputError, match=message):
        pose_path(read_urdf(two_links()), poses)


def test_a_cancelled_call_stops():
    robot = read_urdf(two_links())
    rig, path = mount(robot), pose_path(robot, POSES)

    def cancel():
        raise TimeoutError

    with watched(cancel), pytest.raises(TimeoutError):
        Dynamics(rig, path)


def test_without_mujoco_the_error_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "mujoco", None)
    with pytest.raises(InputError, match=r"pip install mujoco-core.*Intel Macs"):
        run(read_urdf(two_links()), POSES)


def test_mujoco_loads_late_prints_nothing_and_leaves_no_file(tmp_path):
    program = """
import sys
from gearhead_mcp.robots import dynamics, holding, links, paths, rig, trajectory, urdf
robot = links.from_links([links.Link("y", 1e9, 1e15), links.Link("x", 0, 0)])
path = paths.pose_path(robot, [paths.Pose([0, 1], 1e-9), paths.Pose([1, 0], 1e-9)])
assert "mujoco" not in sys.modules
assert dynamics.Dynamics(rig.mount(robot), path).loads("joint1").peak_torque > 1e50
holding.worst_holding(rig.mount(robot))
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr, list(tmp_path.iterdir())) == (0, "", "", [])
