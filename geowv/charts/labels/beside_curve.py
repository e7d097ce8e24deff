"""Finds the place of one curve's label. Everything is in pixels.

The label tries some places beside its curve, the cheapest first. It takes one where it clearly
belongs to its own curve. If there is no such place at a fair cost, it takes the cheapest free place
and gets a leader, which is a short line to the curve.

The places form a grid [side, spot]: four sides of the curve, at each of 21 spots along the x axis.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geowv.charts.chart import Array
from geowv.charts.font import text_width
from geowv.charts.labels.field import COLUMN_SPACING, CROSSING_COST, LEADER_COST, CurveField
from geowv.charts.labels.geometry import Box, Label, Segment, text_height

# The spots, as shares of the way from the left edge to the right.
_SPOTS = np.linspace(0, 1, 21)
# The sides: above the curve, below it, and then both again one line of text further away.
_IS_ABOVE = np.array([[True], [False], [True], [False]])
_LINES_AWAY = np.array([[0], [0], [1], [1]])
# Where the curves are looked up across a label, as shares of its width from its centre.
_ACROSS_LABEL = np.linspace(-0.5, 0.5, 9)[:, None]

# Two curves can be told apart where they are at least this far from each other.
_LEAST_SEPARATION = 4
# A faint curve's label stays nearer than this to where the curve can be told apart.
_LONGEST_FAINT_LEADER = 80
# Another curve must be this many times as far from a label as the label's own curve, and one pixel
# more. The margin allows for the chart being stretched after it is laid out.
_CLEARLY_FURTHER = 1.25

# What makes a place worse, besides the two costs in field.py.
_STEEPNESS_COST = 0.7  # for each pixel that the curve rises or falls along the label
_DISPLACEMENT_COST = 40  # for a whole chart's width between the label and its preferred x
_BUNDLE_COST = 50  # where the curve cannot be told from a main curve
_MOST_DETOUR_COST = 150  # there, each pixel to where it can be told apart costs 1 more, up to this
_VERTICAL_LINE_COST = 30
_SHADE_COST = 60  # in a shaded gap, the label would seem to name that gap
_FURTHER_SIDE_COSTS = 45 * _LINES_AWAY
_LOWER_SIDE_COSTS = np.where(_IS_ABOVE, 0, 2)


class _Places(NamedTuple):
    """The centres that a label may have, and their costs. A forbidden place costs infinity."""

    x: Array  # [spot]
    y: Array  # [side, spot]
    costs: Array  # [side, spot]


def label_beside_curve(field: CurveField, index: int, taken: list[Box]) -> Label | None:
    """The label of the field's curve at `index`, clear of the `taken` boxes, if there is room."""
    return _Search(field, index).best_label(taken)


