"""A profile against the mistakes that people made and corrected, with a third of the pieces reported apart.

python -m benchmarks.errata_split [PROFILE]
"""

import hashlib
import shlex
import sys

from support import SHARED, shared_tool

ERRATA = SHARED / "corpus" / "errata"


def set_aside(row):
    """These pieces were not looked at while the rules were written."""
    return int(hashlib.sha256(row["path"].encode()).hexdigest(), 16) % 3 == 0


def measured(profile="proofread"):
    """The result of tools/errata.py, infos included, for each share of the pieces."""
    errata = shared_tool("errata")
    rows = errata.corrections(ERRATA / "errata.tsv")
    findings = errata.run(
        shlex.join([sys.executable, "-m", "notalog", "check", "--profile", profile]), ERRATA / "scores"
    )
    shares = {
        "pieces used for tuning": [row for row in rows if not set_aside(row)],
        "pieces set aside": [row for row in rows if set_aside(row)],
        "all pieces": rows,
    }
    return {name: errata.measure(chosen, findings) for name, chosen in shares.items()}


if __name__ == "__main__":
    for name, result in measured(*sys.argv[1:2]).items():
        print(f"{name}: {result}")
