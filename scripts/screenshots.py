"""Regenerate the pictures in docs/images: `uv run python -m scripts.screenshots`."""

from pathlib import Path

from scripts.browsing import Visit, chromium, running_app

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"


def main() -> None:
    with running_app() as server, chromium() as browser:
        Visit(browser, server.url).settle().screenshot(IMAGES / "home.png")
        Visit(browser, f"{server.url}/max-flow").settle().screenshot(IMAGES / "max-flow.png")
        dark = Visit(browser, f"{server.url}/max-flow", theme="dark").settle()
        dark.page.locator("[data-step] input[type=range]").fill("24")
        dark.settle().screenshot(IMAGES / "player.png", of_tab=True)


if __name__ == "__main__":
    main()
