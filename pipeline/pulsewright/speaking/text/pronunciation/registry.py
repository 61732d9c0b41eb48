from pulsewright.speaking.text.frontend import choose_front_end as choose_front_end  # noqa: F401  # moved
from pulsewright.speaking.text.frontend import choose_reading as choose_reading  # noqa: F401  # moved
from pulsewright.speaking.text.frontend import is_dictionary as is_dictionary  # noqa: F401  # moved
from pulsewright.speaking.text.frontend import make_front_end as make_front_end  # noqa: F401  # moved
