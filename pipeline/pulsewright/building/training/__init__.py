"""Training makes a model from aligned speech. Nothing here is imported in order to speak."""
