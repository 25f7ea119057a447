"""Any integral, rewritten as an average over the unit cube.

This is why every method works on every domain: a method only chooses points in the cube.
"""

from typing import Any

import numpy as np

from mclab.core.diagnostics import WITH_PROPOSAL, Advice
from mclab.core.domains import Domain, Mask, as_domain
from mclab.core.inputs import Floats
from mclab.core.integrand import Function, Integrand
from mclab.core.notices import warn
from mclab.core.overflow import values_far_out
from mclab.core.proposals import as_joint_proposal


class CubeIntegrand:
    """The integral of f over the domain is `volume` times the mean of this over the cube."""

    def __init__(self, f: Function, domain: Domain, proposal: Any = None, name: str = "f") -> None:
        self.domain = as_domain(domain)
        self.dim, self.is_bounded = self.domain.dim, not self.domain.infinite_axes
        self.f = Integrand(f, self.dim, name, forgiving=not self.is_bounded)
        self.proposal: Any = None if proposal is None else as_joint_proposal(proposal, self.dim)
        self.volume = float(self.domain.volume if proposal is None else self.domain.sign)
        if self.volume:  # learn how to call f now, so that workers need not each find out
            x, weights = self._place(np.random.default_rng(0).random((self.dim, 64)))
            if weights is None or weights.any():
                self.f.probe(x if weights is None else x[:, weights != 0])
            self._check_reach()
        self.advice = (WITH_PROPOSAL if self.proposal else Advice()).about(self.f)

    def __call__(self, u: Floats) -> Floats:
        """The values at points u of shape (d, n), which may be overwritten."""
        values, weights = self.evaluate(u)
        with np.errstate(over="ignore"):
            return values if weights is None else values * weights

    def evaluate(self, u: Floats) -> tuple[Floats, Floats | None]:
        """f and the weights apart. Outside the domain both are 0."""
        x, weights = self._place(u) if self.volume else (u, np.zeros(u.shape[1]))
        return self.at(x, None if weights is None else weights != 0), weights

    def at(self, x: Floats, inside: Mask | None = None) -> Floats:
        """f at points x of the domain. Those not `inside` give 0, and f never sees them."""
        if inside is None or inside.all():
            return self.f(x) if self.is_bounded else values_far_out(self.f, x, self.domain)
        values = np.zeros(x.shape[1])
        values[inside] = self.at(x[:, inside])
        return values

    def _place(self, u: Floats) -> tuple[Floats, Floats | None]:
        if self.proposal is None:
            return self.domain.place(u)
        x, density = self.proposal.draw(u)
        return x, 1 / density * self.domain.contains(x)

    def _check_reach(self) -> None:
        if self.proposal and (gap := self.proposal.gap(self.domain.low, self.domain.high)):
            axis, start, stop = gap
            name = "x" if self.dim == 1 else f"x[{axis}]"
            warn(
                f"The proposal misses part of the domain: it never draws {name} between "
                f"{start:.6g} and {stop:.6g}, so whatever f contributes there is left out. Unless "
                "f is zero there, widen the proposal or mix in one that reaches it (lesson 06b)."
            )
