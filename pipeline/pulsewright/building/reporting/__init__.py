"""The report, comparisons and listening tests test and show their results with this package."""
