"""The first step of reading turns SSML, Markdown and HTML into plain text with cues."""
