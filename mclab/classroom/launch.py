"""Opening JupyterLab on the course, quietly, and without touching the user's own settings."""

import importlib.util
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

FIRST_LESSON = "notebooks/00_start_here.ipynb"
NO_POP_UPS = {
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False}
}
LOG_LINES_ON_FAILURE = 30


def open_lab(
    folder: Path,
    extra: list[str],
    *,
    page: str = FIRST_LESSON,
    verbose: bool = False,
    settings: Mapping[str, Any] | None = None,
) -> int:
    """Run JupyterLab on `page` until it is stopped, and return an exit status.

    `settings` maps the ids of JupyterLab's plugins to defaults that hold for this run only.
    The server keeps its own defaults for safety: loopback only, and a token.
    """
    if not importlib.util.find_spec("jupyterlab"):
        print(
            f"JupyterLab is not installed. Open {folder / page} in your Jupyter.", file=sys.stderr
        )
        return 1
    with tempfile.TemporaryDirectory(prefix="mclab-", ignore_cleanup_errors=True) as scratch:
        log = Path(scratch, "log.txt")
        defaults = _settings_folder(Path(scratch, "settings"), NO_POP_UPS | dict(settings or {}))
        with log.open("wb") as output:
            server = subprocess.Popen(
                _command(folder, page, defaults) + extra,
                cwd=folder,
                env=os.environ | {"JUPYTER_PREFER_ENV_PATH": "1"},  # the kernel that has mclab
                stdin=subprocess.DEVNULL,  # or it would ask, unseen, whether to shut down
                stdout=None if verbose else output,
                stderr=subprocess.STDOUT,
            )
            if _serve(server, folder, page):
                print("JupyterLab has stopped.")
                return 0
        details = log.read_text(encoding="utf-8", errors="replace").splitlines()
        print(*details[-LOG_LINES_ON_FAILURE:], sep="\n", file=sys.stderr)
        print("JupyterLab failed; its last words are above.", file=sys.stderr)
        return 1


def _command(folder: Path, page: str, settings: Path) -> list[str]:
    in_container = hasattr(os, "geteuid") and os.geteuid() == 0
    # Any of these, in the user's Jupyter configuration, would hide the course.
    places = [
        "ServerApp.root_dir",
        "FileContentsManager.root_dir",
        "FileContentsManager.preferred_dir",
    ]
    return [
        *(sys.executable, "-P", "-m", "jupyterlab"),  # -P: a student's random.py is not Python's
        *(f"--{place}={folder}" for place in places),
        f"--LabApp.default_url=/lab/tree/{page}",
        f"--LabApp.app_settings_dir={settings}",
        *["--allow-root"] * in_container,
    ]


def _settings_folder(folder: Path, overrides: Mapping[str, Any]) -> Path:
    """A copy of the installation's own defaults, with ours added."""
    app = os.environ.get("JUPYTERLAB_DIR") or Path(sys.prefix, "share", "jupyter", "lab")
    if (installed := Path(app, "settings")).is_dir():
        shutil.copytree(installed, folder, copy_function=shutil.copyfile)
    (folder / "overrides.d").mkdir(parents=True, exist_ok=True)
    (folder / "overrides.d" / "mclab.json").write_text(json.dumps(overrides), encoding="utf-8")
    return folder


def _serve(server: "subprocess.Popen[bytes]", folder: Path, page: str) -> bool:
    """Say where the server is, and wait for it. True if it ended because it was asked to."""
    started = time.time()
    usual_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        while server.poll() is None and not (address := _address(folder, page, started)):
            time.sleep(0.2)
        if server.poll() is None:
            print(f"The course is open. If no browser appears, go to\n\n    {address}\n")
            print(
                "Keep this window open. To stop, save your work and press Ctrl+C here.", flush=True
            )
        return server.wait() == 0
    except KeyboardInterrupt:
        _stop(server)
        return True
    finally:
        signal.signal(signal.SIGTERM, usual_handler)


def _stop(server: "subprocess.Popen[bytes]") -> None:
    try:
        server.wait(1 if os.name == "posix" else 10)  # Ctrl+C reaches it too; a signal does not
    except subprocess.TimeoutExpired:
        server.terminate()
        server.wait()


def _address(folder: Path, page: str, since: float) -> str | None:
    """From the file that a server writes about itself once it is listening."""
    from jupyter_core.paths import jupyter_runtime_dir

    for file in Path(jupyter_runtime_dir()).glob("jpserver-*.json"):
        try:
            about = json.loads(file.read_text(encoding="utf-8"))
            # Not by process id: on Windows, an environment's python.exe only starts the real one.
            if file.stat().st_mtime >= since and folder.samefile(about["root_dir"]):
                token = f"?token={about['token']}" if about["token"] else ""
                return f"{about['url']}lab/tree/{page}{token}"
        except (OSError, ValueError, KeyError):
            continue
    return None
