"""`pulsewright serve` speaks for other programs, over HTTP and over Wyoming."""
