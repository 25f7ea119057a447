"""A control variate that needs no thought: a polynomial fitted to pilot points (lesson 14b).

See Portier and Segers (2019), "Monte Carlo integration with a growing number of control variates".
"""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import combinations_with_replacement

import numpy as np
from numpy.polynomial.legendre import legvander

from mclab.core import Floats, Ints, blocks

POINTS_PER_TERM = 8  # with fewer, the fit follows the pilot's points rather than f
MOST_TERMS = 256  # beyond this the polynomial costs more than most integrands do
HIGHEST_DEGREE = 16  # by then a smooth f is fitted to rounding


@dataclass(frozen=True)
class Polynomial:
    """A sum of products of Legendre polynomials. With no constant term, its integral is 0.

    Each term is one in the first half of the axes times one in the second half, so the
    coefficients form a table, and a matrix product does most of the sum.
    """

    degree: int
    coefficients: Floats

    @staticmethod
    def fitted(u: Floats, values: Floats) -> "Polynomial":
        """Least squares at evenly spread points, to the highest degree that they can support."""
        u, values = u[:, : POINTS_PER_TERM * MOST_TERMS], values[: POINTS_PER_TERM * MOST_TERMS]
        dim, count = u.shape
        most = min(HIGHEST_DEGREE, math.isqrt(count))
        degree = max(k for k in range(most + 1) if math.comb(dim + k, k) * POINTS_PER_TERM <= count)
        (first, row_orders), (second, column_orders) = _terms_of_halves(u, degree)
        rows, columns = np.nonzero(row_orders[:, None] + column_orders <= degree)
        basis, scale = first[rows] * second[columns], np.abs(values).max() or 1
        solution = np.linalg.solve(basis @ basis.T, basis @ (values / scale - values[0] / scale))
        coefficients = np.zeros((len(first), len(second)))
        coefficients[rows[1:], columns[1:]] = solution[1:] * scale
        return Polynomial(degree, coefficients)

    def __call__(self, u: Floats) -> Floats:
        total = np.empty(u.shape[1])
        for start, size in blocks(0, u.shape[1], 4096):
            (first, _), (second, _) = _terms_of_halves(u[:, start : start + size], self.degree)
            total[start : start + size] = np.einsum("ij,ij->j", first, self.coefficients @ second)
        return total


def _terms_of_halves(u: Floats, degree: int) -> list[tuple[Floats, Ints]]:
    return [_terms(half, degree) for half in np.split(u, [len(u) // 2])]


def _terms(u: Floats, degree: int) -> tuple[Floats, Ints]:
    """A row for each product of Legendre polynomials up to this degree, and the order of each."""
    legendre = np.moveaxis(legvander(2 * u - 1, degree), 2, 0)  # [power, axis, point]
    terms, orders = [np.ones(u.shape[1])], [0]
    for order in range(1, degree + 1):
        for axes in combinations_with_replacement(range(len(u)), order):
            first, *others = (legendre[power, axis] for axis, power in Counter(axes).items())
            terms.append(math.prod(others, start=first))
            orders.append(order)
    return np.array(terms), np.array(orders)
