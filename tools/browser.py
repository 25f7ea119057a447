"""Driving JupyterLab and the website in Chromium, for the browser tests and the demo benchmark."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Locator, Page, sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
PATIENCE_MS = 120_000
_SESSION = "window.jupyterapp?.shell.currentWidget?.sessionContext"
_OVERRIDES = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # or cells off screen are not built
    "apputils-extension/notification": {"fetchNews": "false"},
}


@contextmanager
def blank_page() -> Iterator[Page]:
    """A page in a browser that can reach only this machine."""
    with sync_playwright() as playwright:
        only_loopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        flags = [only_loopback, "--disable-gpu"]  # an emulated GPU is slower than none
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
        page = browser.new_page(viewport={"width": 1500, "height": 1000})
        page.set_default_timeout(PATIENCE_MS)
        yield page


@contextmanager
def notebook_page(notebook: Path) -> Iterator[Page]:
    """A copy of the notebook, open with an idle kernel."""
    with _server(notebook) as address, blank_page() as page:
        page.goto(address)
        page.wait_for_function(f"{_SESSION}?.kernelDisplayStatus === 'idle'")
        yield page


@contextmanager
def lecture_page(home: Path) -> Iterator[Page]:
    """What `mclab lecture` shows when it is ready, for a user whose Jupyter files are in `home`."""
    environment = {f"JUPYTER_{kind}_DIR": str(home / kind) for kind in ("CONFIG", "RUNTIME")}
    command = [sys.executable, "-m", "mclab", "lecture", "course", "--no-browser", "--port=0"]
    with subprocess.Popen(command, cwd=home, env=os.environ | environment) as server:
        try:
            about = server_details(home / "RUNTIME", server)
            with blank_page() as page:
                page.goto(f"http://127.0.0.1:{about['port']}/?token={about['token']}")
                page.locator("body.mclab-ready").wait_for(state="attached")
                yield page
        finally:
            server.terminate()


@contextmanager
def served(site: Path) -> Iterator[str]:
    """The address of a built site, which is under a sub-path as on GitHub Pages."""

    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, format: str, *values: object) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=site.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{site.name}"
        finally:
            server.shutdown()


def run_all(page: Page) -> None:
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")


def live_demos(page: Page) -> Locator:
    return page.locator(".jp-OutputArea-output.widget-vbox, .jp-OutputArea-output > .widget-vbox")


def press_and_time(demo: Locator, key: str) -> float:
    """Milliseconds from a key press on the first slider until the new picture is decoded."""
    handle = demo.locator(".noUi-handle, input[type=range]").first
    handle.focus()
    demo.evaluate(
        """demo => {
            let pressed;
            demo.addEventListener("keydown", () => pressed = performance.now(),
                                  {capture: true, once: true});
            // A demo sends its caption after its picture; `interact` sends only a new picture.
            const latest = () => demo.querySelector("[role=status]")?.firstChild
                                 ?? demo.querySelector("img");
            const before = latest();
            window.nextPicture = new Promise((resolve, reject) => {
                new MutationObserver(async (changes, observer) => {
                    if (!latest() || latest() === before) return;
                    observer.disconnect();
                    await demo.querySelector("img").decode();
                    resolve(performance.now() - pressed);
                }).observe(demo, {childList: true, subtree: true});
                setTimeout(() => reject(new Error("the demo did not answer")), 30000);
            });
        }"""
    )
    demo.page.keyboard.press(key)
    return float(demo.page.evaluate("window.nextPicture"))


def answer_cell(page: Page, check_id: str) -> tuple[Locator, Locator]:
    """On the website, the cell that a check judges, and the place for that check's verdict."""
    check = page.locator(".cell").filter(has_text=f'mc.check("{check_id}",')
    cell = check.locator("xpath=preceding::div[div[contains(@class, 'mclab-code')]][1]")
    return cell, check.locator(".mclab-output")


def write(cell: Locator, text: str) -> None:
    """Replace what the cell's editor holds."""
    cell.scroll_into_view_if_needed()
    cell.get_by_role("textbox").press("ControlOrMeta+a")
    cell.page.keyboard.insert_text(text)


def run_cell(cell: Locator) -> None:
    cell.locator(".mclab-run").click()
    cell.locator(".mclab-run[aria-disabled=false]").wait_for()


@contextmanager
def _server(notebook: Path) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as scratch:
        home, token = Path(scratch), secrets.token_hex(16)
        shutil.copy(notebook, home)
        for plugin, values in _OVERRIDES.items():
            settings = home / f".settings/@jupyterlab/{plugin}.jupyterlab-settings"
            settings.parent.mkdir(parents=True)
            settings.write_text(json.dumps(values), encoding="utf-8")
        environment = {
            "JUPYTER_TOKEN": token,
            "JUPYTER_RUNTIME_DIR": str(home / ".runtime"),
            "JUPYTERLAB_SETTINGS_DIR": str(home / ".settings"),
            "JUPYTERLAB_WORKSPACES_DIR": str(home / ".workspaces"),
        }
        command = [
            *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--port=0"),
            *("--ip=127.0.0.1", "--log-level=ERROR", "--expose-app-in-browser"),
            *("--LabApp.extension_manager=readonly", "--LabApp.log_level=ERROR"),
        ]
        with subprocess.Popen(command, cwd=home, env=os.environ | environment) as server:
            try:
                port = server_details(home / ".runtime", server)["port"]
                yield f"http://127.0.0.1:{port}/lab/tree/{notebook.name}?token={token}"
            finally:
                server.terminate()


def server_details(runtime: Path, server: "subprocess.Popen[bytes]") -> dict[str, object]:
    """What a starting Jupyter server writes about itself: its port, token and so on."""
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while server.poll() is None and time.monotonic() < deadline:
        for file in runtime.glob("jpserver-*.json"):
            if (text := file.read_text(encoding="utf-8")).endswith("}"):
                about = json.loads(text)
                with suppress(OSError), socket.create_connection(("localhost", about["port"])):
                    return about  # it writes the file a moment before it listens
        time.sleep(0.2)
    raise RuntimeError("JupyterLab did not start.")
