"""Axes on a scene, with French numbers."""

import math

import numpy as np
from numpy.typing import ArrayLike

from notecompiler.formulas.kinds import Array
from notecompiler.note.figures.scene import GREY, INK, LIGHT, Box, Point, Scene
from notecompiler.note.numbers import decimal, shortest

Range = tuple[float, float]
TICK_SIZE = 5.8


def padded(values: ArrayLike, least: float = 1.0) -> Range:
    """A range that holds the values and zero, and is at least `least` wide on each side of a flat curve."""
    low, high = min(float(np.min(values)), 0.0), max(float(np.max(values)), 0.0)
    if high - low < least:
        return min(low, -least), max(high, least)
    return low - 0.1 * (high - low), high + 0.1 * (high - low)


def ticks(limits: Range, most: int) -> list[tuple[float, str]]:
    rough = (limits[1] - limits[0]) / most
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    decimals = max(-math.floor(math.log10(step) + 1e-9), 0)
    counts = range(math.ceil(limits[0] / step - 1e-9), math.floor(limits[1] / step + 1e-9) + 1)
    return [(count * step, decimal(count * step, decimals)) for count in counts]


def decades(limits: Range) -> list[tuple[float, str]]:
    """For an axis that holds decimal logarithms."""
    return [(power, shortest(10.0**power)) for power in range(math.ceil(limits[0]), math.floor(limits[1]) + 1)]


class Plot:
    """A box of the scene, with the ranges that it shows. A range may run backwards."""

    def __init__(self, scene: Scene, box: Box, x: Range, y: Range) -> None:
        self.scene, self.box, self.x, self.y = scene, box, x, y
        self.scale = (box[2] - box[0]) / (x[1] - x[0]), (box[3] - box[1]) / (y[1] - y[0])

    def at(self, x: float, y: float) -> Point:
        return self.box[0] + (x - self.x[0]) * self.scale[0], self.box[1] + (y - self.y[0]) * self.scale[1]

    def points(self, x: ArrayLike, y: ArrayLike) -> Array:
        """What lies outside the box is brought to its edge."""
        page = (np.column_stack(np.broadcast_arrays(x, y)) - (self.x[0], self.y[0])) * self.scale + self.box[:2]
        return np.asarray(np.clip(page, self.box[:2], self.box[2:]))

    def curve(
        self, x: ArrayLike, y: ArrayLike, colour: str = INK, width: float = 0.9, dash: tuple[float, ...] = ()
    ) -> None:
        self.scene.line(self.points(x, y), colour, width, dash)

    def between(self, low: ArrayLike, high: ArrayLike, y: ArrayLike, fill: str) -> None:
        self.scene.area(np.vstack((self.points(low, y), self.points(high, y)[::-1])), fill)

    def frame(self) -> None:
        self.scene.rectangle(self.box, None, edge=GREY)

    def x_axis(self, title: str, marks: list[tuple[float, str]] | None = None, title_above: bool = False) -> None:
        left, bottom, right, top = self.box
        marks = marks or ticks(self.x, max(int((right - left) / 5.5), 3) if right - left < 60 else 8)
        for value, text in sorted(marks, key=lambda mark: abs(mark[0])):
            x = self.at(value, self.y[0])[0]
            self.scene.line([(x, bottom - 0.6), (x, top)], GREY if value == 0 and text == "0" else LIGHT, 0.3)
            self.scene.text((x, bottom - 2.1), text, size=TICK_SIZE)
        self.scene.text(((left + right) / 2, top + 2.2 if title_above else bottom - 5.6), title)

    def y_axis(self, title: str = "", numbered: bool = True, grid: bool = True) -> None:
        left, bottom, right, top = self.box
        for value, text in ticks(self.y, max(int((top - bottom) / 6), 3)):
            y = self.at(self.x[0], value)[1]
            self.scene.line([(left - 0.6 * numbered, y), (right if grid else left, y)], LIGHT if grid else GREY, 0.3)
            if numbered:
                self.scene.text((left - 1.0, y), text, 1, TICK_SIZE)
        if title:
            self.scene.text((max(left - 10, 1.3), (bottom + top) / 2), title, upright=True)

    def peaks(self, values: Array, y: Array, decimals: int = 1, colour: str = INK) -> None:
        """Mark the largest value of each sign, where it is worth reading."""
        largest, inner = (
            np.abs(values).max(),
            (self.box[0] + 0.5, self.box[1] + 0.5, self.box[2] - 0.5, self.box[3] - 0.5),
        )
        for sign in (1, -1):
            at = int(np.argmax(np.round(sign * values, 6)))
            if sign * values[at] > max(0.12 * largest, 0.5 * 10.0**-decimals):
                point = self.at(values[at], y[at])
                self.scene.circle(point, 0.45, colour)
                self.scene.keep_clear(point, point, 0.4)
                inward = -1 if point[1] > (self.box[1] + self.box[3]) / 2 + 18 else 1
                self.scene.label(point, decimal(values[at], decimals), (sign * 0.6, inward), colour, 6, inner)
