"""The commands that write files: each joins the packages above it, and publishes its files whole."""
