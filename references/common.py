"""Reads the data, and compares each recomputed value with the one that its Java test holds."""

import csv
import re
from collections import Counter
from functools import cache
from pathlib import Path

import numpy as np

FOLDERS = [Path("examples"), Path("../shared/data/public")]

# The categories whose order sorting would not give.
LEVELS = {"birthcontrol": ["Strongly agree", "Agree", "Disagree", "Strongly disagree"]}
LEVELS["politics"] = [
    "Extr liberal", "Liberal", "Slightly liberal", "Moderate",
    "Slightly conservative", "Conservative", "Extr conservative",
]
for item in "Comfort", "Work", "Future", "Benefit":
    LEVELS[item] = ["strongly disagree", "disagree", "agree", "strongly agree"]

tally = Counter()


def path(name):
    return next((f / f"{name}.csv" for f in FOLDERS if (f / f"{name}.csv").exists()), None)


def present(name):
    """Says whether a data set is there, and leaves a line if it is not."""
    if path(name) is None:
        tally["skipped"] += 1
        print(f"SKIPPED  {FOLDERS[-1] / name}.csv is absent")
    return path(name) is not None


def cases(name):
    """The variables' names, each row's categories from 0 with -1 for a blank, and each row's count."""
    with open(path(name), newline="", encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    columns = dict(zip(header, zip(*rows)))
    counts = np.array(columns.pop("count", [1] * len(rows)), float)
    codes = []
    for variable, values in columns.items():
        levels = LEVELS.get(variable) or sorted(set(values) - {""}, key=lambda v: (len(v) * v.isdigit(), v))
        codes.append([levels.index(value) if value else -1 for value in values])
    return list(columns), np.array(codes).T, counts


def table(name, items=None):
    """The complete cases' counts, with an axis for each of the first `items` variables."""
    _, codes, counts = cases(name)
    codes = codes[:, :items]
    complete = (codes >= 0).all(axis=1)
    y = np.zeros(codes.max(axis=0) + 1)
    np.add.at(y, tuple(codes[complete].T), counts[complete])
    return y


@cache
def numbers_in(test):
    """The numbers in a test, named module/Class.method, from its annotations to its closing brace."""
    module, name, method = re.split("[/.]", test)
    for source in Path(module, "src/test").rglob(f"{name}.java"):
        for member in source.read_text(encoding="utf-8").split("\n    }\n"):
            if f"void {method}(" in member:
                text = re.sub(r"(?<=\d)_(?=\d)", "", member)
                return {float(number) for number in re.findall(r"\d+(?:\.\d+)?(?:e-?\d+)?", text)}
    return set()


def check(test, what, value, held, tolerance=0, literal=True):
    """Prints one comparison. A `literal` value must still be written in the test, or it is stale."""
    if not numbers_in(test) or literal and abs(held) not in numbers_in(test):
        verdict = "STALE"
    else:
        verdict = "ok" if abs(value - held) <= tolerance else "MISMATCH"
    tally[verdict] += 1
    print(f"{verdict:8} {value:15.9g}  test {held:<12.10g} +- {tolerance:<8.2g} {test}: {what}", flush=True)
