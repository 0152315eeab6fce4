import shutil

import pytest

_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("there is no chromium on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium, args=_QUIET)


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a report from a file, offline. Any request, script error or breach of the page's policy fails the test."""
    context = browser.new_context(viewport={"width": 1366, "height": 768}, offline=True)
    path, troubles = tmp_path / "report.html", []

    def open_page(html):
        path.write_text(html, encoding="utf-8")
        page = context.new_page()
        page.on(
            "request",
            lambda sent: sent.url.startswith((path.as_uri(), "blob:")) or troubles.append(sent.url),
        )
        page.on("console", lambda message: troubles.append(message.text))
        page.on("pageerror", lambda error: troubles.append(str(error)))
        page.goto(path.as_uri())
        page.wait_for_selector(".system .overlay", state="attached")
        return page

    yield open_page
    context.close()
    assert troubles == []
