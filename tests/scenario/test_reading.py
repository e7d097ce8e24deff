"""How typed numbers are read, and that a link holds the whole scenario."""

import pytest
from examples import models, tries
from hypothesis import given
from hypothesis import strategies as st

from geowv import Model
from geowv.scenario.link import read_link
from geowv.scenario.parameters import PARAMETERS
from geowv.scenario.reading import exact_text, read_number, read_parameter
from geowv.scenario.state import CHOICES, DEFAULT, NUMBERS, Scenario, edited


@pytest.mark.parametrize(
    "text",
    [
        "0,4",
        ".4",
        ",4",
        "4e-1",
        "4E−1",
        "40%",
        "40 %",
        "2/5",
        " 2 / 5 ",
        "\xa00.4\t",
        "０．４",
        "４０％",
        "+0.4",
        "0,400",
    ],
)
def test_ways_to_write_two_fifths(text):
    assert read_parameter(PARAMETERS["p"], text) == 0.4


@pytest.mark.parametrize(
    ("text", "value"),
    [("0.333", 0.333), ("0,333", 0.333), ("7%", 0.07), ("33.3%", 0.333), ("1/3", 1 / 3)],
)
def test_values_between_steps_are_kept(text, value):
    assert read_parameter(PARAMETERS["theta"], text) == value


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("toll", "2,566", 2.566),
        ("toll", "−2,566", -2.566),
        ("C", "1,000", 1),
        ("p", "12,500%", 0.125),
        ("p", "500/1,000", 0.5),
        ("seed", "2,566", 2566),
    ],
)
def test_of_two_readings_the_only_one_in_range_is_taken(name, text, value):
    assert edited(DEFAULT, {name: text}) == (DEFAULT.changed(**{name: value}), [])


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("p", "", "empty"),
        ("p", "abc", "not a number"),
        ("p", "nan", "not a number"),
        ("p", "-1", "out of range"),
        ("p", "1", "out of range"),
        ("p", "40", "out of range"),
        ("p", "1/0", "divides by zero"),
        ("p", "0.4.1", "not a number"),
        ("mu_v", "1e999", "too large"),
        ("C", "0", "out of range"),
        ("seed", "1,000", "could mean 1000 or 1"),
        ("R", "62,500", "out of range"),
        ("R", "40%", "only a probability"),
        ("R", "1_0", "not a number"),
        ("R", "1 0", "not a number"),
        ("R", "2²", "not a number"),
        ("R", "1½", "not a number"),
        ("n0", "2.5", "not whole"),
    ],
)
def test_bad_input_is_explained_and_nothing_else_is_lost(name, text, cause):
    before = DEFAULT.changed(p=0.3, C=2.0)
    after, (message,) = edited(before, {name: text, "theta": "0.6"})
    assert after == before.changed(theta=0.6)
    parameter = NUMBERS[name]
    for part in (
        parameter.label,
        f"from {exact_text(parameter.low)} to {exact_text(parameter.high)}",
        cause,
    ):
        assert part in message


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_number_reads_back(value):
    assert read_number(exact_text(value), percent=False) == value


@tries(400)
@given(
    st.sampled_from([*NUMBERS, *CHOICES, "lesson", "pin.p"]),
    st.one_of(st.text(), st.text("0123456789.,e-+/% &=")),
)
def test_any_text_gives_a_scenario_that_links_back(name, text):
    scenario, _ = read_link(f"{name}={text}")
    for number in NUMBERS.values():
        assert number.low <= scenario[number.name] <= number.high
    assert read_link(scenario.link()) == (scenario, [])


@pytest.mark.parametrize(
    "query",
    [
        "P=0.4&MU_B=0.9&Theta=0.1&r=5&FORMULAS=Published",
        "p=40%&%CE%BCb=0,9&%CE%B8=1%2F10&R=+5+&formulas=published",
        "p=.4&amp;µ_b=.9&amp;amp;θ=.1&amp%3BR=5&#38;formulas=published",
        "utm_source=mail&p=0.4&mu-b=0.9&fbclid=x%ff&theta=0.1&R=5&R=5&formulas=published&&gclid=1",
    ],
)
def test_links_survive_their_journeys(query):
    expected = DEFAULT.changed(p=0.4, mu_b=0.9, theta=0.1, R=5, formulas="published")
    assert read_link(query) == (expected, [])


