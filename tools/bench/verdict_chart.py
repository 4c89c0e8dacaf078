"""The chart of the verdicts: a panel for each search, and in it a square for each instance."""

from html import escape

OUTCOMES = {"connected": "#0072b2", "disconnected": "#d55e00", "samples join": "#c6dbef",
            "samples stay apart": "#fdd9b5", "too few samples": "#d9d9d9"}
SETS = {"comp": "CB-CTT", "toy": "CB-CTT", "erl": "Erlangen", "ITC2": "PE-CTT",
        "small": "Lewis, small", "med_": "Lewis, medium", "big": "Lewis, big", "": "Network"}
CELL, LINE, LEFT, TOP, GAP, PANELS_A_ROW = 12, 17, 110, 64, 24, 3


def set_of(instance: str) -> str:
    return next(name for start, name in SETS.items() if instance.startswith(start))


def text(x: int, y: int, words: str, style: str = "") -> str:
    return f'<text x="{x}" y="{y}" {style}>{escape(words)}</text>'


def square(x: int, y: int, outcome: str, title: str) -> str:
    return (f'<rect x="{x}" y="{y}" width="{CELL - 2}" height="{CELL - 2}" rx="2" '
            f'fill="{OUTCOMES[outcome]}"><title>{escape(title)}</title></rect>')


def draw(instances: list[str], panels: dict[str, list[str]]) -> str:
    """Each panel has the outcome of every instance."""
    sets = {name: [index for index, instance in enumerate(instances) if set_of(instance) == name]
            for name in SETS.values()}
    across, down = CELL * max(map(len, sets.values())) + GAP, LINE * len(sets) + GAP + 12
    shapes = [text(10, 22, f"Do the moves connect all timetables? {len(instances)} instances",
                   'font-size="16"')]
    for place, (title, outcomes) in enumerate(panels.items()):
        left, top = LEFT + place % PANELS_A_ROW * across, TOP + place // PANELS_A_ROW * down
        decided = sum(outcome.endswith("connected") for outcome in outcomes)
        shapes.append(text(left, top - 8, f"{title}: {decided} decided", 'font-weight="bold"'))
        for row, (name, members) in enumerate(sets.items()):
            if left == LEFT:
                shapes.append(text(10, top + LINE * row + 9, name))
            shapes += [square(left + CELL * column, top + LINE * row, outcomes[index],
                              f"{instances[index]}: {outcomes[index]}")
                       for column, index in enumerate(members)]
    bottom = TOP + -(-len(panels) // PANELS_A_ROW) * down - GAP
    for place, outcome in enumerate(OUTCOMES):
        label = outcome if outcome.endswith("connected") else f"unknown, {outcome}"
        left = LEFT + 110 * min(place, 2) + 220 * max(place - 2, 0)
        shapes += [square(left, bottom, outcome, label), text(left + CELL + 2, bottom + 10, label)]
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{LEFT + PANELS_A_ROW * across}" '
        f'height="{bottom + 24}" font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>', *shapes, "</svg>\n"])
