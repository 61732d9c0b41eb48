"""An export is a voice that is made smaller, or written for other programs."""
