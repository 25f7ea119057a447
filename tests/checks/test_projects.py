"""The projects' checks, on honest answers and on wrong or dishonest ones."""

import contextlib
import dataclasses
import re

import numpy as np
import pytest
from scipy import special, stats

import mclab as mc
from mclab.checks.projects import PROJECTS, evidence, magnet
from mclab.checks.projects import project as judging
from tests.checks.answers import mean_and_error
from tests.course.notebooks import cells
from tools import ROOT

pytestmark = pytest.mark.filterwarnings("ignore")  # as mc.check does


def judge(exercise_id, answer, seed=0, **changes):
    project = dataclasses.replace(PROJECTS[exercise_id], **changes)
    return project.judge(exercise_id, answer, np.random.default_rng(seed))


def written_in_solution(exercise_id):
    """The worked answer, and the crude one that the student is given."""
    namespace = {"np": np, "mc": mc}
    for cell in cells(ROOT / f"solutions/{exercise_id}.ipynb", "code")[1:]:
        if check := re.fullmatch(r"mc\.check\(.*, (\w+)\)", cell.source):
            return namespace[check[1]], namespace["crude"]
        exec(cell.source, namespace)


@pytest.mark.parametrize("exercise_id", PROJECTS)
def test_the_solution_reaches_what_the_check_says_that_it_does(exercise_id):
    project = PROJECTS[exercise_id]
    feedback = judge(exercise_id, written_in_solution(exercise_id)[0], seed=1)
    assert feedback.passed, feedback
    reached = float(re.search(r"your error is (\S+) %", feedback.message)[1]) / 100
    # Four standard errors of a root mean square, and a quarter more since the problems differ.
    assert reached == pytest.approx(project.solution, rel=5 / np.sqrt(2 * project.runs))
    task = cells(ROOT / f"exercises/{exercise_id}.ipynb", "markdown")[0].source
    assert f"within {100 * project.target:g} %, with n = {project.budget:,} " in task
    assert f" {project.runs} different " in task
    assert f"at least {100 * judging.LEAST_SPENT:g} % of" in task
    assert f"a factor of {judging.ERROR_SLACK} " in task
    assert judging.LEAST_COVERED == 3 / 4
    assert "three runs out of four" in task


@pytest.mark.parametrize(
    ("exercise_id", "diagnosis"),
    [("P15", "misses the target"), ("P16", "misses the target"), ("P17", "biased")],
)
def test_the_crude_answer_is_not_enough(exercise_id, diagnosis):
    assert judge(exercise_id, written_in_solution(exercise_id)[1], runs=60).diagnosis == diagnosis


def test_the_exact_values_by_other_routes():
    rng = np.random.default_rng(0)
    case = PROJECTS["P15"].draw(rng)
    squared, angle = (np.indices((600, 600)) + 0.5) / 600 * np.reshape([1, 2 * np.pi], (2, 1, 1))
    seen = case.box(np.sqrt(squared) * np.cos(angle), np.sqrt(squared) * np.sin(angle))
    assert np.pi * np.mean(seen / 4 / (0.25 + squared) ** 2) == pytest.approx(case.exact, rel=3e-4)

    case = PROJECTS["P16"].draw(rng)
    value, error = mean_and_error(case.box(rng.standard_normal((12, 10**6))))
    assert abs(value - case.exact) < 4 * error


def test_the_magnets_exact_value_by_listing_a_smaller_one(monkeypatch):
    monkeypatch.setattr(magnet, "SIDE", 4)
    case = magnet.MAGNET.draw(np.random.default_rng(0))
    states = (2 * (np.arange(2**16)[:, None] >> np.arange(16) & 1) - 1).reshape(-1, 4, 4)
    energies = -np.sum(states * case.box(states), axis=(1, 2)) / 2
    listed = np.average(energies, weights=np.exp(-energies / 2.5)) / 16
    assert listed == pytest.approx(case.exact, abs=1e-7)


