"""Driving JupyterLab in Chromium."""

import contextlib
import shutil
import socket
import subprocess
import time

import psutil
import pytest

PATIENCE_MS = 120_000


def chromium_or_skip():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        pytest.skip("needs Chromium on PATH (apt install chromium)")
    return path


@contextlib.contextmanager
def chromium():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_MS)
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_or_skip(), args=quiet)
        yield browser
        browser.close()


def new_page(browser):
    context = browser.new_context(viewport={"width": 1300, "height": 1000})
    context.set_default_timeout(PATIENCE_MS)
    # nbgrader's feedback page would fetch MathJax from the internet.
    context.route(lambda url: "//127.0.0.1:" not in url, lambda route: route.abort())
    return context.new_page()


def free_port(in_a_row=1):
    while True:
        with contextlib.ExitStack() as held, contextlib.suppress(OSError, OverflowError):
            port = held.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1]
            for following in range(port + 1, port + in_a_row):
                held.enter_context(socket.create_server(("127.0.0.1", following)))
            return port


@contextlib.contextmanager
def serving(command, log, ready, **options):
    """Run a server until its log says `ready`; afterwards end it and all that it started."""
    with open(log, "wb") as output:
        server = psutil.Popen(command, stdout=output, stderr=subprocess.STDOUT, **options)
    try:
        deadline = time.monotonic() + 600
        while ready not in log.read_text(errors="replace"):
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield
    finally:
        with contextlib.suppress(psutil.NoSuchProcess):
            family = [server, *server.children(recursive=True)]
            for process in family:
                with contextlib.suppress(psutil.NoSuchProcess):
                    process.kill()
            psutil.wait_procs(family, timeout=10)


def menu(page, *labels):
    page.locator(".lm-MenuBar-itemLabel").get_by_text(labels[0], exact=True).click()
    for label in labels[1:]:
        page.locator(".lm-Menu-itemLabel").get_by_text(label, exact=True).click()


def run_all(page):
    page.get_by_text("| Idle").wait_for()
    menu(page, "Run", "Run All Cells")


def scroll_to(page, target):
    """JupyterLab draws only the cells near the view, so go down from the top until it shows."""
    panel = page.locator(".jp-NotebookPanel:visible .jp-WindowedPanel-outer")
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while not target.first.is_visible():
        assert time.monotonic() < deadline, target
        panel.evaluate(
            "p => p.scrollTop = p.scrollTop + p.clientHeight + 5 >= p.scrollHeight"
            " ? 0 : p.scrollTop + p.clientHeight"
        )
        page.wait_for_timeout(100)
    target.first.evaluate("element => element.scrollIntoView({block: 'center'})")
    return target.first


def type_answer(page, cell_has, code):
    """Replace an answer cell's code, then run it and the check below it."""
    cell = scroll_to(page, page.locator(".jp-CodeCell .cm-content", has_text=cell_has))
    cell.click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(code)
    page.keyboard.press("Shift+Enter")
    page.keyboard.press("Shift+Enter")
