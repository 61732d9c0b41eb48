from pulsewright.building.workflow.stages.extract import StoredSpeech as StoredSpeech  # moved
