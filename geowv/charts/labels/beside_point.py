"""Finds the place of one point's label. Everything is in pixels."""

import numpy as np

from geowv.charts.font import text_width
from geowv.charts.labels.field import CurveField
from geowv.charts.labels.geometry import Box, Label, clamp, text_height

# The directions from a point to its label, as (rightwards, upwards), with the best first.
_DIRECTIONS = (
    (0, 1),
    (1, 1),
    (-1, -1),
    (0, -1),
    (-1, 1),
    (1, -1),
    (1, 0),
    (-1, 0),
)
# A label stands right beside its point, or one or two steps further away with a leader.
_STEPS_AWAY = (0, 1, 2)
# A place costs its rank among the directions, and these for each step and each curve under it.
_STEP_COST = 10
_CROSSING_COST = 30


def label_beside_point(
    field: CurveField, text: str, colour: str, dot: Box, taken: list[Box]
) -> Label | None:
    """The cheapest label for the point drawn at `dot`, clear of the `taken` boxes, if any fits."""
    area = field.area
    width = text_width(text, field.font_size)
    height = text_height(field.font_size)
    best = None
    best_cost = np.inf
    for steps_away in _STEPS_AWAY:
        for rank, (rightwards, upwards) in enumerate(_DIRECTIONS):
            cost = rank + _STEP_COST * steps_away
            if cost > best_cost:
                continue

            # Only a label that is level with the dot must clear the dot sideways.
            dot_clearance = 0 if upwards else dot.width / 2
            dx = width / 2 + dot_clearance + 1 + steps_away * height / 2
            dy = (dot.height + height) / 2 + 1 + steps_away * height
            x = clamp(dot.x + rightwards * dx, width / 2, area.width - width / 2)
            box = Box(x, dot.y + upwards * dy, width, height)
            is_inside = height / 2 < box.y < area.height - height / 2
            if not is_inside or box.overlaps_any(taken):
                continue

            cost += _CROSSING_COST * field.crossings(box)
            if cost < best_cost:
                leader = box.leader_to(dot.x, dot.y) if steps_away else None
                best = Label(text, colour, box, leader)
                best_cost = cost
    return best
