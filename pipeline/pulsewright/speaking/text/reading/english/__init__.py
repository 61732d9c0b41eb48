"""These modules hold all the rules for reading English."""
