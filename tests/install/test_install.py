"""Install as a student would, away from the checkout. These fetch packages, so need a network."""

import csv
import json
import shutil
import subprocess
import sys
import urllib.error
import urllib.request
import zipfile

import pytest

from tests.install.environments import OUTSIDE, UV, copy_of_the_checkout, environment, run
from tools import ROOT
from tools.browser import server_details

EXECUTE = """
import sys, nbclient, nbformat, mclab
assert mclab.__file__.startswith(sys.prefix)
for name in ["notebooks/01_buffons_needle.ipynb", "exercises/E2.2.ipynb"]:
    notebook = nbclient.execute(nbformat.read(name, 4))
assert "not attempted yet" in str(notebook.cells)
"""


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    source = copy_of_the_checkout(folder)
    run(*UV, "build", "--quiet", "--out-dir", folder, cwd=source)
    shutil.rmtree(source)  # nothing installed may need it
    (built,) = folder.glob("*.whl")
    return built


@pytest.mark.skipif(not shutil.which("git"), reason="git is not on PATH")
def test_a_git_url_installs_the_same_files_as_the_wheel(source, wheel, tmp_path):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "Test"]):
        run("git", *step, cwd=source)
    from_git = tmp_path / "from git"
    options = ["--python", sys.executable, "--no-deps", "--target", from_git]
    run(*UV, "pip", "install", *options, f"git+{source.as_uri()}", cwd=tmp_path)
    with zipfile.ZipFile(wheel) as packed:
        names = [name for name in packed.namelist() if not name.endswith("RECORD")]
        assert "mclab/course_files/exercises/E2.2.ipynb" in names
        assert [name for name in names if (from_git / name).read_bytes() != packed.read(name)] == []


def test_the_installed_course_opens_runs_and_marks(wheel, tmp_path):
    scripts = environment(tmp_path / "env", wheel)
    folder = tmp_path / "cours d'été"
    open_despite_the_users_settings(scripts, folder)
    assert not (folder / "solutions").exists()
    run(scripts / "python", "-c", EXECUTE, cwd=folder)

    (tmp_path / "class/ada").mkdir(parents=True)
    solution = (ROOT / "solutions/E2.2.ipynb").read_bytes()  # with its markers it would not count
    (tmp_path / "class/ada/E2.2.ipynb").write_bytes(solution.replace(b" SOLUTION", b""))
    run(scripts / "mclab", "mark", "class", "--out", "marks", cwd=tmp_path)
    with open(tmp_path / "marks/marks.csv", encoding="utf-8-sig", newline="") as marks:
        assert [(row["student"], row["E2.2"]) for row in csv.DictReader(marks)] == [("ada", "1")]


def open_despite_the_users_settings(scripts, folder):
    runtime, config = folder.with_name("runtime"), folder.with_name("config")
    config.mkdir()
    elsewhere = json.dumps({"ServerApp": {"root_dir": str(config)}})
    (config / "jupyter_server_config.json").write_text(elsewhere, encoding="utf-8")
    command = [scripts / "mclab", "start", folder, "--no-browser", "--port=0"]
    env = OUTSIDE | {"JUPYTER_RUNTIME_DIR": str(runtime), "JUPYTER_CONFIG_DIR": str(config)}
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, env=env, **output) as lab:
        try:
            server = server_details(runtime, lab)
            assert server["hostname"] == "localhost"
            address, token = f"http://localhost:{server['port']}", f"?token={server['token']}"
            fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
            with fetch(f"{address}/{token}") as page:
                assert "/lab/tree/notebooks/00_start_here.ipynb" in page.url
            with fetch(f"{address}/api/contents{token}") as listing:
                assert "notebooks" in [item["name"] for item in json.load(listing)["content"]]
            notices = "lab/api/settings/@jupyterlab/apputils-extension:notification"
            with fetch(f"{address}/{notices}{token}") as page:
                assert json.load(page)["schema"]["properties"]["fetchNews"]["default"] == "false"
            with pytest.raises(urllib.error.HTTPError, match="403"):
                fetch(f"{address}/api/contents")
            said = [lab.stdout.readline() for _ in range(5)]
            assert token.encode() in b"".join(said)
            fetch(f"{address}/api/shutdown{token}", b"").close()
            assert len(lab.stdout.readlines()) < 8
            assert lab.wait() == 0
        finally:
            lab.terminate()
    assert [file.name for file in config.rglob("*.json*")] == ["jupyter_server_config.json"]
