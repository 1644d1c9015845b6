"""The built book in Chromium, opened from disk."""

import json
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import pytest

from shaftlib._study.bundled import study_names

pytestmark = pytest.mark.book
PHONE = {"width": 390, "height": 800}
FAULTS = r"""() => {
  const article = document.querySelector("article.bd-article");
  const all = (selector) => [...article.querySelectorAll(selector)];
  const prose = article.cloneNode(true);
  prose.querySelectorAll("pre, code, .sig, mjx-container, script").forEach((each) => each.remove());
  return [
    ...all(".math").filter((e) => !e.querySelector("mjx-container")).map((e) => e.textContent),
    ...all("mjx-merror, mjx-mtext[style*=red], .stderr, .traceback").map((e) => e.outerHTML),
    ...all("img").filter((e) => !e.naturalWidth || e.alt.length < 15 || e.alt.endsWith(".png"))
      .map((e) => `image ${e.alt}`),
    ...(prose.textContent.match(/\$|\\[a-z]{3,}|\*\*\w|\]\(|\bnan\b|np\.float/g) ?? []),
    ...(document.documentElement.scrollWidth > innerWidth ? ["scrolls sideways"] : []),
  ];
}"""


@pytest.fixture
def page(browser):
    """A phone on which any request to the outside fails."""
    with browser.new_page(viewport=PHONE, offline=True) as tab:
        yield tab


def pages(book):
    return sorted([*book.glob("book/*.html"), *book.glob("notebooks/**/*.html")])


class Links(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.targets = {""}, set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        named = dict(attributes)
        self.ids.add(named.get("id"))
        self.targets |= {named[key] for key in ("href", "src") if named.get(key)}


def test_every_page_renders_on_a_phone_with_no_network(page, book):
    faults = []
    page.on("requestfailed", lambda request: faults.append(f"missing {request.url}"))
    page.on("pageerror", lambda error: faults.append(f"{page.url}: {error}"))
    for path in pages(book):
        page.goto(path.as_uri())
        page.evaluate("window.MathJax?.startup?.promise")
        page.evaluate("document.fonts.ready.then(() => true)")
        faults += [f"{path.name}: {fault}" for fault in page.evaluate(FAULTS)]
    assert len(pages(book)) > len(study_names())
    assert faults == [], "\n".join(faults)


def test_no_link_is_broken(book):
    parsed = {path: Links(path) for path in pages(book)}
    broken = []
    for path, links in parsed.items():
        for link in (link for link in map(urlsplit, links.targets) if not link.scheme):
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            found = target.exists() and (
                target not in parsed or link.fragment in parsed[target].ids
            )
            if not found:
                broken.append(f"{path.name}: {link.geturl()}")
    assert broken == []


def test_search_works_from_disk(page, book):
    page.goto((book / "search.html").as_uri() + "?q=buckling")
    page.wait_for_selector("ul.search li a[href*=cardan_tube]")


def test_the_menu_opens_on_a_phone(page, book):
    page.goto((book / "book" / "index.html").as_uri())
    page.locator(".primary-toggle:visible").click()
    page.locator("dialog[open] a", has_text="Check your own part").click()
    page.wait_for_url("**/guide.html")


def test_a_phone_shows_each_papers_status_without_scrolling_sideways(page, book):
    page.goto((book / "notebooks" / "solid_shaft.html").as_uri())
    page.locator("summary", has_text="Show all").click()
    cells = page.locator("td[data-heading=Status]")
    edges = cells.evaluate_all("all => all.map((cell) => cell.getBoundingClientRect().right)")
    assert len(edges) > 20
    assert all(0 < edge <= PHONE["width"] for edge in edges)


@pytest.mark.parametrize("study", study_names())
def test_a_download_is_a_clean_notebook(book, study):
    path = book / "notebooks" / f"{study}.html"
    [link] = [link for link in Links(path).targets if link.endswith(f"/{study}.ipynb")]
    text = (path.parent / link).read_text(encoding="utf-8")
    assert not any(cell.get("outputs") for cell in json.loads(text)["cells"])
    assert "papermill" not in text
