"""Reads a lesson's Markdown and TeX into a tree. Start at `document.py`."""
