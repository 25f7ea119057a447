"""The tasks of lesson 07."""

from mclab.checks.task import Task

TASKS = {
    "T07.1": Task(
        lambda weights, heights, true_height, beta: (
            weights.mean() - beta * (heights.mean() - true_height)
        ),
        cases=[([70, 80], [170, 178], 170, 0.7), ([55, 62, 66], [160, 165, 170], 171, 0.5)],
        mistakes={
            "Mind the sign: a sample that is too tall must be corrected downwards.": (
                lambda weights, heights, true_height, beta: (
                    weights.mean() + beta * (heights.mean() - true_height)
                )
            ),
            "Those are the corrected weights. Return their mean.": (
                lambda weights, heights, true_height, beta: weights - beta * (heights - true_height)
            ),
        },
    ),
    "T07.2": Task(
        lambda sigma_f, sigma_g, covariance: (
            covariance / sigma_g**2,
            sigma_f**2 - (covariance / sigma_g) ** 2,
        ),
        cases=[(3, 2, 4), (1, 4, -2), (2, 0.5, 0)],
        mistakes={
            "β is divided by the variance of g, which is sigma_g squared.": (
                lambda sigma_f, sigma_g, covariance: (
                    (beta := covariance / sigma_g),
                    sigma_f**2 - 2 * beta * covariance + (beta * sigma_g) ** 2,
                )
            ),
            "β is right. Return the variance that is left, not its square root.": (
                lambda sigma_f, sigma_g, covariance: (
                    covariance / sigma_g**2,
                    (sigma_f**2 - (covariance / sigma_g) ** 2) ** 0.5,
                )
            ),
        },
    ),
    "T07.3": Task(
        lambda x, mu, sigma: mu + (x - x.mean()) * sigma / x.std(ddof=1),
        cases=[([1.0, 3.0, 5.0], 0, 1), ([0.2, 0.9, 0.4, 0.7], 10, 3)],
        mistakes={
            "The mean is right. Now stretch the points too.": lambda x, mu, _: x - x.mean() + mu,
            "Use ddof=1.": lambda x, mu, sigma: mu + (x - x.mean()) * sigma / x.std(),
            "Stretch before you add mu, or mu is stretched too.": lambda x, mu, sigma: (
                (mu + x - x.mean()) * sigma / x.std(ddof=1)
            ),
        },
    ),
}
