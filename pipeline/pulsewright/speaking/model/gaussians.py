from pulsewright.speaking.model.acoustic import Gaussians as Gaussians  # noqa: F401  # moved
