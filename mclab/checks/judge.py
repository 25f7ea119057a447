"""Judging an estimator: is it random, centred, honest about its error, and the right method?"""

import functools
from collections.abc import Callable

from mclab.checks import bias, error_bar, report
from mclab.checks.calling import supervised
from mclab.checks.evidence import LARGER, Evidence
from mclab.checks.exercise import Exercise
from mclab.checks.feedback import Feedback, Mistake, success
from mclab.checks.harness.runner import Runner
from mclab.checks.harness.state import Snapshot
from mclab.checks.picture import draw
from mclab.checks.points import Points
from mclab.checks.profile import ONE_POINT, observe, too_few

# Seconds of processor time. They only stop a runaway: the work is set in evidence.py.
FIRST_LOOK, WHOLE_CHECK = 6, 60
BLOCKS = (4, 12, 32)  # enough for a gross bias; for most verdicts; for a close call
_CRASHES = ("exception", "not a number")


def judge_estimator(exercise_id: str, exercise: Exercise, runner: Runner) -> Feedback:
    before = Snapshot(runner.state)
    try:
        return _judge_at(exercise.n, exercise_id, exercise, runner)
    except Mistake as mistake:
        if mistake.diagnosis not in _CRASHES:
            raise
        crash, drawn = mistake, runner.drawn
    if changed := before.changed():
        crash = crash.followed_by(
            f"Each call changes {', '.join(changed)}, outside the function. If that is a counter "
            "or a list of results, start it afresh inside the function."
        )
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
        evidence = _first_look(exercise, runner, n)
    with supervised(WHOLE_CHECK):
        evidence.gather(BLOCKS[0])
        points = evidence.points
        try:
            remark = _examine(exercise, evidence)
        except Mistake as mistake:
            if mistake.diagnosis in _CRASHES:
                raise
            return mistake.feedback(exercise_id, *_picture(exercise, evidence, points))
        opening, details = (
            report.opening(exercise, evidence, remark),
            report.details(exercise, evidence),
        )
        return success(exercise_id, opening, *_picture(exercise, evidence, points), details)


def _first_look(exercise: Exercise, runner: Runner, n: int) -> Evidence:
    profile = observe(runner, n)
    return Evidence(runner, profile, exercise.exact, exercise.point_finder, exercise.is_reciprocal)


def _bias_fades(exercise: Exercise, evidence: Evidence) -> bool:
    """A correction shrinks with n. A mistake that happens to cancel the bias at one n does not."""
    larger = _first_look(exercise, evidence.runner, LARGER * evidence.n)
    larger.gather(BLOCKS[-1])
    return not bias.is_biased(exercise, larger, 0.01)


def _examine(exercise: Exercise, evidence: Evidence) -> str | None:
    bias.check_order(evidence)
    bias.check_randomness(exercise, evidence)
    bias.check_rounding(evidence)
    exercise.screen(evidence)
    for blocks in BLOCKS[1:]:
        if bias.is_biased(exercise, evidence) or (
            blocks == BLOCKS[-1] and not _is_close(exercise, evidence)
        ):
            break
        evidence.gather(blocks)
    if bias.is_biased(exercise, evidence):
        evidence.gather(BLOCKS[1])  # to tell one mistake's value from another's
        if not (bias.has_corrected_the_bias(evidence) and _bias_fades(exercise, evidence)):
            raise bias.explain(exercise, evidence).followed_by(error_bar.second_fault(evidence))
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


def _picture(
    exercise: Exercise, evidence: Evidence, points: Points | None
) -> tuple[Callable[[], bytes], str]:
    """How to draw the picture, should anyone look, and what it shows."""
    finder, seen = exercise.point_finder, None
    if points and finder and (expected := finder.expected(points)):
        is_biased = bias.is_biased(exercise, evidence)
        seen = points, finder, expected[0] if is_biased else min(expected, key=points.distance_from)
    alt = "Your estimates from up to 30 runs, with their error bars, against the true value."
    alt += " Beside them, where your points fell, and where they should have." * bool(seen)
    results = evidence.results.reshape(-1, 2)
    return functools.partial(draw, results, evidence.n, evidence.exact, seen), alt
