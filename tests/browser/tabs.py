"""Browser tabs that outlive a test.

They save time: a first load costs twice as much as a later one, and a change of page half as much.
"""

import itertools
import re

from driving import DESKTOP, EXPOSE_SCRIPTS, LOOK_SERIAL, PHONE, POLL_MS, settle

# Goes to an address as Back would: Dash builds the page anew, while its scripts stay loaded.
_GO_TO = """(address) => {
    history.pushState(null, "", address);
    dispatchEvent(new PopStateEvent("popstate"));
    scrollTo({ top: 0, behavior: "instant" });
    return scripts.look.currentLook().serial;
}"""
_RESET_SHELL = """() => {
    document.querySelector("#fold[aria-expanded=false]")?.click();
    document.body.click(); // closes the menu
    document.activeElement.blur();
    localStorage.clear();
    sessionStorage.clear();
}"""
# What goes on running, or has a state that the next test would inherit.
_STATEFUL_PARTS = ".room-page, .stage, .board, details, .modal, .sweep[aria-pressed=true]"
_EMPTY_PAGE = "/between-tests"
_USUAL_MEDIA = {
    "media": "null",
    "color_scheme": "light",
    "reduced_motion": "no-preference",
    "forced_colors": "none",
}
_visit_numbers = itertools.count()


class Tab:
    """A tab with a browser profile of its own, as a visitor has. `home` is the server's URL."""

    def __init__(self, browser, home, phone):
        device = PHONE if phone else {"viewport": DESKTOP}
        context = browser.new_context(**device)
        context.add_init_script(EXPOSE_SCRIPTS)
        self.page = context.new_page()
        self.page.set_default_timeout(90_000)
        self.home = home
        self.phone = phone
        self.viewport = self.page.viewport_size
        self.devtools = context.new_cdp_session(self.page)
        self.is_loaded = False

    def _go_without_loading(self, address):
        serial_before = self.page.evaluate(_GO_TO, address)
        self.page.wait_for_function(f"{LOOK_SERIAL} > {serial_before}", polling=POLL_MS)

    def open(self, address, real_load):
        """Shows an address. It loads the page only if it must, or if asked for a `real_load`."""
        can_reuse_page = self.is_loaded and address.startswith(self.home)
        if real_load or not can_reuse_page:
            self.page.goto(address)
            return

        # From a lesson or the class, the menu would lead back to the last test's values.
        if re.search("class|lesson=", address) and _EMPTY_PAGE not in self.page.url:
            self._go_without_loading(_EMPTY_PAGE)
        settle(self.page)
        # Dash builds nothing for the address that it saw last. A tracking parameter makes the
        # address a new one, and the dashboard drops it from its links.
        separator = "&" if "?" in address else "?"
        self._go_without_loading(f"{address}{separator}utm={next(_visit_numbers)}")

    def tidy(self, keep_loaded):
        """Leaves nothing of a test but the browser's cache, and a page that stands still."""
        page = self.page
        page.unroute_all(behavior="ignoreErrors")
        page.mouse.up()
        self.is_loaded = keep_loaded and page.url.startswith(self.home)
        if not self.is_loaded:
            page.goto(f"{self.home}healthz")
        elif page.viewport_size != self.viewport or page.locator(_STATEFUL_PARTS).count():
            page.wait_for_function("window.scripts", polling=POLL_MS)
            self._go_without_loading(_EMPTY_PAGE)
            settle(page)
        page.evaluate(_RESET_SHELL)
        page.context.clear_permissions()
        self.devtools.send("Page.resetNavigationHistory")
        page.mouse.move(0, 0)
        page.set_viewport_size(self.viewport)
        page.emulate_media(**_USUAL_MEDIA)
