"""Installing over somebody else's Jupyter replaces nothing, and the course works there."""

import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.install.environments import OUTSIDE, UV, environment, run
from tools.browser import CHROMIUM, PATIENCE_MS, blank_page, run_all, server_details

COLAB = [
    *("ipykernel==6.17.1", "ipywidgets==7.7.1", "ipython==7.34.0", "notebook==6.5.7"),
    *("jupyter-client==7.4.9", "traitlets==5.7.1", "numpy==2.1.3", "matplotlib==3.10.0"),
]
# With these, callbacks come on a second thread.
HUB = ["notebook==7.4.*", "jupyterlab==4.4.*", "ipywidgets==8.1.*", "ipykernel==7.1.*"]
EVERY_DEMO_AND_A_CHECK = '''
import nbclient, nbformat

cell = nbformat.v4.new_code_cell("""
import mclab as mc

for name in mc.demos.__all__:
    demo = getattr(mc.demos, name)()
    before = demo.caption
    for _ in range(5):
        demo.controls["play"].value += 1
    assert demo.error is None and demo.caption != before, name
    assert "image/png" in demo._repr_mimebundle_()
display(demo, mc.check("E2.1", lambda n, p: (p, p * (1 - p) / n)))
""")
live, verdict = nbclient.execute(nbformat.v4.new_notebook(cells=[cell])).cells[0].outputs
assert "application/vnd.jupyter.widget-view+json" in live.data
assert ": correct." in verdict.data["text/plain"]
'''


def install_over(pins, source):
    """Install with pip, as the host's users would, and make sure that it only adds."""
    scripts = environment(source.parent / "host", "pip", *pins)
    freeze = [*UV, "pip", "freeze", "--python", scripts.parent]
    listed = lambda: set(run(*freeze, cwd=source).splitlines())
    before = listed()
    run(scripts / "python", "-m", "pip", "install", "--no-compile", source, cwd=source.parent)
    assert before < listed()
    return scripts


@pytest.mark.skipif(
    sys.version_info >= (3, 14), reason="Colab's NumPy has no wheel for this Python"
)
def test_on_colabs_versions(source):
    scripts = install_over([*COLAB, "scipy"], source)
    run(scripts / "python", "-c", EVERY_DEMO_AND_A_CHECK, cwd=source.parent)


@pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="there is no chromium")
def test_a_slider_in_notebook_7_on_a_hubs_versions(source, tmp_path):
    scripts = install_over([*HUB, "matplotlib", "scipy"], source)
    lesson = shutil.copy(source / "notebooks/01_buffons_needle.ipynb", tmp_path / "lesson.ipynb")
    folders = {f"JUPYTER_{kind}_DIR": str(tmp_path / kind) for kind in ("RUNTIME", "CONFIG")}
    command = [scripts / "jupyter-notebook", "--no-browser", "--allow-root", "--port=0"]
    command += ["--ip=127.0.0.1", "--JupyterNotebookApp.expose_app_in_browser=True"]
    command += ["--LabApp.extension_manager=readonly"]
    with subprocess.Popen(command, cwd=tmp_path, env=OUTSIDE | folders) as server:
        try:
            about = server_details(tmp_path / "RUNTIME", server)
            drag_a_slider(f"{about['url']}notebooks/{lesson.name}?token={about['token']}")
        finally:
            server.terminate()


def drag_a_slider(address):
    with blank_page() as page:
        page.set_viewport_size({"width": 1400, "height": 9000})  # so every cell is built
        page.goto(address)
        session = "window.jupyterapp?.shell.currentWidget?.sessionContext"
        page.wait_for_function(f"{session}?.kernelDisplayStatus === 'idle'")
        run_all(page)
        demo = page.locator(".mclab-demo")
        before = demo.locator("img").get_attribute("src")
        demo.locator(".noUi-handle").first.hover()
        page.mouse.down()  # at once, while the later cells may still be running
        page.mouse.move(1000, demo.bounding_box()["y"] + 15, steps=30)
        page.mouse.up()
        caption = demo.get_by_role("status")
        expect(caption).to_contain_text("of 1,000,000 needles", timeout=PATIENCE_MS)
        assert demo.locator("img").get_attribute("src") != before
        expect(page.locator("[data-mime-type='application/vnd.jupyter.error']")).to_have_count(0)
