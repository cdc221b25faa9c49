from pathlib import Path


def test_a_cover_can_be_seen_copied_and_downloaded(visit):
    visitor = visit("vertex-cover", "hub - a\nhub - b\nhub - c\n").press("Answer")
    page = visitor.page
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_role("tab", name="CSV").click()
    code = page.get_by_test_id("stPopoverBody").get_by_test_id("stCode").first
    code.hover()
    code.get_by_role("button").click()
    assert page.evaluate("navigator.clipboard.readText()").split() == ["vertex,weight", "hub,1"]
    with page.expect_download() as download:
        page.get_by_role("button", name="Download in competition format").click()
    assert Path(download.value.path()).read_text() == "s vc 4 1\n1\n"