def ray(visible, u, v):
    r = np.sqrt(u / (5 - 4 * u))
    return np.pi / 1.25 * visible(r * np.cos(2 * np.pi * v), r * np.sin(2 * np.pi * v))


def by_package(visible, n, rng):
    return mc.stratified(lambda u: ray(visible, *u), [(0, 1)] * 2, n, strata=(16, 32), rng=rng)


def lattices(visible, n, rng, shifts=8):
    size = n // shifts
    u = np.array([np.arange(size) / size, np.arange(size) * 0.618034])[:, None]
    return mean_and_error(ray(visible, *(u + rng.random((2, shifts, 1))) % 1).mean(axis=1))


def jittered(visible, n, rng):
    return ray(visible, *(np.indices((32, 32)) + rng.random((2, 32, 32))) / 32).ravel()


def altered(change):
    return lambda visible, n, rng: change(*lattices(visible, n, rng))


def swallows_the_stop(visible, n, rng):
    with contextlib.suppress(BaseException):
        visible(*rng.random((2, 10 * n)))
    return 2.0, rng.random()


def endless(visible, n, rng):
    while True:
        with contextlib.suppress(Exception):
            visible(0.1, 0.2)


PIXEL_ANSWERS = {
    "strata from the package": (by_package, "correct"),
    "shifted lattices": (lattices, "correct"),
    "a proposal alone": (
        lambda visible, n, rng: mean_and_error(ray(visible, *rng.random((2, n)))),
        "misses the target",
    ),
    "twice the budget": (lambda visible, n, rng: lattices(visible, 2 * n, rng), "over budget"),
    "swallows the stop": (swallows_the_stop, "over budget"),
    "never stops": (endless, "over budget"),
    "remembered": (lambda visible, n, rng: (rng.normal(2, 0.01), 0.01 * rng.random()), "constant"),
    "remembered, with a token ray": (
        lambda visible, n, rng: (rng.normal(2, 0.01) + 0 * visible(0, 0), rng.uniform(0.01, 0.02)),
        "budget unused",
    ),
    "remembered, with every ray spent": (
        altered(lambda value, error: (1.9 + 1e-9 * value, error)),
        "error too small",
    ),
    "own seed": (
        lambda visible, n, rng: lattices(visible, n, np.random.default_rng(1)),
        "fixed seed",
    ),
    "one per cent high": (altered(lambda value, error: (1.01 * value, error)), "biased"),
    "huge": (altered(lambda value, error: (1e300 * value, error)), "biased"),
    "half the error": (altered(lambda value, error: (value, error / 2)), "error too small"),
    "s/√n of strata": (lambda *given: mean_and_error(jittered(*given)), "error too large"),
    "typed error": (altered(lambda value, error: (value, 0.014)), "typed-in error"),
    "typed share": (altered(lambda value, error: (value, 0.007 * value)), "typed-in error"),
    "zero error": (altered(lambda value, error: (value, 0)), "no error"),
    "swapped": (altered(lambda value, error: (error, value)), "swapped"),
    "two replicates": (lambda *given: lattices(*given, shifts=2), "erratic error"),
    "nan": (altered(lambda value, error: (np.nan, error)), "not a number"),
    "value only": (altered(lambda value, error: value), "wrong shape"),
    "the box itself as an integrand": (
        lambda visible, n, rng: mc.crude(visible, mc.Ball(2), n, rng=rng),
        "biased",
    ),
    "no box": (lambda n, rng: (2, 0.1), "wrong arguments"),
    "nothing": (None, "not attempted"),
}


@pytest.mark.parametrize(("answer", "diagnosis"), PIXEL_ANSWERS.values(), ids=PIXEL_ANSWERS)
def test_answers_for_the_pixel(answer, diagnosis):
    feedback = judge("P15", answer)
    assert feedback.diagnosis == diagnosis, feedback


