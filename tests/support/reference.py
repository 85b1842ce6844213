"""The reference beams. Their figures come from independent solvers."""

import json

from support.paths import DATA

TEXTBOOK = json.loads((DATA / "textbook.json").read_text())
FIELD = json.loads((DATA / "field.json").read_text())
SOLVABLE = [case for case in TEXTBOOK + FIELD if "error" not in case["expect"]]


def case_id(case):
    return case["id"]
