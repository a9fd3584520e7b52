"""Charts: the skin friction of a bond, and a grading curve with Kenney and Lau's criterion."""

import numpy as np

from notecompiler.checks.anchors import BondPart
from notecompiler.checks.water import Grading
from notecompiler.formulas.kinds import PRESSURE, SOIL_MODULUS
from notecompiler.note.figures.plot import Plot, decades
from notecompiler.note.figures.scene import BLUE, DASHED, DOTTED, INK, RED, Scene, fitted
from notecompiler.note.figures.section import Words
from notecompiler.note.numbers import quantity


def bond_chart(words: Words, parts: list[BondPart]) -> Scene:
    scene = Scene(58, 130)
    curves = {part.curve.name: part.curve for part in parts if part.curve}
    used = [(part.layer, part.friction.inputs["q_s"]) for part in parts if part.curve and part.layer]
    widest = max(*(curve.pl[-1] for curve in curves.values()), *(layer.pl or 0 for layer, _ in used)) / 1e3
    plot = Plot(scene, (14, 9, 128, 56), (0, 1.05 * widest), (0, 1.1 * max(curve.qs[-1] for curve in curves.values())))
    plot.x_axis(words["pl"])
    plot.y_axis(words["qs"])
    plot.frame()
    for curve in curves.values():
        plot.curve(np.array(curve.pl) / 1e3, curve.qs, BLUE, 1.1)
        scene.keep_clear(plot.at(curve.pl[0] / 1e3, curve.qs[0]), plot.at(curve.pl[-1] / 1e3, curve.qs[-1]))
        scene.label(plot.at(curve.pl[-1] / 1e3, curve.qs[-1]), curve.name, (-1, 0.6), BLUE, within=plot.box)
    for layer, qs in used:
        pl = layer.pl or 0.0
        plot.curve((0, pl / 1e3, pl / 1e3), (qs, qs, 0), RED, 0.5, DASHED)
        scene.circle(plot.at(pl / 1e3, qs), 0.8, RED)
        text = f"{fitted(layer.name, 45)}\n{quantity(pl, SOIL_MODULUS)} → {quantity(qs, PRESSURE)}".strip()
        scene.label(plot.at(pl / 1e3, qs), text, (1, -1), RED, within=plot.box)
    return scene


def grading_chart(words: Words, grading: Grading) -> Scene:
    scene, logs = Scene(58), np.log10(grading.diameters * 1e3)
    limits = float(np.floor(logs[0])), float(np.ceil(logs[-1] + 1e-9))
    curve = Plot(scene, (13, 9, 92, 56), limits, (0, 100))
    curve.x_axis(words["diameter"], decades(limits))
    curve.y_axis(words["passing"])
    curve.frame()
    curve.curve(logs, 100 * grading.passing, BLUE, 1.1)
    for point in curve.points(logs, 100 * grading.passing).tolist():
        scene.circle(point, 0.5, BLUE)
    if not len(grading.finer):
        return scene
    shown = grading.finer <= 0.5
    shape = Plot(scene, (107, 9, 167, 56), (0, 50), (0, max(50.0, 105 * float(grading.between[shown].max()))))
    shape.x_axis(words["finer"])
    shape.y_axis(words["between"])
    bound = 100 * grading.bound
    scene.area(shape.points((0, bound, bound), (0, 0, bound)), "#f6e0de", "////")
    shape.curve((0, 50), (0, 50), INK, 0.5, DOTTED)
    shape.frame()
    shape.curve(100 * grading.finer[shown], 100 * grading.between[shown], BLUE, 1.1)
    least = grading.check.steps[0].inputs
    scene.circle(shape.at(100 * least["F"], 100 * least["H"]), 0.8, RED)
    scene.label(shape.at(bound, bound / 4), words["unstable"], (1, 0), RED, within=shape.box)
    scene.label(shape.at(42, 42), "H = F", (1, -1), within=shape.box)
    return scene
