"""What a link can hide: the answers, and the dotted curves."""

import re

import pytest
from examples import LEVELS
from plotly.graph_objects import Figure
from plotly.io.json import to_json_plotly

from geowv.figures import figure
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.exports import python_code
from geowv.scenario.link import read_link
from layouts.pages import compare, inside
from layouts.pages.level import level_figures
from layouts.parts.dialogs import figure_dialog
from layouts.parts.sliders import control_props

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


def test_tolls_hides_the_equilibrium_and_keeps_the_welfare_to_hunt_by(redraw):
    assert "at most 5" in str(redraw("tolls", "", compare.FIGURES["tolls"]))
    shown = redraw("tolls", "answers=hidden", compare.FIGURES["tolls"])
    assert "at most" not in str(shown)
    assert "Equilibrium" not in str(shown["tolls-graph-0.figure"])
    assert "3.853" in shown["tolls-equilibrium-numbers.children"]


@pytest.mark.parametrize("hiding", ["", "advice=shown", "answers=hidden"])
def test_tolls_says_that_it_ignores_the_published_formulas(redraw, hiding):
    assert "corrected" in redraw("tolls", f"formulas=published&{hiding}")["tolls-formulas.children"]
    assert redraw("tolls", hiding)["tolls-formulas.children"] == ""


@pytest.mark.parametrize("name", compare.FIGURES["tolls"])
@pytest.mark.parametrize("link", ["", "advice=shown", "advice=shown&answers=hidden"])
def test_a_tolls_downloads_have_advice_only_if_its_page_does(client, monkeypatch, name, link):
    scenario, _ = read_link(link)
    dialog = to_json_plotly(figure_dialog(CATALOGUE[name], scenario, extended=True))
    addresses = re.findall(r'"(/download/[^"]*)"', dialog.replace("\\u002f", "/"))
    texts = [dialog, *(client.get(address).text for address in addresses)]
    monkeypatch.setattr(Figure, "show", lambda self: texts.append(self.to_json()))
    exec(python_code(CATALOGUE[name], scenario), {})

    assert len(texts) >= 4
    assert {"6.946" in text for text in texts} == {link == "advice=shown"}


def test_the_released_downloads_of_a_toll_keep_their_advice(client):
    assert "Most revenue, flat toll" in client.get("/download/toll-welfare.csv").text
    assert "Optimal toll" in {trace.name for trace in figure("toll-welfare").data}


def test_the_trails_are_named_above_the_axes_and_not_among_their_dots(redraw):
    drawn = redraw("tolls", "answers=hidden", compare.FIGURES["tolls"])["tolls-graph-1.figure"]
    assert [shape["label"]["text"] for shape in drawn["layout"]["shapes"]] == ["Welfare", "Revenue"]
    assert not any(trace.get("text") for trace in drawn["data"])


def test_a_trail_lasts_while_its_curve_does():
    def curves(link):
        chart = CATALOGUE["toll-welfare"].on_page(read_link(f"answers=hidden&{link}")[0])
        return [trail.curve for trail in chart.trails]

    for level in LEVELS:
        assert curves(f"level={level}&toll=1") == curves(f"level={level}&toll=-6.5")
    assert not set(curves("toll=1")) & set(curves("toll=1&p=0.7"))
    # The first two curves run along the vacation toll, and the others along the busy toll.
    before, after = curves("pricing=phase"), curves("pricing=phase&toll=6")
    assert [old == new for old, new in zip(before, after, strict=True)] == [
        True,
        True,
        False,
        False,
    ]


@pytest.mark.parametrize(
    ("link", "ends"),
    [("", (-10, 10)), ("subsidies=hidden&R=7", (0, 7)), ("subsidies=hidden&toll=-1", (-10, 10))],
)
def test_a_tolls_slider_and_axis_cover_the_same_range(link, ends):
    scenario, _ = read_link(link)
    slider = control_props(scenario)["slider-toll"]
    assert (slider["min"], slider["max"]) == ends
    for name in compare.FIGURES["tolls"]:
        assert CATALOGUE[name].on_page(scenario).x.limits == ends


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


def test_outside_the_papers_figures_a_page_has_dotted_curves_only_as_published():
    def has_dotted(name, link):
        chart = CATALOGUE[name].on_page(read_link(f"mu_b=0.9&mu_v=0.5&theta=0.05&C=3&{link}")[0])
        return any(series.style == "other" for series in chart.series)

    assert has_dotted("7", "formulas=corrected")
    assert not has_dotted("levels", "formulas=corrected")
    assert has_dotted("levels", "formulas=published")
    assert has_dotted("levels", "formulas=corrected&lesson=simulation")
    assert not has_dotted("levels", "formulas=published&dotted=hidden")
    assert "published" in str(figure("levels").data)  # the library keeps them
