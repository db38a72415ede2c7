"""The loads and the drive of every joint of a robot arm, on SI floats. docs/robots.md gives the method.

    robot = urdf.read_urdf(data)                    # or links.from_links([Link("vertical", 0.4, 5.0), ...])
    rig = rig.mount(robot, "floor", payload=3.0)
    path = paths.pose_path(robot, poses, profile)   # or trajectory.trajectory_path(rig, time, positions)
    loads = dynamics.Dynamics(rig, path).loads("elbow", drives={"wrist": 0.9})
    arm = selection.size_arm(dynamics.Dynamics(rig, path), demands.Terms(gears=..., exponents=...))

With no motion, `holding.worst_holding(rig)`.
"""
