from pulsewright.building.alignment.cepstra import SPEECH_SHARE_OF_RANGE as SPEECH_SHARE_OF_RANGE  # noqa: F401  # moved
from pulsewright.building.alignment.cepstra import STEP_FRAMES as STEP_FRAMES  # noqa: F401  # moved
from pulsewright.building.alignment.cepstra import coarse_cepstra as coarse_cepstra  # noqa: F401  # moved
from pulsewright.building.alignment.cepstra import sounding as sounding  # noqa: F401  # moved
from pulsewright.building.alignment.cepstra import with_slopes as with_slopes  # noqa: F401  # moved
