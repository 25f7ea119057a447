import gc
import os
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from unittest import mock

import pytest

# On a busy machine a progress bar could appear in a cell's output, and nbval would see a change.
os.environ["TQDM_DISABLE"] = "1"
# The tests fill every core already, and idle BLAS threads would spin on them.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
# The tests start Python over a hundred times. It should not compile the same files each time.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# With Python's usual 700, the collector runs so often that it slows imports.
OBJECTS_BETWEEN_COLLECTIONS = 50_000
gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
KERNEL_SETTINGS = f"""
import gc
gc.set_threshold({OBJECTS_BETWEEN_COLLECTIONS})
get_config().HistoryManager.enabled = False
"""


def pytest_configure(config: pytest.Config) -> None:
    """Give the kernels an IPython profile of their own, without the user's start-up files."""
    os.environ["IPYTHONDIR"] = home = tempfile.mkdtemp(prefix="mclab-")
    config.add_cleanup(lambda: shutil.rmtree(home, ignore_errors=True))
    (profile := Path(home, "profile_default")).mkdir()
    (profile / "ipython_kernel_config.py").write_text(KERNEL_SETTINGS, encoding="utf-8")


@pytest.hookimpl(optionalhook=True)  # pytest runs without xdist too
def pytest_xdist_auto_num_workers() -> int:
    """One more than the cores, since some tests wait for the network or a kernel."""
    return (os.cpu_count() or 1) + 1


def pytest_collection_finish() -> None:
    gc.freeze()  # or every full collection walks through all the libraries that the tests import


@pytest.fixture(autouse=True, scope="module")
def environment_restored() -> Iterator[None]:
    """A library may set variables for good. dask's make every later kernel up to 3 times slower."""
    with mock.patch.dict(os.environ):
        yield


@pytest.fixture
def unpainted(monkeypatch: pytest.MonkeyPatch) -> None:
    """For tests that read a demo's caption and data. Others paint every demo at its corners."""
    monkeypatch.setattr("mclab.demos.engine.frames.FigureCanvasAgg.draw", lambda self: None)
    monkeypatch.setattr("mclab.demos.engine.frames.FrameRenderer._snapshot", lambda self: b"")
