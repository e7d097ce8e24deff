"""The component that typesets one formula."""

from driving import FAILING
from playwright.sync_api import expect

SHOW = """(formulas) => dash_clientside.set_props("page", { children: formulas.map((tex) => ({
    namespace: "dash_html_components",
    type: "Span",
    props: {
        className: "math",
        children: { namespace: "geowv", type: "Formula", props: { tex, display: true } },
    },
})) })"""


def test_each_formula_is_typeset_by_itself_even_if_mathjax_was_lost_once(visit):
    page = visit("lessons", real_load=True, spoils=True, expected=FAILING)
    assert page.evaluate("typeof MathJax") == "undefined"
    page.route("**/mathjax.js", lambda route: route.abort(), times=1)
    labelled = [rf"\begin{{equation}}\label{{w}}{letter}\end{{equation}}" for letter in "aab"]
    defining = [r"\def\pi{3}\newcommand{\mine}{c}\mine\pi", r"\pi"]
    refused = [r"\mine", r"\frac{a", r"\color{red}x", r'\mmlToken{mi}[href="/paper"]{x}']
    page.evaluate(SHOW, [*labelled, *defining, *refused])
    expect(page.locator(".math math")).to_have_text(["a", "a", "b", "c3", "π"])
    expect(page.locator(".math .refused")).to_have_text(refused)
    expect(page.get_by_role("alert")).to_have_count(0)
