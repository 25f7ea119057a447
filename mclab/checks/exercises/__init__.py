"""What each exercise asks for. Every value and σ₁ in these files is a closed form or quadrature."""

from mclab.checks.exercises import (
    adaptive,
    bugs,
    correlated,
    importance,
    integrals,
    needles,
    replicates,
    strata,
    transport,
    walks,
    warm_ups,
)
from mclab.checks.exercises.formulas import FORMULAS

__all__ = ["ESTIMATORS", "FORMULAS"]

ESTIMATORS = {
    exercise_id: exercise
    for module in (
        needles,
        integrals,
        importance,
        strata,
        warm_ups,
        correlated,
        replicates,
        walks,
        adaptive,
        transport,
        bugs,
    )
    for exercise_id, exercise in module.EXERCISES.items()
}
