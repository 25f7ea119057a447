"""Where a student's code raised an error, and what a beginner should do about it."""

import ast
import builtins
import linecache
import re
import sysconfig
import traceback
from contextlib import suppress
from pathlib import Path
from types import FrameType

_LIBRARIES = (
    *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")),
    str(Path(__file__).parents[1]),
)
_ADVICE = {  # by a pattern in Python's or NumPy's own message
    r"float\d*' object cannot be interpreted as an integer|single integer, got '.*\.|"
    r"indices must be integers.*(float|__index__)|only integers, slices|by non-int of type .*float|"
    r"must be of integer|Cannot cast .*float.* to .*int": (
        "A size, a count or an index must be a whole number: write n // 5 and not n / 5, or use "
        "int(...)."
    ),
    r"for \^|bitwise_xor": "Write a power as x**2: in Python, ^ means something else.",
    r"truth value of an array": (
        "`if`, `and`, `or` and `max` work on one number: for arrays use np.where, &, | and "
        "np.maximum, with brackets around each comparison. For a < x < b write (a < x) & (x < b)."
    ),
    r"bitwise_(and|or)|for [&|]: ": "Put brackets around each comparison: (a < b) | (c > d).",
    r"arrays can be converted to Python scalars": (
        "The functions of `math` take one number: for an array use NumPy's, such as np.sqrt."
    ),
    r"math domain error|expected a (nonnegative|positive) input": (
        "A root or a logarithm was given a negative number: print what goes into it."
    ),
    r"high - low < 0|Cannot interpret '.*' as a data type": (
        "For n random numbers write rng.random(n), or rng.uniform(low, high, n) in that order."
    ),
    r"Generator' object (has no attribute|is not callable)": (
        "Draw from rng with rng.random(n), rng.uniform(low, high, n) or rng.integers(low, high, n)."
    ),
    r"'(int|float|numpy\.\w+)' object is not callable": (
        "Brackets straight after a number call it: write a * (b) to multiply, and a[i] to index."
    ),
    r"'(int|float|numpy\.float64)' object is not iterable": (
        "One number stands where several are needed: loop over range(n), and give rng a size."
    ),
    r"for [-+*/ ]+(or pow\(\))?: .*'list'|non-int of type 'list'|between .*'list'": (
        "Arithmetic does not work on a list: make it an array first, with np.array(...)."
    ),
    r"unsupported operand .*'(function|numpy\.ufunc)'": (
        "A function stands where its values are needed: call it, as in f(x)."
    ),
    r"cannot access local variable": (
        "Give that name its first value inside the function, above this line."
    ),
}


def is_own(filename: str) -> bool:
    """Is this the student's code, and not a library's?"""
    is_compiled = filename.endswith(".pyx") or filename.startswith("<frozen")
    return not is_compiled and not filename.startswith(_LIBRARIES)


def quoted(frame: FrameType, line: int) -> str:
    source = linecache.getline(frame.f_code.co_filename, line).strip()
    return f"\nSee line {line}, in {frame.f_code.co_name}" + (f":\n    {source}" if source else ".")


def _own_frames(error: BaseException) -> list[tuple[FrameType, int]]:
    """Each with its line, the innermost first."""
    frames = [*traceback.walk_tb(error.__traceback__)][::-1]
    return [(frame, line) for frame, line in frames if is_own(frame.f_code.co_filename)]


def where_raised(error: BaseException) -> str:
    """The innermost line of the student's own code in the traceback."""
    return next((quoted(*place) for place in _own_frames(error)), "")


def code_around_raise(error: NotImplementedError) -> tuple[bool, bool]:
    """Is there code above the `raise` line, in its block, and is there code under it?"""
    for frame, line in _own_frames(error)[:1]:
        lines = linecache.getlines(frame.f_code.co_filename)
        with suppress(SyntaxError):
            for node in ast.walk(ast.parse("".join(lines))):
                block = getattr(node, "body", [])
                for k, statement in enumerate(block if isinstance(block, list) else ()):
                    if isinstance(statement, ast.Raise) and statement.lineno == line:
                        above = any(not isinstance(part, ast.Expr) for part in block[:k])
                        return above, k < len(block) - 1
    return False, False


def advice_on(error: BaseException) -> str:
    """One sentence on what to do, if this is one of a first week's usual errors."""
    if name := _shadowed_name(error):
        return (
            f"`{name}` is the name of a function or a module, but you have given it to a variable: "
            "rename the variable, then restart the kernel and run the cells again."
        )
    if type(error) is NameError:
        return (
            f"Python does not know `{error.name}` yet: run the cell that defines or imports it "
            "(Run ▸ Run All Above Selected Cell), or correct its spelling."
        )
    return next((text for pattern, text in _ADVICE.items() if re.search(pattern, str(error))), "")


def _shadowed_name(error: BaseException) -> str | None:
    """A name on the failing line that is called, or has a dot, but no longer means what it did."""
    is_unbound = isinstance(error, UnboundLocalError)
    if not (is_unbound or isinstance(error, AttributeError) or "not callable" in str(error)):
        return None
    for frame, line in _own_frames(error)[:1]:
        code, values = frame.f_code, {**frame.f_globals, **frame.f_locals}
        source = linecache.getline(code.co_filename, line)
        used = re.findall(r"(?<![\w.])(\w+)[(.]", source) if source else code.co_names
        for name in (*used, *code.co_varnames * (not source)):
            outer = frame.f_globals.get(name)
            had_a_meaning = callable(outer) or type(outer) is type(re) or hasattr(builtins, name)
            if is_unbound:
                is_culprit = f"'{name}'" in str(error)
            else:
                is_culprit = name in values and f"{type(values[name]).__name__}' obj" in str(error)
                is_culprit &= values.get(name) is not outer or not callable(outer)
            if is_culprit and (had_a_meaning or name in ("np", "mc", "math", "phi")):
                return name
    return None
