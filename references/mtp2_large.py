"""MTP2 for all 13 items of the exam. It has 8,192 cells and 159,744 constraints, so it runs only when named."""

from mtp2 import statistics


def run():
    statistics("statisticsOfTheLongerExams", "math-exam", 13, 1369.6484, 1791.1345, 1e-3)
