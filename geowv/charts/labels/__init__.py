"""Decides what is written inside a chart's axes, and where. Start at `arrange.py`.

Positions and lengths are in pixels, from the lower left corner of the plot area. A *leader* is a
short line from a label to what it names. A *main* curve is one whose style is a `MainStyle`.

This runs for every frame of a drag and takes about a third of its time, so measure any change.
"""
