"""Making environments away from the checkout. This fetches packages, so it needs a network."""

import os
import shutil
import subprocess
import sys

from tools import ROOT

UV = [sys.executable, "-m", "uv"]
OUTSIDE = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def copy_of_the_checkout(folder):
    """Without anything that was made in it."""
    made_here = shutil.ignore_patterns(".*", "my-course", "dist", "_site", "tests", "__pycache__")
    return shutil.copytree(ROOT, folder / "source", ignore=made_here)


def run(*command, cwd):
    """The command's output, if it succeeds."""
    done = subprocess.run(command, cwd=cwd, env=OUTSIDE, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def environment(folder, *packages):
    """The scripts folder of a new environment that has these packages."""
    run(*UV, "venv", "--python", sys.executable, folder, cwd=folder.parent)
    run(*UV, "pip", "install", "--python", folder, *packages, cwd=folder.parent)
    return folder / ("Scripts" if os.name == "nt" else "bin")