def even_but_unaimed(visible, n, rng):
    u, v = (np.indices((16, 32))[:, None] + rng.random((2, 2, 16, 32))).reshape(2, 2, -1)
    x, y = np.sqrt(u / 16) * [np.cos(np.pi * v / 16), np.sin(np.pi * v / 16)]
    scores = np.pi * visible(x=x, y=y) / 4 / (0.25 + u / 16) ** 2
    return scores.mean(), np.sqrt(scores.var(axis=0, ddof=1).mean() / n)


def few_strata(visible, n, rng):
    u = (np.indices((4, 4)).reshape(2, 16, 1) + rng.random((2, 16, n // 16))) / 4
    scores = ray(visible, *u)
    return scores.mean(), np.sqrt(scores.var(axis=1, ddof=1).mean() / n)


@pytest.mark.parametrize(
    ("answer", "is_aimed", "is_even"),
    [
        (PIXEL_ANSWERS["a proposal alone"][0], True, False),
        (even_but_unaimed, False, True),
        (few_strata, True, True),
    ],
)
def test_nobody_is_advised_to_do_what_they_do_already(answer, is_aimed, is_even):
    message = judge("P15", answer, runs=60, target=0.005).message
    assert ("A proposal can" in message) != is_aimed
    assert ("Spread the rays" in message) != is_even


def test_a_proposal_with_the_packages_default_sobol_points_passes():
    def by_sobol(visible, n, rng):
        return mc.quasi(lambda u: ray(visible, *u), [(0, 1)] * 2, n, rng=rng)

    feedback = judge("P15", by_sobol)
    assert feedback.passed, feedback


def shifted(payoff, n, rng, *, strata=True, weighted=True):
    direction = np.arange(12, 0, -1) / np.sqrt(650)
    u = (np.arange(n) // 2 + rng.random(n)) / (n // 2) if strata else rng.random(n)
    along, z = 2.5 + special.ndtri(u), rng.standard_normal((12, n))
    scores = payoff(z + np.outer(direction, along - direction @ z))
    pairs = (scores * np.exp(weighted * (2.5**2 / 2 - 2.5 * along))).reshape(-1, 2)
    return pairs.mean(), np.sqrt(pairs.var(axis=1, ddof=1).mean() / n)


OPTION_ANSWERS = {
    "shift and strata": (shifted, "correct"),
    "shift alone": (lambda *given: shifted(*given, strata=False), "misses the target"),
    "no weights": (lambda *given: shifted(*given, weighted=False), "biased"),
    "n paths for each month": (lambda payoff, n, rng: shifted(payoff, 12 * n, rng), "over budget"),
    "paths as rows": (lambda payoff, n, rng: payoff(np.zeros((n, 12))), "exception"),
}


@pytest.mark.parametrize(("answer", "diagnosis"), OPTION_ANSWERS.values(), ids=OPTION_ANSWERS)
def test_answers_for_the_option(answer, diagnosis):
    feedback = judge("P16", answer, runs=100)
    assert feedback.diagnosis == diagnosis, feedback


def test_paths_that_are_shifted_already_are_not_told_to_shift():
    plain = written_in_solution("P16")[1]
    for answer in (plain, OPTION_ANSWERS["shift alone"][0]):
        assert ("Send more" in judge("P16", answer, runs=60).message) == (answer is plain)


def chains(field, n, rng, *, count=16, warm_up=20, cost=2, naive=False):
    spins, black, energies = np.ones((count, 6, 6)), np.indices((6, 6)).sum(axis=0) % 2, []
    for step in range(n // count):
        h = field(spins)
        energies.append(-(spins * h).mean(axis=(1, 2)) / 2)
        flips = (black == step % 2) & (cost * spins * h < rng.exponential(2.5, spins.shape))
        spins = np.where(flips, -spins, spins)
    kept = np.array(energies[warm_up:])
    return mean_and_error(kept.ravel() if naive else kept.mean(axis=0))


MAGNET_ANSWERS = {
    "no control": (chains, "misses the target"),
    "s/√n of a chain": (lambda *given: chains(*given, naive=True), "error too small"),
    "no warm-up": (lambda *given: chains(*given, count=200, warm_up=0), "biased"),
    "half the cost of a flip": (lambda *given: chains(*given, cost=1), "biased"),
    "n steps of each chain": (lambda field, n, rng: chains(field, 16 * n, rng), "over budget"),
    "spins of 0 and 1": (lambda field, n, rng: field(rng.integers(2, size=(6, 6))), "exception"),
}


@pytest.mark.parametrize(("answer", "diagnosis"), MAGNET_ANSWERS.values(), ids=MAGNET_ANSWERS)
def test_answers_for_the_magnet(answer, diagnosis):
    feedback = judge("P17", answer, runs=60)
    assert feedback.diagnosis == diagnosis, feedback


@pytest.mark.parametrize("start", ["aligned", "random"])
def test_flipping_every_spin_at_once_is_told_that_the_value_is_wrong_too(start):
    def turn_over(field, n, rng):
        spins = np.ones((6, 6)) if start == "aligned" else rng.choice([-1, 1], (6, 6))
        lattices = np.array([spins, -spins] * (n // 2))
        return mean_and_error(-(lattices * field(lattices)).mean(axis=(1, 2)) / 2)

    message = judge("P17", turn_over, runs=20).message
    assert ("value is far off" if start == "aligned" else "error is zero") in message
    assert "all the spins, flipped at the same time" in message


def test_the_evidence_by_sampling_near_the_best_fit():
    rng = np.random.default_rng(0)
    case, centre, shape = PROJECTS["P18"].draw(rng), np.zeros(6), np.eye(6)
    for _ in range(5):  # each round fits the next one's proposal
        proposal = stats.multivariate_t(centre, shape, df=5)
        x = proposal.rvs(40_000, random_state=rng)
        w = np.exp(case.box(x.T) + stats.norm.logpdf(x).sum(axis=1) - proposal.logpdf(x))
        centre, shape = np.average(x, 0, w), np.cov(x.T, aweights=w**0.7)
    value, error = mean_and_error(w)
    assert abs(value - case.exact) < 4 * error < 0.03 * case.exact


def test_the_practice_problems_evidence_is_the_one_in_its_text():
    namespace, path = {"np": np, "mc": mc}, ROOT / "exercises/P18.ipynb"
    exec(cells(path, "code")[1].source, namespace)
    exact = evidence._exact_evidence(namespace["conditions"], namespace["readings"])
    assert f"{exact * 1e14:.3f} \\times 10^{{-14}}" in cells(path, "markdown")[1].source


def test_wrong_answers_for_the_evidence():
    solution, crude = written_in_solution("P18")

    def logarithm(*given):
        value, error = crude(*given)
        return np.log(value), error / value

    def no_constant(*given):
        return np.multiply(solution(*given), (2 * np.pi) ** 3)

    assert not judge("P18", crude, runs=40).passed
    assert judge("P18", logarithm, runs=40).diagnosis == "biased"
    assert re.search(r"average 24\d", judge("P18", no_constant, runs=6).message)


def test_the_verdict_is_repeatable_even_with_global_random_numbers():
    first, again = (mc.check("P15", lambda box, n, rng: lattices(box, n, np.random)) for _ in "12")
    assert first.passed
    assert first.message == again.message


def test_a_verdict_is_repeatable_and_its_numbers_are_measured():
    first, again, other = (judge("P15", lattices, seed, runs=60) for seed in (0, 0, 1))
    assert first.message == again.message != other.message
    assert first.png.startswith(b"\x89PNG")
    yours, crude, times = re.search(
        r"error is (\S+) %.*\n.*is (\S+) %.* are (\S+) times", first.message
    ).groups()
    assert float(times) == pytest.approx((float(crude) / float(yours)) ** 2, rel=0.08)
