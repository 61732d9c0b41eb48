from pulsewright.speaking.voice.hts.syntax import format_trees as format_trees  # noqa: F401  # moved
