"""Images for lecture notes, and their captions."""

import pytest

from app import server
from geowv.charts.notes import LOOKS, for_notes
from geowv.figures.catalogue import CATALOGUE
from geowv.figures.exports import caption
from geowv.scenario.link import read_link

MARKERS = {"Marker", "Sliders", "Where the sliders stand"}
# The widths in points of a column of 8.5 cm and of a 16:9 slide, and the least type for each.
PAPER = {"column": (241, 9), "slide": (960, 16)}


def caption_at(name, link):
    scenario, problems = read_link(link)
    assert not problems
    entry = CATALOGUE[name]
    return caption(entry, scenario, entry.chart(scenario, extended=True))


@pytest.mark.parametrize("name", CATALOGUE)
def test_an_image_has_every_curve_but_no_title_or_marker_and_is_legible(name):
    scenario, _problems = read_link("slots=1000")
    chart = CATALOGUE[name].chart(scenario, extended=True)
    curves = {each.name for each in chart.series if each.style in ("equilibrium", "bars")}
    for size in LOOKS:
        figure = for_notes(chart, size)
        layout = figure["layout"]
        names = {trace.get("name") for trace in figure["data"]}
        assert curves <= names
        assert not names & MARKERS
        assert "title" not in layout
        if not chart.nodes:
            points_wide, least_type = PAPER[size]
            type_size = layout["yaxis"]["tickfont"]["size"] * points_wide / layout["width"]
            assert type_size >= least_type


def test_a_caption_says_what_is_shown_at_what_values_and_by_which_formulas():
    assert caption_at("11", "p=0.3&R=12&formulas=published&dotted=hidden") == (
        "Welfare per slot, against arrival chance, p. "
        "Solid: equilibrium welfare. Dashed: optimal welfare. Shaded: lost. "
        "Unobservable queue with μb = 0.8, μν = 0.4, θ = 0.2, R = 12, C = 1, "
        "by the published formulas."
    )


@pytest.mark.parametrize(
    ("name", "link", "said", "unsaid"),
    [
        ("4", "", "Solid: equilibrium. Dashed: optimum.", "μb = "),
        ("map", "x=R&y=theta", "p = 0.75", "θ = "),
        ("toll-welfare", "toll=3", "Dash-dotted: revenue.", "toll = "),
        ("toll-welfare", "toll=3&toll_busy=4&pricing=phase", "toll = 3, toll_busy = 4", "Dotted"),
        ("11", "pin.R=7", "pale lines: unobservable queue with μb = 0.8", "p = "),
        ("decision", "", "Shaded: harm to others.", "help"),
        ("decision", "level=partial&p=0.5&mu_b=0.9&theta=0.05&C=3", "Shaded: help to", "harm"),
        ("average", "answers=hidden", "Mean number inside", "3.506"),
    ],
)
def test_a_caption_names_only_what_holds_for_the_image(name, link, said, unsaid):
    text = caption_at(name, link)
    assert said in text
    assert unsaid not in text


def test_the_papers_figure_for_notes_has_only_the_papers_curves():
    client = server.test_client()
    for folder, has_planner in ("/download", True), ("/download/paper", False):
        figure = client.get(f"{folder}/slide/7.json?R=12").json
        assert figure["layout"]["width"] == LOOKS["slide"].width
        assert ("Optimal welfare" in {each["name"] for each in figure["data"]}) == has_planner
    assert client.get("/download/column/7.json?R=-1").status_code == 400
