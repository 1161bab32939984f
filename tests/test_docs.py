"""Every relative link leads somewhere, and every page can be found."""

import re
from functools import cache
from itertools import pairwise
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from tests.factories import ROOT
from vrpmd.solvers.common import unserved

DOCS, INDEX = sorted(ROOT.glob("docs/**/*.md")), ROOT / "docs/README.md"
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *DOCS]


@cache
def tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def links(page):
    """The file and the anchor of each relative link and image."""
    for token in (child for block in tokens(page) for child in block.children or []):
        if address := token.attrs.get("href") or token.attrs.get("src"):
            url = urlsplit(address)
            if not url.scheme:
                file = (page.parent / unquote(url.path)).resolve() if url.path else page
                yield file, unquote(url.fragment)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = (text for tag, text in pairwise(tokens(page)) if tag.type == "heading_open")
    titles = ("".join(part.content for part in heading.children) for heading in headings)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_relative_link_and_anchor_resolves(page):
    broken = [
        f"{file}#{anchor}"
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


def test_the_index_lists_every_page():
    assert set(DOCS) - {file for file, _ in links(INDEX)} == {INDEX}


def test_every_reason_for_an_unserved_stop_is_explained():
    page = (ROOT / "docs/dispatch/solving.md").read_text()
    reasons = [v for name, v in vars(unserved).items() if name.isupper() and isinstance(v, str)]
    assert reasons
    assert [reason for reason in reasons if f"| {reason} |" not in page] == []
