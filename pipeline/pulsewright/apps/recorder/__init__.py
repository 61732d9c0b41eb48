"""`pulsewright record` is a local page on which a speaker reads sentences, and hears the voice."""
