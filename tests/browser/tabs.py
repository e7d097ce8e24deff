"""Tabs that outlive a test. A first load costs twice as much as a later one, and a change of page half as much."""

import itertools
import re

from driving import DESKTOP, PHONE, POLL_MS, settle

# As Back would: Dash builds the page anew, while its scripts stay loaded.
_GO = """(address) => {
    history.pushState(null, "", address);
    dispatchEvent(new PopStateEvent("popstate"));
    scrollTo({ top: 0, behavior: "instant" });
    return Look.current().serial;
}"""
_FORGET = """() => {
    document.querySelector("#fold[aria-expanded=false]")?.click();
    document.body.click(); // closes the menu
    document.activeElement.blur();
    for (const storage of [localStorage, sessionStorage]) storage.clear();
}"""
_WITH_A_LIFE_OF_THEIR_OWN = ".room-page, .stage, .board, details, .modal, .sweep[aria-pressed=true]"
_visits = itertools.count()
_USUAL_MEDIA = {
    "media": "null",
    "color_scheme": "light",
    "reduced_motion": "no-preference",
    "forced_colors": "none",
}


class Tab:
    """Each has a browser profile of its own, as a visitor has."""

    def __init__(self, browser, home, phone):
        self.page = browser.new_context(**PHONE if phone else {"viewport": DESKTOP}).new_page()
        self.page.set_default_timeout(90_000)
        self.home, self.phone, self.viewport = home, phone, self.page.viewport_size
        self.devtools = self.page.context.new_cdp_session(self.page)
        self.is_loaded = False

    def _go(self, address):
        self.page.wait_for_function(
            f"Look.current().serial > {self.page.evaluate(_GO, address)}", polling=POLL_MS
        )

    def open(self, address, real_load):
        if real_load or not (self.is_loaded and address.startswith(self.home)):
            self.page.goto(address)
        else:
            if re.search("class|lesson=", address) and "between-tests" not in self.page.url:
                self._go(
                    "/between-tests"
                )  # or their menu would lead back to the last test's values
            settle(self.page)
            # Dash builds nothing for the address that it saw last, and links drop what only tracks a visitor.
            self._go(f"{address}{'&' if '?' in address else '?'}utm={next(_visits)}")

    def tidy(self, keep_loaded):
        """Leaves nothing of a test but the browser's cache, and a page that stands still."""
        page = self.page
        page.unroute_all(behavior="ignoreErrors")
        page.mouse.up()
        self.is_loaded = keep_loaded and page.url.startswith(self.home)
        if not self.is_loaded:
            page.goto(f"{self.home}healthz")
        elif page.viewport_size != self.viewport or page.locator(_WITH_A_LIFE_OF_THEIR_OWN).count():
            self._go("/between-tests")
            settle(page)
        page.evaluate(_FORGET)
        page.context.clear_permissions()
        self.devtools.send("Page.resetNavigationHistory")
        page.mouse.move(0, 0)
        page.set_viewport_size(self.viewport)
        page.emulate_media(**_USUAL_MEDIA)
