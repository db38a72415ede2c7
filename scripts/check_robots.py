"""Compare the joint loads of published arms with Pinocchio's: `python -m scripts.check_robots`.

It installs example-robot-data and Pinocchio under build/. Pinocchio has no wheel for Windows.
"""

import json
from itertools import product
from pathlib import Path

import numpy as np

from gearhead_mcp.robots.dynamics import Dynamics
from gearhead_mcp.robots.paths import Pose, pose_path
from gearhead_mcp.robots.rig import MOUNTINGS, mount
from gearhead_mcp.robots.urdf import read_urdf
from scripts.outside import BUILD, ROOT, fresh_environment, run

ARMS = ("ur3_robot", "ur5_robot", "ur10_robot", "panda", "kinova", "xarm7", "z1", "so101", "baxter")
PROFILES = dict(zip(MOUNTINGS, ("trapezoid", "modified_sine", "polynomial_345"), strict=True))
TOLERANCE = 1e-3
OFFSET = (0.02, -0.03, 0.1)


def prepare(file: Path, mounting: str) -> tuple[dict, dict[str, np.ndarray]]:
    """A random cycle with a payload and drives: the case for Pinocchio, and our own loads."""
    robot, random = read_urdf(file.read_bytes()), np.random.default_rng(1)
    lower, upper = np.array([joint.limits or (-3, 3) for joint in robot.arm]).clip(-3, 3).T
    poses = [Pose(random.uniform(lower, upper).tolist(), random.uniform(0.8, 2), 0.2) for _ in range(4)]
    rig, path = mount(robot, mounting, 2.0, offset=OFFSET), pose_path(robot, poses, PROFILES[mounting])
    dynamics, drives = Dynamics(rig, path), {joint.name: random.uniform(0.3, 2) for joint in robot.arm}
    ours = {}
    for name in drives:
        loads = dynamics.loads(name, drives)
        curves = loads.duty.torque, loads.radial, loads.axial, loads.tilting_moment(), loads.gravity_torque
        ours[name] = np.column_stack([*curves, np.full_like(loads.time, loads.max_inertia)])
    coupling, offsets = robot.coupling
    motion = np.array([path.position @ coupling.T + offsets, path.speed @ coupling.T, path.acceleration @ coupling.T])
    case = {
        "urdf": str(file),
        "gravity": rig.gravity.tolist(),
        "link": robot.tip,
        "payload": rig.payload,
        "offset": OFFSET,
        "drives": drives,
        "instants": len(path.time),
        "motion": {name: motion[:, :, body].tolist() for name, body in robot.body_of.items()},
    }
    return case, ours


def difference(ours: np.ndarray, theirs: np.ndarray) -> float:
    """The largest at any instant, as a share of that load's peak. Of the inertia only the peak is compared."""
    theirs[:, -1] = theirs[:, -1].max()
    return float((np.abs(ours - theirs).max(axis=0) / np.maximum(np.abs(theirs).max(axis=0), 1e-4)).max())


def main() -> None:
    programs = fresh_environment("robots", "example-robot-data", "pin")
    files = [next(programs.parent.rglob(f"{arm}.urdf")) for arm in ARMS]
    cases, ours = zip(*(prepare(file, mounting) for file, mounting in product(files, MOUNTINGS)), strict=True)
    question, answer = BUILD / "robot-cases.json", BUILD / "robot-loads.json"
    question.write_text(json.dumps(cases), encoding="utf-8")
    run(programs / "python", ROOT / "scripts/pinocchio_loads.py", question, answer)
    theirs = json.loads(answer.read_text(encoding="utf-8"))
    worst = dict.fromkeys(ARMS, 0.0)
    for (arm, _), our, their in zip(product(ARMS, MOUNTINGS), ours, theirs["loads"], strict=True):
        worst[arm] = float(np.max([worst[arm], *(difference(our[name], np.array(their[name])) for name in our)]))
    print(f"Largest difference from Pinocchio {theirs['version']}:")
    for arm, share in worst.items():
        print(f"{'ok  ' if share <= TOLERANCE else 'FAIL'} {arm:12} {100 * share:.5f} %")
    if not all(share <= TOLERANCE for share in worst.values()):
        raise SystemExit(f"FAILED: more than {100 * TOLERANCE:g} % apart")


if __name__ == "__main__":
    main()
