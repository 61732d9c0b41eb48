"""Hidden semi-Markov models (HSMMs), their decision trees, and parameter generation."""
