"""The tasks of case study 18."""

import numpy as np

from mclab.checks.task import Task

TASKS = {
    "T18.1": Task(
        lambda chances, damaged: np.prod(np.where(damaged, chances, 1 - chances)),
        cases=[([0.9, 0.2], [True, False]), ([0.7, 0.4, 0.1, 0.25], [True, False, False, True])],
        mistakes={
            "The flights with no damage count too: each gives 1 minus its chance.": (
                lambda chances, damaged: np.prod(chances[damaged])
            ),
            "A flight with no damage gives 1 minus its chance of damage.": (
                lambda chances, damaged: np.prod(chances)
            ),
            "Chances of independent events multiply. You have added them.": (
                lambda chances, damaged: np.sum(np.where(damaged, chances, 1 - chances))
            ),
        },
    ),
    "T18.2": Task(
        lambda T, a, b: np.mean(1 / (1 + np.exp(-a - b * (T - 70) / 10))),
        cases=[(60, [0, 0], [0, -4]), (31, [-1, -2, 0.5], [-2, -0.3, -1])],
        mistakes={
            "That is the chance by one average curve, which is too sure of itself. Work out each "
            "draw's chance first, and then take the mean.": (
                lambda T, a, b: 1 / (1 + np.exp(-a.mean() - b.mean() * (T - 70) / 10))
            ),
            "Those are the draws' own chances. Return their mean.": (
                lambda T, a, b: 1 / (1 + np.exp(-a - b * (T - 70) / 10))
            ),
        },
    ),
    "T18.3": Task(
        lambda log_priors, log_likelihoods, log_proposals: np.mean(
            np.exp(log_priors + log_likelihoods - log_proposals)
        ),
        cases=[([-1, -2], [0, -1], [-1, -1]), ([-3.5, -4, -6], [-2, -1, -5], [-1, -0.5, -4])],
        mistakes={
            "Average the weights themselves, not their logarithms.": (
                lambda prior, likelihood, proposal: np.exp(np.mean(prior + likelihood - proposal))
            ),
            "That holds only for points from the prior. Multiply by prior / proposal.": (
                lambda prior, likelihood, proposal: np.mean(np.exp(likelihood))
            ),
            "Divide by the proposal's density: subtract its logarithm.": (
                lambda prior, likelihood, proposal: np.mean(np.exp(prior + likelihood))
            ),
        },
    ),
}
