"""The paper's page."""

import io

import pytest
from driving import follow
from playwright.sync_api import expect
from pypdf import PdfReader


@pytest.mark.exhaustive
def test_no_figure_is_split_across_sheets(visit):
    sheets = [
        sheet.extract_text()
        for sheet in PdfReader(io.BytesIO(visit("paper").pdf(format="A4"))).pages
    ]
    titles, claims = (
        [sheet.count(part) for sheet in sheets] for part in ("Fig. ", "How it fares.")
    )
    assert titles == claims
    assert sum(titles) == 9


def test_every_formula_of_the_paper_page_renders(visit):
    page = visit("paper?p=0.2")
    expect(page.locator(".formula mjx-container")).to_have_count(6)
    expect(page.locator(".math code")).to_have_count(0)
    assert "$" not in page.inner_text("main")
    expect(page.locator(".js-plotly-plot")).to_have_count(9)
    follow(page, "text=Explore Figure 11")
    expect(page.locator("#caption-of-11")).to_have_attribute("aria-pressed", "true")
