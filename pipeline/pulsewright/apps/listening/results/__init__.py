"""From the answers to a listening test, to tables and plots."""
