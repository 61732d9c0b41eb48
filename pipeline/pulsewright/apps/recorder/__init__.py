"""`pulsewright record`: a local page on which a speaker reads sentences, and hears the voice."""
