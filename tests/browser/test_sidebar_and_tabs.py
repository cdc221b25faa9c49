"""What the visitor did in one part of a page holds in the others."""

from playwright.sync_api import expect

from tests.browser.player_driver import PlayerDriver


def test_share_and_reload_keep_the_step_from_another_tab(visit):
    def step_in_link():
        link = visitor.press("Share").press("In Present").page.locator(".st-key-share-link code")
        opened = visit(link.inner_text().rpartition("/")[2])
        visitor.page.keyboard.press("Escape")
        return PlayerDriver(opened.page).step

    visitor = visit("max-flow")
    PlayerDriver(visitor.page).scrub(7)
    visitor.tab("Instance")
    assert step_in_link() == 7
    visitor.reload()
    assert step_in_link() == 7
    visitor.type("s -> a 1\na -> b 2\nb -> t 1")
    assert step_in_link() == 0


def test_a_removed_upload_stays_removed(visit, tmp_path):
    (file := tmp_path / "mine.txt").write_text("s -> t 37")
    visitor = visit("max-flow", tab="Instance").upload(file)
    visitor.sidebar.get_by_role("button", name="Remove mine.txt").click()
    expect(visitor.main).to_contain_text("Choose a file in the sidebar")
    for move in (visitor.reload, lambda: visitor.go_to("Vertex cover")):
        visitor.settle()
        assert "mine.txt" not in move().press("Upload").sidebar.inner_text()


def test_choosing_and_clearing_the_second_method_keep_the_focus(visit):
    visitor = visit("max-flow")
    box = visitor.page.get_by_role("combobox", name="Side by side")
    titles = PlayerDriver(visitor.page).root.locator("h3")
    visitor.select("Side by side", "Beside Dinic")
    expect(titles).to_have_text(["Relabel-to-front", "Dinic"])
    expect(box).to_be_focused()
    visitor.select("Side by side", "One method only")
    expect(titles.filter(has_text="Dinic")).to_have_count(0)
    expect(box).to_be_focused()


def test_a_caret_far_along_a_line_is_in_view_on_a_phone(visit):
    line = "(alpha | beta) & " * 5 + "(gamma | | delta)"
    visitor = visit("sat-layers", line, size=(390, 800), touch=True)
    visitor.page.get_by_test_id("stExpandSidebarButton").tap()
    code = visitor.settle().press("Brute force").sidebar.locator("pre")
    expect(code).to_contain_text("…")
    shown, caret = code.inner_text().splitlines()
    assert shown[caret.index("^") :] == "| delta)"
    right = """pre => {
      const range = document.createRange();
      const texts = document.createTreeWalker(pre, NodeFilter.SHOW_TEXT);
      while (texts.nextNode() && !texts.currentNode.data.includes("^"));
      range.setStart(texts.currentNode, texts.currentNode.data.indexOf("^"));
      range.setEnd(texts.currentNode, range.startOffset + 1);
      return pre.getBoundingClientRect().right - range.getBoundingClientRect().right;
    }"""
    assert code.evaluate(right) > 0
