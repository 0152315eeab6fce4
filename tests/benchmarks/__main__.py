"""Runs every bench_*.py, or those named, and prints one table."""

import sys
from importlib import import_module
from pathlib import Path

from support import SHARED


def main(names):
    if not SHARED.is_dir():
        sys.exit("skipped: the corpus in ../shared is absent")
    known = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    if not set(names) <= set(known):
        sys.exit(f"choose from {', '.join(known)}")
    print("| Job | Measured | Target | Met |\n| --- | --- | --- | --- |")
    for name in names or known:
        for row in import_module(f"benchmarks.bench_{name}").rows():
            met = {True: "yes", False: "no", None: ""}[row.met]
            print(f"| {row.job} | {row.measured} | {row.target} | {met} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
