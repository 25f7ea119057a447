"""Peak memory of a whole process that integrates exp(-x²) with very many points (Linux)."""

import subprocess
import sys
from collections.abc import Iterator

from benchmarks.report import markdown

PROGRAM = """
import numpy as np, mclab as mc
mc.{method}(lambda x: np.exp(-x**2), (0, 1), {n}, rng=0)
with open("/proc/self/status", encoding="utf-8") as status:
    print(next(line.split()[1] for line in status if line.startswith("VmHWM")))
"""


def _peak(method: str, n: float) -> str:
    kibibytes = subprocess.check_output([sys.executable, "-c", PROGRAM.format(method=method, n=n)])
    return f"{int(kibibytes) * 1024 / 1e6:.0f} MB"


def report() -> Iterator[str]:
    methods = ["crude", "stratified", "quasi"]
    rows = [[f"`{method}`", _peak(method, 1e8), _peak(method, 1e9)] for method in methods]
    yield markdown(["method", "n = 10⁸", "n = 10⁹"], rows)
