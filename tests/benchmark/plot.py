"""Draws time against p, on logarithmic axes, as SVG."""

import math
from dataclasses import dataclass

COLOURS = ["#0072b2", "#009e73", "#56b4e9", "#332288", "#117733", "#44aa99", "#88ccee", "#6644cc",
           "#d55e00", "#e69f00", "#cc79a7", "#882255", "#999933", "#aa4499", "#555555"]
LEFT, TOP, WIDTH, HEIGHT = 70, 20, 560, 400


@dataclass(frozen=True)
class Curve:
    label: str
    points: list[tuple[float, float]]
    dashed: bool


def text(x: float, y: float, content: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{content}</text>'


def line(points: list[tuple[float, float]], colour: str, width: int = 1, dashed: bool = False) -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    dashes = ' stroke-dasharray="6 4"' if dashed else ""
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}"{dashes}/>'


def decades(values: list[float]) -> range:
    return range(math.floor(math.log10(min(values))), math.ceil(math.log10(max(values))) + 1)


def draw(curves: list[Curve]) -> str:
    across = decades([p for curve in curves for p, _ in curve.points])
    up = decades([seconds for curve in curves for _, seconds in curve.points])

    def place(p: float, seconds: float) -> tuple[float, float]:
        return (LEFT + WIDTH * (math.log10(p) - across[0]) / (len(across) - 1),
                TOP + HEIGHT * (up[-1] - math.log10(seconds)) / (len(up) - 1))

    parts = ['<rect width="100%" height="100%" fill="white"/>', text(LEFT + WIDTH / 2, TOP + HEIGHT + 42, "p")]
    for k in across:
        x, _ = place(10.0**k, 1)
        parts += [line([(x, TOP), (x, TOP + HEIGHT)], "#dddddd"), text(x, TOP + HEIGHT + 20, f"10^{k}")]
    for k in up:
        _, y = place(1, 10.0**k)
        parts += [line([(LEFT, y), (LEFT + WIDTH, y)], "#dddddd"), text(LEFT - 8, y + 4, f"{10.0**k:g} s", "end")]
    for k, curve in enumerate(curves):
        colour, key, y = COLOURS[k % len(COLOURS)], LEFT + WIDTH + 20, TOP + 10 + 24 * k
        points = [place(*point) for point in curve.points]
        parts += [line(points, colour, 2, curve.dashed), line([(key, y), (key + 30, y)], colour, 2, curve.dashed),
                  text(key + 38, y + 4, curve.label, "start")]
        parts += [f'<circle cx="{cx:.1f}" cy="{cy:.1f}" r="3" fill="{colour}"/>' for cx, cy in points]
    header = ('<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="475" '
              'font-family="sans-serif" font-size="13">')
    return "\n".join([header, *parts, "</svg>\n"])
