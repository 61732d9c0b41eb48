"""HTS full-context labels and the questions asked about them."""
