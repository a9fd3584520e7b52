"""A figure as plain shapes on the page, in mm from its lower left corner."""

import hashlib
import json
import math
from collections.abc import Iterator, Sequence
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top

WIDTH = 170.0
SIZE = 6.5  # pt
INK, GREY, LIGHT, WHITE = "#1a1a1a", "#707070", "#dcdcdc", "#ffffff"
BLUE, WATER, RED = "#1f4e79", "#2f7fbf", "#b3261e"
DASHED, DOTTED, DASH_DOT = (3.0, 1.8), (0.8, 1.4), (5.0, 1.5, 1.0, 1.5)
_MM = 25.4 / 72


@cache
def _widths() -> dict[str, float]:
    """The advances of DejaVu Sans, in ems: with them, text is laid out without loading Matplotlib."""
    table = json.loads((Path(__file__).parent / "widths.json").read_text(encoding="utf-8"))
    return {char: int(width) / 100 for width, chars in table.items() for char in chars}


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = SIZE) -> float:
    widths = _widths()
    return sum(widths.get(char, 1.0) for char in text) * size * _MM


def fitted(text: str, width: float, size: float = SIZE) -> str:
    """On one line, and cut short where it is too long."""
    text = " ".join(text.split(None if "\n" in text or "\t" in text else " "))
    text = "".join(char for char in text if char in _widths())
    if text_width(text, size) <= width:
        return text
    text = text[: int(width * 2)]
    while text and text_width(f"{text}…", size) > width:
        text = text[:-1]
    return f"{text.rstrip()}…"


