from pulsewright.building.workflow.job import done_line as done_line  # moved
from pulsewright.building.workflow.job import log_line as log_line  # moved
from pulsewright.building.workflow.job import spent as spent  # moved
from pulsewright.building.workflow.job import stage_seconds as stage_seconds  # moved
