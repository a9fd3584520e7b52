"""The names that the templates can use, beside the results."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from jinja2 import Undefined
from markupsafe import Markup

from notecompiler.analysis import soils, supports
from notecompiler.catalog.steels import YOUNG_MODULUS
from notecompiler.checks import (
    anchor_tests,
    anchorage,
    anchors,
    axial,
    basal,
    kranz,
    passive,
    plates,
    section,
    steel,
    tie_rods,
    water,
)
from notecompiler.checks.check import is_detailing
from notecompiler.errors import Problem
from notecompiler.formulas import kinds
from notecompiler.formulas.formula import Formula, Value
from notecompiler.note import latex, maths, numbers, scope
from notecompiler.note.latex import escape
from notecompiler.paths import slug
from notecompiler.soil import earthquake, layers

_KINDS = {name.lower(): kind for name, kind in vars(kinds).items() if isinstance(kind, kinds.Kind)}
_MODULES = (
    anchor_tests,
    anchorage,
    anchors,
    axial,
    basal,
    earthquake,
    kranz,
    layers,
    passive,
    plates,
    section,
    steel,
    supports,
    tie_rods,
    water,
)
_FORMULAS = {
    f"{module.__name__.rsplit('.', 1)[1]}.{name.lower()}": formula
    for module in _MODULES
    for name, formula in vars(module).items()
    if isinstance(formula, Formula)
}


def _with_kind(write: Callable[[float, kinds.Kind], Markup]) -> Callable[..., Markup]:
    def printed(value: float | Value | None, kind: str = "") -> Markup:
        """Nothing for a value that was not given."""
        if value is None:
            return Markup("")
        return write(float(value), value.kind if isinstance(value, Value) else _KINDS[kind])

    return printed


def _typed(value: float | None, scale: float = 1.0) -> Markup:
    """A figure of the project's, with the decimals that it was typed with."""
    return Markup("") if value is None else latex.num(numbers.shortest(value * scale))


def _join(items: Iterable[object], separator: str = ", ", last: str | None = None) -> Markup:
    """Stands for Jinja's own `join`, which would escape for HTML."""
    *others, final = [str(escape(item)) for item in items] or [""]
    return Markup(f"{separator.join(others)}{separator if last is None else last}{final}" if others else final)


def _scientific(value: float | None) -> Markup:
    if value is None:
        return Markup("")
    mantissa, power = f"{value:.1e}".split("e")
    return Markup(rf"${latex.num(mantissa.replace('.', ','))}\cdot 10^{{{int(power)}}}$")


def _lowered(text: object) -> Markup:
    """For use inside a sentence. An abbreviation or a name such as PT46 keeps its capital."""
    written = str(escape(text))
    return Markup(written[:1].lower() + written[1:] if written[1:2].islower() or written[1:2] in "’'" else written)


def _worded(problem: Problem, words: Mapping[str, str]) -> str:
    text = words[problem.code]
    for index, value in enumerate(problem.values):
        text = text.replace(f"{{{index}}}", value if isinstance(value, str) else numbers.shortest(round(value, 9)))
    return text


def finalize(value: object) -> Markup:
    return escape(str(value) if isinstance(value, Undefined) else value)


FILTERS: dict[str, Callable[..., Any]] = {
    "n": _with_kind(lambda value, kind: latex.num(numbers.number(value, kind))),
    "q": _with_kind(latex.qty),
    "typed": _typed,
    "rate": lambda value: latex.num("–" if value is None else numbers.rate(value)),
    "plain": lambda value, kind: numbers.number(value, _KINDS[kind]),
    "scientific": _scientific,
    "lowered": _lowered,
    "worded": _worded,
    "peak": lambda runs, quantity: max(run.peak(quantity) for run in runs),
    "unit": numbers.unit,
    "day": numbers.day,
    "symbol": lambda name: Markup(maths.symbol(name)),
    "join": _join,
    "shorten": latex.shorten,
    "oneline": lambda text: Markup(" ".join(escape(text).split())),
    "sentence": lambda text: Markup((written := " ".join(str(escape(text)).split()))[:1].upper() + written[1:]),
}

TESTS: dict[str, Callable[..., bool]] = {
    "overlapping": lambda names, others: not set(names).isdisjoint(others),
    # Whether the stage of a check tells the reader anything: it does not for a size, nor for a missing input.
    "staged": lambda check: bool(
        check.stage and not is_detailing(check.id) and not (check.reason and check.reason.keys)
    ),
    "filled": lambda note, place: place in note.text or any(figure.place == place for figure in note.figures),
}

GLOBALS: dict[str, Any] = {
    "step": maths.step,
    "formula": lambda name: maths.definition(_FORMULAS[name]),
    "slug": lambda *names: Markup(slug(*names)),
    "declared": [(f"{ord(char):04X}", Markup(code)) for char, code in latex.DECLARED.items()],
    "sin": lambda angle: math.sin(math.radians(angle)),
    "connection_checks": anchorage.CHECKS,
    "wall_topics": scope.wall_topics,
    "soils_of": soils.soils_of,
    "soil_coefficients": soils.soil_coefficients,
    "moduli": soils.moduli,
    "seismic_coefficients": soils.seismic_coefficients,
    "young_modulus": YOUNG_MODULUS,
    "loading_steps": anchor_tests.LOADING_STEPS,
    "class_limits": section.CLASS_LIMITS,
}
