"""Judging an estimator: is it random, centred, honest about its error, and the right method?"""

import functools
from collections.abc import Callable

from mclab.checks import bias, error_bar
from mclab.checks.calling import supervised
from mclab.checks.evidence import LARGER, Evidence
from mclab.checks.exercise import Exercise
from mclab.checks.feedback import Feedback, Mistake, success
from mclab.checks.harness.runner import Runner
from mclab.checks.picture import draw
from mclab.checks.profile import ONE_POINT, observe, too_few

# Seconds of processor time. They only stop a runaway: the work is set in evidence.py.
FIRST_LOOK, WHOLE_CHECK = 6, 60
BLOCKS = (4, 12, 32)  # enough for a gross bias; for most verdicts; for a close call
_CRASHES = ("exception", "not a number")
_TIP_ON_RNG = (
    "Tip: your random numbers do not come from rng. Draw them with rng.random and rng.uniform, "
    "and a seed will then repeat your result exactly."
)


def judge_estimator(exercise_id: str, exercise: Exercise, runner: Runner) -> Feedback:
    try:
        return _judge_at(exercise.n, exercise_id, exercise, runner)
    except Mistake as mistake:
        if mistake.diagnosis not in _CRASHES:
            raise
        crash, drawn = mistake, runner.drawn
    # A short needle may score no hit in so few throws, and a pilot may need more points.
    try:
        return _judge_at(LARGER * exercise.n, exercise_id, exercise, runner)
    except Mistake as mistake:
        if mistake.diagnosis in (*_CRASHES, "one point", "ignores n") and 0 < drawn < 5:
            note = f"{too_few(exercise.n, drawn)} If it should by then have more: {ONE_POINT}"
            is_arithmetic = crash.diagnosis == "not a number" or "ZeroDivision" in str(crash)
            raise Mistake(crash.diagnosis, f"{crash}" + f"\n{note}" * is_arithmetic) from None
        raise crash from None


def _judge_at(n: int, exercise_id: str, exercise: Exercise, runner: Runner) -> Feedback:
    with supervised(FIRST_LOOK):
        evidence = Evidence(
            runner,
            observe(runner, n),
            exercise.exact,
            exercise.point_finder,
            exercise.is_reciprocal,
        )
    with supervised(WHOLE_CHECK):
        evidence.gather(BLOCKS[0])
        picture = _picture(evidence)
        try:
            remark = _examine(exercise, evidence)
        except Mistake as mistake:
            if mistake.diagnosis in _CRASHES:
                raise
            return mistake.feedback(exercise_id, *picture)
        return success(exercise_id, _pass_message(exercise, evidence, remark), *picture)


def _examine(exercise: Exercise, evidence: Evidence) -> str | None:
    bias.check_order(evidence)
    bias.check_randomness(exercise, evidence)
    exercise.screen(evidence)
    for blocks in BLOCKS[1:]:
        if bias.is_biased(exercise, evidence) or (
            blocks == BLOCKS[-1] and not _is_close(exercise, evidence)
        ):
            break
        evidence.gather(blocks)
    if bias.is_biased(exercise, evidence):
        evidence.gather(BLOCKS[1])  # to tell one mistake's value from another's
        raise bias.explain(exercise, evidence)
    error_bar.check_source(exercise, evidence)
    error_bar.check_size(exercise, evidence)
    miscount = next(exercise.miscounts(evidence.profile), None)
    if miscount and miscount.diagnosis != "too few numbers":
        raise Mistake(miscount.diagnosis, miscount.advice)
    error_bar.check_rate(exercise, evidence)
    remark = exercise.method(evidence)  # which knows better why the numbers are too few
    if miscount:
        raise Mistake("another method", miscount.advice)
    return remark


def _is_close(exercise: Exercise, evidence: Evidence) -> bool:
    mismatch = error_bar.mismatch(evidence)
    return bias.is_biased(exercise, evidence, 0.1) or 1 < mismatch < 2 * error_bar.CLEARLY


def _pass_message(exercise: Exercise, evidence: Evidence, remark: str | None) -> list[str]:
    mean, exact = evidence.mean, evidence.exact
    ruled_out = max((abs(mean.value - exact) + bias.margin(mean, 0.01)) / exact, 1e-5)
    arranged = ", arranged so that their luck partly cancels" * evidence.profile.is_scripted
    paragraphs = [
        f"In {mean.n:,} runs with n = {evidence.n}{arranged}, your estimates centre on {mean}. The "
        f"true value is {exact:.9g}, so a bias of more than {100 * ruled_out:.2g} % is ruled out. "
        f"{_about_the_gap(exercise, evidence)}"
        f"You report an error of {evidence.reported:.2g}, and they really scatter by "
        f"{evidence.spread:.2g}.",
        remark and f"Remark: {remark}",
        evidence.n > exercise.n
        and f"Note: with n = {exercise.n} your function can fail, so a larger n was used.",
        evidence.share_of_budget < 1
        and f"Note: your function does a lot of work for each point, so it got only "
        f"{100 * evidence.share_of_budget:.0f} % of the usual runs, and a small mistake could "
        "hide. Whole arrays are faster than one point at a time.",
        not evidence.profile.uses_rng and _TIP_ON_RNG,
    ]
    return [paragraph for paragraph in paragraphs if paragraph]


def _about_the_gap(exercise: Exercise, evidence: Evidence) -> str:
    """A pass may show a mean that lies many of its own errors from the truth. Say why it passes."""
    mean = evidence.mean
    gap = abs(mean.value - exercise.exact)
    if gap <= bias.margin(mean, 0.001) + 1e-9 * exercise.exact:
        return ""
    fitting = "Fitting something to the sample leaves such a bias, which fades as 1/n. "
    return (
        f"The gap between the two is more than luck, but at {gap / evidence.spread:.1g} times the "
        f"error of one run it is forgiven. {fitting * exercise.fits_to_sample}"
    )


def _picture(evidence: Evidence) -> tuple[Callable[[], bytes], str]:
    """How to draw the picture, should anyone look, and what it shows."""
    points, point_finder = evidence.points, evidence.point_finder
    seen = (
        (points.pooled, point_finder.label, point_finder.limits)
        if points and point_finder
        else None
    )
    results = evidence.results.reshape(-1, 2)
    alt = "Your estimates from up to 30 runs, with their error bars, against the true value."
    alt += " Beside them, a histogram of where your points fell." * bool(seen)
    return functools.partial(draw, results, evidence.n, evidence.exact, seen), alt
