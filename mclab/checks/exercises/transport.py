"""P11/mirrors and P11b: roulette where it pays, and splitting."""

from mclab.checks.exercise import Exercise, KnownMistake
from mclab.checks.exercises.method_checks import PLAIN_ERRORS, ROOT_OF_COUNT, sigma_between

_RISING_WEEK = 1 / 5040
_FROM_FAMILIES = "Copies are not independent. Has each of the n families one score, zeros included?"

EXERCISES = {
    "P11/mirrors": Exercise(
        3.0,  # the sum of 0.75**k from k = 1
        usual_biases=[
            "Does a round of roulette leave the weight as it was, on average? A survivor's must be "
            "divided by its chance of surviving.",
            "Does a photon that loses keep what it has already added to the meter?",
            "Is the meter read after every bounce, for as long as the photon lives?",
        ],
        usual_errors=["Is each photon's score the total of all its readings?", *PLAIN_ERRORS],
        # Without roulette σ₁ is √0.8 = 0.894. A threshold of 0.1 gives 0.93, by simulation.
        method=sigma_between(
            0.905,
            1.0,
            "Do photons keep a weight, and gamble only when it is under 0.1?",
            "Following every photon to the end gives 0.894. Do all those under 0.1 gamble?",
        ),
        mistakes=[
            KnownMistake(4.0, "off by one", "The first reading comes after the first bounce."),
            KnownMistake((2.6, 2.98), "weight lost", "Light is lost. Do survivors gain weight?"),
        ],
        draws=(10, 120),
    ),
    "P11b": Exercise(
        _RISING_WEEK,
        usual_biases=[
            "Is the weight divided by the number of copies at each of the six splits?",
            "Does each copy draw its own temperature, and compare it with the day before's?",
            "Is the total weight divided by n, the number of families?",
        ],
        usual_errors=[_FROM_FAMILIES, ROOT_OF_COUNT],
        # Three copies give σ₁ = 0.0010, by simulation.
        method=sigma_between(
            0.0008,
            0.0013,
            "No splitting gives 0.014. Is every rising week split in three before each day?",
            "That is too small. Are there n Mondays, and three copies at each split?",
        ),
        mistakes=[
            KnownMistake(3**6 * _RISING_WEEK, "no weights", "Copies must share the weight."),
            KnownMistake(1 / 720, "off by one", "That is the chance for six days."),
            KnownMistake(1 / 40320, "off by one", "That is the chance for eight days."),
        ],
        error_mistakes=[KnownMistake((0.4, 0.65), "copies not independent", _FROM_FAMILIES)],
        draws=(10, 60),
        n=500,
    ),
}