class Scene:
    """Shapes are drawn in order, and text over them all. No text is ever placed over another."""

    def __init__(self, height: float, width: float = WIDTH) -> None:
        self.width, self.height = width, round(height, 1)
        self.shapes: list[tuple[Any, ...]] = []
        self.texts: list[tuple[Any, ...]] = []
        self.boxes: list[Box] = []  # of the texts
        self.obstacles: list[Box] = []  # which labels keep off where they can
        self.dropped: list[str] = []  # labels for which there was no room

    @property
    def content(self) -> tuple[Any, ...]:
        return self.width, self.height, self.shapes, self.texts

    @cached_property
    def key(self) -> str:
        """Of the finished scene."""
        return hashlib.sha256(repr(self.content).encode()).hexdigest()

    def line(self, points: ArrayLike, colour: str = INK, width: float = 0.5, dash: tuple[float, ...] = ()) -> None:
        self.shapes.append((_packed(points), colour, width, dash, None, None))

    def area(self, points: ArrayLike, fill: str | None, hatch: str | None = None, edge: str | None = None) -> None:
        self.shapes.append((_packed(points), edge, 0.5 if edge else 0.0, (), fill or "none", hatch))

    def rectangle(self, box: Box, fill: str | None, hatch: str | None = None, edge: str | None = None) -> None:
        left, bottom, right, top = box
        self.area([(left, bottom), (right, bottom), (right, top), (left, top)], fill, hatch, edge)

    def circle(self, centre: Point, radius: float, fill: str | None = INK, edge: str | None = None) -> None:
        angles = np.linspace(0, 2 * math.pi, 16 if radius < 2 else 64, endpoint=False)
        self.area(np.column_stack((np.cos(angles), np.sin(angles))) * radius + centre, fill, edge=edge)

    def arrow(self, start: Point, end: Point, colour: str = INK, width: float = 0.5, head: float = 1.5) -> None:
        length = math.dist(start, end) or 1.0
        x, y = (head * (end[axis] - start[axis]) / length for axis in (0, 1))
        self.line([start, (end[0] - x / 2, end[1] - y / 2)], colour, width)
        self.area([end, (end[0] - x - y / 3, end[1] - y + x / 3), (end[0] - x + y / 3, end[1] - y - x / 3)], colour)

    def dimension(self, start: Point, end: Point, text: str, side: Point) -> None:
        """A dimension line, with its text towards `side`."""
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        for tip in (start, end):
            self.arrow(middle, tip, width=0.35, head=min(1.3, math.dist(start, end) / 2))
        self.keep_clear(start, end, 0.3)
        self.label(middle, text, side)

    def keep_clear(self, start: Point, end: Point, margin: float = 0.5) -> None:
        steps = 1 if start[0] == end[0] or start[1] == end[1] else max(int(math.dist(start, end) / 2), 1)
        xs, ys = (np.linspace(start[axis], end[axis], steps + 1).tolist() for axis in (0, 1))
        for x0, y0, x1, y1 in zip(xs, ys, xs[1:], ys[1:], strict=False):
            self.obstacles.append(
                (min(x0, x1) - margin, min(y0, y1) - margin, max(x0, x1) + margin, max(y0, y1) + margin)
            )

    def text(
        self, at: Point, text: str, align: float = 0.5, size: float = SIZE, colour: str = INK, upright: bool = False
    ) -> bool:
        """Centred on `at` in height, with the share `align` of its width before it. False where it has no room."""
        width, height = text_width(text, size), size * _MM
        box = at[0] - align * width, at[1] - height / 2, at[0] + (1 - align) * width, at[1] + height / 2
        if upright:
            box = at[0] - height / 2, at[1] - width / 2, at[0] + height / 2, at[1] + width / 2
        if _overlaps(box, self.boxes) or not _within(box, (0, 0, self.width, self.height)):
            return False
        self._write(box, [text], size, colour, halo=False, upright=upright)
        return True

    def pinned(self, at: Point, text: str, way: int) -> bool:
        """A label that runs from `at` to the right (1) or the left (−1), whatever is drawn there. False if text is."""
        lines = text.split("\n")
        width, height = max(map(text_width, lines)), SIZE * _MM * (1.25 * len(lines) - 0.25)
        left = at[0] if way > 0 else at[0] - width
        box = left, at[1] - height / 2, left + width, at[1] + height / 2
        if _overlaps(box, self.boxes) or not _within(box, (0, 0, self.width, self.height)):
            return False
        self._write(box, lines, SIZE, INK, halo=True)
        return True

    def label(
        self,
        at: Point,
        text: str,
        side: Point = (1, 0),
        colour: str = INK,
        size: float = SIZE,
        within: Box | None = None,
    ) -> None:
        """As near as there is room to the given side of a point, with a leader where it had to move away."""
        lines = text.split("\n")
        width, height = max(text_width(line, size) for line in lines), size * _MM * (1.25 * len(lines) - 0.25)
        bounds = within or (0.3, 0.3, self.width - 0.3, self.height - 0.3)
        x, y = at[0] + side[0] * (width / 2 + 0.9), at[1] + side[1] * (height / 2 + 0.9)
        x = min(max(x, bounds[0] + width / 2 + 0.01), bounds[2] - width / 2 - 0.01)
        y = min(max(y, bounds[1] + height / 2 + 0.01), bounds[3] - height / 2 - 0.01)
        for avoided, reach in ((self.boxes + self.obstacles, 14), (self.boxes, 120)):
            for dx, dy in _offsets(reach):
                box = x + dx - width / 2, y + dy - height / 2, x + dx + width / 2, y + dy + height / 2
                if _within(box, bounds) and not _overlaps(box, avoided):
                    nearest = min(max(at[0], box[0]), box[2]), min(max(at[1], box[1]), box[3])
                    if math.dist(at, nearest) > 2.2:
                        self.line([at, nearest], GREY, 0.3)
                    self._write(box, lines, size, colour, halo=True)
                    return
        self.dropped.append(text)

    def legend(self, at: Point, entries: Sequence[tuple[str, str, float, tuple[float, ...]]]) -> None:
        """A row of (text, colour, width, dash), centred on `at`."""
        x = at[0] - sum(text_width(text, 6) + 10 for text, *_ in entries) / 2 + 1.5
        for text, colour, width, dash in entries:
            self.line([(x, at[1]), (x + 6, at[1])], colour, width, dash)
            self.text((x + 7, at[1]), text, 0, 6)
            x += text_width(text, 6) + 10

    def _write(self, box: Box, lines: list[str], size: float, colour: str, halo: bool, upright: bool = False) -> None:
        self.boxes.append(box)
        left, bottom, right, top = box
        backing = (
            tuple(round(edge, 2) for edge in (left - 0.25, bottom - 0.2, right + 0.25, top + 0.1)) if halo else None
        )
        for number, line in enumerate(lines):
            x, y = (right - 0.22 * size * _MM, bottom) if upright else (left, top - size * _MM * (0.78 + 1.25 * number))
            self.texts.append((round(x, 2), round(y, 2), line, size, colour, upright, backing if number == 0 else None))


def _packed(points: ArrayLike) -> bytes:
    """In hundredths of a mm, so that noise does not make a new figure."""
    return bytes(np.rint(np.asarray(points, dtype=float) * 100 + 1e-4).astype("<i4").tobytes())


def _within(box: Box, bounds: Box) -> bool:
    return box[0] >= bounds[0] and box[1] >= bounds[1] and box[2] <= bounds[2] and box[3] <= bounds[3]


def _overlaps(box: Box, others: list[Box]) -> bool:
    left, bottom, right, top = box[0] - 0.35, box[1] - 0.25, box[2] + 0.35, box[3] + 0.25
    return any(left < other[2] and other[0] < right and bottom < other[3] and other[1] < top for other in others)


def _offsets(reach: float) -> Iterator[Point]:
    yield 0, 0
    radius = 0.8
    while radius < reach:
        for turn in (0, 8, 4, 12, 2, 6, 10, 14, 1, 7, 9, 15, 3, 5, 11, 13):
            yield 1.6 * radius * math.sin(turn * math.pi / 8), radius * math.cos(turn * math.pi / 8)
        radius += 0.8 + radius / 8
