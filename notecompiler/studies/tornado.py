"""The tornado chart of a wall's sensitivity."""

from notecompiler.analysis.results import Results
from notecompiler.note import numbers
from notecompiler.note.figures.plot import Plot
from notecompiler.note.figures.scene import BLUE, DASHED, INK, RED, WHITE, Scene, fitted
from notecompiler.note.figures.section import Words
from notecompiler.studies.sensitivity import Outcome, Sweep

_ROW = 9.0  # mm
_OFF_SCALE = 2.0


def setting(sweep: Sweep, value: float) -> str:
    """A value of the varied input, in French: `−4°`, `× 0,5` or `26,5 m`."""
    span = sweep.outcomes[-1].value - sweep.outcomes[0].value
    text = numbers.decimal(value, next((count for count in range(12) if span * 10**count >= 50), 12))
    text = {"shift": "+" * (value > 0), "scale": "×\u00a0"}.get(sweep.mode, "") + text
    return numbers.with_unit(text, sweep.unit)


def ends(sweep: Sweep) -> list[Outcome]:
    """The lowest and the highest values that were not refused."""
    valid = [outcome for outcome in sweep.outcomes if not outcome.refusal]
    return [valid[0], valid[-1]]


def facts(results: Results, sweeps: list[Sweep]) -> dict[str, object]:
    """For the note's annex: each part that the study varies, with its sweeps and the check that governs it."""
    assert results.project.study is not None
    studied = []
    for block in ("walls", "anchorages"):
        for part in getattr(results, block).values():
            if own := [sweep for sweep in sweeps if (sweep.block, sweep.part) == (block, part.id)]:
                studied.append((block, part, own, own[0].base.governing(own[0].base)))
    titles = [parameter.title or parameter.path for parameter in results.project.study.parameters]
    return {"studied": studied, "titles": titles, "setting": setting, "ends": ends, "off_scale": _OFF_SCALE}


def _rate(sweep: Sweep, outcome: Outcome) -> float:
    """A failure with no figure runs off the scale."""
    governing = outcome.governing(sweep.base)
    return 0.0 if governing is None else _OFF_SCALE if governing[1] is None else min(governing[1], _OFF_SCALE)


def tornado(words: Words, sweeps: list[Sweep], titles: list[str]) -> Scene:
    """The widest swing comes first. `titles` names every parameter of the study."""
    base = _rate(sweeps[0], sweeps[0].base)
    swings = sorted(sweeps, key=lambda sweep: -max(abs(_rate(sweep, end) - base) for end in ends(sweep)))[:12]
    rates = [base, 1.0, *(_rate(sweep, end) for sweep in swings for end in ends(sweep))]
    scene, margin = Scene(14 + _ROW * len(swings)), 0.36 * max(max(rates) - min(rates), 0.2)
    plot = Plot(scene, (48, 13, 168, scene.height - 1), (min(rates) - margin, max(rates) + margin), (len(swings), 0))
    plot.x_axis(words["utilisation"])
    plot.frame()
    plot.curve(1.0, plot.y, RED, 0.7, DASHED)
    for row, sweep in enumerate(swings):
        scene.text((46.5, plot.at(base, row + 0.5)[1]), fitted(titles[sweep.parameter], 46), 1)
        for end, offset, style in zip(ends(sweep), (0.12, 0.5), ((BLUE, None), (WHITE, "////")), strict=True):
            if end.value == sweep.base.value:
                continue
            rate, governing = _rate(sweep, end), end.governing(sweep.base)
            (left, top), (right, bottom) = plot.at(base, row + offset), plot.at(rate, row + offset + 0.38)
            scene.rectangle((min(left, right), bottom, max(left, right), top), style[0], style[1], INK)
            figure = (
                "–" if governing is None else words["failure"] if governing[1] is None else numbers.rate(governing[1])
            )
            scene.label(
                (right, (top + bottom) / 2),
                f"{setting(sweep, end.value)} : {figure}",
                (1 if rate >= base else -1, 0),
                size=6,
                within=plot.box,
            )
    plot.curve(base, plot.y, INK, 0.8)
    for left, text, style in ((80, words["low"], (BLUE, None)), (112, words["high"], (WHITE, "////"))):
        scene.rectangle((left, 1, left + 5, 3.4), style[0], style[1], INK)
        scene.text((left + 6, 2.2), text, 0, 6)
    return scene
