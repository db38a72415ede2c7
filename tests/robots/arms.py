"""URDFs that the tests write themselves."""

import numpy as np

from gearhead_mcp.robots.paths import Pose

G = 9.80665


def words(values):
    return " ".join(repr(float(value)) for value in values)


def link(name, mass=None, centre=(0, 0, 0), moments=(0.01, 0.01, 0.01), rpy=(0, 0, 0), ixy=0, extra=""):
    if mass is None:
        return f'<link name="{name}">{extra}</link>'
    xx, yy, zz = moments
    return (
        f'<link name="{name}">{extra}<inertial><origin xyz="{words(centre)}" rpy="{words(rpy)}"/><mass value="{mass}"/>'
        f'<inertia ixx="{xx}" iyy="{yy}" izz="{zz}" ixy="{ixy}" ixz="0" iyz="0"/></inertial></link>'
    )


def joint(name, parent, child, kind="revolute", xyz=(0, 0, 0), axis=(0, -1, 0), rpy=(0, 0, 0), limits=None, extra=""):
    extra += f'<axis xyz="{words(axis)}"/>' if axis is not None else ""
    extra += f'<limit lower="{limits[0]}" upper="{limits[1]}" effort="1" velocity="1"/>' if limits else ""
    return (
        f'<joint name="{name}" type="{kind}"><parent link="{parent}"/><child link="{child}"/>'
        f'<origin xyz="{words(xyz)}" rpy="{words(rpy)}"/>{extra}</joint>'
    )


def urdf(*elements):
    return '<robot name="arm">\n' + "\n".join(elements) + "\n</robot>"


def two_links(*more, upper=None, fore=None, shoulder=None, elbow=None):
    """In the x–z plane: 4 kg and 0.5 m, then 2 kg and 0.4 m."""
    return urdf(
        link("base"),
        upper or link("upper", 4, (0.2, 0, 0), (0.01, 0.09, 0.09)),
        fore or link("fore", 2, (0.15, 0, 0), (0.004, 0.03, 0.03)),
        link("tool0"),
        shoulder or joint("shoulder", "base", "upper"),
        elbow or joint("elbow", "upper", "fore", xyz=(0.5, 0, 0)),
        joint("flange", "fore", "tool0", "fixed", (0.4, 0, 0)),
        *more,
    )


def random_arm(seed, count=6, slide=None, more=()):
    """A chain with nothing square or centred in it, and uneven limits."""
    random, elements = np.random.default_rng(seed), [link("l0")]
    for i in range(1, count + 1):
        centre, turned, xyz, axis, rpy = random.uniform(-1, 1, (5, 3))
        limits = (-random.uniform(0.3, 3), random.uniform(0.3, 3)) if i != slide else (-0.1, 0.3)
        kind = "prismatic" if i == slide else "revolute"
        elements.append(link(f"l{i}", random.uniform(1, 5), 0.1 * centre, (0.02, 0.03, 0.04), 3 * turned))
        elements.append(joint(f"j{i}", f"l{i - 1}", f"l{i}", kind, 0.3 * xyz, axis, 3 * rpy, limits))
    return urdf(*elements, *more)


def random_poses(robot, seed, count=4):
    random = np.random.default_rng(seed)
    lower, upper = np.array([each.limits for each in robot.joints]).T
    return [Pose(random.uniform(lower, upper).tolist(), random.uniform(0.4, 3), 0.1 * (i % 2)) for i in range(count)]


def codes(notes, least=0):
    return {note.code.removeprefix("robot_") for note in notes if note.weight >= least}


def bars(*rows):
    return [{"axis": axis, "length": f"{length} m", "mass": f"{mass} kg"} for axis, length, mass in rows]


def poses(*rows, time=1.0, dwell=0.2):
    """A number is in degrees."""
    return [
        {
            "joints": [each if isinstance(each, str) else f"{each} deg" for each in row],
            "move_time": f"{time} s",
            "dwell_time": f"{dwell} s",
        }
        for row in rows
    ]


TWO = {"urdf": two_links(), "payload": "1.5 kg", "poses": poses((70, -40), (-10, 30))}
SCARA = {
    "links": bars(("vertical", 0.35, 6), ("vertical", 0.3, 4), ("slide", 0.15, 1), ("vertical", 0, 0.3)),
    "payload": "2 kg",
    "payload_offset": "40 mm",
    "poses": poses((90, -60, "100 mm", 90), (0, 0, "0 mm", 0)),
}
