from pulsewright.methods.baselines.excitation import Mixed as Mixed  # moved
