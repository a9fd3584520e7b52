"""The filters of the templates. They give a number its kind, and compute nothing."""

from collections.abc import Callable
from typing import Any

from notecompiler.document.blocks import Span
from notecompiler.formulas import kinds
from notecompiler.formulas.formula import Value
from notecompiler.note import maths, numbers, words

KINDS = {name.lower(): kind for name, kind in vars(kinds).items() if isinstance(kind, kinds.Kind)}
NO_VALUE = "–"


def _with_kind(write: Callable[[float, kinds.Kind], str]) -> Callable[..., Span | str]:
    def printed(value: float | Value | None, kind: str = "") -> Span | str:
        """Nothing for a value that was not given."""
        if value is None:
            return ""
        return Span(write(float(value), value.kind if isinstance(value, Value) else KINDS[kind]), "number")

    return printed


def _typed(value: float | None, kind: str = "factor") -> Span | str:
    """With the decimals that it was typed with."""
    if value is None:
        return ""
    return Span(numbers.with_unit(numbers.shortest(round(value * KINDS[kind].scale, 9)), KINDS[kind].unit), "number")


def _signed(value: float | None, kind: str) -> Span | str:
    return NO_VALUE if value is None else Span("+" * (value > 0) + numbers.number(value, KINDS[kind]), "number")


def _scientific(value: float | None) -> Span | str:
    if value is None:
        return ""
    mantissa, power = f"{value:.1e}".split("e")
    return Span(rf"\num{{{mantissa.replace('.', ',')}}} \cdot 10^{{{int(power)}}}", "maths")


FILTERS: dict[str, Callable[..., Any]] = {
    "n": _with_kind(numbers.number),
    "q": _with_kind(numbers.quantity),
    "typed": _typed,
    "signed": _signed,
    "figure": lambda text: Span(text, "number"),  # one that is already in words
    "rate": lambda value: NO_VALUE if value is None else Span(numbers.rate(value), "number"),
    "scientific": _scientific,
    "symbol": lambda name: Span(maths.symbol(name), "maths"),
    "equals": lambda value: Span(maths.equals(value), "maths"),
    "formula": lambda formula: Span(maths.definition(formula), "maths"),
    "unit": numbers.unit,
    "day": numbers.day,
    "lowered": words.lowered,
    "sentence": words.sentence,
    "shorten": words.shorten,
}
