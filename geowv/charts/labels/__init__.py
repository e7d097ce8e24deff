"""Decides what is written inside a chart's axes, and where. Start at `arrange.py`.

There is one rule: a curve's label stands right beside it and touches no other. A curve that has no
such place is named in the legend, which lies outside the axes.

Positions and lengths are in pixels, from the lower left corner of the plot area. A *main* curve is
one whose style is a `MainStyle`. This runs for every frame of a drag, so measure any change.
"""
