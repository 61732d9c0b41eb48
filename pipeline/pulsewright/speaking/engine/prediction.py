from pulsewright.speaking.engine.trajectories import Trajectories as Trajectories  # noqa: F401  # moved
