"""Hidden semi-Markov models, their decision trees, and parameter generation."""
