import re
from contextlib import ExitStack
from pathlib import Path

import pytest
from explorer.driver import DESKTOP, Explorer

BOOK = Path(__file__).parents[2] / "book"


class Tab:
    """A page in an offline context of its own. It notes script errors and failed requests."""

    def __init__(self, browser, **options):
        self.faults = []
        self.context = browser.new_context(**(DESKTOP | options), offline=True)
        self.context.on("requestfailed", self.note)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.faults.append(error.message))
        # Chromium reports a NaN or a negative radius in a drawing only on the console.
        self.page.on(
            "console", lambda line: "attribute" in line.text and self.faults.append(line.text)
        )

    def note(self, request):
        if not request.url.startswith("file:"):
            self.faults.append(f"request for {request.url}")


@pytest.fixture(scope="session")
def shared_tab(browser):
    """A new context costs more than most tests do."""
    tab = Tab(browser)
    yield tab
    tab.context.close()


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    """The explorer in one file, without the book's theme, which is many times quicker to load."""

    def inline(script):
        return "<script>" + (BOOK / script[1]).read_text(encoding="utf-8")

    source = (BOOK / "explorer.md").read_text(encoding="utf-8")
    html = re.search(r"(?s)```\{raw\} html\n(.*?)```", source)[1]
    html = re.sub(r'<script src="\.\./(.*?)"[^>]*>', inline, html)
    path = tmp_path_factory.mktemp("bare") / "explorer.html"
    path.write_text(
        f"<!DOCTYPE html><meta charset=utf-8>{html}".replace("../", f"{BOOK.as_uri()}/"), "utf-8"
    )
    return path.as_uri()


@pytest.fixture
def open_explorer(browser, address, shared_tab):
    """Open the page from its file. A script error or an outside request fails the test.

    A test's first plain opening loads it in the shared tab, and any other in a new context.
    """
    tabs = []
    shared_tab.faults.clear()

    def open_page(query="", **options):
        if options or tabs:
            tabs.append(Tab(browser, **options))
            closing.callback(tabs[-1].context.close)
        else:
            tabs.append(shared_tab)
        tabs[-1].page.goto(address + query)
        return Explorer(tabs[-1].page)

    with ExitStack() as closing:
        yield open_page
    assert not [fault for tab in tabs for fault in tab.faults]


@pytest.fixture
def explorer(open_explorer):
    return open_explorer()
