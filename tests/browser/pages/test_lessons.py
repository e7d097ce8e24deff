"""The lessons' page."""

import re

import pytest
from driving import LOOK_SERIAL, answered, boxes, click, curves, enter, follow, linked, thumb
from examples import sampled
from harness import ROOT
from playwright.sync_api import expect

from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.catalogue import read_catalogue
from geowv.lessons.text.mathjax import KNOWN

LESSONS = read_catalogue().lessons


@pytest.mark.parametrize("lesson", sampled(LESSONS.values(), [0]), ids=LESSONS)
def test_a_lesson_from_start_to_end(visit, lesson):
    page = visit("lessons?p=0.11&toll=8&level=unobservable")
    follow(page, f"text={lesson.title}")
    assert linked(page, lesson=lesson.name) == lesson.scenario.settings()
    expect(page.get_by_role("alert")).to_have_count(0)
    follow(page, ".onward")
    click(page, f"#guess-{lesson.answer}")
    expect(page.locator(f"#figure-{lesson.figure}")).to_have_count(0)
    follow(page, ".onward")
    linked(page, step="explore")
    if lesson.name in ("thresholds", "tolls"):
        assert "Join up to" not in page.inner_text("main")
        assert all(len(each["x"]) < 3 for each in curves(page, lesson.figure).values()) == (
            lesson.name == "tolls"
        )
        click(page, "#show-answers")
    about_formulas = lesson.name in ("two-humps", "simulation")
    expect(page.locator("#row-formulas")).to_be_visible(visible=about_formulas)
    assert about_formulas or not any("published" in name for name in curves(page, lesson.figure))
    chart = CATALOGUE[lesson.figure].chart(lesson.scenario)
    assert [each.y[-1] for each in chart.series if each.here] == [
        curves(page, lesson.figure)[each.name]["y"][-1] for each in chart.series if each.here
    ]
    assert curves(page, lesson.figure)
    expect(page.locator(".sliders .slider-row:visible")).to_have_count(len(lesson.sliders))
    follow(page, ".onward")
    expect(page.locator("#feedback")).to_contain_text("You predicted it")


def test_a_short_link_to_a_step_starts_from_the_lessons_values(visit):
    page = visit("lessons?lesson=two-humps&step=explore&R=12")
    linked(page, theta=0.05, C=3, R=12)
    click(page, "#reset")
    linked(page, theta=0.05, R=10)
    expect(thumb(page, "C")).to_be_hidden()
    page.click("#more-sliders")
    expect(thumb(page, "C")).to_be_visible()


def test_an_explanation_stands_beside_its_own_figure(visit):
    page = visit("lessons?lesson=thresholds&step=explore&guess=a&R=20")
    follow(page, ".onward")
    linked(page, R=10, guess="a", step="explain")
    expect(page.locator("#lesson-moved")).to_be_hidden()
    expect(page.locator(".slot li")).to_have_count(4)
    enter(page, "R", "20")
    click(page, "#lesson-moved button")
    expect(page.locator("#lesson-moved")).to_be_hidden()
    linked(page, R=10)


def test_the_keyboard_comes_to_the_prediction_before_the_next_step(visit):
    page = visit("lessons?lesson=tolls")
    with answered(page, LOOK_SERIAL):
        page.press(".onward", "Enter")
    expect(page.locator(".story")).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.locator(".story input").first).to_be_focused()


def test_a_lecturers_lessons_are_served_as_text_beside_the_faults(visit, own_lessons):
    text = (ROOT / "geowv/lessons/20-tolls.toml").read_text(encoding="utf-8")
    markup = "<img src=x onerror=alert(1)>"
    text = text.replace("What does a toll do?", markup).replace(
        "Selfish customers join", f"{markup} [a](javascript:1)"
    )
    own_lessons("mine.toml", text, encoding="utf-16")
    own_lessons("<b>.toml", "title = 1")
    page = visit("lessons")
    expect(page.locator("#lesson-faults")).to_contain_text("<b>.toml is left out: it has no about")
    follow(page, ".tiles > :last-child .tile")
    expect(page.locator("h1")).to_have_text(f"Lesson 9. {markup}")
    expect(page.locator(".story")).to_contain_text(markup)
    expect(page.locator("main img, a[href='javascript:1']")).to_have_count(0)

    scene = (
        "The chance $\\theta$, and $\\rho = \\frac{p}{\\beta}$. "
        "It costs $8, or $1 a slot: 2*3*4, mu_b mu_v."
    )
    text = re.sub(
        'scene = """.*?"""', lambda _: f'scene = """\t{scene}\n•\tone\n•\ttwo"""', text, flags=re.S
    )
    own_lessons("mine.toml", text.replace("Only lower welfare", "Lower $\\mu$"), encoding="utf-8")
    page.reload()
    expect(page.locator(".story mjx-container")).to_have_count(2)
    expect(page.locator(".story")).to_contain_text("It costs $8, or $1 a slot: 2*3*4, mu_b mu_v.")
    expect(page.locator(".story li")).to_have_text(["one", "two"])
    expect(page.locator(".story :is(pre, em, [data-mjx-error])")).to_have_count(0)
    follow(page, ".onward")
    expect(page.locator("#guess-a mjx-container")).to_have_count(1)


