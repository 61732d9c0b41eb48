"""These modules decode a recording of any format into samples."""