class _Search:
    """The search for one curve's label. Its *rivals* are the drawn curves with another text."""

    def __init__(self, field: CurveField, index: int) -> None:
        self.field = field
        self.index = index
        self.curve = field.curves[index]
        self.heights = field.heights[index]
        self.label_width = text_width(self.curve.text, field.font_size)
        self.rivals = [
            other_index
            for other_index, other in enumerate(field.curves)
            if other.is_drawn and other.text != self.curve.text
        ]
        self.separations = abs(field.heights[self.rivals] - self.heights)  # [rival, column]

        # The curve is *alone* at the columns where it can be told from all its main rivals.
        from_main_rivals = self.separations[field.is_main[self.rivals]]
        from_nearest = np.fmin.reduce(from_main_rivals, axis=0, initial=np.inf)
        self.is_in_view = (self.heights >= 0) & (self.heights <= field.area.height)
        self.is_alone = self.is_in_view & (from_nearest >= _LEAST_SEPARATION)
        self.is_ever_alone = bool(self.is_alone.any())

    def best_label(self, taken: list[Box]) -> Label | None:
        """Try the places from the cheapest up, until one is clear or a leader would be cheaper."""
        curve = self.curve
        deserves_label = self.is_ever_alone or (curve.is_main and self.is_in_view.any())
        if not deserves_label:
            return None

        places = self._places()
        height = text_height(self.field.font_size)
        cheapest_free_box = None
        cost_with_leader = np.inf
        for place in np.argsort(places.costs, axis=None, kind="stable").tolist():
            cost = places.costs.item(place)
            if not cost < cost_with_leader:
                break
            spot = place % len(_SPOTS)
            box = Box(places.x.item(spot), places.y.item(place), self.label_width, height)
            if box.overlaps_any(taken):
                continue
            if not curve.is_drawn or self._is_unambiguous(box):
                return Label(curve.text, curve.colour, box)
            if cheapest_free_box is None:
                cheapest_free_box = box
                cost_with_leader = cost + LEADER_COST

        if cheapest_free_box is None:
            return None
        return Label(curve.text, curve.colour, cheapest_free_box, self._leader(cheapest_free_box))

    def _places(self) -> _Places:
        """Lay out the grid of places, and work out what each costs."""
        field = self.field
        font_size = field.font_size
        x = self.label_width / 2 + 2 + (field.area.width - self.label_width - 4) * _SPOTS
        low, high = self._heights_along_label(x)
        own_low = low[self.index]
        own_high = high[self.index]

        offset = font_size / 2 + 4 + _LINES_AWAY * (font_size + 2)
        y = np.where(_IS_ABOVE, own_high + offset, own_low - offset)
        if not self.curve.is_drawn:
            y[:] = (own_low + own_high) / 2

        label_top = y[:, None] + font_size / 2 + 3
        label_bottom = y[:, None] - font_size / 2 - 3
        is_crossed = (low < label_top) & (high > label_bottom)  # [side, curve, spot]
        crossings = field.weights @ is_crossed  # [side, spot]
        # How far each spot is from the nearest column at which the curve is alone.
        detours = abs(field.columns[self.is_alone][:, None] - x).min(axis=0, initial=np.inf)

        costs = self._spot_costs(x, own_high - own_low, detours)
        if not all(curve.is_drawn for curve in field.curves):
            is_in_shade = is_crossed[:, ~field.is_drawn].any(axis=1)
            costs = costs + np.where(is_in_shade, _SHADE_COST, 0)
        costs = costs + CROSSING_COST * crossings + _FURTHER_SIDE_COSTS + _LOWER_SIDE_COSTS
        is_allowed = self._is_allowed(y, crossings, detours)
        return _Places(x, y, np.where(is_allowed, costs, np.inf))

    def _heights_along_label(self, x: Array) -> tuple[Array, Array]:
        """Each curve's lowest and highest y along a label at each x, both as [curve, spot]."""
        sample_x = x + _ACROSS_LABEL * self.label_width
        nearest_columns = (sample_x / COLUMN_SPACING + 0.5).astype(int)
        heights = self.field.heights.take(nearest_columns, axis=1, mode="clip")
        return np.fmin.reduce(heights, axis=1), np.fmax.reduce(heights, axis=1)

    def _spot_costs(self, x: Array, rises: Array, detours: Array) -> Array:
        """The part of each spot's cost that is the same on all sides of the curve."""
        displacements = abs(x - self.curve.preferred_x)
        costs = _STEEPNESS_COST * rises + _DISPLACEMENT_COST * displacements / self.field.area.width
        is_in_bundle = detours > COLUMN_SPACING / 2
        costs += np.where(is_in_bundle, np.minimum(detours, _MOST_DETOUR_COST) + _BUNDLE_COST, 0)
        for line_x in self.field.vertical_lines:
            costs[2 * abs(x - line_x) < self.label_width] += _VERTICAL_LINE_COST
        return costs

    def _is_allowed(self, y: Array, crossings: Array, detours: Array) -> NDArray[np.bool_]:
        """Which places the label may take. A main curve's label need only stay inside the area."""
        font_size = self.field.font_size
        is_allowed = (y > font_size / 2) & (y < self.field.area.height - 0.3 * font_size)
        if not self.curve.is_drawn:
            is_allowed &= (crossings < 1) & (detours < COLUMN_SPACING)
        elif not self.curve.is_main:
            is_allowed &= (crossings == 0) & (detours < _LONGEST_FAINT_LEADER)
        return is_allowed

    def _is_unambiguous(self, box: Box) -> bool:
        """Whether a label in this box is near its own curve, and clearly further from each rival.

        A rival that coincides with the curve here is just as near. That is accepted if the rival is
        faint, or if the curve is not alone anywhere else either.
        """
        distances = self.field.distances(box)
        from_edge = distances.from_edge.tolist()
        from_centre = distances.from_centre.tolist()
        own_from_edge = from_edge[self.index]
        own_from_centre = from_centre[self.index]
        for rival in self.rivals:
            is_clearly_further = (
                from_edge[rival] > _CLEARLY_FURTHER * own_from_edge + 1
                and from_centre[rival] > _CLEARLY_FURTHER * own_from_centre + 1
            )
            if is_clearly_further:
                continue
            coincides = (
                abs(from_edge[rival] - own_from_edge) < 0.5
                and abs(from_centre[rival] - own_from_centre) < 0.5
            )
            may_coincide = not self.is_ever_alone or not self.field.curves[rival].is_main
            if not (coincides and may_coincide):
                return False
        return bool(own_from_edge < box.height)

    def _leader(self, box: Box) -> Segment:
        """A line from the box to a point of the curve that is near, and apart from the rivals."""
        columns = self.field.columns
        dx = np.maximum(abs(columns - box.x) - box.width / 2, 0)
        lengths = np.hypot(dx, self.heights - box.y)
        from_nearest_rival = np.fmin.reduce(self.separations, axis=0, initial=np.inf)
        # Up to a label's height, a pixel of clearance is worth three pixels of length.
        costs = lengths - 3 * np.minimum(from_nearest_rival, box.height)
        is_candidate = self.is_alone if self.is_ever_alone else self.is_in_view
        column = np.where(is_candidate, costs, np.inf).argmin()
        return box.leader_to(columns.item(column), self.heights.item(column))
