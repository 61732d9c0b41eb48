"""Training a model. Nothing here is imported in order to speak."""
