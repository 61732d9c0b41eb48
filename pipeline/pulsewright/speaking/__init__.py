"""The half that speaks with a voice. It needs neither scipy nor anything that trains."""
