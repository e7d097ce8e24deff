"""The lesson files and their reader."""
