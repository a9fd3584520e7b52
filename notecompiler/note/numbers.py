"""Numbers and units in French, as plain text."""

import datetime

from notecompiler.formulas.kinds import Kind

THIN = "\u202f"
_UNITS = str.maketrans({".": "·", "2": "²", "3": "³", "4": "⁴"})


def decimal(value: float, decimals: int) -> str:
    """With a decimal comma, thousands set apart, and no sign on a zero."""
    digits = f"{abs(value) * (1 + 1e-12):,.{decimals}f}"
    sign = "−" if value < 0 and digits.strip("0.,") else ""
    return sign + digits.replace(",", THIN).replace(".", ",")


def shortest(value: float) -> str:
    """With the decimals that it was typed with."""
    return decimal(
        value, next((count for count in range(14) if abs(round(value, count) - value) <= 1e-9 * abs(value)), 14)
    )


def number(value: float, kind: Kind) -> str:
    return decimal(value * kind.scale, kind.decimals)


def unit(name: str) -> str:
    return {"deg": "°", "years": "ans"}.get(name, name.translate(_UNITS))


def quantity(value: float, kind: Kind) -> str:
    return with_unit(number(value, kind), kind.unit)


def with_unit(text: str, name: str) -> str:
    return text + ("" if name in ("", "deg") else "\u00a0") + unit(name)


def rate(utilisation: float) -> str:
    """An excess never prints as 1,00."""
    return decimal(max(utilisation, 1.01) if utilisation > 1 + 1e-12 else utilisation, 2)


def day(date: datetime.date) -> str:
    return f"{date.day:02}/{date.month:02}/{date.year}"
