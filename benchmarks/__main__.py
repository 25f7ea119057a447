import importlib
import os
import sys

NAMES = [
    *("demos", "controls", "demo_doubts", "checker", "website", "marking"),
    *("accuracy", "coverage", "singularities", "peaks", "islands"),
    *("speed", "memory", "chains", "chain_coverage"),
]

if __name__ == "__main__":
    os.environ["TQDM_DISABLE"] = "1"
    if unknown := set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"Unknown benchmark {', '.join(unknown)}. Choose from: {', '.join(NAMES)}.")
    for name in sys.argv[1:] or NAMES:
        print(f"## {name}\n", flush=True)
        for paragraph in importlib.import_module(f"benchmarks.{name}").report():
            print(paragraph, end="\n\n", flush=True)
