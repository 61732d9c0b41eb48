"""The report and the listening tests show their results with this package."""
