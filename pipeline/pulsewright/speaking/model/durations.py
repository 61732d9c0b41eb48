from pulsewright.speaking.model.generation import whole_frames as whole_frames  # noqa: F401  # moved
