"""Recomputes the Java tests' reference values. From the repository's root: python3 references/run.py [SCRIPT ...]"""

import importlib
import sys
import time
from pathlib import Path

sys.dont_write_bytecode = True

SCRIPTS = ["multinomial", "mtp2", "weights", "exact", "margins", "latent"]
SLOW = ["mtp2_large"]


def main(names):
    if not set(names) <= set(SCRIPTS + SLOW):
        sys.exit(f"usage: python3 references/run.py [{' | '.join(SCRIPTS + SLOW)}] ...")
    if not Path("examples/perugia-exam.csv").exists():
        sys.exit("Run this from the repository's root.")
    from common import tally

    for name in names or SCRIPTS:
        print(f"== {name}", flush=True)
        start = time.process_time()
        importlib.import_module(name).run()
        print(f"== {name} took {time.process_time() - start:.1f} s of processor time\n")
    if not names:
        print(f"Run only when named: {', '.join(SLOW)}")
    print(f"{tally['ok']} agree, {tally['MISMATCH']} differ, {tally['STALE']} stale, {tally['skipped']} skipped")
    return 1 if tally["MISMATCH"] or tally["STALE"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
