"""What happens in every public method before and after its own work."""

import functools
import inspect
from collections.abc import Callable, Collection
from typing import Any, ParamSpec, TypeVar

import numpy as np

from mclab.core.calling import WithArgs
from mclab.core.estimate import Estimate
from mclab.core.inputs import as_generator
from mclab.core.propagation import one_run, origin_of
from mclab.core.spot_checks import restarting

P = ParamSpec("P")
T = TypeVar("T")

_TAKE_ARGS = ("f", "g", "density", "log_density")
# Keywords of SciPy's and the vegas package's integrators, and ours for the same thing.
_OUR_WORD = {
    **dict.fromkeys(["a", "b", "ranges", "bounds"], "domain"),
    **dict.fromkeys(["n_points", "neval", "size", "N"], "n"),
    **dict.fromkeys(["seed", "random_state"], "rng"),
    **{"epsrel": "rtol", "epsabs": "atol", "n_estimates": "replicates", "func": "f"},
}


def entry_point(method: Callable[P, T]) -> Callable[P, T]:
    """Give a method `args=`, advice on SciPy's habits, and a fresh start if f mixes points.

    Its Estimate is marked with the source of its random numbers, for arithmetic on it.
    """
    signature = inspect.signature(method)
    functions = [name for name in signature.parameters if name in _TAKE_ARGS]

    @functools.wraps(method)
    def public(*arguments: Any, **options: Any) -> T:
        args = options.pop("args", ()) if functions else ()
        _explain_habits(method.__name__, signature.parameters, arguments, options)
        try:
            given = signature.bind(*arguments, **options).arguments
        except TypeError as error:
            raise TypeError(f"{method.__name__}(): {error}") from None
        args = tuple(args) if isinstance(args, tuple | list) else (args,)
        given |= {name: WithArgs(given[name], args) for name in functions}
        given["rng"] = as_generator(given.get("rng"))
        origin = origin_of(given["rng"])
        result = restarting(functools.partial(method, **given))
        if isinstance(result, Estimate):
            vars(result)["_parts"] = one_run(result.error, result.n, result.dof, origin)
        return result

    if functions:
        extra = inspect.Parameter("args", inspect.Parameter.KEYWORD_ONLY, default=())
        shown = signature.replace(parameters=[*signature.parameters.values(), extra])
        public.__signature__ = shown  # type: ignore[attr-defined]
    return public


def _explain_habits(name: str, names: Collection[str], arguments: Any, options: Any) -> None:
    for word in options.keys() - names:
        if _OUR_WORD.get(word) in names:
            raise TypeError(f"{name}() has no argument {word}: here that is {_OUR_WORD[word]}.")
    given = dict(zip(names, arguments, strict=False))
    if "domain" not in given or "n" not in given:
        return
    low, high = given["domain"], given["n"]
    if np.isscalar(low) or hasattr(low, "is_number"):
        raise TypeError(
            f"A domain is one argument, with a pair of limits for each axis. If {low} and {high} "
            f"are your limits, write {name}({'f, g' if 'g' in given else 'f'}, ({low}, {high}), n)."
        )
    if isinstance(high, list | tuple | np.ndarray) and np.ndim(high):
        raise TypeError(
            f"n must be a whole number, not {high!r:.40}. If those are limits, put them in the "
            "domain, with a pair for each axis: [(a1, b1), (a2, b2)]."
        )
