"""Decides what is written inside a chart's axes, and where."""
