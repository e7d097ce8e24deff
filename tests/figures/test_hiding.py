"""What a link can hide: the answers, and the dotted curves."""

import re

import pytest
from examples import LEVELS

from geowv.figures import figure
from layouts.pages import compare, inside
from layouts.pages.level import level_figures

VIEWS = {level: level_figures(level) for level in LEVELS} | compare.FIGURES | inside.FIGURES


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("view", [view for view in VIEWS if view != "tolls"])
def test_no_text_of_a_page_gives_a_number(redraw, view, level):
    def numbers(answers):
        shown = redraw(
            view, f"level={level}&view=working&slots=1000&answers={answers}", VIEWS[view]
        )
        return re.findall(
            r"\d", str([value for key, value in shown.items() if key.endswith(".children")])
        )

    assert numbers("shown")
    assert numbers("hidden") == []


def test_the_tolls_advice_waits_for_the_answers(redraw):
    shown = redraw("tolls", "advice=shown&answers=hidden")
    assert (shown["toll-advice.children"], shown["set-optimal-toll.hidden"]) == ("", True)
    assert "at most 5" in shown["tolls-equilibrium-0.children"]  # under the slider's toll


def test_ones_own_strategy_is_no_answer(redraw):
    shown = redraw("diagram", "strategy=own&answers=hidden", ["diagram"])
    assert "at most 3" in shown["diagram-strategy.children"]
    assert shown["diagram-graph-0.figure"]["data"]


def test_an_image_can_leave_out_the_dotted_curves(client):
    def names(link):
        return [
            trace["name"]
            for trace in client.get(
                f"/download/7.json?mu_b=0.9&mu_v=0.5&theta=0.05&C=3&{link}"
            ).json["data"]
        ]

    assert "As published: Equilibrium welfare" in names("")
    assert "Equilibrium welfare" in names("dotted=hidden")
    assert "published" not in str(names("dotted=hidden")) + str(figure(7, dotted="hidden").data)
