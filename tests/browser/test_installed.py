"""The wheel, run outside the checkout."""

import shutil
import subprocess
import sys
import zipfile

import pytest
from playwright.sync_api import expect

from boolflow.state.examples import samples
from boolflow.state.paths import APP_ROOT
from core.jit import ALWAYS_COMPILE
from scripts.browsing import Visit, running_app


@pytest.mark.skipif(shutil.which("uv") is None, reason="building the wheel needs uv")
def test_the_wheel_serves_a_first_deep_link_with_nothing_from_elsewhere(browser, tmp_path):
    subprocess.run(["uv", "build", "--quiet", "--wheel", "-o", tmp_path, APP_ROOT], check=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(installed := tmp_path / "site")
    # `python -m` looks in its working folder first, so this is the wheel's code.
    where = [sys.executable, "-c", "from boolflow.state.paths import APP_ROOT; print(APP_ROOT)"]
    found = subprocess.check_output(where, cwd=installed, text=True)
    assert found.strip() == str(installed / "boolflow" / "_app")

    settings = {"STREAMLIT_SERVER_BASE_URL_PATH": "class", ALWAYS_COMPILE: "0"}
    with running_app(folder=installed, environment=settings) as server:
        home = f"{server.url}/class"
        visitor = Visit(browser, f"{home}/max-flow", theme="dark").settle()
        expect(visitor.sidebar).to_contain_text(samples("flow")[0].description)
        expect(visitor.main.locator(".js-plotly-plot").first).to_be_visible()
        expect(visitor.page.get_by_test_id("stApp")).to_have_css(
            "background-color", "rgb(17, 21, 28)"
        )
        assert visitor.go_to("Home").page.url.rstrip("/") == home
        visitor.close()
    assert all(url.startswith((f"{home}/", "data:", "blob:")) for url in visitor.requests)
