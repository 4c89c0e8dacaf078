"""The chart that opens docs/verdicts.md: a square for each instance, here and in the paper."""

from html import escape
from itertools import groupby
from typing import NamedTuple

COLOURS = {"connected": "#0072b2", "disconnected": "#d55e00", "unknown": "#d9d9d9"}
SETS = {"comp": "CB-CTT", "toy": "CB-CTT", "erl": "Erlangen", "ITC2": "PE-CTT",
        "small": "Lewis, small", "med_": "Lewis, medium", "big": "Lewis, big", "": "Network"}
CELL, LEFT, TOP, GAP = 15, 120, 64, 36


class Entry(NamedTuple):
    instance: str
    papers: str
    ours: str


def set_of(entry: Entry) -> str:
    return next(name for start, name in SETS.items() if entry.instance.startswith(start))


def text(x: int, y: int, words: str, style: str = "") -> str:
    return f'<text x="{x}" y="{y}" {style}>{escape(words)}</text>'


def square(x: int, y: int, verdict: str, title: str) -> str:
    return (f'<rect x="{x}" y="{y}" width="{CELL - 2}" height="{CELL - 2}" rx="2" '
            f'fill="{COLOURS[verdict]}"><title>{escape(title)}</title></rect>')


def draw(entries: list[Entry]) -> str:
    order = list(SETS.values())
    rows = [(name, list(members)) for name, members in groupby(
        sorted(entries, key=lambda entry: order.index(set_of(entry))), set_of)]
    panel = CELL * max(len(members) for _, members in rows)
    width, bottom = LEFT + 2 * panel + GAP + 10, TOP + 22 * len(rows)
    shapes = [text(10, 22, "Do Kempe exchanges connect all timetables?", 'font-size="16"')]
    shapes += [text(10, TOP + 22 * row + 11, name) for row, (name, _) in enumerate(rows)]
    for side, title in enumerate(("The paper", "subdeg")):
        left = LEFT + side * (panel + GAP)
        decided = sum(entry[1 + side] != "unknown" for entry in entries)
        shapes.append(text(left, TOP - 10, f"{title}: {decided} of {len(entries)} decided",
                           'font-weight="bold"'))
        shapes += [square(left + CELL * column, TOP + 22 * row, entry[1 + side],
                          f"{entry.instance}: {entry[1 + side]}")
                   for row, (_, members) in enumerate(rows) for column, entry in enumerate(members)]
    for place, verdict in enumerate(COLOURS):
        shapes += [square(LEFT + 130 * place, bottom + 10, verdict, verdict),
                   text(LEFT + 130 * place + CELL + 4, bottom + 21, verdict)]
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom + 36}" '
        'font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>', *shapes, "</svg>\n"])
