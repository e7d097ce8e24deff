import re

import pytest
from driving import answered, details, enter, linked, open_dialog, serious_faults, settle, thumb
from examples import sampled
from playwright.sync_api import expect

from geowv.scenario.parameters import PARAMETERS


@pytest.mark.parametrize("theme", sampled(["light", "dark"], [0]))
def test_axe_finds_nothing_serious_in_dialogs_and_messages(visit, theme, some):
    page = visit("?p=7", color_scheme=theme)
    # An item of a menu is hidden again, so the focus goes back to the menu's button.
    focus_after = {
        details(3): "#help-of-3",
        "#open-glossary": "#open-glossary",
        "#open-share": "#open-share",
    }
    for opener in some(focus_after):
        open_dialog(page, opener)
        assert serious_faults(page, "body > :not(#react-entry-point), .messages") == []
        page.keyboard.press("Escape")
        expect(page.locator(focus_after[opener])).to_be_focused()


def test_the_keyboard_reaches_every_control_with_a_visible_focus(visit):
    page = visit("compare?view=tolls")
    reached = set()
    for _ in range(page.locator(":is(a, button, input, [role=slider]):visible").count()):
        page.keyboard.press("Tab")
        shown = (
            "document.querySelector('.btn-check:focus + .btn, :not(.btn-check):focus')"
            " ?? document.body"
        )
        assert (
            page.evaluate(f"({shown}) === document.body || getComputedStyle({shown}).outlineStyle")
            != "none"
        )
        reached |= set(
            page.evaluate(
                "['id', 'ariaLabel', 'title'].map((name) => document.activeElement[name])"
            )
        )
    assert reached >= {
        "reset",
        "set-optimal-toll",
        "Fill the screen with: Welfare and revenue",
        *(each.label for each in PARAMETERS.values()),
    }
    thumb(page, "R").press("ArrowRight")
    linked(page, R=10.5)
    with answered(page):
        page.get_by_label("Observable", exact=True).press("ArrowRight")
    expect(page.get_by_label("Partial", exact=True)).to_be_focused()
    page.press("a:has(#view-map)", "Enter")
    expect(page.locator("#figure-map")).to_be_visible()
    expect(page.locator("a:has(#view-map)")).to_be_focused()


def test_a_figures_summary_follows_the_data(visit):
    page = visit("unobservable")
    enter(page, "p", "0.9")
    expect(page.locator("#figure-11")).to_have_accessible_name(
        re.compile("peak of 3.84 at 0.64; it is 0 at the marker")
    )


def test_what_is_drawn_with_backgrounds_shows_in_forced_colours(visit):
    page = visit(
        "queue?view=animation&p=0.99&mu_v=0.01",
        spoils=True,
        forced_colors="active",
        reduced_motion="reduce",
    )
    for _ in range(3):
        page.click("#step")
    expect(page.locator("#line .customer").first).to_be_visible()
    marks = {
        "#slider-p input": "background: none",
        ".icon-expand::before": "background: none",
        "#view-animation": "text-decoration: none",
        ":checked + .btn": "outline: none",
        ".customer::before": "background: none",
    }
    for selector, without in marks.items():
        part = page.locator(selector.removesuffix("::before")).first
        before = part.screenshot()
        page.add_style_tag(content=f"{selector} {{ {without} !important }}")
        assert part.screenshot() != before, selector


TRANSLATE = """() => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts.filter((each) => !each.parentElement.closest('svg, script, option'))) {
        const outer = document.createElement('font');
        outer.append(Object.assign(document.createElement('font'), { textContent: text.data }));
        text.replaceWith(outer);
    }
}"""


@pytest.mark.exhaustive
def test_a_translated_page_keeps_working(visit):
    page = visit("queue?view=animation", spoils=True)
    for selector, sign in {
        "#step font font": "#narration:has-text('Slot 1:')",
        "#play font font": "#play:text-is('Pause')",
        "#restart font font": "#count-arrived:text-is('0')",
        "#pin font font": "#pin:text-is('Unpin')",
        "#level-partial font font": "#strategy-in-use:has-text('always join')",
        ".group > button font font": "#nav-observable",
        "#nav-observable font font": "#loss:has-text('21.1%')",
    }.items():
        page.evaluate(TRANSLATE)
        page.click(selector)
        expect(page.locator(sign)).to_be_visible()
    for text, shown in (("abc", "21.1%"), ("0.01", "0%"), ("2", "0%")):
        settle(page).evaluate(TRANSLATE)
        enter(page, "p", text)
        expect(page.locator("#loss")).to_have_text(shown)
    expect(page.get_by_role("alert")).to_contain_text("“2” is out of range")
    page.evaluate(TRANSLATE)
    thumb(page, "p").fill("0.75")
    expect(settle(page).locator("#loss")).to_have_text("21.1%")
    expect(page.locator("#readout")).to_contain_text("welfare 3.853")
