from pulsewright.building.corpus.synthetic import DEMO_FILE as DEMO_FILE  # noqa: F401  # moved
from pulsewright.building.corpus.synthetic import english_prompts as english_prompts  # noqa: F401  # moved
