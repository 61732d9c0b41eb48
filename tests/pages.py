"""What every page must be."""

from axe_playwright_python.sync_playwright import Axe


def check_page(page):
    """Accessible by axe's rules, and no wider than the screen."""
    result = Axe().run(page)
    assert result.violations_count == 0, result.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
