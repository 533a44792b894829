#!/usr/bin/env python3
"""Plots frame error rate against speed as SVG, a panel for each of polar-bench's CSVs.

usage: plot_speed.py [TITLE=]TABLE.csv... > plot.svg

Rows of other tools need only the columns decoder, coded_mbps and fer. A line
joins the decoders whose names differ only in their last number.
"""
import csv
import math
import re
import sys
from dataclasses import dataclass
from html import escape

WIDTH, HEIGHT, LEFT, TOP, GAP = 390, 330, 62, 34, 82
HALO = 'stroke="#fff" stroke-width="4" paint-order="stroke"'
COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000"]


@dataclass
class Point:
    name: str
    speed: float
    fer: float

    @property
    def family(self) -> str:
        return re.sub(r"\d+$", "", self.name)


def read_points(path: str) -> list[Point]:
    """Each decoder's first row, which is its fastest entry point."""
    points: dict[str, Point] = {}
    with open(path, newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            name = row["decoder"].removeprefix("compiled:")
            point = Point(name, float(row["coded_mbps"]), float(row["fer"]))
            points.setdefault(name, point)
    for point in points.values():
        if point.fer == 0:
            print(f"{path}: {point.name} made no error; left out", file=sys.stderr)
    return [point for point in points.values() if point.fer > 0]


class LogAxis:
    """Whole decades, from the pixel `start` to the pixel `end`."""

    def __init__(self, values: list[float], start: float, end: float) -> None:
        self.low = math.floor(math.log10(min(values) / 1.2))
        self.high = math.ceil(math.log10(max(values) * 1.2))
        self.start, self.end = start, end

    def __call__(self, value: float) -> float:
        share = (math.log10(value) - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 1)

    def decades(self) -> range:
        return range(self.low, self.high + 1)

    def grid(self) -> list[tuple[float, str]]:
        return [(self(step * 10.0**power), "#d0d4da" if step == 1 else "#f0f1f3")
                for power in self.decades()[:-1] for step in range(1, 10)]


def text(x: float, y: float, words: str, more: str = "") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="middle" {more}>{words}</text>'


def draw_axes(title: str, x: LogAxis, y: LogAxis) -> list[str]:
    parts = [f'<path stroke="{c}" d="M{at} 0v{HEIGHT}"/>' for at, c in x.grid()]
    parts += [f'<path stroke="{c}" d="M0 {at}h{WIDTH}"/>' for at, c in y.grid()]
    parts += [text(x(10.0**p), HEIGHT + 16, f"{10.0**p:,g}") for p in x.decades()]
    for power in y.decades():
        raised = f'<tspan dy="-5" font-size="9">{power}</tspan>'.replace(">-", ">−")
        parts.append(text(-18, y(10.0**power) + 4, "10" + raised))
    return parts + [
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="none" stroke="#57606a"/>',
        text(WIDTH / 2, -12, escape(title), 'font-size="14" font-weight="bold"'),
        text(WIDTH / 2, HEIGHT + 36, "Coded Mb/s"),
        text(-HEIGHT / 2, -44, "Frame error rate", 'transform="rotate(-90)"')]


def draw_panel(title: str, points: list[Point], colors: dict[str, str]) -> list[str]:
    x = LogAxis([point.speed for point in points], 0, WIDTH)
    y = LogAxis([point.fer for point in points], HEIGHT, 0)
    parts = draw_axes(title, x, y)
    for family in dict.fromkeys(point.family for point in points):
        color = colors.setdefault(family, COLORS[len(colors) % len(COLORS)])
        members = [point for point in points if point.family == family]
        line = " ".join(f"{x(point.speed)},{y(point.fer)}" for point in members)
        parts.append(f'<polyline fill="none" stroke="{color}" points="{line}"/>')
        for point in members:
            across, down = x(point.speed), y(point.fer)
            parts.append(f'<circle cx="{across}" cy="{down}" r="4" fill="{color}"/>')
            style = f'fill="{color}" {HALO}'
            parts.append(text(across, down + 18, escape(point.name), style))
    return parts


def main(arguments: list[str]) -> None:
    if not arguments:
        sys.exit(__doc__)
    width, height = len(arguments) * (WIDTH + GAP) + 10, TOP + HEIGHT + 48
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" '
             f'height="{height}" font-family="sans-serif" font-size="12">',
             '<rect width="100%" height="100%" fill="#fff"/>']
    colors: dict[str, str] = {}
    for index, argument in enumerate(arguments):
        title, _, path = argument.rpartition("=")
        points = read_points(path)
        if not points:
            sys.exit(f"{path}: error: no decoder has an error rate to plot")
        parts.append(f'<g transform="translate({LEFT + index * (WIDTH + GAP)} {TOP})">')
        parts += draw_panel(title or path, points, colors) + ["</g>"]
    print("\n".join(parts + ["</svg>"]))


if __name__ == "__main__":
    main(sys.argv[1:])
