"""This is an output module for Speech Dispatcher, through which Orca and Firefox speak."""
