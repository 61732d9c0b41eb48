# All systems at once, from 0 to 100, with a hidden reference and an anchor.
format: 1
kind: mushra
