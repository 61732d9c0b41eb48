"""Mixed excitation in the frequency domain (Acero 1998)."""
