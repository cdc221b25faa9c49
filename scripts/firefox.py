"""Driving the installed Firefox through Marionette, its own protocol, which needs no driver."""

import json
import os
import shutil
import socket
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from marionette_driver import Wait
from marionette_driver.errors import ElementClickInterceptedException, StaleElementException
from marionette_driver.marionette import Marionette

from scripts.browsing import PATIENCE_MS

_QUIET = {
    "app.normandy.enabled": False,
    "app.update.disabledForTesting": True,
    "browser.newtabpage.enabled": False,
    "browser.region.network.url": "",
    "browser.safebrowsing.update.enabled": False,
    "browser.startup.homepage_override.mstone": "ignore",
    "browser.startup.page": 0,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.systemAddon.update.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disabled": True,
    "network.proxy.allow_bypass": False,
    "network.proxy.failover_direct": False,
    "network.trr.mode": 5,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "toolkit.telemetry.server": "",
    "toolkit.telemetry.unified": False,
}
# The player lives in a shadow root, which a plain query does not enter.
_FIND = """
const [selector, words] = arguments;
const within = (root) => [
  ...root.querySelectorAll(selector),
  ...[...root.querySelectorAll("*")].flatMap((el) => el.shadowRoot ? within(el.shadowRoot) : []),
];
return within(document).find((each) => each.checkVisibility() && each.textContent.includes(words));
"""
_SCRIPT_ERRORS = """
return Services.console.getMessageArray()
  .filter((each) => each instanceof Ci.nsIScriptError && !(each.flags & each.warningFlag))
  .filter((each) => /^(http|file|blob):/.test(each.sourceName) && /javascript/.test(each.category))
  .map((each) => each.errorMessage);
"""


def firefox_path() -> str | None:
    names = (os.environ.get("BOOLFLOW_FIREFOX"), "firefox-esr", "firefox")
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


def wait_for(condition: Callable[[], Any], what: str) -> Any:
    """Return the condition's first true value. A page that is being redrawn is tried again."""
    passing = (StaleElementException, ElementClickInterceptedException)
    waiting = Wait(None, timeout=PATIENCE_MS / 1000, ignored_exceptions=passing)
    return waiting.until(lambda _: condition(), message=f"waiting for {what}")


class Firefox:
    def __init__(self, client: Marionette, downloads: Path) -> None:
        self.client, self._downloads = client, downloads

    def find(self, selector: str, words: str = "") -> Any:
        """Wait for a visible element that has these words, and return it."""
        return wait_for(
            lambda: self.client.execute_script(_FIND, [selector, words]), f"{selector} {words}"
        )

    def click(self, selector: str, words: str = "") -> None:
        wait_for(lambda: self.find(selector, words).click() or True, f"a click on {selector}")

    def download(self, words: str, suffix: str) -> Path:
        """Press a button, and return the file once Firefox has written all of it."""

        def finished() -> Path | None:
            files = [file for file in self._downloads.glob(f"*{suffix}") if file.stat().st_size]
            return files[0] if files and not any(self._downloads.glob("*.part")) else None

        for earlier in self._downloads.glob(f"*{suffix}"):
            earlier.unlink()
        self.click("button", words)
        return wait_for(finished, f"a {suffix} file")

    def take_script_errors(self) -> list[str]:
        """Return the uncaught errors of pages since the last call."""
        with self.client.using_context("chrome"):
            errors = self.client.execute_script(_SCRIPT_ERRORS)
            self.client.execute_script("Services.console.reset()")
        return errors


@contextmanager
def firefox(folder: Path) -> Iterator[Firefox]:
    """Start a Firefox that reaches only loopback, with its profile and downloads in the folder."""
    profile, downloads = folder / "profile", folder / "downloads"
    profile.mkdir()
    downloads.mkdir()
    # Whatever the preferences miss goes to a proxy on a port that we hold and never answer on.
    with socket.socket() as dead_end:
        dead_end.bind(("127.0.0.1", 0))
        preferences = _QUIET | {
            "network.proxy.type": 1,
            "network.proxy.socks": "127.0.0.1",
            "network.proxy.socks_port": dead_end.getsockname()[1],
            "browser.download.folderList": 2,
            "browser.download.dir": str(downloads),
            "browser.download.alwaysOpenPanel": False,
            # Firefox takes a free port and writes its number into the profile.
            "marionette.port": 0,
            # Automation would relax this, but an offline page must work under the usual rule.
            "security.fileuri.strict_origin_policy": True,
        }
        lines = (f'user_pref("{name}", {json.dumps(v)});\n' for name, v in preferences.items())
        (profile / "user.js").write_text("".join(lines))
        flags = ["--headless", "--no-remote", "--marionette", "--remote-allow-system-access"]
        process = subprocess.Popen(
            [firefox_path() or "firefox", *flags, "--profile", profile],
            # A released Firefox ignores `services.settings.server` without the first of these.
            env={
                **os.environ,
                "MOZ_REMOTE_SETTINGS_DEVTOOLS": "1",
                "MOZ_CRASHREPORTER_DISABLE": "1",
            },
            stdout=subprocess.DEVNULL,
        )
        try:
            port_file = profile / "MarionetteActivePort"
            port = wait_for(lambda: port_file.exists() and port_file.read_text(), "Firefox")
            client = Marionette("127.0.0.1", int(port))
            client.start_session()
            client.set_window_rect(width=1366, height=768)
            yield Firefox(client, downloads)
            client.delete_session()
        finally:
            process.terminate()
            process.wait()
