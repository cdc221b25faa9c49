"""The manual that the app serves."""

import re
from html import unescape
from urllib.parse import urldefrag, urljoin

import pytest

from boolflow.site.manual import manual_file


def test_every_link_in_the_manual_leads_to_a_page_and_a_heading():
    seen, waiting = set(), [("docs/app.md", "the app")]
    while waiting:
        address, origin = waiting.pop()
        if address in seen:
            continue
        seen.add(address)
        name, heading = urldefrag(address)
        answer = manual_file(name)
        assert answer.status_code == 200, f"{origin} links to {address}"
        if name.endswith(".md"):
            page = answer.body.decode()
            assert not heading or f'id="{heading}"' in page, f"{origin} links to {address}"
            for link in re.findall(r'(?:href|src)="([^":]*[^/":])"', page):
                target = urljoin(f"/manual/{name}", unescape(link))
                waiting.append((target.removeprefix("/manual/"), name))
    assert {"README.md", "docs/algorithms/README.md", "docs/images/home.png"} <= seen


@pytest.mark.parametrize("name", ["", "docs", "pyproject.toml", "docs/../pyproject.toml"])
def test_only_the_manuals_own_files_are_served(name):
    assert manual_file(name).status_code == 404