@pytest.mark.parametrize(
    ("query", "named"),
    [("p=0.2&P=0.3", "different values"), ("thetta=0.3", "thetta"), ("toll=11", "from -10 to 10")],
)
def test_nothing_in_a_link_is_dropped_in_silence(query, named):
    scenario, (message,) = read_link(query)
    assert scenario == DEFAULT
    assert named in message


def test_a_toll_follows_a_falling_reward_and_says_so():
    after, (message,) = edited(DEFAULT.changed(toll=-8.0), {"R": "5"})
    assert after.toll == -5
    assert "moved to -5" in message


def test_the_axes_swap_rather_than_coincide():
    for edit in ({"x": "mu_b"}, {"y": "p"}):
        assert edited(DEFAULT, edit) == (DEFAULT.changed(x="mu_b", y="p"), [])
    assert edited(DEFAULT, {"x": "R", "y": "R"}).scenario.y != "R"


@given(models(), models())
def test_a_pin_survives_its_link(before, after):
    start = DEFAULT.changed(model=before, formulas="published")
    pinned = edited(start, {"pin": "on"}).scenario
    moved_on = pinned.changed(model=after)
    assert read_link(moved_on.link()).scenario.pin == Scenario(before, "published")


def test_a_link_names_a_lessons_part_only_after_the_first():
    assert read_link("part=1").scenario.link() == DEFAULT.link()
    assert read_link("part=12").scenario.link() == f"{DEFAULT.link()}&part=12"


@pytest.mark.parametrize("text", ["0", "-1", "1.5", "two", "1000", "²"])
def test_a_part_that_is_no_number_of_a_part_is_refused(text):
    scenario, (problem,) = read_link(f"part={text}")
    assert scenario == DEFAULT
    assert problem.startswith("part must be a whole number from 1 to 999")


def test_stored_links_open_whole():
    """Released links must keep their meaning: add to this test, and never change it."""
    scenario, problems = read_link(
        "p=0.5&mu_b=0.9&mu_v=0.5&theta=0.05&R=10&C=3&formulas=published&level=partial&view=tolls"
        "&x=R&y=C&pricing=phase&strategy=own&slots=1000&step=explain&guess=b&toll=1.5&toll_busy=-2"
        "&n0=7&n1=8&q0=0.1&q1=0.2&q=0.3&seed=9&lesson=tolls&focus=toll-welfare"
        "&pin.p=0.25&pin.toll=4"
    )
    assert problems == []
    assert scenario == Scenario(
        model=Model(0.5, 0.9, 0.5, 0.05, 10, 3),
        formulas="published",
        level="partial",
        view="tolls",
        x="R",
        y="C",
        pricing="phase",
        toll=1.5,
        toll_busy=-2,
        strategy="own",
        n0=7,
        n1=8,
        q0=0.1,
        q1=0.2,
        q=0.3,
        seed=9,
        slots="1000",
        lesson="tolls",
        step="explain",
        guess="b",
        focus="toll-welfare",
        pin=DEFAULT.changed(p=0.25, toll=4),
    )
    assert read_link("").scenario == Scenario(
        model=Model(0.75, 0.8, 0.4, 0.2, 10, 1),
        formulas="corrected",
        level="observable",
        view="",
        x="p",
        y="mu_b",
        pricing="flat",
        toll=0,
        toll_busy=0,
        strategy="equilibrium",
        n0=3,
        n1=5,
        q0=0.5,
        q1=0.5,
        q=0.5,
        seed=1,
        slots="1000000",
        lesson="",
        step="scene",
        guess="",
        focus="",
        pin=None,
    )
