"""The first step of reading makes a document of plain text, Markdown, HTML or SSML."""
