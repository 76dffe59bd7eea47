"""Writes the pandas files here, and has LibreOffice save two workbooks."""
import subprocess

import pandas as pd

cells = pd.read_csv("four-way.csv")


def table(rows, **more):
    return cells.pivot_table("count", list("abcd"[:rows]), list("abcd"[rows:]), aggfunc="sum", **more)


table(3).to_csv("pandas-rows.csv")
table(2).to_csv("pandas-both.csv")
table(2, margins=True).to_csv("pandas-margins.csv")
table(1).to_csv("pandas-columns.csv")

survey = pd.read_csv("survey.csv")
survey["a"] = pd.Categorical(survey.a, [1, 2, 10]).rename_categories(["p", "o", "n"])
survey["b"] = (survey.b / 10).astype("float32")
survey["c"] = survey.c.map({1: "low", 2: "high"}).fillna("")
for version in (114, 119):
    survey.to_stata(f"pandas-{version}.dta", version=version, byteorder="big", write_index=False)

subprocess.run(["soffice", "--headless", "--convert-to", "xlsx", "formulas.csv", "pandas-both.csv"], check=True)
