"""Regenerate the pictures in docs/images: `uv run --group test python -m scripts.screenshots`."""

from io import BytesIO
from pathlib import Path

from PIL import Image

from scripts.browsing import Visit, chromium, running_app

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"


def _animate(visit: Visit, file: Path, steps: int) -> None:
    """The first steps in Present."""
    visit.page.locator(".player").get_by_role("button", name="Present").click()
    frames = []
    for _ in range(steps):
        visit.page.mouse.move(0, 0)
        visit.page.wait_for_timeout(700)
        frames.append(Image.open(BytesIO(visit.page.screenshot())).convert("RGB"))
        visit.page.keyboard.press("ArrowRight")
    first, *rest = frames
    first.save(
        file,
        save_all=True,
        append_images=rest,
        duration=1100,
        lossless=True,
        minimize_size=True,
        method=4,
    )


def main() -> None:
    with running_app() as server, chromium() as browser:
        Visit(browser, server.url).settle().screenshot(IMAGES / "home.png")
        flow = Visit(browser, f"{server.url}/max-flow").settle()
        _animate(flow, IMAGES / "present.webp", steps=20)
        dark = Visit(browser, f"{server.url}/max-flow", theme="dark").settle()
        dark.page.locator("[data-step] input[type=range]").fill("24")
        dark.settle().screenshot(IMAGES / "player.png", of_tab=True)


if __name__ == "__main__":
    main()
