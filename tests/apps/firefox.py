"""Mozilla's Marionette drives Firefox as its users have it."""

import gc
import os
import shutil
from contextlib import contextmanager
from unittest.mock import patch

from marionette_driver import By, Wait, errors
from marionette_driver.marionette import Marionette

from tests.apps.speechd.desktop import new_desktop
from tests.running import require

# Only a failing test waits this long, and a build on a busy machine must not make one fail.
PATIENCE_SECONDS = 200
# Marionette's own preferences turn off updates and telemetry. Without DNS, whatever is left
# cannot reach a host, while the tests' servers have numeric addresses.
PREFERENCES = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "gfx.webrender.all": False,
    "media.navigator.streams.fake": True,
    "media.navigator.permission.disabled": True,
}


@contextmanager
def running_firefox(folder, **environment):
    """Start it headless, with a fake microphone, and with its profile and downloads in `folder`.

    It gets a loudspeaker of its own, since Firefox starts no audio graph without one.
    """
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    require(program and shutil.which("pulseaudio"), "firefox-esr and pulseaudio")
    downloads = {"browser.download.folderList": 2, "browser.download.dir": str(folder)}
    options = {"app": "fxdesktop", "headless": True, "prefs": PREFERENCES | downloads}
    options |= {"workspace": str(folder), "gecko_log": str(folder)}
    with new_desktop(48000) as desktop:
        with patch.dict(os.environ, desktop.environment | environment, clear=True):
            firefox = Firefox(Marionette(port=0, bin=program, **options), folder)
        try:
            firefox.driver.start_session()
            yield firefox
        finally:
            firefox.driver.cleanup()
            # The profile's finaliser fails noisily if it is left until Python exits.
            del firefox.driver
            gc.collect()


class Firefox:
    """Elements are named by CSS selectors, and every step waits for what it needs."""

    def __init__(self, driver, downloads):
        self.driver, self.downloads = driver, downloads

    def until(self, condition):
        passing = (errors.NoSuchElementException, errors.StaleElementException)
        passing += (errors.ElementClickInterceptedException, errors.ElementNotInteractableException)
        wait = Wait(self.driver, PATIENCE_SECONDS, ignored_exceptions=passing)
        return wait.until(lambda _: condition())

    def find(self, selector):
        return self.until(lambda: self.driver.find_element(By.CSS_SELECTOR, selector))

    def find_all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def click(self, selector):
        self.until(lambda: self.find(selector).click() or True)

    def expect(self, selector, text):
        self.until(lambda: text in self.find(selector).text)

    def download(self, selector, name):
        """Click a link, and return the path of the file once all of it is there."""
        self.click(selector)
        path = self.downloads / name
        self.until(lambda: path.exists() and path.stat().st_size)
        return path

    def evaluate(self, expression, *arguments):
        return self.driver.execute_script(f"return {expression}", arguments, sandbox=None)
