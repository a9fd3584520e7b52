"""The note as typed blocks, in no output format, and the Markdown that is read into them."""
