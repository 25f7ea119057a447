"""Streams, workers, memory, progress and interruption."""

import multiprocessing
import os
import subprocess
import sys
import threading
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.stats import qmc

import mclab as mc
from mclab.core.sobol import sobol_points
from tests.integrators import WITH_HIT_OR_MISS


def python(program):
    environment = {k: v for k, v in os.environ.items() if k != "TQDM_DISABLE"}
    command = [sys.executable, "-c", program]
    return subprocess.run(command, env=environment, capture_output=True, check=True)


def assert_same_as_one_thread(executor):
    power = 2
    f = lambda x, y: np.sin(x**power + y)
    for method in WITH_HIT_OR_MISS.values():
        alone, shared = (method(f, [(0, 1)] * 2, 2e4, rng=1, workers=w) for w in (1, executor))
        assert shared == alone


def test_a_dask_cluster_gives_the_same_result_for_a_lambda():
    from distributed import Client, LocalCluster  # slow, and every worker imports this file

    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        assert_same_as_one_thread(client.get_executor())
        with pytest.raises(TypeError, match="get_executor"):
            mc.crude(np.cos, (0, 1), 100, workers=client)


def test_a_process_pool_gives_the_same_result_for_a_lambda():
    with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("spawn")) as pool:
        assert_same_as_one_thread(pool)


def test_a_generator_advances_and_the_global_state_does_not():
    before = np.random.get_state()[1].copy()  # noqa: NPY002
    for method in WITH_HIT_OR_MISS.values():
        rng = np.random.default_rng(5)
        first, second = (method(np.sqrt, (0, 1), 2000, rng=rng) for _ in range(2))
        assert second != first == method(np.sqrt, (0, 1), 2000, rng=5)
    assert np.array_equal(np.random.get_state()[1], before)  # noqa: NPY002


@pytest.mark.parametrize("method", WITH_HIT_OR_MISS.values(), ids=WITH_HIT_OR_MISS)
def test_a_seed_sequence_is_a_seed_and_is_left_alone(method):
    seed = np.random.SeedSequence(5)
    first = method(np.sqrt, (0, 1), 2000, rng=seed)
    assert seed.n_children_spawned == 0
    seed.spawn(2)
    assert first == method(np.sqrt, (0, 1), 2000, rng=seed) == method(np.sqrt, (0, 1), 2000, rng=5)


def test_no_two_blocks_share_points():
    seen = []
    mc.crude(lambda x: seen.append(x.copy()) or x, (0, 1), 300_000, rng=0)
    assert len(np.unique(np.concatenate(seen[3:]))) == 300_000


@pytest.mark.parametrize("method", [mc.crude, mc.stratified, mc.quasi, mc.antithetic])
def test_memory_does_not_grow_with_n(method):
    method(np.exp, (0, 1), 100)
    tracemalloc.start()
    method(np.exp, (0, 1), 3e7, rng=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 30e6  # the points alone would take 240 MB


@pytest.mark.parametrize(("dim", "size"), [(1, 2**20), (3, 2**17), (200, 2**11), (2, 8)])
def test_sobol_blocks_are_scipys_points(dim, size):
    ours = np.hstack(list(sobol_points(dim, size, np.random.default_rng(0))))
    theirs = qmc.Sobol(dim, rng=np.random.default_rng(0)).random(size).T
    assert np.array_equal(ours, theirs + 2.0**-31)


def test_sobol_points_need_no_private_name_of_scipys(monkeypatch):
    expected, engine = mc.quasi(np.hypot, [(0, 1)] * 2, 2**14, replicates=2, rng=0), qmc.Sobol
    monkeypatch.setattr(
        qmc, "Sobol", lambda *a, **k: SimpleNamespace(random=engine(*a, **k).random)
    )
    assert mc.quasi(np.hypot, [(0, 1)] * 2, 2**14, replicates=2, rng=0) == expected


def test_a_long_run_needs_no_progress_bar(monkeypatch):
    expected = mc.crude(np.cos, (0, 1), 1e5, rng=0)
    monkeypatch.setattr(mc.core.workers, "QUIET_SECONDS", -1)
    monkeypatch.setitem(sys.modules, "tqdm", None)
    assert mc.crude(np.cos, (0, 1), 1e5, rng=0) == expected


def test_sobol_uses_what_fits():
    assert mc.quasi(np.cos, (0, 1), 1000, replicates=10, rng=0).n == 640
    assert mc.quasi(np.cos, (0, 1), 1000, rng=0).n == 992


@pytest.mark.parametrize("workers", [1, 2])
def test_an_interrupt_stops_the_work_and_leaves_no_thread(workers):
    calls, threads = [], threading.active_count()

    def f(x):
        calls.append(len(x))
        if len(calls) == 20:
            raise KeyboardInterrupt
        return x

    with pytest.raises(KeyboardInterrupt):
        mc.crude(f, (0, 1), 1e12, workers=workers)
    assert sum(calls) < 1e9
    assert threading.active_count() == threads


@pytest.mark.parametrize(("quiet_seconds", "shows_bar"), [(0, True), (1e6, False)])
def test_only_a_long_run_shows_a_bar(quiet_seconds, shows_bar):
    run = f"mc.core.workers.QUIET_SECONDS = {quiet_seconds}; mc.crude(abs, (0, 1), 1e6)"
    assert (b"points/s" in python(f"import mclab as mc; {run}").stderr) == shows_bar


def test_loading_scipy_is_not_timed_as_part_of_a_run():
    """A clock that jumps once SciPy's statistics are loaded stands in for a slow disk."""
    clock = "time.monotonic = lambda: 10.0 * ('scipy.stats' in sys.modules)"
    assert not python(f"import sys, time, mclab as mc; {clock}; mc.quasi(abs, (0, 1), 1e5)").stderr


def test_a_notebook_gets_its_bar_as_plain_output():
    run = "mc.core.workers.QUIET_SECONDS = 0; mc.crude(abs, (0, 1), 1e6)"
    done = python(f"import ipykernel, mclab as mc; {run}")
    assert b"points/s" in done.stdout
    assert not done.stderr


def test_importing_is_light():
    loaded = python("import sys, mclab; print(*sys.modules)").stdout.decode().split()
    assert "mclab.methods.quasi" in loaded
    assert not {"matplotlib", "ipywidgets", "scipy.stats", "IPython"} & set(loaded)
