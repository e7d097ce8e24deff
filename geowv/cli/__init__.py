"""The commands, and the production server."""
