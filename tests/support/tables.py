"""Works a printed table of moment distribution again, from its text alone."""

import re
from fractions import Fraction

from beamlab.document.blocks import Grid

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−,", "0123456789--.")


def is_distribution(block):
    return isinstance(block, Grid) and block.head[0] == "End" and block.rows[0][0] == "Factor"


def distributions_of(steps):
    return [block for step in steps for block in step.blocks if is_distribution(block)]


def _in_letters(cell):
    return not isinstance(cell, str) and cell.is_named


def typed(cell):
    """The exact number that a cell shows, or None if it is empty."""
    if _in_letters(cell):
        return Fraction(cell.evaluate())
    text = str(cell).translate(_RAISED).replace(" × 10", "e")
    return Fraction(text) if text else None


def last_place(grid):
    """One unit in the last place that any entry has."""
    cells = [cell for row in grid.rows[1:] for cell in row[1:] if str(cell)]
    if any(map(_in_letters, cells)):
        return Fraction(1, 10**9)
    entries, unit = list(map(typed, cells)), Fraction(10**15)
    while any(entry % unit for entry in entries):
        unit /= 10
    return unit


def columns_of(grid):
    """Each end's entries in order, with the first word of each one's row."""
    return {
        end: [(row[0].split()[0], typed(row[k])) for row in grid.rows if str(row[k])]
        for k, end in enumerate(grid.head[1:], 1)
    }


def _letters(end):
    return re.findall(r"[A-Z][^A-Z]*", end)


def faults_in_table(grid):
    """Where a column does not add up, a share is not its factor's, or a carry-over is not half."""
    columns, unit, faults = columns_of(grid), last_place(grid), []
    for end, (_, *entries, (_, total)) in columns.items():
        if abs(sum(value for _, value in entries) - total) > unit / 2:
            faults.append(f"the column of {end} does not add up")
        far = columns.get("".join(_letters(end)[::-1]))
        carried = [value for word, value in entries if word == "Carry"]
        if far and carried:
            sent = [value / 2 for word, value in far if word in ("Release", "Balance")]
            pending = iter(sent)
            if not all(any(abs(half - c) <= unit / 2 for half in pending) for c in carried):
                faults.append(f"a carry-over to {end} is not a half")
    return faults + _faults_in_shares(grid, unit)


def _faults_in_shares(grid, unit):
    ends, faults = grid.head[1:], []
    factors, running, *rows, totals = (
        dict(zip(ends, map(typed, row[1:]), strict=True)) for row in grid.rows
    )
    for (label, *_), row in zip(grid.rows[2:], rows, strict=False):
        entries = {end: value for end, value in row.items() if value is not None}
        for end in entries if label.startswith("Balance") else ():
            joint = [other for other in ends if _letters(other)[0] == _letters(end)[0]]
            surplus = sum(running[other] - totals[other] for other in joint)
            if abs(entries[end] + factors[end] * surplus) > unit * len(joint) / 2:
                faults.append(f"{entries[end]} is not the share of {end}")
        for end, value in entries.items():
            running[end] += value
    return faults
