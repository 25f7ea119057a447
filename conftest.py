import gc
import os

import pytest

# On a busy machine a progress bar could appear in a cell's output, and nbval would see a change.
os.environ["TQDM_DISABLE"] = "1"
# The tests fill every core already, and idle BLAS threads would spin on them.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
# The tests start Python over a hundred times. It should not compile the same files each time.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


@pytest.hookimpl(optionalhook=True)  # pytest runs without xdist too
def pytest_xdist_auto_num_workers() -> int:
    """One more than the cores, since some tests wait for the network or a kernel."""
    return (os.cpu_count() or 1) + 1


def pytest_collection_finish() -> None:
    gc.freeze()  # or every full collection walks through all the libraries that the tests import
