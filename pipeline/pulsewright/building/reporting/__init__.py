"""What the report and the listening tests show their results with."""
