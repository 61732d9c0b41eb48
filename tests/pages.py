"""These checks and this finger serve the tests of every page."""

from axe_playwright_python.sync_playwright import Axe


def check_page(page):
    """Check that a page is accessible by axe's rules, and no wider than the screen."""
    result = Axe().run(page)
    assert result.violations_count == 0, result.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


class Finger:
    """Its touches go through Chromium's own input, so that it finds taps and scrolls in them."""

    def __init__(self, page):
        self._page, self._session = page, page.context.new_cdp_session(page)
        self._session.send("Emulation.setTouchEmulationEnabled", {"enabled": True})

    def aim(self, locator, share=0.5):
        """Return the point at this share of an element's width, once it can be touched."""
        locator.click(trial=True)
        box = locator.bounding_box()
        return box["x"] + share * box["width"], box["y"] + box["height"] / 2

    def tap(self, x, y):
        self.swipe(x, y, 0, 0, steps=0)

    def swipe(self, x, y, right, down, steps=10):
        self._send("touchStart", {"x": x, "y": y})
        for step in range(1, steps + 1):
            self._send("touchMove", {"x": x + right * step / steps, "y": y + down * step / steps})
        if steps:
            # A finger that rests before it lifts does not fling the page on.
            self._page.wait_for_timeout(150)
        self._send("touchEnd")

    def _send(self, kind, *points):
        self._session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
