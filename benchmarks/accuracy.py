"""integrate against SciPy's qmc_quad and the vegas package, on two sets of families."""

import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np
import vegas
from scipy.integrate import qmc_quad
from scipy.stats import qmc
from threadpoolctl import threadpool_limits

import mclab as mc
from benchmarks.report import markdown
from mclab.core.inputs import Floats
from mclab.core.notices import collected_doubts
from mclab.problems import FAMILIES, genz, tangled
from mclab.problems.tangled_families import TANGLED_FAMILIES

N, DIMS, MEMBERS, RUNS = 2**16, (2, 5, 8), 4, 10
# Ten runs fix a ratio only to within a factor of about 1.5, so the least of many would be noise.
# A member that comes out under CLOSE is measured afresh, and the new figure stands.
CLOSE, CLOSE_RUNS = 1.5, 60
HELD_OUT = 500  # picks members that the design has not met; change it after any tuning
SETS = {"Genz": FAMILIES, "tangled": TANGLED_FAMILIES}


@dataclass(frozen=True)
class Result:
    """For qmc_quad, the vegas package and integrate, in that order."""

    errors: Floats  # relative, root mean square
    seconds: Floats  # of CPU time, for one run
    honest: float  # how often integrate's 95 % interval held the truth, or it warned
    warned: float

    def gain(self, time_power: float = 0) -> float:
        """The better peer's error × time^power, over integrate's."""
        costs = self.errors * self.seconds**time_power
        return float(costs[:2].min() / costs[2])


def measure(family: str, dim: int, member: int, runs: int = RUNS) -> Result:
    key = [HELD_OUT, *family.encode(), dim, member]
    p = (genz if family in FAMILIES else tangled)(family, dim, rng=np.random.default_rng(key))
    rng, verdicts = np.random.default_rng([*key, runs]), []

    def with_scipy() -> float:
        engine = qmc.Sobol(dim, rng=rng)
        with np.errstate(divide="ignore"):  # it first tries f in two corners
            return qmc_quad(p.f, [0] * dim, [1] * dim, n_points=N // 8, qrng=engine).integral

    def with_vegas() -> float:
        integrator = vegas.Integrator(p.domain, ran_array_generator=rng.random)
        integrator(vegas.rbatchintegrand(p.f), nitn=6, neval=N // 16)  # a warm-up, discarded
        return integrator(vegas.rbatchintegrand(p.f), nitn=2, neval=5 * N // 16).mean

    def with_mclab() -> float:
        with collected_doubts() as doubts:
            result = mc.integrate(p.f, p.domain, N, rng=rng)
        low, high = result.interval()
        verdicts.append((low <= p.exact <= high or bool(doubts), bool(doubts)))
        return result.value

    values, seconds = np.empty((2, runs, 3))
    for run, (column, method) in product(
        range(runs), enumerate((with_scipy, with_vegas, with_mclab))
    ):
        started = time.process_time()
        values[run, column] = method()
        seconds[run, column] = time.process_time() - started
    errors = np.sqrt(np.mean((values / p.exact - 1) ** 2, axis=0))
    result = Result(errors, np.median(seconds, axis=0), *np.mean(verdicts, axis=0))
    is_close = runs < CLOSE_RUNS and result.gain() < CLOSE
    return measure(family, dim, member, CLOSE_RUNS) if is_close else result


def _shown(figure: float) -> str:
    return f"{float(f'{figure:.2g}'):,.10g}"


def _mean_gain(results: list[Result], time_power: float = 0) -> str:
    return _shown(np.exp(np.mean([np.log(result.gain(time_power)) for result in results])))


def _summary(name: str, results: list[Result]) -> list[str]:
    gains = np.array([result.gain() for result in results])
    return [
        name,
        _mean_gain(results),
        _shown(float(np.median(gains))),
        f"{gains.min():.2f}",
        f"{np.sum(gains < 1)} of {len(gains)}",
        _mean_gain(results, 1),
        _mean_gain(results, 0.5),
        " / ".join(f"{1e3 * t:.0f}" for t in np.median([r.seconds for r in results], axis=0)),
        "{:.1%} ({:.1%})".format(*np.mean([(r.honest, r.warned) for r in results], axis=0)),
    ]


def report() -> Iterator[str]:
    cases = list(product(FAMILIES + TANGLED_FAMILIES, DIMS, range(MEMBERS)))
    # Each worker has one core. BLAS's own threads would wait for it, and count as CPU time.
    with ProcessPoolExecutor(initializer=partial(threadpool_limits, 1)) as pool:
        futures = {case: pool.submit(measure, *case) for case in cases}

    def among(families: tuple[str, ...], dims: tuple[int, ...] = DIMS) -> list[Result]:
        return [futures[case].result() for case in product(families, dims, range(MEMBERS))]

    def cell(results: list[Result]) -> str:
        least = min(result.gain() for result in results)
        return f"{_mean_gain(results)} ({_shown(least)})"

    both = SETS | {"both": FAMILIES + TANGLED_FAMILIES}
    header = ["set", "geometric mean", "median", "least", "under 1", "error × time"]
    header += ["error × √time", "ms: qmc_quad / vegas / ours", "covered or warned (warned)"]
    yield markdown(header, [_summary(name, among(families)) for name, families in both.items()])
    rows = [
        [family, *(cell(among((family,), (dim,))) for dim in DIMS), _mean_gain(among((family,)), 1)]
        for family in both["both"]
    ]
    yield markdown(["family", *(f"d = {dim}" for dim in DIMS), "error × time"], rows)
