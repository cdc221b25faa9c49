"""The site command, on one topic, since each takes seconds."""

import re

import pytest
from click.testing import CliRunner

from boolflow.cli import main, site
from tests.boolflow.slides.support import ONE_PAGE


@pytest.fixture
def write_site(monkeypatch):
    monkeypatch.setattr(site, "TOPICS", ONE_PAGE)
    return lambda *arguments: CliRunner().invoke(main, ["site", *map(str, arguments)])


def test_a_site_links_only_to_its_own_files_and_can_be_written_again(write_site, tmp_path):
    folder = tmp_path / "new" / "course"
    assert write_site(folder).exit_code == 0
    assert write_site(folder, "--title", "<b>Flows</b>").exit_code == 0
    files = {file.name: file.read_text(encoding="utf-8") for file in folder.iterdir()}
    assert set(files) == {"index.html", "max-flow.html", "plotly.min.js"}
    pages = files["index.html"] + files["max-flow.html"]
    assert set(re.findall(r'(?:href|src)="([^"#]+)"', pages)) == {*files, "data:,"}
    assert "&lt;b&gt;Flows" in files["index.html"] and "<b>Flows" not in pages
    assert len(pages) < len(files["plotly.min.js"]) / 3


def test_a_file_that_is_not_from_a_site_is_left_alone(write_site, tmp_path):
    (own := tmp_path / "index.html").write_text("<!doctype html>My own page")
    result = write_site(tmp_path)
    assert (result.exit_code, "would be overwritten" in result.output) == (2, True)
    assert ([*tmp_path.iterdir()], own.read_text()) == ([own], "<!doctype html>My own page")
