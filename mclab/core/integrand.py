"""How mclab sees a user's function.

People write functions for arrays or for one point, with one argument or several. The rest of
mclab sees only (d, n) points going in and n finite floats coming out.
"""

import io

import numpy as np

from mclab.core.calling import Function, Style, UserFunction, point_text
from mclab.core.inputs import Floats
from mclab.core.probe import find_style, note_slowness
from mclab.core.spot_checks import SpotChecks

_USUAL_ADVICE = "Check that it is defined everywhere it is needed, and that no term overflows."


class Integrand:
    """`f` as a map from points of shape (dim, n) to n floats.

    `name` is what messages call the function. With `log=True` it may return -inf. With
    `forgiving=True`, Python's ArithmeticError counts as a value that is not finite.
    """

    def __init__(
        self, f: Function, dim: int, name: str = "f", *, log: bool = False, forgiving: bool = False
    ) -> None:
        self.f, self.log = UserFunction(f, dim, name, forgiving=forgiving), log
        self._style: Style | None = None
        self.underflows = self.is_pointwise = False  # as far as the probe saw
        self._spot_checks = SpotChecks(self.f)

    def __call__(self, x: Floats) -> Floats:
        return self.require_finite(x, self.unchecked(x))

    def probe(self, x: Floats) -> Style:
        """Settle how to call f, from a few of the points x."""
        if self._style is None:
            with np.errstate(all="ignore", under="log", call=(log := io.StringIO())):
                self._style = find_style(self.f, x)
            self.underflows, self.is_pointwise = log.tell() > 0, self._style.takes == "point"
        if self._style.takes == "all" and self._spot_checks.was_caught():
            note_slowness(self.f.name)
            self._style = Style(self._style.spread, "column")
        return self._style

    def unchecked(self, x: Floats) -> Floats:
        """The values, finite or not."""
        if x.shape[1] == 0:
            return np.empty(0)
        call = self._spot_checks if (style := self.probe(x)).takes == "all" else self.f.call
        with np.errstate(all="ignore"):  # a NaN is reported with its point, which says more
            return call(x, style).astype(float, copy=False)

    def bare(self, x: Floats) -> Floats:
        """The values, with no checks and under the caller's handling of NumPy's errors."""
        return self.f.call(x, self.probe(x)).astype(float, copy=False)

    def require_finite(self, x: Floats, values: Floats, advice: str = "") -> Floats:
        allowed = values < np.inf if self.log else np.isfinite(values)
        if not allowed.all():
            first = int(np.argmin(allowed))
            raise ValueError(
                f"{self.f.name} is not finite at x = {point_text(x[:, first])}: it returned "
                f"{values[first]}. {advice or _USUAL_ADVICE}"
            )
        return values
