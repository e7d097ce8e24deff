"""A small legend, for curves that run too close together to be labelled where they are. All is in pixels."""

import itertools
import math

import numpy as np

from geowv.charts.area import Area
from geowv.charts.chart import Series
from geowv.charts.look import text_width
from geowv.charts.placing import Box

SAMPLE = 1.5  # the length of a curve's sample, in heights of type


def legend_boxes(names: list[str], curves: list[Series], taken: list[Box], size: float, area: Area) -> list[Box]:
    """A box for each name and its sample: in one column or two, wherever along the edges they cover least."""
    across = np.linspace(0, area.width, 80)
    x = np.linspace(*area.x, len(across))
    heights = area.up(np.array([np.interp(x, each.x, each.y, np.nan, np.nan) for each in curves]))
    width, height = max(text_width(name, size) for name in names) + (SAMPLE + 0.3) * size, size + 3

    def cost(block: Box) -> float:
        covered = (2 * abs(across - block.x) < block.width) & (2 * abs(heights - block.y) < block.height + 6)
        return float(covered.sum() + 10 * sum(map(block.touches, taken)))

    blocks = [
        Box(wide / 2 + 4 + right * (area.width - wide - 4), tall / 2 + 2 + up * (area.height - tall - 2), wide, tall)
        for wide, tall in ((width, len(names) * height), (2 * width, math.ceil(len(names) / 2) * height))
        for up, right in itertools.product((1, 0, 0.5), (0, 1, 0.5))
        if wide == width or wide < area.width
    ]
    best = min(blocks, key=cost)
    left, top, rows = best.x - best.width / 2, best.y + best.height / 2, round(best.height / height)
    return [
        Box(left + (i // rows + 0.5) * width, top - (i % rows + 0.5) * height, width, height) for i in range(len(names))
    ]