def test_a_newcomer_on_a_phone_starts_with_the_running_queue_and_a_shut_drawer(visit):
    page = visit(phone=True)
    expect(page.locator(".start-here")).to_be_in_viewport()
    follow(page, ".start-here")
    expect(page.locator("#narration")).to_contain_text("Slot")
    expect(page.locator("#limit")).to_be_hidden()
    for step in ("predict", "explore"):
        expect(page.locator("#fold")).to_have_attribute("aria-expanded", "false")
        follow(page, ".onward")
        linked(page, step=step)
    for part in (
        thumb(page, "R"),
        page.locator("#figure-decision"),
        page.locator(".fitted"),
        page.locator(".onward"),
    ):
        expect(part).to_be_in_viewport(ratio=1)
    assert boxes(page, "#figure-decision")[0]["bottom"] < boxes(page, ".fitted")[0]["top"]
    page.click("#part-on")
    expect(page.locator(".prose:visible")).to_have_text(re.compile("^Raise the reward"))
    follow(page, ".onward")
    tops = [
        boxes(page, each)[0]["top"]
        for each in ("#feedback", "#figure-decision", ".story", ".one-slot", ".onward")
    ]
    assert tops == sorted(tops)


TYPED = r"""
$$
U = R % reward
- C W
$$
Geo$^X$/Geo/1 is 2$\times$ \(\rho\), __strong__, with $R = \$10$,
$\boldsymbol{\pi}$, $\bm{x + y}$ and $\color{red}{x}$.

| event | chance |
|---|---|
| late | $P(a | b)$ |

1. One $$f = 1 \text{ if $n \le 7$}$$
2. Two
"""
SPOKEN = "(all) => all.map((each) => each.querySelector('mjx-assistive-mml').textContent)"
UNSET = """(names) => names.filter((name) => {
    const tex = name[0] === "{" ? `\\\\begin${name}\\\\end${name}` : `\\\\${name}`;
    try {
        MathJax.tex2mml(tex);
        return false;
    } catch (error) {
        return /Undefined control|Unknown env/.test(error.message);
    }
})"""


def test_a_lecturers_tex_is_set_as_in_a_paper(visit, own_lessons):
    text = (ROOT / "geowv/lessons/20-tolls.toml").read_text(encoding="utf-8")
    own_lessons(
        "mine.toml",
        re.sub(
            'scene = """.*?"""',
            lambda _: f"scene = {3 * chr(39)}{TYPED}{3 * chr(39)}",
            text,
            flags=re.S,
        ),
    )
    page = visit("lessons?lesson=mine")
    expect(page.locator(".story mjx-container")).to_have_count(9)
    spoken = [
        each.replace("\xa0", " ")
        for each in page.eval_on_selector_all(".story mjx-container", SPOKEN)
    ]
    assert spoken[:6] + spoken[7:] == [
        "U=R−CW",
        "X",
        "×",
        "ρ",
        "R=$10",
        "π",
        "P(a|b)",
        "f=1 if n≤7",
    ]
    expect(page.locator(".story [data-c='1D745']")).to_have_count(1)  # a bold π
    expect(page.locator(".story td")).to_have_count(2)
    expect(page.locator(".story ol > li")).to_have_count(2)
    expect(page.locator(".story :is(strong, code)")).to_have_text(["strong", r"\color{red}{x}"])
    expect(page.locator("#connection")).to_be_hidden()
    assert page.evaluate(UNSET, [*sorted(KNOWN), "nonsense"]) == ["nonsense"]


def test_a_labelled_equation_can_be_shown_again_and_again(visit, own_lessons):
    text = (ROOT / "geowv/lessons/20-tolls.toml").read_text(encoding="utf-8")
    scene = (
        r"\newcommand{\E}{E}\noindent See \eqref{w}: "
        r"\begin{equation}\label{w} \E = \text{21\% lost}\end{equation}"
    )
    own_lessons(
        "mine.toml", re.sub('scene = """.*?"""', lambda _: f'scene = "{scene}"', text, flags=re.S)
    )
    page = visit("lessons?lesson=mine")
    for _ in range(2):
        expect(page.locator(".story .prose > p")).to_have_text("See (1):")
        expect(page.locator(".story mjx-assistive-mml")).to_have_text("E=21% lost(1)")
        follow(page, ".onward")
        follow(page, "text=1. The scene")
