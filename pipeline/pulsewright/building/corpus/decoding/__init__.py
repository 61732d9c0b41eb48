"""From the bytes of any recording to blocks of samples."""
